"""The kinds of trade that are not one limit order taking another."""

from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal
from typing import Any

from vypiska.model import enums as e
from vypiska.model.instruments import Board, Instrument
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.pending import PendingOrder
from vypiska.simulate.reference_data import TradedInstrument, Trader
from vypiska.venues.moex_fx.simulation.slicing import Slicing
from vypiska.venues.moex_fx.simulation.terms import terms_of

_QUEUED = {"order_type": e.OrderType.LIMIT, "time_in_force": e.TimeInForce.DAY}
_IMMEDIATE = {"order_type": e.OrderType.LIMIT, "time_in_force": e.TimeInForce.IMMEDIATE_OR_CANCEL}
_NEGOTIATED = {"order_type": e.OrderType.NEGOTIATED, "time_in_force": e.TimeInForce.DAY}
_UNPRICED = {"order_type": e.OrderType.MARKET, "time_in_force": e.TimeInForce.DAY}

_LEAST_VISIBLE_LOTS = 1000
_MOST_SLICES = 5
_SECONDS_PER_SLICE = 2


@dataclass
class _Counterparties:
    """Two firms that are about to trade at one price, with nothing else in the book."""

    state: TradingDayState
    board: Board
    listing: TradedInstrument
    starter: Trader | None = None

    def __post_init__(self) -> None:
        self.first = self.starter or self.state.any_trader()
        self.second = self.state.any_trader(other_than=self.first.firm_id)
        self.direction = self.state.random.choice(list(e.Direction))
        self.price = self.listing.last_price
        for direction in e.Direction if self.board is self.listing.board else ():
            book = self.state.order_books[self.listing, direction]
            while book:
                self.state.finish(book.pop(), e.CancelReason.USER)

    def order(self, trader: Trader, lots: int, **terms: Any) -> PendingOrder:
        """Enters an order of one of the two traders, on that trader's side."""
        is_first = trader is self.first
        direction = self.direction if is_first else self.direction.opposite
        usual = {"price": self.price, "quantity": lots * self.listing.lot}
        if self.board.mode in e.ADDRESSED_MODES:
            addressee = self.second if is_first else self.first
            terms |= _NEGOTIATED | {"counterparty_firm_id": addressee.firm_id}
        return self.state.enter(trader, self.board, self.listing, direction, **usual | terms)

    def match(self, *orders: PendingOrder, **columns: Any) -> None:
        """Makes a trade between two orders, and cancels whatever is left of them."""
        quantity = min(order.rest for order in orders)
        self.state.trade(self.board, self.listing, self.price, quantity, orders, **columns)
        for order in orders:
            is_queued = order.columns["time_in_force"] is e.TimeInForce.DAY
            reason = e.CancelReason.USER if is_queued else e.CancelReason.NO_MATCH
            self.state.finish(order, reason if order.rest else None)

    def trade(self, order_terms: dict[str, Any], **columns: Any) -> None:
        """Makes a trade of a random size between two orders that fill each other whole."""
        lots = 10 * self.state.random.randint(1, 50)
        orders = [self.order(trader, lots, **order_terms) for trader in (self.first, self.second)]
        self.match(*orders, **columns)


def _of_kind(state: TradingDayState, kind: e.InstrumentKind) -> TradedInstrument | None:
    return state.any_listing(lambda listing: listing.kind is kind)


def appoint_market_maker(state: TradingDayState) -> None:
    """Makes the first firm a market maker in every instrument."""
    for listing in state.listings:
        state.makers[listing].append(state.members[0].traders[0])


def negotiate(state: TradingDayState, kind: e.InstrumentKind, trader: Trader | None = None) -> None:
    """Makes a negotiated trade in an instrument of this kind."""
    board = state.board(e.Segment.CURRENCIES, e.TradingMode.NEGOTIATED)
    if board and (listing := _of_kind(state, kind)):
        _Counterparties(state, board, listing, trader).trade(_NEGOTIATED)


def settle_a_default(state: TradingDayState) -> None:
    """Makes a swap, offered to all, that carries a firm's unmet obligation over to the next day."""
    board, pairs = state.board(e.Segment.CURRENCIES, e.TradingMode.RFQ), terms_of(state).pairs
    overnight = state.any_listing(
        lambda item: item.kind is e.InstrumentKind.SWAP and not pairs[item.id].settlement_days
    )
    if board and overnight:
        reason = e.TechnicalReason.MEMBER_DEFAULT_REPO
        _Counterparties(state, board, overnight).trade(_NEGOTIATED, technical_reason=reason)


def trade_at_fixing(state: TradingDayState, instrument_id: str, board_id: str) -> None:
    """Makes a trade at a fixing: its orders name no price, and it is at the spot's fair price."""
    pairs, fixing = terms_of(state).pairs, terms_of(state).instruments.get(instrument_id)
    board = next((board for board in state.boards if board.board_id == board_id), None)
    if not (fixing and board and instrument_id in pairs):
        return

    def underlying(instrument: Instrument) -> tuple[object, ...]:
        pair = pairs[instrument.instrument_id]
        return instrument.kind, instrument.currency, pair.lot_currency, pair.settlement_days

    if spot := state.any_listing(lambda item: underlying(item.instrument) == underlying(fixing)):
        prices = (spot.step, spot.point_value, spot.fair_price)
        listing = TradedInstrument(fixing, board, *prices, weight=0)
        _Counterparties(state, board, listing).trade(_UNPRICED | {"price": None})


def take_from_an_iceberg(state: TradingDayState, trader: Trader | None = None) -> None:
    """Has a fill-or-kill order take from a market maker's iceberg, which is then withdrawn."""
    if listing := _of_kind(state, e.InstrumentKind.CURRENCY_PAIR):
        parties, random = _Counterparties(state, listing.board, listing, trader), state.random
        iceberg = parties.order(
            parties.first,
            _LEAST_VISIBLE_LOTS * random.randint(2, 10),
            **_QUEUED,
            visible_quantity=_LEAST_VISIBLE_LOTS * listing.lot,
            is_market_maker=True,
            meets_obligations=True,
        )
        whole = _QUEUED | {"time_in_force": e.TimeInForce.FILL_OR_KILL}
        parties.match(iceberg, parties.order(parties.second, random.randint(1, 500), **whole))


def run_package(
    state: TradingDayState, kind: e.InstrumentKind, trader: Trader | None = None
) -> None:
    """Trades an algorithmic package. What one slice leaves unfilled is spread over later ones."""
    listing, random = _of_kind(state, kind), state.random
    closes = state.midnight + state.timetable.hours[state.session].closes
    if listing is None or closes - state.now < timedelta(minutes=1):
        return
    iterations = _MOST_SLICES if state.full_coverage else min(_MOST_SLICES, state.trades_left)
    slicing = Slicing(iterations, random.randint(1, 5), Decimal(random.randint(0, 10)) / 10)
    parties, number = _Counterparties(state, listing.board, listing, trader), next(state.numbers)
    rest = 10 * random.randint(3, 30)
    for iteration in range(1, iterations + 1):
        if lots := slicing.volume(iteration, rest, random.randint):
            filled = lots if random.random() < 0.8 else random.randint(1, lots)
            resting = parties.order(parties.second, filled, **_QUEUED)
            taking = parties.order(parties.first, lots, **_IMMEDIATE, algo_order_no=number)
            parties.match(resting, taking)
            rest -= filled
        swing = slicing.deviation * random.randint(-50, 50) / 100
        state.now += timedelta(seconds=round(_SECONDS_PER_SLICE * (1 + swing)))


def use_both_kinds_of_login(state: TradingDayState) -> None:
    """Has a sponsored user, and one of a firm that sponsors nobody, send every kind of order."""
    for trader in state.users_of_both_kinds():
        negotiate(state, e.InstrumentKind.CURRENCY_PAIR, trader)
        for kind in (e.InstrumentKind.CURRENCY_PAIR, e.InstrumentKind.SWAP):
            run_package(state, kind, trader)
        take_from_an_iceberg(state, trader)
