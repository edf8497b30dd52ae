"""The market's results: the contracts in circulation, spreads' legs and volatility curves."""

import operator
from decimal import Decimal

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.contract_days import VolatilityCurve
from vypiska.model.enums import InstrumentKind
from vypiska.model.instruments import Leg
from vypiska.model.positions import Position
from vypiska.model.trades import Trade
from vypiska.venues.moex_derivatives.views import statistics
from vypiska.venues.moex_derivatives.views.contracts import CONTRACT
from vypiska.views.engine import declaration as d
from vypiska.views.engine.scope import DAY, VENUE
from vypiska.views.money.rates import ROUBLE, converted

_TODAY = d.Sql(lambda _: sa.cast(DAY, types.Day()), types.Day(), "instrument_id")


def _of_outright(path: str, in_spread: Decimal | None = Decimal(0)) -> d.Member:
    """Returns a member for a figure that a spread does not have, and shows as `in_spread`."""
    return d.formula("is_spread", f"{path}?")(
        lambda is_spread, own: in_spread if is_spread else own
    )


def _of_perpetual(path: str) -> d.Member:
    """Returns a member for a perpetual future's figure, which for other contracts defaults to 0."""
    return d.formula("contract.is_perpetual?", f"{path}?")(
        lambda is_perpetual, figure: 0 if figure is None and not is_perpetual else figure
    )


_RESULT = CONTRACT.extended(
    day=_TODAY,
    is_spread=d.formula("kind")(lambda kind: kind is InstrumentKind.SPREAD),
    trading=d.formula("scope", "instrument_id", reads=[Trade])(statistics.statistics),
    held=d.formula("scope", "instrument_id", reads=[Position])(statistics.open_interest),
    open_interest=d.Coalesce("prices.open_interest", "held"),
    held_value=d.formula("open_interest", "settlement_value")(lambda held, one: held * abs(one)),
    open_interest_value=d.Coalesce("prices.open_interest_value", "held_value"),
    theoretical_price=d.Coalesce("prices.theoretical_price", "prices.settlement_price"),
    step_price_as_listed=d.formula("point_value", "price_step")(operator.mul),
    settled_step_price=converted("step_price_as_listed", "value_currency", "currency"),
    step_price_if_in_roubles=d.formula("currency", "figures.step_price_rub")(
        lambda currency, stored: stored if currency == ROUBLE else None
    ),
    own_step_price=d.Coalesce("step_price_if_in_roubles", "settled_step_price"),
    expiry_date=d.Coalesce("contract.expiry_date", "contract.last_trading_day", "execution_date"),
    swap_rate=_of_perpetual("figures.swap_rate"),
    dividend=_of_perpetual("figures.dividend"),
    forced_exit_payment=_of_perpetual("figures.forced_exit_payment"),
    outright_interest=_of_outright("open_interest"),
    outright_interest_value=_of_outright("open_interest_value"),
    outright_value=_of_outright("settlement_value"),
    short_option_risk=_of_outright("figures.short_option_risk"),
    edge_coefficient=_of_outright("figures.edge_coefficient"),
    is_in_spread_group=_of_outright("contract.is_in_spread_group", None),
    quotation=_of_outright("contract.quotation", None),
    underlying_id=_of_outright("contract.underlying_id", None),
    delivery=_of_outright("contract.delivery", None),
)


def _circulates(at: d.PathResolver, contract: str = "") -> list[types.Expression]:
    """Returns the conditions that the report's day lies between a contract's first and last."""
    first, last = at(f"{contract}contract.first_trading_day"), at(f"{contract}execution_date")
    return [sa.func.coalesce(first, DAY) <= DAY, sa.func.coalesce(last, DAY) >= DAY]


def _results(*kinds: InstrumentKind) -> d.View:
    return d.View(
        _RESULT,
        order=("instrument_id",),
        where=lambda at: [at("kind").in_(kinds), *_circulates(at)],
    )


FUTURES_RESULTS = _results(InstrumentKind.FUTURE, InstrumentKind.SPREAD)
OPTION_RESULTS = _results(InstrumentKind.OPTION)

_LEG_COUNTS = (
    sa.select(Leg.instrument_id, sa.type_coerce(sa.func.count(), types.Count()).label("legs"))
    .where(Leg.venue == VENUE)
    .group_by(Leg.instrument_id)
    .subquery("legs")
)

SPREAD_LEGS = d.View(
    d.Entity(
        Leg,
        day=_TODAY,
        spread=d.lookup(CONTRACT, "instrument_id"),
        counted=d.lookup(d.Entity(d.Rows(_LEG_COUNTS, key=["instrument_id"])), "instrument_id"),
    ),
    order=("instrument_id", "leg_no"),
    where=lambda at: [at("spread.kind") == InstrumentKind.SPREAD, *_circulates(at, "spread.")],
)

CURVES = d.View(d.Entity(VolatilityCurve), order=("underlying_id", "expiry_date"))
