"""Takes the boards and instruments that are loaded, and lists invented ones for the rest."""

from collections.abc import Collection, Sequence
from datetime import date, timedelta
from decimal import Decimal

import sqlalchemy as sa

from vypiska.model.base import table_of
from vypiska.model.currency_market import CurrencyPair
from vypiska.model.enums import InstrumentKind, SecurityType, Segment, TradingMode
from vypiska.model.instruments import Board, Contract, Coupon, Instrument
from vypiska.model.store import Batch
from vypiska.simulate.invented_instruments import InventedInstrument, coupon_schedule
from vypiska.simulate.pricing import USUAL_DECIMALS
from vypiska.simulate.profile import Profile
from vypiska.simulate.reference_data import board_for, fill_blanks, stored

_USUAL_TERMS = {
    InstrumentKind.SHARE: (SecurityType.ORDINARY_SHARE, Decimal(1)),
    InstrumentKind.BOND: (SecurityType.CORPORATE_BOND, Decimal(1000)),
}
_SEGMENTS = {
    **dict.fromkeys(_USUAL_TERMS, Segment.RUSSIAN),
    **dict.fromkeys((InstrumentKind.FUTURE, InstrumentKind.SPREAD), Segment.FUTURES),
    **dict.fromkeys((InstrumentKind.CURRENCY_PAIR, InstrumentKind.SWAP), Segment.CURRENCIES),
    InstrumentKind.OPTION: Segment.OPTIONS,
}
_YEAR, _COUPON_RATE = timedelta(364), Decimal(12)
_PARTS = ("underlying_id", "leg_instrument_id")


def open_boards(batch: Batch, profile: Profile) -> None:
    """Adds the profile's missing boards and reference rows, and completes the loaded boards."""
    connection, venue = batch.connection, profile.venue
    boards = stored(connection, Board, venue)
    known = {board["board_id"] for board in profile.boards}
    taken = {b.board_id for b in boards}
    loaded = {(b.segment, b.mode) for b in boards if b.board_id not in known}
    for board in profile.boards:
        if board["board_id"] not in taken and (board["segment"], board["mode"]) not in loaded:
            batch.add(Board, venue=venue, **board)
    for own in boards:
        like = max(
            profile.boards, key=lambda b: (b["mode"] is own.mode, b["segment"] is own.segment)
        )
        fill_blanks(connection, own, **{**like, "currency": None})
    for model, columns in profile.reference_rows:
        c = table_of(model).c
        key = [c[name] == value for name, value in columns.items() if c[name].primary_key]
        if not stored(connection, model, venue, *key):
            batch.add(model, venue=venue, **columns)
    batch.flush()


def list_instruments(
    batch: Batch, profile: Profile, day: date, wanted: Sequence[InventedInstrument]
) -> None:
    """Adds the `wanted` instruments that are missing, and completes those that are loaded."""
    connection, venue = batch.connection, profile.venue
    boards, rows = stored(connection, Board, venue), stored(connection, Instrument, venue)

    def main_board(segment: Segment | None, security_type: SecurityType | None) -> str | None:
        mode = TradingMode.ORDER_BOOK
        board = segment and board_for(boards, profile.board_ids, segment, mode, security_type)
        return board.board_id if board else None

    known = {row.instrument_id for row in rows}
    for item in wanted:
        if item.id not in known:
            known.add(item.id)
            board_id = main_board(item.segment, item.columns.get("security_type"))
            batch.add(Instrument, venue=venue, board_id=board_id, **item.columns)
            for model, columns in item.terms:
                batch.add(model, venue=venue, instrument_id=item.id, **columns)
    batch.flush()
    # A user's instruments, or a tape's, may come as a bare list.
    fixings = {
        p.instrument_id
        for p in stored(connection, CurrencyPair, venue)
        if p.fixing_days is not None
    }
    with_coupons = {row.instrument_id for row in stored(connection, Coupon, venue)}
    for row in stored(connection, Instrument, venue):
        security_type, face_value = _USUAL_TERMS.get(row.kind, (None, None))
        security_type, code = row.security_type or security_type, row.instrument_id
        fill_blanks(
            connection,
            row,
            board_id=None
            if code in fixings
            else main_board(_SEGMENTS.get(row.kind), security_type),
            security_type=security_type,
            initial_face_value=None if security_type is SecurityType.ETF else face_value,
            price_decimals=None if row.price_step or row.kind not in _SEGMENTS else USUAL_DECIMALS,
            face_currency=face_value and row.currency,
        )
        if row.kind is InstrumentKind.BOND and row.board_id and code not in with_coupons:
            with_coupons.add(code)
            fill_blanks(connection, row, maturity_date=day + 5 * _YEAR)
            assert row.maturity_date and row.initial_face_value
            terms = (day - _YEAR, row.maturity_date, row.initial_face_value, _COUPON_RATE)
            for model, columns in coupon_schedule(*terms):
                batch.add(model, venue=venue, instrument_id=code, **columns)
    batch.flush()


def of_missing_kinds(
    connection: sa.Connection, venue: str, offered: Sequence[InventedInstrument]
) -> list[InventedInstrument]:
    """Returns the offered instruments of kinds that the user has not loaded, and their parts."""
    invented = {item.id for item in offered}
    contracts = stored(connection, Contract, venue)
    derivatives = {row.instrument_id: row.underlying_id for row in contracts}
    own_kinds = {
        row.kind
        for row in stored(connection, Instrument, venue)
        if not _is_invented(row.instrument_id, invented, derivatives)
    }
    return of_kinds(offered, set(InstrumentKind) - own_kinds)


def of_kinds(
    offered: Sequence[InventedInstrument], kinds: Collection[InstrumentKind]
) -> list[InventedInstrument]:
    """Returns the offered instruments of these kinds, with their underlyings and legs.

    An underlying or a leg must come before its instrument in `offered`.
    """
    return with_parts(offered, [item.id for item in offered if item.columns["kind"] in kinds])


def with_parts(
    offered: Sequence[InventedInstrument], ids: Collection[str]
) -> list[InventedInstrument]:
    """Returns the offered instruments with these ids, with their underlyings and legs."""
    chosen = set(ids)
    for item in reversed(offered):
        if item.id in chosen:
            chosen |= {terms.get(name) or "" for _, terms in item.terms for name in _PARTS}
    return [item for item in offered if item.id in chosen]


def _is_invented(instrument_id: str, invented: set[str], underlyings: dict[str, str]) -> bool:
    """Says whether an instrument is invented, or is a derivative of one that is.

    An expired contract is no longer on offer, so it is recognised by its underlying.
    """
    first = underlyings.get(instrument_id, "")
    return bool({instrument_id, first, underlyings.get(first)} & invented)
