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
from vypiska.simulate.hooks import Deal, fees_on
from vypiska.simulate.order_attributes import order_attributes
from vypiska.simulate.profile import Profile
from vypiska.simulate.random_choices import RandomChoices
from vypiska.simulate.reference_data import TradedInstrument, Trader, stored

_EPOCH = date(1990, 1, 1)
_TICK = timedelta(microseconds=37)


@dataclass(slots=True, eq=False)
class PendingOrder:
    """An order that has not been written yet, because its fate is still open."""

    number: int
    trader: Trader
    direction: e.Direction
    rest: Decimal
    columns: dict[str, Any]
    ticks: int = 0
    has_traded: bool = False
    of_side: dict[str, Any] = field(default_factory=dict)
    """Further columns for the sides of its trades."""


@dataclass
class MakerTotals:
    """A market maker's passive trades in one instrument and one half of the day."""

    value: Decimal = Decimal(0)
    fees: Decimal = Decimal(0)


@dataclass
class InstrumentTotals:
    """An instrument's order-book trades so far."""

    value: Decimal = Decimal(0)
    first_price: Decimal | None = None
    last_price: Decimal | None = None
    last_negotiated_price: Decimal | None = None


@dataclass(eq=False)
class TradingDayState(RandomChoices):
    batch: Batch
    profile: Profile
    day: date
    calendar: Calendar

    session: e.Session = e.Session.MAIN
    trades_left: int = 0
    trade_count: int = 0
    standing: Counter[e.Session] = field(default_factory=Counter)
    """Trades that were not cancelled."""
    pieces: dict[e.Session, Decimal] = field(default_factory=lambda: defaultdict(Decimal))
    takings: dict[TradedInstrument, InstrumentTotals] = field(
        default_factory=lambda: defaultdict(InstrumentTotals)
    )
    positions: dict[tuple[str, str, str, str], Decimal] = field(
        default_factory=lambda: defaultdict(Decimal)
    )
    books: dict[tuple[TradedInstrument, e.Direction], list[PendingOrder]] = field(
        default_factory=lambda: defaultdict(list)
    )
    makers: dict[TradedInstrument, list[Trader]] = field(default_factory=lambda: defaultdict(list))
    making: dict[tuple[Trader, str, bool], MakerTotals] = field(
        default_factory=lambda: defaultdict(MakerTotals)
    )
    open_offers: list[PendingOrder] = field(default_factory=list)
    """Addressed orders that wait for the evening session."""
    fines: dict[tuple[str, str], Decimal] = field(default_factory=lambda: defaultdict(Decimal))
    """What each firm's client owes for the day, besides fees on trades."""

    def __post_init__(self) -> None:
        super().__post_init__()
        self._ordinals: Counter[type[Base]] = Counter()
        self.midnight = self.now = datetime.combine(self.day, time.min)
        self.here = {"venue": self.profile.venue, "trading_day": self.day}
        # Numbers start from the date, so that days can be simulated in any order.
        base = (self.day - _EPOCH).days * 10**9
        self.numbers = count(base + 1)
        self._trade_numbers = count(base + 1)
        self.boards = stored(self.batch.connection, Board, self.profile.venue)
        self._settle_dates: dict[str | None, date] = {}

    def record(self, model: type[Base], /, **columns: Any) -> None:
        self.batch.add_row(model, self.here | columns)

    def tick(self) -> datetime:
        self.now += _TICK
        return self.now

    def board(self, segment: e.Segment, mode: e.TradingMode) -> Board | None:
        return next((b for b in self.boards if (b.segment, b.mode) == (segment, mode)), None)

    def settle_date(self, board: Board) -> date:
        code = board.settle_code
        if code not in self._settle_dates:
            days = re.search(r"\d+", code or "")
            self._settle_dates[code] = self.calendar.settle_date(
                self.day, int(days[0]) if days else 0
            )
        return self._settle_dates[code]

    def enter(
        self,
        trader: Trader,
        board: Board,
        listing: TradedInstrument | None,
        direction: e.Direction,
        **terms: Any,
    ) -> PendingOrder:
        serial = next(self.numbers)
        number = self.profile.first_order_no + serial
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
        if self.maybe(0.1):
            columns |= order_attributes(self.random, serial, self.now, board, terms)
        columns |= self.profile.hooks.order_terms(self, board, listing)
        return PendingOrder(
            number, trader, direction, terms.get("quantity") or Decimal(0), columns | terms
        )

    def finish(self, ticket: PendingOrder, reason: e.CancelReason | None = None) -> None:
        """Writes an order: as filled, or with a reason as cancelled."""
        ending: dict[str, Any]
        if reason:
            ending = {
                "status": e.OrderStatus.CANCELLED,
                "cancel_reason": reason,
                "cancelled_at": self.tick(),
            }
        else:
            ending = {"status": e.OrderStatus.FILLED, "cancel_reason": None, "cancelled_at": None}
        self.batch.add_row(Order, {**self.here, **ticket.columns, **ending})

    def trade(
        self,
        board: Board,
        listing: TradedInstrument,
        price: Decimal,
        quantity: Decimal,
        parties: Sequence[PendingOrder],
        **columns: Any,
    ) -> int:
        """Writes a trade and its sides. A ticket numbered 0 stands for a party with no order."""
        hooks, deal = (
            self.profile.hooks,
            Deal(board, listing, price, quantity, parties, columns),
        )
        hooks.before_trade(self, deal)
        columns = {"price": price, "quantity": quantity} | columns
        deal.number, value = self._register(board, listing.id, **columns), deal.value
        for ticket in parties:
            ticket.rest -= quantity
            self._side(deal.number, ticket, value, hooks.side_terms(self, deal, ticket))
        if "cancelled_at" not in columns:
            self.pieces[self.session] += quantity
            self._count(board, listing, price, value)
            if listing.is_derivative:
                self._move_positions(listing, quantity, parties)
        hooks.after_trade(self, deal)
        return deal.number

    def trade_leg(
        self,
        whole: Deal,
        leg_no: int,
        listing: TradedInstrument,
        price: Decimal,
        ratio: Decimal,
        **columns: Any,
    ) -> int:
        """Writes one leg of a spread or a swap. It does not count against the day's quota."""
        parties = [
            replace(ticket, direction=ticket.direction if ratio > 0 else ticket.direction.opposite)
            for ticket in whole.parties
        ]
        self.trades_left += 1
        columns |= {"parent_trade_no": whole.number, "leg_no": leg_no, "executed_at": self.now}
        if "cancelled_at" in whole.columns:
            # It counts as cancelled, though that is stored on the whole trade alone.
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
        """Writes a trade that has a sum, but no price or quantity."""
        number = self._register(board, basket, **columns)
        for ticket in parties:
            self._side(number, ticket, amount, fees_on(amount))
        return number

    def next_ordinal(self, model: type[Base]) -> int:
        self._ordinals[model] += 1
        return self._ordinals[model]

    def _register(self, board: Board, instrument_id: str | None, **columns: Any) -> int:
        self.trade_count += 1
        self.trades_left -= 1
        self.standing[self.session] += "cancelled_at" not in columns
        number = next(self._trade_numbers)
        place = {
            "session": self.session,
            "board_id": board.board_id,
            "instrument_id": instrument_id,
        }
        self.record(Trade, trade_no=number, **place, **{"executed_at": self.tick()} | columns)
        return number

    def _side(
        self, trade_no: int, ticket: PendingOrder, value: Decimal, columns: dict[str, Any]
    ) -> None:
        trader, ticket.has_traded = ticket.trader, True
        if ticket.columns.get("is_market_maker"):
            is_late = self.now >= self.midnight + self.profile.midday
            making = self.making[trader, ticket.columns["instrument_id"], is_late]
            making.value += round_half_up(value, 2)
            making.fees += columns.get("exchange_fee") or 0
        self.record(
            TradeSide,
            trade_no=trade_no,
            direction=ticket.direction,
            firm_id=trader.firm_id,
            account_id=trader.account_id,
            subaccount=trader.subaccount,
            client_code=trader.client_code,
            order_no=ticket.number or None,
            **ticket.of_side,
            **columns,
        )

    def _count(
        self, board: Board, listing: TradedInstrument, price: Decimal, value: Decimal
    ) -> None:
        takings = self.takings[listing]
        if board.mode is e.TradingMode.ORDER_BOOK:
            takings.value += value
            takings.first_price, takings.last_price = takings.first_price or price, price
        elif board.mode is e.TradingMode.NEGOTIATED:
            takings.last_negotiated_price = price

    def _move_positions(
        self, listing: TradedInstrument, quantity: Decimal, parties: Sequence[PendingOrder]
    ) -> None:
        for ticket in parties:
            trader = ticket.trader
            holder = (trader.firm_id, trader.account_id, trader.client_code, listing.id)
            self.positions[holder] += quantity if ticket.direction is e.Direction.BUY else -quantity
