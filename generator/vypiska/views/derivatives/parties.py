"""The buyer or the seller of a contract, and what the clearing house accrued to it."""

from decimal import Decimal

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.enums import Direction, MarginStyle
from vypiska.model.instruments import Leg
from vypiska.model.orders import Order
from vypiska.model.trades import Trade, TradeSide
from vypiska.views.derivatives.contracts import CONTRACT_TRADE
from vypiska.views.derivatives.hierarchy import BROKER
from vypiska.views.engine.declaration import (
    At,
    Entity,
    First,
    Member,
    Rows,
    Sql,
    formula,
    join,
    lookup,
)

ANY_SIDE = Entity(TradeSide)
DIRECTION = types.Choice(Direction)


def opposite(at: At) -> types.Expression:
    is_buyer = at("direction") == Direction.BUY
    return sa.case((is_buyer, Direction.SELL.value), else_=Direction.BUY.value)


def _sum(*amounts: Decimal | None) -> Decimal | None:
    given = [amount for amount in amounts if amount is not None]
    return sum(given, Decimal(0)) if given else None


def _part_of_margin(path: str) -> Member:
    return formula("variation_margin", f"{path}?")(lambda _, part: part or 0)


@formula("variation_margin", "swap_part", "dividend_part")
def _price_part(margin: Decimal, swap: Decimal, dividend: Decimal) -> Decimal:
    return margin - swap - dividend


PARTY = Entity(
    TradeSide,
    broker=lookup(BROKER, "firm_id"),
    order=join(Entity(Order), "trading_day", "order_no"),
    section=First("client_code", "broker.main_section"),
    flags=formula("direction")(lambda _: 0),
    is_requested=formula("direction")(lambda _: False),
    fees=formula("exchange_fee?", "clearing_fee?")(_sum),
    swap_part=_part_of_margin("swap_margin"),
    dividend_part=_part_of_margin("dividend_margin"),
    price_part=_price_part,
)

LEG_TRADE = Entity(
    Rows(Trade, key=["trading_day", "parent_trade_no", "leg_no"]), **CONTRACT_TRADE.members
)


def leg_links(name: str, number: int) -> dict[str, Member]:
    """From a row about a spread's trade to the trade in one of its legs."""
    return {
        f"{name}_no": Sql(lambda _: sa.literal_column(str(number)), types.Count(), "trade_no"),
        name: join(LEG_TRADE, "trading_day", "trade_no", f"{name}_no"),
    }


def _side_in_leg(name: str, number: int) -> dict[str, Member]:
    def direction(at: At) -> types.Expression:
        ratio = sa.cast(at(f"{name}_terms.ratio"), sa.Numeric())
        # A calendar spread's buyer sells the near month, unless `legs` says otherwise.
        is_sold = sa.func.coalesce(ratio < 0, number == 1)
        return sa.case((is_sold, opposite(at)), else_=at("direction"))

    return leg_links(name, number) | {
        f"{name}_terms": join(Entity(Leg), "trade.instrument_id", f"{name}_no"),
        f"{name}_direction": Sql(direction, DIRECTION, "direction"),
        f"{name}_side": join(ANY_SIDE, "trading_day", f"{name}.trade_no", f"{name}_direction"),
    }


SPREAD_PARTY = PARTY.extended(
    trade=join(Entity(Trade), "trading_day", "trade_no"),
    **_side_in_leg("near", 1),
    **_side_in_leg("far", 2),
    **{
        name: formula(f"near_side.{name}?", f"far_side.{name}?")(_sum)
        for name in ("exchange_fee", "clearing_fee", "variation_margin")
    },
)


def accruals(party: str, cleared: str) -> dict[str, Member]:
    """For a row that has `trade`: the amounts that depend on its mode or on its contract.

    Both are paths to the same side, but `cleared` leads nowhere before the clearing.
    """

    def fee(when_addressed: bool) -> Member:
        return formula(f"{cleared}.fees", "trade.board.is_addressed")(
            lambda fees, is_addressed: fees if is_addressed == when_addressed else 0
        )

    def only_for(style: MarginStyle, side: str, name: str) -> Member:
        """An option of the other style has none."""
        return formula(
            f"{side}.{name}?", f"{side}.direction", "trade.instrument.terms.margin_style?"
        )(lambda amount, _, its: 0 if amount is None and its not in (None, style) else amount)

    return {
        f"{party}_book_fee": fee(False),
        f"{party}_addressed_fee": fee(True),
        f"{party}_option_margin": only_for(MarginStyle.MARGINED, cleared, "variation_margin"),
        f"{party}_premium": only_for(MarginStyle.PREMIUM, party, "premium"),
        f"{party}_currency_premium": formula(
            f"{cleared}.currency_premium?",
            f"{cleared}.direction",
            f"{party}_premium?",
            "is_in_roubles",
        )(lambda stored, _, rub, is_rub: 0 if stored is None and (is_rub or rub == 0) else stored),
    }
