"""Takes the boards and instruments that are loaded, and lists invented ones for the rest."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from random import Random
from typing import Any

import sqlalchemy as sa
from sqlalchemy.orm import QueryableAttribute

from vypiska.model import formulas
from vypiska.model.base import BEGINNING, table_of
from vypiska.model.changes import changes_of
from vypiska.model.decimals import round_half_up
from vypiska.model.enums import InstrumentKind, PriceUnit, SecurityType, Segment, TradingMode
from vypiska.model.instruments import Board, Contract, Coupon, FaceValue, Instrument, Leg, Option
from vypiska.model.results import OfficialPrice
from vypiska.model.store import Batch
from vypiska.model.types import Exact
from vypiska.simulate import rates
from vypiska.simulate.invented_instruments import InventedInstrument
from vypiska.simulate.option_prices import price_and_delta
from vypiska.simulate.profile import Profile
from vypiska.simulate.reference_data import TradedInstrument, in_force, stored

_USUAL_TERMS = {
    InstrumentKind.SHARE: (SecurityType.ORDINARY_SHARE, Decimal(1)),
    InstrumentKind.BOND: (SecurityType.CORPORATE_BOND, Decimal(1000)),
}
_HAS_FACE_VALUE = Instrument.security_type.is_distinct_from(SecurityType.ETF)
_USUAL_DECIMALS = 2
_INTEREST = Decimal("0.08")
_BUSIEST = (InstrumentKind.SHARE, InstrumentKind.CURRENCY_PAIR)
_PARTS = ("underlying_id", "leg_instrument_id")


def open_boards(batch: Batch, profile: Profile) -> dict[Segment, str]:
    """Adds the profile's missing boards and reference rows; returns each segment's main board."""
    connection, venue = batch.connection, profile.venue
    boards = stored(connection, Board, venue)
    taken = {board.board_id for board in boards} | {(b.segment, b.mode) for b in boards}
    for board in profile.boards:
        if not taken & {board["board_id"], (board["segment"], board["mode"])}:
            batch.add(Board, venue=venue, **board)
    for model, columns in profile.reference_rows:
        c = table_of(model).c
        key = [c[name] == value for name, value in columns.items() if c[name].primary_key]
        if not stored(connection, model, venue, *key):
            batch.add(model, venue=venue, **columns)
    batch.flush()
    main = [b for b in stored(connection, Board, venue) if b.mode is TradingMode.ORDER_BOOK]
    return {board.segment: board.board_id for board in reversed(main)}


def list_instruments(
    batch: Batch, venue: str, main_boards: dict[Segment, str], wanted: Sequence[InventedInstrument]
) -> None:
    """Adds the `wanted` instruments that are missing, and fills in the securities' blank terms."""
    connection = batch.connection
    known = {row.instrument_id for row in stored(connection, Instrument, venue)}
    for item in wanted:
        if item.id not in known:
            board_id = item.segment and main_boards.get(item.segment)
            batch.add(Instrument, venue=venue, board_id=board_id, **item.columns)
            for model, columns in item.terms:
                batch.add(model, venue=venue, instrument_id=item.id, **columns)
    batch.flush()
    # A user's securities, or a tape's, may come as a bare list.
    for kind, (security_type, face_value) in _USUAL_TERMS.items():
        blanks: dict[QueryableAttribute[Any], sa.SQLColumnExpression[Any]] = {
            Instrument.board_id: sa.literal(main_boards.get(Segment.RUSSIAN)),
            Instrument.security_type: sa.literal(security_type.value),
            Instrument.initial_face_value: sa.case(
                (_HAS_FACE_VALUE, sa.cast(sa.literal(face_value, Exact()), Exact()))
            ),
            Instrument.price_decimals: sa.case((Instrument.price_step.is_(None), _USUAL_DECIMALS)),
            Instrument.face_currency: Instrument.currency,
        }
        is_blank = (column.is_(None) & usual.is_not(None) for column, usual in blanks.items())
        filled = connection.execute(
            sa.update(Instrument)
            .where(Instrument.venue == venue, Instrument.kind == kind, sa.or_(*is_blank))
            .values({column: sa.func.coalesce(column, usual) for column, usual in blanks.items()})
        )
        if filled.rowcount:
            changes_of(connection).note_day(table_of(Instrument), venue, str(BEGINNING))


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
    chosen = {item.id for item in offered if item.columns["kind"] in kinds}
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


def listings(
    connection: sa.Connection,
    venue: str,
    day: date,
    random: Random,
    offered: Sequence[InventedInstrument],
) -> list[TradedInstrument]:
    """Returns what can be traded on a day, each at a fair price near its last close."""
    boards = {board.board_id: board for board in stored(connection, Board, venue)}
    contracts = {row.instrument_id: row for row in stored(connection, Contract, venue)}
    options = {row.instrument_id: row for row in stored(connection, Option, venue)}
    coupons, faces = defaultdict(list), defaultdict(list)
    for row in stored(connection, Coupon, venue):
        period = formulas.CouponPeriod(row.starts_on, row.paid_on, row.amount)
        coupons[row.instrument_id].append(period)
    for face in stored(connection, FaceValue, venue):
        faces[face.instrument_id].append((face.repaid_on, face.face_value))
    instruments = in_force(connection, Instrument, venue, day)
    known = {item.id: item.price for item in offered} | _closes(connection, venue, day)
    prices = {row.instrument_id: _fair_price(row, known, random) for row in instruments}

    today = rates.roubles_per_unit(connection, day)
    found: list[TradedInstrument] = []
    for instrument in sorted(instruments, key=lambda row: row.kind is InstrumentKind.OPTION):
        code = instrument.instrument_id
        contract, option = contracts.get(code), options.get(code)
        step = instrument.price_step or Decimal(1).scaleb(-_decimals(instrument))
        face_value = formulas.face_value_on(instrument.initial_face_value, faces[code], day)
        step_price = contract.step_price if contract else None
        unit = _unit(instrument, step_price)
        point = formulas.point_value(unit, face_value, instrument.price_step, step_price)
        if not (instrument.board_id and point and _is_alive(instrument, contract, day)):
            continue
        base = prices.get(contract.underlying_id) if contract else None
        if contract and option and base:
            prices[code] = price_and_delta(option, base, day, contract.expiry_date)[0]
        elif contract and base and contract.underlying_id in known:
            prices[code] = base * _carry(contract, day)
        weight = (1 if instrument.kind in _BUSIEST else 0.2) / random.randrange(1, 6)
        board = boards[instrument.board_id]
        terms = (contract, option, base, coupons[code], faces[code])
        currency = board.currency or instrument.currency
        face_rate = step_rate = Decimal(1)
        if unit is PriceUnit.PERCENT:
            face_rate = rates.cross(today, instrument.face_currency, currency)
        elif contract:
            step_rate = rates.cross(today, contract.step_currency, currency)
        listing = (instrument, board, step, point * face_rate, prices[code], weight, *terms)
        found.append(TradedInstrument(*listing, face_rate, step_rate))
    return _with_spreads_priced(found, stored(connection, Leg, venue))


def _unit(instrument: Instrument, step_price: Decimal | None = None) -> PriceUnit:
    return instrument.price_unit or formulas.usual_price_unit(instrument.kind, step_price)


def _carry(contract: Contract, day: date) -> Decimal:
    """Returns the factor by which a future stands above its underlying: more for a later month."""
    days = ((contract.last_trading_day or day) - day).days
    return 1 + round_half_up(_INTEREST * days / 365, 6)


def _with_spreads_priced(
    found: Sequence[TradedInstrument], legs: Sequence[Leg]
) -> list[TradedInstrument]:
    """Prices each spread from its two legs, and drops one whose legs are not both traded."""
    by_id = {listing.id: listing for listing in found}
    priced = []
    for listing in found:
        own = [leg for leg in legs if leg.instrument_id == listing.id]
        if listing.kind is not InstrumentKind.SPREAD:
            priced.append(listing)
        elif len(own) == 2 and all(leg.leg_instrument_id in by_id for leg in own):
            near, far = (by_id[leg.leg_instrument_id].fair_price for leg in own)
            priced.append(replace(listing, fair_price=far - near))
    return priced


def _decimals(instrument: Instrument) -> int:
    return _USUAL_DECIMALS if instrument.price_decimals is None else instrument.price_decimals


def _is_alive(instrument: Instrument, contract: Contract | None, day: date) -> bool:
    if instrument.kind in _USUAL_TERMS:
        return day < (instrument.maturity_date or date.max)
    if contract is None:
        return instrument.kind in (InstrumentKind.CURRENCY_PAIR, InstrumentKind.SWAP)
    return (contract.first_trading_day or day) <= day <= (contract.last_trading_day or day)


def _fair_price(instrument: Instrument, known: dict[str, Decimal], random: Random) -> Decimal:
    """Returns a price drawn near the known one, or near a guess if none is known."""
    is_percent = _unit(instrument) is PriceUnit.PERCENT
    guess = Decimal(98 if is_percent else Random(instrument.instrument_id).randrange(50, 900))
    swing = 20 if is_percent else 150
    moved = known.get(instrument.instrument_id, guess) * (10000 + random.randint(-swing, swing))
    return round_half_up(moved / 10000, 8)


def _closes(connection: sa.Connection, venue: str, day: date) -> dict[str, Decimal]:
    """Returns the closing prices of the last day before `day` that has official prices."""
    price = OfficialPrice
    last_day = sa.select(sa.func.max(price.trading_day)).where(price.venue == venue)
    on_last_day = price.trading_day == connection.scalar(last_day.where(price.trading_day < day))
    rows = stored(connection, price, venue, on_last_day)
    return {row.instrument_id: row.close_price for row in rows if row.close_price}
