"""What the clearing house books with no orders: executions, exercises, expiries and collateral."""

from collections.abc import Iterator
from decimal import Decimal

from vypiska.model.enums import InstrumentKind, OptionType, TechnicalReason
from vypiska.model.instruments import Instrument
from vypiska.simulate import negotiated
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.pending import without_orders
from vypiska.simulate.reference_data import TradedInstrument, Trader


def _book(
    state: TradingDayState,
    listing: TradedInstrument,
    reason: TechnicalReason,
    price: Decimal,
    quantity: Decimal,
    traders: tuple[Trader, Trader],
) -> None:
    """Writes a trade that the clearing house makes with no orders. The buyer comes first."""
    parties = without_orders(*traders)
    if reason is TechnicalReason.FORCED_CLOSE:
        parties[0].side_columns["technical_reason"] = TechnicalReason.BALANCING
        parties[1].side_columns["is_requested"] = True
    state.trade(listing.board, listing, price, quantity, parties, technical_reason=reason)


def _offsetting_positions(
    state: TradingDayState, listing: TradedInstrument
) -> Iterator[tuple[Trader, Trader, Decimal]]:
    """Pairs off the positions in a contract: yields a short holder, a long one and a quantity."""
    held = [
        (Trader(firm_id, account_id, client_code, login=""), quantity)
        for (firm_id, account_id, client_code, code), quantity in sorted(state.positions.items())
        if code == listing.id
    ]
    shorts = [(holder, -quantity) for holder, quantity in held if quantity < 0]
    longs = [(holder, quantity) for holder, quantity in held if quantity > 0]
    while shorts and longs:
        (short, owed), (long, owned) = shorts.pop(), longs.pop()
        quantity = min(owed, owned)
        yield short, long, quantity
        if owed > quantity:
            shorts.append((short, owed - quantity))
        if owned > quantity:
            longs.append((long, owned - quantity))


def close_expiring(state: TradingDayState) -> None:
    """Closes every position in the contracts whose last trading day this is.

    Options go first, since their exercise opens positions in futures.
    """
    for listing in sorted(state.listings, key=lambda listing: listing.option is None):
        if not listing.contract or listing.contract.last_trading_day != state.day:
            continue
        for short, long, quantity in _offsetting_positions(state, listing):
            if listing.option:
                _end_option(state, listing, quantity, short, long)
            else:
                reason = TechnicalReason.FUTURE_EXECUTION
                _book(state, listing, reason, listing.fair_price, quantity, (short, long))


def exercise(
    state: TradingDayState, listing: TradedInstrument, holder: Trader, quantity: Decimal
) -> None:
    """Exercises some of a holder's options. Raises ValueError unless they are in the money."""
    if _future_and_worth(state, listing)[1] <= 0:
        raise ValueError(
            f"{listing.id} is not in the money; a `hold` step can set its future's price"
        )
    for writer, _, written in list(_offsetting_positions(state, listing)):
        if assigned := min(written, quantity):
            _end_option(state, listing, assigned, writer, holder)
            quantity -= assigned


def _future_and_worth(
    state: TradingDayState, listing: TradedInstrument
) -> tuple[TradedInstrument | None, Decimal]:
    """Returns the future that an option is on, if any, and how far it is in the money."""
    assert listing.option and listing.contract
    code, strike = listing.contract.underlying_id, listing.option.strike
    future = next((item for item in state.listings if item.id == code and item.contract), None)
    base = future.fair_price if future else listing.underlying_price
    above = base - strike if base and strike else Decimal(0)
    return future, above if listing.option.option_type is OptionType.CALL else -above


def _end_option(
    state: TradingDayState,
    listing: TradedInstrument,
    quantity: Decimal,
    writer: Trader,
    holder: Trader,
) -> None:
    """Exercises an option that is in the money, and lets any other expire.

    An exercised one turns into its future at the strike, or else is paid out.
    """
    assert listing.option and listing.contract
    (future, worth), strike = _future_and_worth(state, listing), listing.option.strike
    is_call = listing.option.option_type is OptionType.CALL
    reason = TechnicalReason.OPTION_EXERCISE if worth > 0 else TechnicalReason.OPTION_EXPIRY
    paid_out = worth // listing.step * listing.step if worth > 0 and not future else Decimal(0)
    _book(state, listing, reason, paid_out, quantity, (writer, holder))
    if future and strike and worth > 0:
        traders = (holder, writer) if is_call else (writer, holder)
        _book(state, future, reason, strike, quantity, traders)


def transfer_collateral(state: TradingDayState) -> None:
    """Passes the risk of each collateral asset between two sections, in a trade with no price."""
    instruments = state.in_force(Instrument)
    future = state.any_listing(lambda listing: listing.kind is InstrumentKind.FUTURE)
    for instrument in instruments:
        if future and instrument.kind is InstrumentKind.COLLATERAL:
            one = Decimal(1)
            listing = TradedInstrument(instrument, future.board, one, one, one, weight=0)
            listing.is_derivative = True
            quantity = Decimal(1000 * state.random.randint(1, 9))
            reason = TechnicalReason.COLLATERAL_TRANSFER
            _book(state, listing, reason, Decimal(0), quantity, negotiated.two_firms(state))


def close_on_request(state: TradingDayState) -> None:
    """Closes at most one lot of a client's long position by force, at its member's request."""
    for listing in state.listings:
        for short, long, quantity in _offsetting_positions(state, listing):
            reason, size = TechnicalReason.FORCED_CLOSE, min(quantity, listing.lot)
            _book(state, listing, reason, listing.last_price, size, (short, long))
            return
