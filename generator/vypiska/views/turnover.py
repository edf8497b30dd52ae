"""Market totals: each trade counted once, in one pass over the day."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from operator import itemgetter
from typing import Any

import sqlalchemy as sa

from vypiska.model.base import table_of
from vypiska.model.decimals import round_half_up
from vypiska.model.enums import Session, TradingMode
from vypiska.model.instruments import Board
from vypiska.model.sql import AsText
from vypiska.model.trades import Trade
from vypiska.views.engine.scope import DAY, SESSIONS, VENUE, Scope, remembered

_COLUMNS = "instrument_id session board_id price quantity value executed_at trade_no"
_ALL_BUT_TIME_AND_NUMBER = itemgetter(*range(6))
_MOST_ALIKE = 20_000
_TRADES = (
    sa.select(*(AsText(table_of(Trade).c[name]) for name in _COLUMNS.split()))
    .where(Trade.venue == VENUE, Trade.trading_day == DAY, Trade.session.in_(SESSIONS))
    .where(Trade.cancelled_at.is_(None), Trade.price.is_not(None))
)
_MODES = sa.select(Board.board_id, Board.mode).where(Board.venue == VENUE)


class Tally:
    """Running totals of some trades in one instrument."""

    def __init__(self) -> None:
        self.count = 0
        self.pieces = self.price_by_pieces = Decimal(0)
        # A stored value wins, so such trades are kept apart from those valued by their price.
        self.stored_value = self.valued_price_by_pieces = Decimal(0)
        self.high, self.low = Decimal("-Infinity"), Decimal("Infinity")
        self.first: tuple[Any, ...] = ()
        self.last: tuple[Any, ...] = ()

    def add(self, price_text: str, pieces_text: str, value: str | None, times: int) -> None:
        price, pieces = Decimal(price_text), Decimal(pieces_text) * times
        self.count += times
        self.pieces += pieces
        self.price_by_pieces += price * pieces
        if value is not None:
            self.stored_value += Decimal(value) * times
            self.valued_price_by_pieces += price * pieces
        self.high, self.low = max(self.high, price), min(self.low, price)


def _by_board(scope: Scope) -> dict[tuple[str, ...], Tally]:
    """Trades of one price and size recur all day, so they are counted before any arithmetic."""
    found: dict[tuple[str, ...], Tally] = defaultdict(Tally)
    alike: Counter[tuple[Any, ...]] = Counter()

    def add_up() -> None:
        for (instrument, session, board, price, pieces, value), times in alike.items():
            found[instrument, session, board].add(price, pieces, value, times)
        alike.clear()

    for page in scope.pages(_TRADES):
        alike.update(map(_ALL_BUT_TIME_AND_NUMBER, page))
        for instrument, session, board, price, pieces, value, at, number in page:
            tally, trade = (
                found[instrument, session, board],
                (at, int(number), price, pieces, value),
            )
            if trade > tally.last:
                tally.last = trade
            if trade < tally.first or not tally.first:
                tally.first = trade
        if len(alike) > _MOST_ALIKE:
            add_up()
    add_up()
    return found


@remembered
def tallies(scope: Scope) -> dict[str, dict[tuple[Session, TradingMode], list[Tally]]]:
    """By instrument, then by session and trading mode."""
    modes = {row.board_id: row.mode for row in scope.execute(_MODES)}
    found: dict[str, dict[tuple[Session, TradingMode], list[Tally]]] = {}
    for (instrument, session, board), tally in _by_board(scope).items():
        slot = (Session(session), modes[board])
        found.setdefault(instrument, {}).setdefault(slot, []).append(tally)
    return found


@dataclass(frozen=True)
class Valuation:
    """What turns an instrument's prices into money."""

    point_value: Decimal
    rouble_rate: Decimal | None
    price_decimals: int | None

    def in_roubles(self, value: Decimal | None) -> Decimal | None:
        return None if value is None or self.rouble_rate is None else value * self.rouble_rate

    def price_in_roubles(self, price: Decimal | None) -> Decimal | None:
        return None if price is None else self.in_roubles(price * self.point_value)


@dataclass(frozen=True)
class OneTrade:
    executed_at: datetime
    price: Decimal
    price_rub: Decimal | None
    quantity: Decimal
    value: Decimal
    value_rub: Decimal | None


class Turnover:
    """The figures of some trades. With no trades the totals are zero and there are no prices."""

    def __init__(self, parts: Iterable[Tally], valuation: Valuation) -> None:
        parts = list(parts)

        def total(name: str) -> Decimal:
            return sum((getattr(part, name) for part in parts), Decimal(0))

        self.count = sum(part.count for part in parts)
        self.quantity = total("pieces")
        unvalued = total("price_by_pieces") - total("valued_price_by_pieces")
        self.value = total("stored_value") + unvalued * valuation.point_value
        self.value_rub = valuation.in_roubles(self.value)
        self.high = max((part.high for part in parts), default=None)
        self.high_rub = valuation.price_in_roubles(self.high)
        self.low = min((part.low for part in parts), default=None)
        self.low_rub = valuation.price_in_roubles(self.low)
        self.first = _one_trade(min(part.first for part in parts), valuation) if parts else None
        self.last = _one_trade(max(part.last for part in parts), valuation) if parts else None
        self.average_price = total("price_by_pieces") / self.quantity if parts else None
        if self.average_price is not None and valuation.price_decimals is not None:
            self.average_price = round_half_up(self.average_price, valuation.price_decimals)


def _one_trade(trade: tuple[Any, ...], valuation: Valuation) -> OneTrade:
    at, price, pieces, stored = trade[0], Decimal(trade[2]), Decimal(trade[3]), trade[4]
    value = price * pieces * valuation.point_value if stored is None else Decimal(stored)
    return OneTrade(
        executed_at=datetime.fromisoformat(at),
        price=price,
        price_rub=valuation.price_in_roubles(price),
        quantity=pieces,
        value=value,
        value_rub=valuation.in_roubles(value),
    )
