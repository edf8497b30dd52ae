"""What every venue decides alike about a trade: whether it stands, and who made it.

Each function takes the columns of `trades`, or of an alias of it, and returns SQL.
"""

from collections.abc import Callable, Collection

import sqlalchemy as sa

from vypiska.model.base import table_of
from vypiska.model.enums import BOOK_ENTRIES, TechnicalReason
from vypiska.model.trades import Trade, TradeSide
from vypiska.model.types import Choice, Expression, Flag
from vypiska.views.cuts import NIGHT_ENDS, is_after_cut
from vypiska.views.engine.declaration import Adjusted, Columns, Member, Sql

TRADES = table_of(Trade).c

_PARENT = table_of(Trade).alias("parent_trades")
_SIDES = table_of(TradeSide).alias("technical_sides")


def _own_or_parents(trade: Columns, value: Callable[[Columns], Expression]) -> Expression:
    """Returns a value of the trade, or else that of the spread or swap that it is a leg of."""
    parent = _PARENT.c
    of_parent = sa.select(value(parent)).where(
        parent.venue == trade.venue,
        parent.trading_day == trade.trading_day,
        parent.trade_no == trade.parent_trade_no,
    )
    of_parent = of_parent.correlate_except(_PARENT)
    is_leg = trade.parent_trade_no.is_not(None)
    return sa.func.coalesce(value(trade), sa.case((is_leg, of_parent.scalar_subquery())))


def _cancellation(name: str) -> Callable[[Columns], Expression]:
    """Returns a function that gives a column of a trade's cancellation, as the cut knows it.

    A cancellation that comes after a cut, but within its trading day, is left to the day's later
    cut. No cut follows one that comes after the night has ended, so every cut shows that one.
    """

    def value(trade: Columns) -> Expression:
        is_later_today = is_after_cut(trade.cancelled_at) & (trade.cancelled_at <= NIGHT_ENDS)
        return sa.case((is_later_today, sa.null()), else_=trade[name])

    return value


def stands(trade: Columns) -> Expression:
    """Returns whether neither the trade nor its spread or swap is cancelled, as the cut knows."""
    return _own_or_parents(trade, _cancellation("cancelled_at")).is_(None)


def clearing_reason(trade: Columns) -> Expression:
    """Returns why the clearing house made the trade, whether stored on it or on a side."""
    return _reason(trade, tuple(TechnicalReason))


def is_book_entry(trade: Columns) -> Expression:
    """Returns whether the trade only adjusts a position, as an execution or an expiry does."""
    return _reason(trade, BOOK_ENTRIES).is_not(None)


def is_imposed(trade: Columns) -> Expression:
    """Returns whether the clearing house made the trade without both firms' agreement."""
    imposed = [item for item in TechnicalReason if item is not TechnicalReason.POSITION_TRANSFER]
    return _reason(trade, imposed).is_not(None)


def _reason(trade: Columns, among: Collection[TechnicalReason]) -> Expression:
    """Returns a technical reason `among` these: the trade's own, its parent's or a side's."""

    def own(row: Columns) -> Expression:
        reason: Expression = row.technical_reason
        is_any = len(among) == len(TechnicalReason)
        return reason if is_any else sa.case((reason.in_(among), reason))

    side = _SIDES.c
    of_sides = sa.select(sa.func.min(own(side))).where(
        side.venue == trade.venue,
        side.trading_day == trade.trading_day,
        side.trade_no == trade.trade_no,
        # This lets the database use an index that holds only such sides.
        side.technical_reason.is_not(None),
    )
    of_sides = of_sides.correlate_except(_SIDES)
    return sa.func.coalesce(_own_or_parents(trade, own), of_sides.scalar_subquery())


def _member(build: Callable[[Columns], Expression], kind: Choice | Flag) -> Sql:
    return Sql(lambda at: build(at("trade_no").table.c), kind, "technical_reason")


def _cancellation_column(name: str) -> Adjusted:
    return Adjusted(lambda stored, _: _own_or_parents(stored, _cancellation(name)))


# The members of every entity over `trades`.
TRADE_FACTS: dict[str, Member] = {
    "cancelled_at": _cancellation_column("cancelled_at"),
    "cancellation_no": _cancellation_column("cancellation_no"),
    "clearing_reason": _member(clearing_reason, Choice(TechnicalReason)),
    "is_book_entry": _member(is_book_entry, Flag()),
    "is_imposed": _member(is_imposed, Flag()),
}
