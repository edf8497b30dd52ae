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
from vypiska.views.engine.declaration import (
    Coalesce,
    Entity,
    Member,
    PathResolver,
    Rows,
    Sql,
    View,
    formula,
    lookup,
)
from vypiska.views.engine.scope import DAY, VENUE
from vypiska.views.money.rates import ROUBLE, converted

_TODAY = Sql(lambda _: sa.cast(DAY, types.Day()), types.Day(), "instrument_id")


def _of_outright(path: str, in_spread: Decimal | None = Decimal(0)) -> Member:
    """Returns a member for a figure that a spread does not have, and shows as `in_spread`."""
    return formula("is_spread", f"{path}?")(lambda is_spread, own: in_spread if is_spread else own)


def _of_perpetual(path: str) -> Member:
    """Returns a member for a perpetual future's figure, which for other contracts defaults to 0."""
    return formula("contract.is_perpetual?", f"{path}?")(
        lambda is_perpetual, figure: 0 if figure is None and not is_perpetual else figure
    )


_RESULT = CONTRACT.extended(
    day=_TODAY,
    is_spread=formula("kind")(lambda kind: kind is InstrumentKind.SPREAD),
    trading=formula("scope", "instrument_id", reads=[Trade])(statistics.statistics),
    held=formula("scope", "instrument_id", reads=[Position])(statistics.open_interest),
    open_interest=Coalesce("prices.open_interest", "held"),
    held_value=formula("open_interest", "settlement_value")(lambda held, one: held * abs(one)),
    open_interest_value=Coalesce("prices.open_interest_value", "held_value"),
    theoretical_price=Coalesce("prices.theoretical_price", "prices.settlement_price"),
    step_price_as_listed=formula("point_value", "price_step")(operator.mul),
    settled_step_price=converted("step_price_as_listed", "value_currency", "currency"),
    step_price_if_in_roubles=formula("currency", "figures.step_price_rub")(
        lambda currency, stored: stored if currency == ROUBLE else None
    ),
    own_step_price=Coalesce("step_price_if_in_roubles", "settled_step_price"),
    expiry_date=Coalesce("contract.expiry_date", "contract.last_trading_day", "execution_date"),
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


def _circulates(at: PathResolver, contract: str = "") -> list[types.Expression]:
    """Returns the conditions that the report's day lies between a contract's first and last."""
    first, last = at(f"{contract}contract.first_trading_day"), at(f"{contract}execution_date")
    return [sa.func.coalesce(first, DAY) <= DAY, sa.func.coalesce(last, DAY) >= DAY]


def _results(*kinds: InstrumentKind) -> View:
    return View(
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

SPREAD_LEGS = View(
    Entity(
        Leg,
        day=_TODAY,
        spread=lookup(CONTRACT, "instrument_id"),
        counted=lookup(Entity(Rows(_LEG_COUNTS, key=["instrument_id"])), "instrument_id"),
    ),
    order=("instrument_id", "leg_no"),
    where=lambda at: [at("spread.kind") == InstrumentKind.SPREAD, *_circulates(at, "spread.")],
)

CURVES = View(Entity(VolatilityCurve), order=("underlying_id", "expiry_date"))
