"""Trades that a real day has and a simple market lacks. A `coverage` day makes each once."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any

from vypiska.model import enums as e
from vypiska.model import instruments
from vypiska.model.instruments import Board
from vypiska.simulate import negotiated, order_book, rates
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.invented_instruments import InventedInstrument, bond, share
from vypiska.simulate.pending import PendingOrder, without_orders
from vypiska.simulate.reference_data import TradedInstrument

# These ids must sort after the usual boards': the first order book is taken for the main one.
_SMALL_LOTS, _DOLLARS = "TQTS", "TQTD"
_YUAN_BOND = "RU000ZCNY04"


def securities(day: date) -> list[InventedInstrument]:
    """Returns bonds with face values in dollars and yuan, and a fund with no face value."""
    fund: dict[str, Any] = {"security_type": e.SecurityType.ETF, "initial_face_value": None}
    return [
        bond("RU000ZUSD03", "ТрансОкаЗО", day, "5.5", face_currency="USD"),
        bond(_YUAN_BOND, "ТрансОкаЮ", day, "4.1", face_currency="CNY"),
        share("OKAF", "Фонд Ока", "14", "0.01", 1, **fund),
    ]


def _a_share(state: TradingDayState) -> TradedInstrument | None:
    return state.any_listing(
        lambda item: item.kind is e.InstrumentKind.SHARE and item.instrument.currency == "RUB"
    )


def _on_board(
    state: TradingDayState, listing: TradedInstrument, board_id: str, currency: str
) -> TradedInstrument:
    """Returns the instrument as it trades in lots of one on another order book."""
    if not state.stored(Board, Board.board_id == board_id):
        like = {c.name: getattr(listing.board, c.name) for c in Board.__table__.columns}
        state.batch.write_now(Board, **like | {"board_id": board_id, "currency": currency})
    key = {"instrument_id": listing.id, "board_id": board_id}
    terms = instruments.Listing
    if not state.stored(terms, *(getattr(terms, k) == v for k, v in key.items())):
        state.batch.write_now(
            terms, venue=state.venue, **key, currency=currency, lot_size=Decimal(1)
        )
    (board,) = state.stored(Board, Board.board_id == board_id)
    return replace(listing, board=board)


def trade_on_other_boards(state: TradingDayState) -> None:
    """Trades an odd lot, a share for dollars, and a yuan bond for dollars through a cross rate."""
    dollar = rates.roubles_per_unit(state.batch.connection, state.day)["USD"]
    trades = []
    if listing := _a_share(state):
        in_dollars = max(listing.last_price / dollar // listing.step, Decimal(1)) * listing.step
        trades += [
            (_on_board(state, listing, _SMALL_LOTS, "RUB"), listing.last_price),
            (_on_board(state, listing, _DOLLARS, "USD"), in_dollars),
        ]
    if listing := state.any_listing(lambda item: item.id == _YUAN_BOND):
        trades.append((_on_board(state, listing, _DOLLARS, "USD"), listing.last_price))
    for elsewhere, price in trades:
        order_book.cross(state, elsewhere, price, Decimal(3), order_book.two_traders(state))


def _parties_without_orders(state: TradingDayState) -> list[PendingOrder]:
    """Returns two firms' sides of a trade with no orders, so each bears its own login."""
    parties = without_orders(*negotiated.two_firms(state))
    for party in parties:
        party.side_columns["login"] = party.trader.login
    return parties


def trade_without_orders(
    state: TradingDayState, kind: e.InstrumentKind, mode: e.TradingMode, **columns: Any
) -> None:
    """Makes a trade of one lot with no orders, such as a transfer. `columns` go in its row."""
    listing = state.any_listing(lambda item: item.kind is kind)
    if listing and (board := state.board(listing.board.segment, mode, listing)):
        parties = _parties_without_orders(state)
        state.trade(board, listing, listing.last_price, listing.lot, parties, **columns)


def buy_back(state: TradingDayState) -> None:
    """Has a firm buy bonds back for their issuer, by addressed orders."""
    if listing := state.any_listing(lambda item: item.kind is e.InstrumentKind.BOND):
        negotiated.negotiate(state, listing, mode=e.TradingMode.NEGOTIATED_BUYBACK)


def forced_close(state: TradingDayState) -> None:
    """Makes a forced sale by the clearing house: with no orders, cheap, and charged in dollars."""
    if listing := _a_share(state):
        parties, reason = _parties_without_orders(state), e.TechnicalReason.FORCED_CLOSE
        parties[1].side_columns |= {"technical_reason": reason, "fee_currency": "USD"}
        price = max(listing.last_ticks * 9 // 10, 1) * listing.step
        # A copy has totals of its own, which keeps this price out of the official ones.
        state.trade(listing.board, replace(listing), price, listing.lot, parties)


def offer_until_the_evening(state: TradingDayState) -> None:
    """Enters two addressed orders that outlast the main session."""
    listing = _a_share(state)
    if listing and (board := state.board(listing.board.segment, e.TradingMode.NEGOTIATED, listing)):
        terms = {"price": listing.last_price, "quantity": listing.lot}
        for _ in range(2):
            firms = negotiated.two_firms(state)
            offer, _ = negotiated.addressed_orders(state, board, listing, firms, **terms)
            state.open_offers.append(offer)


def end_open_offers(state: TradingDayState) -> None:
    """Withdraws one of the two orders left from the main session, and has the other accepted."""
    if not state.open_offers:
        return
    withdrawn, accepted = state.open_offers
    state.finish(withdrawn, e.CancelReason.USER)
    terms = accepted.columns
    (listing,) = (item for item in state.listings if item.id == terms["instrument_id"])
    (board,) = (item for item in state.boards if item.board_id == terms["board_id"])
    (addressee,) = (item for item in state.members if item.firm_id == terms["counterparty_firm_id"])
    firms = (accepted.trader, addressee.traders[0])
    size = {"price": terms["price"], "quantity": terms["quantity"]}
    _, answer = negotiated.addressed_orders(state, board, listing, firms, **size)
    state.trade(board, listing, terms["price"], terms["quantity"], (accepted, answer))
    state.finish(accepted)
    state.finish(answer)


def _a_spread(state: TradingDayState) -> TradedInstrument | None:
    return state.any_listing(lambda item: item.kind is e.InstrumentKind.SPREAD)


def cancelled_spread(state: TradingDayState) -> None:
    """Makes a cancelled trade in a spread. Its legs do not bear the cancellation themselves."""
    if spread := _a_spread(state):
        closes = state.midnight + state.timetable.hours[state.session].closes
        traders = negotiated.two_firms(state)
        order_book.cross(state, spread, spread.last_price, spread.lot, traders, cancelled_at=closes)


def spread_below_zero(state: TradingDayState) -> None:
    """Makes a trade in a spread at a negative price."""
    if spread := _a_spread(state):
        order_book.cross(state, spread, -spread.step, spread.lot, negotiated.two_firms(state))
