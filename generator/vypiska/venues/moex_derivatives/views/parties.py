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
from vypiska.views.engine.declaration import (
    Adjusted,
    Coalesce,
    Columns,
    Entity,
    Member,
    PathResolver,
    Rows,
    Sql,
    formula,
    join,
    lookup,
)
from vypiska.views.leg_figures import own_or_inherited
from vypiska.views.money.rates import from_roubles, paid_in_roubles
from vypiska.views.money.values import sum_of_given

_FEES = ("exchange_fee", "clearing_fee")


def accrued(side: Columns, name: str) -> types.Expression:
    """Returns SQL for what the clearing house accrued to a side, in roubles."""
    if name in _FEES:
        return paid_in_roubles(*(own_or_inherited(side, item) for item in (name, "fee_currency")))
    stored: types.Expression = side[name]
    return own_or_inherited(side, name) if name == "variation_margin" else stored


def _accrued(name: str) -> Adjusted:
    return Adjusted(lambda side, _: accrued(side, name))


_ORDER = join(Entity(Order), "trading_day", "order_no", same=("firm_id",))
_IN_ROUBLES = {name: _accrued(name) for name in (*_FEES, "variation_margin")}

ANY_SIDE = Entity(TradeSide, order=_ORDER, **_IN_ROUBLES)


def _part_of_margin(path: str) -> Member:
    return formula("variation_margin", f"{path}?")(lambda _, part: part or 0)


@formula("variation_margin", "swap_part", "dividend_part")
def _price_part(margin: Decimal, swap: Decimal, dividend: Decimal) -> Decimal:
    return margin - swap - dividend


PARTY = Entity(
    TradeSide,
    broker=lookup(BROKER, "firm_id"),
    **_IN_ROUBLES,
    order=_ORDER,
    login=Coalesce("order.login"),
    section=Coalesce("client_code", "broker.main_section"),
    flags=formula("direction")(lambda _: 0),
    is_requested=formula("direction")(lambda _: False),
    fees=formula("exchange_fee?", "clearing_fee?")(sum_of_given),
    swap_part=_part_of_margin("swap_margin"),
    dividend_part=_part_of_margin("dividend_margin"),
    price_part=_price_part,
)

LEG_TRADE = Entity(
    Rows(Trade, key=["trading_day", "parent_trade_no", "leg_no"]), **CONTRACT_TRADE.members
)


def leg_links(name: str, number: int) -> dict[str, Member]:
    """Returns the members that link a row about a spread's trade to the trade in one leg."""
    return {
        f"{name}_no": Sql(lambda _: sa.literal_column(str(number)), types.Count(), "trade_no"),
        name: join(LEG_TRADE, "trading_day", "trade_no", f"{name}_no"),
    }


def _side_in_leg(name: str, number: int) -> dict[str, Member]:
    """Returns the members that link a spread's side to the same firm's side in one leg."""

    def direction(at: PathResolver) -> types.Expression:
        ratio = sa.cast(at(f"{name}_terms.ratio"), sa.Numeric())
        # A calendar spread's buyer sells the near month, unless `legs` says otherwise.
        is_sold = sa.func.coalesce(ratio < 0, number == 1)
        return sa.case((is_sold, opposite(at)), else_=at("direction"))

    return leg_links(name, number) | {
        f"{name}_terms": join(Entity(Leg), "trade.instrument_id", f"{name}_no"),
        f"{name}_direction": Sql(direction, DIRECTION, "direction"),
        f"{name}_side": join(
            ANY_SIDE, "trading_day", f"{name}.trade_no", f"{name}_direction", same=("firm_id",)
        ),
    }


def _own_or_legs(name: str) -> Adjusted:
    """Returns a member for a spread's accrued amount: its own, or else the sum of its legs'."""

    def build(side: Columns, at: PathResolver) -> types.Expression:
        near, far = at(f"near_side.{name}"), at(f"far_side.{name}")
        return sa.func.coalesce(accrued(side, name), ExactAdd(near, far), near, far)

    return Adjusted(build)


SPREAD_PARTY = PARTY.extended(
    trade=join(Entity(Trade), "trading_day", "trade_no"),
    **_side_in_leg("near", 1),
    **_side_in_leg("far", 2),
    **{name: _own_or_legs(name) for name in _IN_ROUBLES},
)


def accruals(party: str, cleared: str) -> dict[str, Member]:
    """Returns the members for a side's amounts that depend on its trade's mode or contract.

    The row must have `trade`. `party` and `cleared` are paths to the same side, but `cleared` leads
    nowhere before the clearing.
    """

    def fee(when_addressed: bool) -> Member:
        return formula(f"{cleared}.fees", "trade.board.is_addressed")(
            lambda fees, is_addressed: fees if is_addressed == when_addressed else 0
        )

    def only_for(style: MarginStyle, side: str, name: str) -> Member:
        """Returns a member for an amount that is 0, if not stored, in the other style of option."""
        return formula(
            f"{side}.{name}?", f"{side}.direction", "trade.instrument.terms.margin_style?"
        )(lambda amount, _, its: 0 if amount is None and its not in (None, style) else amount)

    return {
        f"{party}_book_fee": fee(False),
        f"{party}_addressed_fee": fee(True),
        f"{party}_option_margin": only_for(MarginStyle.MARGINED, cleared, "variation_margin"),
        f"{party}_premium": only_for(MarginStyle.PREMIUM, party, "premium"),
        f"{party}_cleared_premium": formula(
            f"{party}_premium", f"{cleared}.direction", "is_in_roubles"
        )(lambda roubles, _, is_in_roubles: Decimal(0) if is_in_roubles else Decimal(roubles)),
        f"{party}_converted_premium": from_roubles(
            f"{party}_cleared_premium", "trade.instrument.currency", "trade.instrument.rates"
        ),
        f"{party}_currency_premium": Coalesce(
            f"{cleared}.currency_premium", f"{party}_converted_premium"
        ),
    }
