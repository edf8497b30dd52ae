"""Official prices as they stood at a cut."""

from collections.abc import Iterable, Sequence

import sqlalchemy as sa

from vypiska.model.enums import Session
from vypiska.model.results import OfficialPrice
from vypiska.views.engine.declaration import Entity, Record, Rows
from vypiska.views.engine.scope import DAY, VENUE, Scope, remembered

_OF_INSTRUMENT = (
    OfficialPrice.venue == VENUE,
    OfficialPrice.instrument_id == sa.bindparam("instrument_id"),
)
_TODAY = sa.select(OfficialPrice.__table__).where(*_OF_INSTRUMENT, OfficialPrice.trading_day == DAY)
_BEFORE = sa.select(OfficialPrice.__table__).where(
    *_OF_INSTRUMENT,
    OfficialPrice.trading_day
    == sa.select(sa.func.max(OfficialPrice.trading_day))
    .where(*_OF_INSTRUMENT, OfficialPrice.trading_day < DAY)
    .correlate(None)
    .scalar_subquery(),
)


@remembered
def prices_by_session(scope: Scope, instrument_id: str) -> dict[Session, Record]:
    """Returns an instrument's rows of prices for the day, up to the scope's last session.

    So a report of the evening alone keeps the prices of the earlier sessions.
    """
    sessions = list(Session)
    so_far = sessions[: max(map(sessions.index, scope.sessions)) + 1]
    rows = scope.execute(_TODAY, instrument_id=instrument_id).mappings()
    return {row["session"]: dict(row) for row in rows if row["session"] in so_far}


def _merged(rows: Iterable[Record], sessions: Sequence[Session] = tuple(Session)) -> Record | None:
    """Returns one row with the latest value that any session gave each figure.

    `first_current_price` alone takes the earliest.
    """
    ordered = sorted(rows, key=lambda row: sessions.index(row["session"]))
    if not ordered:
        return None
    merged = dict(ordered[0])
    for row in ordered[1:]:
        merged |= {name: value for name, value in row.items() if value is not None}
    firsts = (row["first_current_price"] for row in ordered)
    merged["first_current_price"] = next((price for price in firsts if price is not None), None)
    return merged


def prices_after(session: Session, rows: Iterable[Record]) -> Record | None:
    """Returns one day's figures as they stood when a session ended."""
    position = list(Session).index
    return _merged(row for row in rows if position(row["session"]) <= position(session))


def _at_cut(scope: Scope, instrument_id: str) -> Record | None:
    rows = prices_by_session(scope, instrument_id).values()
    return _merged(rows, scope.calendar.sessions(scope.day))


def _after_main(scope: Scope, instrument_id: str) -> Record | None:
    return prices_after(Session.MAIN, prices_by_session(scope, instrument_id).values())


def _previous_rows(scope: Scope, instrument_id: str) -> Iterable[Record]:
    return map(dict, scope.execute(_BEFORE, instrument_id=instrument_id).mappings())


def _previous(scope: Scope, instrument_id: str) -> Record | None:
    return _merged(_previous_rows(scope, instrument_id))


def _previous_after_main(scope: Scope, instrument_id: str) -> Record | None:
    return prices_after(Session.MAIN, _previous_rows(scope, instrument_id))


PRICES_AT_CUT, PRICES_AFTER_MAIN, PREVIOUS_PRICES, PREVIOUS_PRICES_AFTER_MAIN = (
    Entity(Rows(OfficialPrice, key=["instrument_id"], find=find))
    for find in (_at_cut, _after_main, _previous, _previous_after_main)
)
