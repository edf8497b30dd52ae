"""The buyer or the seller of a contract, and what the clearing house accrued to it."""

from decimal import Decimal

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.enums import MarginStyle
from vypiska.model.instruments import Leg
from vypiska.model.orders import Order
from vypiska.model.sql import ExactAdd
from vypiska.model.trades import Trade, TradeSide
from vypiska.venues.moex_derivatives.views.contracts import CONTRACT_TRADE
from vypiska.venues.moex_derivatives.views.hierarchy import BROKER
from vypiska.views.disclosure import DIRECTION, opposite
from vypiska.views.engine import declaration as d
from vypiska.views.leg_figures import own_or_inherited
from vypiska.views.money.rates import from_roubles, paid_in_roubles
from vypiska.views.money.values import sum_of_given

_FEES = ("exchange_fee", "clearing_fee")


def accrued(side: d.Columns, name: str) -> types.Expression:
    """Returns SQL for what the clearing house accrued to a side, in roubles."""
    if name in _FEES:
        return paid_in_roubles(*(own_or_inherited(side, item) for item in (name, "fee_currency")))
    stored: types.Expression = side[name]
    return own_or_inherited(side, name) if name == "variation_margin" else stored


def _accrued(name: str) -> d.Adjusted:
    return d.Adjusted(lambda side, _: accrued(side, name))


_ORDER = d.join(d.Entity(Order), "trading_day", "order_no", same=("firm_id",))
_IN_ROUBLES = {name: _accrued(name) for name in (*_FEES, "variation_margin")}

ANY_SIDE = d.Entity(TradeSide, order=_ORDER, **_IN_ROUBLES)


def _part_of_margin(path: str) -> d.Member:
    return d.formula("variation_margin", f"{path}?")(lambda _, part: part or 0)


@d.formula("variation_margin", "swap_part", "dividend_part")
def _price_part(margin: Decimal, swap: Decimal, dividend: Decimal) -> Decimal:
    return margin - swap - dividend


PARTY = d.Entity(
    TradeSide,
    broker=d.lookup(BROKER, "firm_id"),
    **_IN_ROUBLES,
    order=_ORDER,
    login=d.Coalesce("order.login"),
    section=d.Coalesce("client_code", "broker.main_section"),
    flags=d.formula("direction")(lambda _: 0),
    is_requested=d.formula("direction")(lambda _: False),
    fees=d.formula("exchange_fee?", "clearing_fee?")(sum_of_given),
    swap_part=_part_of_margin("swap_margin"),
    dividend_part=_part_of_margin("dividend_margin"),
    price_part=_price_part,
)

LEG_TRADE = d.Entity(
    d.Rows(Trade, key=["trading_day", "parent_trade_no", "leg_no"]), **CONTRACT_TRADE.members
)


def leg_links(name: str, number: int) -> dict[str, d.Member]:
    """Returns the members that link a row about a spread's trade to the trade in one leg."""
    leg_no = d.Sql(lambda _: sa.literal_column(str(number)), types.Count(), "trade_no")
    return {f"{name}_no": leg_no, name: d.join(LEG_TRADE, "trading_day", "trade_no", f"{name}_no")}


def _side_in_leg(name: str, number: int) -> dict[str, d.Member]:
    """Returns the members that link a spread's side to the same firm's side in one leg."""

    def direction(at: d.PathResolver) -> types.Expression:
        ratio = sa.cast(at(f"{name}_terms.ratio"), sa.Numeric())
        # A calendar spread's buyer sells the near month, unless `legs` says otherwise.
        is_sold = sa.func.coalesce(ratio < 0, number == 1)
        return sa.case((is_sold, opposite(at)), else_=at("direction"))

    return leg_links(name, number) | {
        f"{name}_terms": d.join(d.Entity(Leg), "trade.instrument_id", f"{name}_no"),
        f"{name}_direction": d.Sql(direction, DIRECTION, "direction"),
        f"{name}_side": d.join(
            ANY_SIDE, "trading_day", f"{name}.trade_no", f"{name}_direction", same=("firm_id",)
        ),
    }


def _own_or_legs(name: str) -> d.Adjusted:
    """Returns a member for a spread's accrued amount: its own, or else the sum of its legs'."""

    def build(side: d.Columns, at: d.PathResolver) -> types.Expression:
        near, far = at(f"near_side.{name}"), at(f"far_side.{name}")
        return sa.func.coalesce(accrued(side, name), ExactAdd(near, far), near, far)

    return d.Adjusted(build)


SPREAD_PARTY = PARTY.extended(
    trade=d.join(d.Entity(Trade), "trading_day", "trade_no"),
    **_side_in_leg("near", 1),
    **_side_in_leg("far", 2),
    **{name: _own_or_legs(name) for name in _IN_ROUBLES},
)


def accruals(party: str, cleared: str) -> dict[str, d.Member]:
    """Returns the members for a side's amounts that depend on its trade's mode or contract.

    The row must have `trade`. `party` and `cleared` are paths to the same side, but `cleared` leads
    nowhere before the clearing.
    """

    def fee(when_addressed: bool) -> d.Member:
        return d.formula(f"{cleared}.fees", "trade.board.is_addressed")(
            lambda fees, is_addressed: fees if is_addressed == when_addressed else 0
        )

    def only_for(style: MarginStyle, side: str, name: str) -> d.Member:
        """Returns a member for an amount that is 0, if not stored, in the other style of option."""
        return d.formula(
            f"{side}.{name}?", f"{side}.direction", "trade.instrument.terms.margin_style?"
        )(lambda amount, _, its: 0 if amount is None and its not in (None, style) else amount)

    return {
        f"{party}_book_fee": fee(False),
        f"{party}_addressed_fee": fee(True),
        f"{party}_option_margin": only_for(MarginStyle.MARGINED, cleared, "variation_margin"),
        f"{party}_premium": only_for(MarginStyle.PREMIUM, party, "premium"),
        f"{party}_cleared_premium": d.formula(
            f"{party}_premium", f"{cleared}.direction", "is_in_roubles"
        )(lambda roubles, _, is_in_roubles: Decimal(0) if is_in_roubles else Decimal(roubles)),
        f"{party}_converted_premium": from_roubles(
            f"{party}_cleared_premium", "trade.instrument.currency", "trade.instrument.rates"
        ),
        f"{party}_currency_premium": d.Coalesce(
            f"{cleared}.currency_premium", f"{party}_converted_premium"
        ),
    }
