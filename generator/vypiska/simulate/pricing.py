"""Says which instruments can be traded on a day, and at about what price."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from random import Random

import sqlalchemy as sa

from vypiska.errors import DataError, Place
from vypiska.model import formulas
from vypiska.model.decimals import round_half_up
from vypiska.model.enums import InstrumentKind, PriceUnit, Session
from vypiska.model.instruments import Board, Contract, Coupon, FaceValue, Instrument, Leg, Option
from vypiska.model.results import OfficialPrice
from vypiska.simulate import rates
from vypiska.simulate.invented_instruments import InventedInstrument
from vypiska.simulate.option_prices import price_and_delta
from vypiska.simulate.reference_data import TradedInstrument, in_force, stored

USUAL_DECIMALS = 2
_INTEREST = Decimal("0.08")
_SECURITIES = (InstrumentKind.SHARE, InstrumentKind.BOND)
_CONTRACTS = (InstrumentKind.FUTURE, InstrumentKind.OPTION, InstrumentKind.SPREAD)
_BUSIEST = (InstrumentKind.SHARE, InstrumentKind.CURRENCY_PAIR)


def tradable(
    connection: sa.Connection,
    venue: str,
    day: date,
    random: Random,
    offered: Sequence[InventedInstrument],
) -> list[TradedInstrument]:
    """Returns what can be traded on a day, each at a fair price near its last one.

    Raises `DataError` for a contract that lacks the terms to be valued by.
    """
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
    invented, last = {item.id: item for item in offered}, _last_prices(connection, venue, day)
    known = {code: item.price for code, item in invented.items()} | {
        c: p for c, (_, p) in last.items()
    }
    prices = {row.instrument_id: _fair_price(row, known, random) for row in instruments}
    prices |= {code: price for code, (dated, price) in last.items() if dated == day}
    kinds = {row.instrument_id: row.kind for row in instruments}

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
        if instrument.kind in _CONTRACTS and not (contract and point):
            place = Place("contracts", {"venue": venue, "instrument_id": code})
            raise DataError(f"{place}: must be there, with a step_price, for it to be traded")
        if not (instrument.board_id and point and _is_alive(instrument, contract, day)):
            continue
        base = prices.get(contract.underlying_id) if contract else None
        # A price that the user has stored wins over one that follows from the underlying.
        is_derived = code in invented or code not in last
        if contract and option and base and is_derived:
            prices[code] = price_and_delta(option, base, day, contract.expiry_date)[0]
        elif contract and not option and base and is_derived and contract.underlying_id in known:
            if code in last:
                # Its own last price, which a script may have set, moves with its underlying.
                dated, price = last[code]
                move = base / known[contract.underlying_id] if dated < day else 1
                base = round_half_up(price * move / _carry(contract, dated), 8)
            else:
                base *= (contract.underlying_quantity or point) / point
            prices[code] = base * _carry(contract, day)
        elif contract and not option:
            base = prices[code]
        weight = (1 if instrument.kind in _BUSIEST else 0.2) / random.randrange(1, 6)
        weight = (code in invented and invented[code].weight) or weight
        asset = code
        for _ in range(2):
            asset = contracts[asset].underlying_id if asset in contracts else asset
        board = boards[instrument.board_id]
        terms = (contract, option, base, coupons[code], faces[code])
        currency = board.currency or instrument.currency
        face_rate = step_rate = Decimal(1)
        if unit is PriceUnit.PERCENT:
            face_rate = rates.cross(today, instrument.face_currency, currency)
        elif contract:
            step_rate = rates.cross(today, contract.step_currency, currency)
        listing = (instrument, board, step, point * face_rate, prices[code], weight, *terms)
        found.append(
            TradedInstrument(*listing, face_rate, step_rate, kinds.get(asset), code not in invented)
        )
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
    return USUAL_DECIMALS if instrument.price_decimals is None else instrument.price_decimals


def _is_alive(instrument: Instrument, contract: Contract | None, day: date) -> bool:
    if instrument.kind in _SECURITIES:
        return day < (instrument.maturity_date or date.max)
    if contract is None:
        return instrument.kind in (InstrumentKind.CURRENCY_PAIR, InstrumentKind.SWAP)
    return (contract.first_trading_day or day) <= day <= (contract.last_trading_day or day)


def _fair_price(instrument: Instrument, known: dict[str, Decimal], random: Random) -> Decimal:
    """Returns a price drawn near the known one, or near a guess if none is known."""
    is_percent = _unit(instrument) is PriceUnit.PERCENT
    guess = Decimal(98 if is_percent else Random(instrument.instrument_id).randrange(50, 900))
    swing = 10 if is_percent else 50
    moved = known.get(instrument.instrument_id, guess) * (10000 + random.randint(-swing, swing))
    return round_half_up(moved / 10000, 8)


def _last_prices(
    connection: sa.Connection, venue: str, day: date
) -> dict[str, tuple[date, Decimal]]:
    """Returns each instrument's latest official price up to a day, with its date."""
    row = OfficialPrice
    price = sa.func.coalesce(row.settlement_price, row.close_price, row.current_price)
    is_known = (row.venue == venue, row.trading_day <= day, price.is_not(None))
    latest = sa.select(row.instrument_id, sa.func.max(row.trading_day)).where(*is_known)
    is_latest = sa.tuple_(row.instrument_id, row.trading_day).in_(
        latest.group_by(row.instrument_id)
    )
    query = sa.select(row.instrument_id, row.trading_day, price).where(*is_known, is_latest)
    # The main session's price is the official close.
    found = connection.execute(query.order_by(row.session == Session.MAIN, row.session))
    return {code: (dated, figure) for code, dated, figure in found if figure}
