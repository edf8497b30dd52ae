"""One venue's trading day in progress: the clock, the numbering, and the record of events."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from itertools import count
from typing import Any

from vypiska.model import enums as e
from vypiska.model.base import Base
from vypiska.model.calendar import Calendar
from vypiska.model.decimals import round_half_up
from vypiska.model.instruments import Board
from vypiska.model.orders import Order
from vypiska.model.store import Batch
from vypiska.model.trades import Trade, TradeSide
from vypiska.simulate.fees import LOAN, fees_on
from vypiska.simulate.order_attributes import order_attributes
from vypiska.simulate.pending import PendingOrder, PendingTrade
from vypiska.simulate.random_choices import RandomChoices
from vypiska.simulate.reference_data import (
    BoardIds,
    M,
    TradedInstrument,
    Trader,
    board_for,
    in_force,
    stored,
)
from vypiska.simulate.timetable import Timetable

_EPOCH = date(1990, 1, 1)
_TICK = timedelta(microseconds=37)


@dataclass
class MakerTotals:
    """The totals of a market maker's passive trades in one instrument and one half of the day."""

    value: Decimal = Decimal(0)
    fees: Decimal = Decimal(0)


@dataclass
class InstrumentTotals:
    """An instrument's order-book turnover and prices so far, and its last negotiated price."""

    value: Decimal = Decimal(0)
    first_price: Decimal | None = None
    last_price: Decimal | None = None
    last_negotiated_price: Decimal | None = None


class VenueHooks:
    """What a venue adds to each order and trade, whichever step made it. A venue subclasses it."""

    def order_terms(
        self, state: "TradingDayState", board: Board, listing: TradedInstrument | None
    ) -> dict[str, Any]:
        """Returns the venue's columns of a new order: by default, a bond's settlement date."""
        return {"settle_date": state.settle_date(board) if listing and listing.coupons else None}

    def before_trade(self, state: "TradingDayState", trade: PendingTrade) -> None:
        """Adds the venue's columns to a trade that is about to be written."""

    def side_terms(
        self, state: "TradingDayState", trade: PendingTrade, order: PendingOrder
    ) -> dict[str, Any]:
        """Returns the fees and other columns of one side of a trade."""
        return {}

    def after_trade(self, state: "TradingDayState", trade: PendingTrade) -> None:
        """Makes any trades that follow from one just written, such as its legs."""


@dataclass(eq=False, kw_only=True)
class TradingDayState(RandomChoices):
    """One venue's trading day in progress, which every step reads and adds to."""

    batch: Batch
    venue: str
    day: date
    calendar: Calendar
    timetable: Timetable
    hooks: VenueHooks
    first_order_no: int
    """The offset that is added to a serial number to make an order's number."""
    first_trade_no: int = 0
    board_ids: BoardIds = field(default_factory=dict)

    session: e.Session = e.Session.MAIN
    trades_left: int = 0
    """The trades still to make in this session; below zero if steps have made too many."""
    trade_count: int = 0
    is_scripted: bool = False
    """Whether a script's step is under way, whose orders get no invented details."""
    standing_trades: Counter[e.Session] = field(default_factory=Counter)
    """The number of each session's trades, less cancelled ones."""
    traded_quantity: dict[e.Session, Decimal] = field(default_factory=lambda: defaultdict(Decimal))
    instrument_totals: dict[TradedInstrument, InstrumentTotals] = field(
        default_factory=lambda: defaultdict(InstrumentTotals)
    )
    positions: dict[tuple[str, str, str, str], Decimal] = field(
        default_factory=lambda: defaultdict(Decimal)
    )
    order_books: dict[tuple[TradedInstrument, e.Direction], list[PendingOrder]] = field(
        default_factory=lambda: defaultdict(list)
    )
    makers: dict[TradedInstrument, list[Trader]] = field(default_factory=lambda: defaultdict(list))
    maker_totals: dict[tuple[Trader, str, bool], MakerTotals] = field(
        default_factory=lambda: defaultdict(MakerTotals)
    )
    """The totals by market maker, instrument id, and whether it is past `Timetable.midday`."""
    open_offers: list[PendingOrder] = field(default_factory=list)
    """The addressed orders that wait for the evening session."""
    fines: dict[tuple[str, str], Decimal] = field(default_factory=lambda: defaultdict(Decimal))
    """What each firm's client owes for the day, besides fees on trades."""

    def __post_init__(self) -> None:
        super().__post_init__()
        self._ordinals: Counter[type[Base]] = Counter()
        self.midnight = self.now = datetime.combine(self.day, time.min)
        self.day_key = {"venue": self.venue, "trading_day": self.day}
        # Numbers start from the date, so that days can be simulated in any order.
        base = (self.day - _EPOCH).days * 10**9
        self.numbers = count(base + 1)
        self._trade_numbers = count(self.first_trade_no + base + 1)
        self.boards = self.stored(Board)
        self._settle_dates: dict[str | None, date] = {}

    def stored(self, model: type[M], *where: Any) -> list[M]:
        """Returns the venue's stored rows that meet the conditions, in key order."""
        return stored(self.batch.connection, model, self.venue, *where)

    def in_force(self, model: type[M]) -> list[M]:
        """Returns the venue's rows of a dated table that are in force this morning."""
        return in_force(self.batch.connection, model, self.venue, self.day)

    def add(self, model: type[Base], /, **columns: Any) -> None:
        """Queues a row of this venue that belongs to no one day."""
        self.batch.add(model, venue=self.venue, **columns)

    def record(self, model: type[Base], /, **columns: Any) -> None:
        """Queues a row of this venue and day for writing."""
        self.batch.add_row(model, self.day_key | columns)

    def tick(self) -> datetime:
        """Moves the clock on by a few microseconds, and returns the new time."""
        self.now += _TICK
        return self.now

    def board(
        self, segment: e.Segment, mode: e.TradingMode, listing: TradedInstrument | None = None
    ) -> Board | None:
        """Returns the board of a segment and mode on which a security trades, or else the first."""
        security_type = listing.instrument.security_type if listing else None
        return board_for(self.boards, self.board_ids, segment, mode, security_type)

    def settle_date(self, board: Board) -> date:
        """Returns the date on which today's trades settle, by the board's settlement code."""
        code = board.settle_code
        if code not in self._settle_dates:
            days = int(found[0]) if (found := re.search(r"\d+", code or "")) else 0
            self._settle_dates[code] = self.calendar.settle_date(self.day, days)
        return self._settle_dates[code]

    def enter(
        self,
        trader: Trader,
        board: Board,
        listing: TradedInstrument | None,
        direction: e.Direction,
        **terms: Any,
    ) -> PendingOrder:
        """Returns a new order with `terms` among its columns. `finish` writes it."""
        serial = next(self.numbers)
        number = self.first_order_no + serial
        columns = {
            "order_no": number,
            "transaction_no": serial,
            "session": self.session,
            "entered_at": self.tick(),
            **trader.columns(),
            "board_id": board.board_id,
            "instrument_id": listing and listing.id,
            "direction": direction,
            "is_market_maker": False,
            "message": f"Заявка {number} принята" if trader.master_login else None,
        }
        if not self.is_scripted and self.maybe(0.1):
            columns |= order_attributes(self.random, serial, self.now, board, terms)
        columns |= self.hooks.order_terms(self, board, listing)
        quantity = terms.get("quantity") or Decimal(0)
        return PendingOrder(number, trader, direction, quantity, columns | terms)

    def finish(self, order: PendingOrder, reason: e.CancelReason | None = None) -> None:
        """Writes an order as filled, or as cancelled if there is a `reason`."""
        status = e.OrderStatus.CANCELLED if reason else e.OrderStatus.FILLED
        at = self.tick() if reason else None
        ending = {"status": status, "cancel_reason": reason, "cancelled_at": at}
        self.batch.add_row(Order, {**self.day_key, **order.columns, **ending})

    def trade(
        self,
        board: Board,
        listing: TradedInstrument,
        price: Decimal,
        quantity: Decimal,
        parties: Sequence[PendingOrder],
        **columns: Any,
    ) -> int:
        """Writes a trade and its sides, updates totals and positions, and returns its number."""
        trade = PendingTrade(board, listing, price, quantity, parties, columns)
        self.hooks.before_trade(self, trade)
        columns = {"price": price, "quantity": quantity} | columns
        trade.number, value = self._record_trade(board, listing.id, **columns), trade.value
        for order in parties:
            order.rest -= quantity
            self._record_side(trade.number, order, value, self.hooks.side_terms(self, trade, order))
        if "cancelled_at" not in columns:
            self.traded_quantity[self.session] += quantity
            self._add_to_totals(board, listing, price, value)
            if listing.is_derivative:
                self._move_positions(listing, quantity, parties)
        self.hooks.after_trade(self, trade)
        return trade.number

    def trade_leg(
        self,
        whole: PendingTrade,
        leg_no: int,
        listing: TradedInstrument,
        price: Decimal,
        ratio: Decimal,
        **columns: Any,
    ) -> int:
        """Writes one leg of a spread or a swap, and returns its number.

        A leg does not count against `trades_left`.
        """
        parties = [
            replace(order, direction=order.direction if ratio > 0 else order.direction.opposite)
            for order in whole.parties
        ]
        self.trades_left += 1
        columns |= {"parent_trade_no": whole.number, "leg_no": leg_no, "executed_at": self.now}
        if "cancelled_at" in whole.columns:
            # Only the whole trade stores the time. The key alone keeps the leg out of the totals.
            columns["cancelled_at"] = None
        quantity = whole.quantity * abs(ratio)
        return self.trade(whole.board, listing, price, quantity, parties, **columns)

    def money_trade(
        self,
        board: Board,
        basket: str | None,
        amount: Decimal,
        parties: Sequence[PendingOrder],
        **columns: Any,
    ) -> int:
        """Writes a trade that has a sum but no price or quantity, and returns its number."""
        number = self._record_trade(board, basket, **columns)
        for order in parties:
            self._record_side(number, order, amount, fees_on(amount, LOAN))
        return number

    def next_ordinal(self, model: type[Base]) -> int:
        """Returns the day's next number for a row of a table, counting from 1."""
        self._ordinals[model] += 1
        return self._ordinals[model]

    def _record_trade(self, board: Board, instrument_id: str | None, **columns: Any) -> int:
        self.trade_count += 1
        self.trades_left -= 1
        self.standing_trades[self.session] += "cancelled_at" not in columns
        number = next(self._trade_numbers)
        place = {"board_id": board.board_id, "instrument_id": instrument_id}
        columns = {"executed_at": self.tick()} | columns
        self.record(Trade, trade_no=number, session=self.session, **place, **columns)
        return number

    def _record_side(
        self, trade_no: int, order: PendingOrder, value: Decimal, columns: dict[str, Any]
    ) -> None:
        trader, order.has_traded = order.trader, True
        if order.columns.get("is_market_maker"):
            is_late = self.now >= self.midnight + self.timetable.midday
            totals = self.maker_totals[trader, order.columns["instrument_id"], is_late]
            totals.value += round_half_up(value, 2)
            totals.fees += columns.get("exchange_fee") or 0
        self.record(
            TradeSide,
            trade_no=trade_no,
            direction=order.direction,
            firm_id=trader.firm_id,
            account_id=trader.account_id,
            subaccount=trader.subaccount,
            client_code=trader.client_code,
            order_no=order.number or None,
            **order.side_columns,
            **columns,
        )

    def _add_to_totals(
        self, board: Board, listing: TradedInstrument, price: Decimal, value: Decimal
    ) -> None:
        totals = self.instrument_totals[listing]
        if board.mode is e.TradingMode.ORDER_BOOK:
            totals.value += value
            totals.first_price, totals.last_price = totals.first_price or price, price
        elif board.mode is e.TradingMode.NEGOTIATED:
            totals.last_negotiated_price = price

    def _move_positions(
        self, listing: TradedInstrument, quantity: Decimal, parties: Sequence[PendingOrder]
    ) -> None:
        for order in parties:
            trader = order.trader
            holder = (trader.firm_id, trader.account_id, trader.client_code, listing.id)
            self.positions[holder] += quantity if order.direction is e.Direction.BUY else -quantity
