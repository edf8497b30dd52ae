"""Requests for stream: a consumer asks providers for quotes, and may take one."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any
from zlib import crc32

from vypiska.model import streams
from vypiska.model.enums import Direction, OrderType, TimeInForce, TradingMode
from vypiska.model.instruments import Board
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.profile import Step
from vypiska.simulate.reference_data import TradedInstrument, Trader
from vypiska.venues.moex_derivatives.simulation.order_entry import one_of_each_kind
from vypiska.venues.moex_derivatives.simulation.refusals import NO_FUNDS

_RESULTS = {
    streams.StreamResult.TRADED: 12,
    streams.StreamResult.UNFUNDED: 1,
    streams.StreamResult.WITHDRAWN: 3,
    streams.StreamResult.TIMED_OUT: 4,
}
_MOST_PROVIDERS = 3


@dataclass(frozen=True)
class _Quote:
    """A provider's quote that the consumer takes."""

    listing: TradedInstrument
    price: Decimal
    quantity: Decimal
    consumer_side: Direction
    consumer: Trader
    provider: Trader

    def sides(self) -> Sequence[tuple[Trader, Direction]]:
        """Returns each party with its direction, the provider first."""
        return (self.provider, self.consumer_side.opposite), (self.consumer, self.consumer_side)


def provider_code(section: str) -> str:
    """Returns a provider's anonymous code: seven characters that do not give its section away."""
    return f"LP{crc32(section.encode()) % 10**5:05}"


def _request(
    state: TradingDayState, listing: TradedInstrument, result: streams.StreamResult
) -> None:
    """Records a request for stream that ends in `result`, with its providers and quasi-trades."""
    if not (board := state.board(listing.board.segment, TradingMode.RFQ)):
        return
    random, consumer = state.random, state.any_trader()
    others = [member.traders[0] for member in state.members if member.firm_id != consumer.firm_id]
    providers = random.sample(others, min(len(others), random.randint(1, _MOST_PROVIDERS)))
    number, opened_at = next(state.numbers), state.tick()
    side, quantity = random.choice(list(Direction)), listing.lot * 50 * random.randint(1, 10)
    ticks = listing.last_ticks + random.randrange(4) * (1 if side is Direction.BUY else -1)
    quote = _Quote(listing, max(ticks, 1) * listing.step, quantity, side, consumer, providers[0])
    if result is not streams.StreamResult.WITHDRAWN and state.maybe(0.15):
        _match(state, quote, None, failure=streams.QuasiTradeFailure.NOT_CONFIRMED)
    if result is streams.StreamResult.UNFUNDED:
        failure = streams.QuasiTradeFailure.ACTIVE_ORDER_REFUSED
        _match(state, quote, None, failure=failure, error_code=NO_FUNDS)
    elif result is streams.StreamResult.TRADED:
        _match(state, quote, board)
    state.record(
        streams.StreamRequest,
        request_no=number,
        **_holder(consumer),
        instrument_id=listing.id,
        quantity=quantity,
        direction=random.choice([side, None]),
        public_comment="весь объем сразу" if state.maybe(0.3) else None,
        private_comment=f"поручение {number % 1000}" if state.maybe(0.3) else None,
        opened_at=opened_at,
        closed_at=state.tick(),
        result=result,
    )
    for code in sorted({provider_code(provider.client_code) for provider in providers}):
        state.record(streams.StreamProvider, request_no=number, provider_code=code)


def _holder(trader: Trader) -> dict[str, str]:
    return {"firm_id": trader.firm_id, "client_code": trader.client_code, "login": trader.login}


def _match(state: TradingDayState, quote: _Quote, board: Board | None, **outcome: Any) -> None:
    """Records a quasi-trade, which becomes a trade if it is given a board."""
    number, matched_at = next(state.numbers), state.tick()
    state.record(
        streams.QuasiTrade,
        quasi_trade_no=number,
        matched_at=matched_at,
        instrument_id=quote.listing.id,
        price=quote.price,
        quantity=quote.quantity,
        active_side=quote.consumer_side,
        state=streams.QuasiTradeState.TRADED if board else streams.QuasiTradeState.FAILED,
        trade_no=_trade(state, quote, board) if board else None,
        **outcome,
    )
    for trader, direction in quote.sides():
        quote_no, is_noted = next(state.numbers), state.maybe(0.3)
        state.record(
            streams.QuasiTradeSide,
            quasi_trade_no=number,
            direction=direction,
            **_holder(trader),
            quote_no=quote_no,
            external_no=quote_no % 10**4 if is_noted else None,
            comment="по запросу" if is_noted else None,
        )


def _trade(state: TradingDayState, quote: _Quote, board: Board) -> int:
    size = {"price": quote.price, "quantity": quote.quantity, "visible_quantity": None}
    terms = {"time_in_force": TimeInForce.DAY, **size}
    types = (OrderType.RFQ_QUOTE, OrderType.RFQ_CONFIRMATION)
    orders = [
        state.enter(trader, board, quote.listing, direction, order_type=order_type, **terms)
        for (trader, direction), order_type in zip(quote.sides(), types, strict=True)
    ]
    trade_no = state.trade(board, quote.listing, quote.price, quote.quantity, orders)
    for order in orders:
        state.finish(order)
    return trade_no


def _any_request(state: TradingDayState) -> None:
    listing = state.any_listing()
    assert listing
    _request(state, listing, state.random.choices(list(_RESULTS), list(_RESULTS.values()))[0])


def _every_request(state: TradingDayState) -> None:
    first, *others = one_of_each_kind(state)
    for result in _RESULTS:
        _request(state, first, result)
    for listing in others:
        _request(state, listing, streams.StreamResult.TRADED)


TYPICAL_STEPS: tuple[tuple[Step, float], ...] = ((_any_request, 1),)
COVERAGE_STEPS: tuple[Step, ...] = (_every_request,)
