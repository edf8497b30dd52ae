"""Sides of the trades that settle, and of the swaps and fixings that stand behind them."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

import sqlalchemy as sa

from vypiska.model.enums import Session, TechnicalReason
from vypiska.model.trades import Trade
from vypiska.model.types import Expression, Flag
from vypiska.views import trades
from vypiska.views.engine.declaration import At, Entity, First, Member, Sql, View, formula, join
from vypiska.views.engine.scope import DAY, VENUE, Scope
from vypiska.views.engine.selection import scan
from vypiska.views.fx.pairs import PAIR, is_fixing, is_swap
from vypiska.views.instruments import ON_BOARD

_DEFAULTS = (
    TechnicalReason.MEMBER_DEFAULT_REPO,
    TechnicalReason.MEMBER_DEFAULT_SALE,
    TechnicalReason.CLEARING_HOUSE_DEFAULT_REPO,
    TechnicalReason.CLEARING_HOUSE_DEFAULT_SALE,
)


def _is_leg(at: At) -> Expression:
    return at("parent_trade_no").is_not(None)


def _of_the_whole(at: At, name: str) -> Expression:
    """A leg goes by its swap, so that the two legs stay together."""
    return sa.func.coalesce(at(f"swap.{name}"), at(name))


def _settles_default(at: At) -> Expression:
    return sa.func.coalesce(_of_the_whole(at, "technical_reason").in_(_DEFAULTS), sa.false())


def _is_due_today(at: At) -> Expression:
    """An evening trade comes too late for the day's settlement, whatever its date."""
    is_due = (_of_the_whole(at, "settle_date") <= DAY) & (at("session") != Session.EVENING)
    return sa.func.coalesce(is_due, sa.false())


def _blank_unless_leg(path: str) -> Member:
    return formula(f"{path}?", "is_leg")(lambda text, is_leg: text if is_leg else "")


@formula("price", "quantity", "pair.quote_units")
def _value(rate: Decimal, quantity: Decimal, quote_units: Decimal) -> Decimal:
    return rate * quantity / quote_units


@formula("base_price", "price", "quantity", "pair.quote_units")
def _far_value(base: Decimal, points: Decimal, quantity: Decimal, quote_units: Decimal) -> Decimal:
    return (base + points) * quantity / quote_units


@formula("far_value?", "outright_value?", "is_swap")
def _stated_value(far: Decimal | None, outright: Decimal | None, is_swap: bool) -> Decimal | None:
    return far if is_swap else outright


@formula("instrument.price_decimals", "swap.instrument.price_decimals?")
def _decimals(own: int, of_swap: int | None) -> int:
    """A far leg's rate includes the swap's price, which may be the finer."""
    return max(own, of_swap or 0)


@formula("exchange_fee?", "technology_fee?", "clearing_fee?")
def _total_fee(*fees: Decimal | None) -> Decimal | None:
    charged = [fee for fee in fees if fee is not None]
    return sum(charged, Decimal(0)) if charged else None


_TRADE = trades.TRADE.extended(
    pair=PAIR,
    swap=join(Entity(Trade, **ON_BOARD, pair=PAIR), "trading_day", "parent_trade_no"),
    is_swap=Sql(is_swap, Flag(), "instrument_id"),
    is_leg=Sql(_is_leg, Flag(), "parent_trade_no"),
    settles_default=Sql(_settles_default, Flag(), "technical_reason"),
    is_due_today=Sql(_is_due_today, Flag(), "settle_date"),
    is_derivative=First("swap.pair.is_derivative", "pair.is_derivative"),
    swap_code=_blank_unless_leg("swap.instrument_id"),
    swap_name=_blank_unless_leg("swap.instrument.short_name"),
    own_swap_no=formula("trade_no", "is_swap")(lambda number, is_swap: number if is_swap else None),
    manner=formula("board.is_addressed", "is_swap", "is_leg")(
        lambda is_addressed, is_swap, is_leg: (is_addressed, is_swap or is_leg)
    ),
    outright_value=_value,
    far_value=_far_value,
    value=_stated_value,
    decimals=_decimals,
)

_SIDES = replace(
    trades.STANDING_SIDES,
    entity=trades.SIDE.extended(
        trade=join(_TRADE, "trading_day", "trade_no", required=True),
        pair=First("trade.pair"),
        instrument_id=First("trade.instrument_id"),
        board_id=First("trade.board_id"),
        total_fee=_total_fee,
    ),
)

# A swap settles through its legs, and a fixing trade only once it has its rate.
SETTLING_SIDES = _SIDES.narrowed(
    lambda at: [
        ~is_swap(at),
        at("trade.swap.cancelled_at").is_(None),
        ~is_fixing(at) | at("trade.price").is_not(None),
    ]
)
SWAP_AND_FIXING_SIDES = _SIDES.narrowed(lambda at: [is_swap(at) | is_fixing(at)])

_PAIRED_SWAPS = (
    sa.select(Trade.parent_trade_no)
    .where(Trade.venue == VENUE, Trade.trading_day == DAY, Trade.cancelled_at.is_(None))
    .where(Trade.parent_trade_no.is_not(None))
    .group_by(Trade.parent_trade_no)
    .having(sa.func.count() == 2)
)
_LAME_SWAPS = View(
    _TRADE,
    order=("trade_no",),
    session="session",
    where=lambda at: [
        is_swap(at),
        at("cancelled_at").is_(None),
        at("trade_no").not_in(_PAIRED_SWAPS),
    ],
)


def swaps_without_two_legs(scope: Scope) -> Iterator[str]:
    for (trade_no,) in scan(_LAME_SWAPS, scope, "trade_no"):
        place = scope.place("trades", trade_no=trade_no)
        yield f"{place}: is a swap, but is not the parent_trade_no of two trades"
