"""Turns the quantities that a mapping gives in lots into pieces."""

from collections.abc import Collection, Iterator
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Any

import sqlalchemy as sa

from vypiska.load.records import RecordReader, Records
from vypiska.load.state import LoadState
from vypiska.model.decimals import EXACT, canonical
from vypiska.model.instruments import Instrument, Listing

_NEEDED = ("venue", "instrument_id", "board_id", "trading_day")


def in_pieces(load: LoadState, reader: RecordReader, in_lots: Collection[str]) -> Iterator[Records]:
    """Yields a sheet's rows, with the columns `in_lots` multiplied by each row's lot size.

    The lot is the one in force on the row's board and day. If it is unknown, that is a problem.
    """

    @lru_cache(65_536)
    def lot_of(venue: str, code: str, board_id: str | None, day: str | None) -> Decimal | None:
        def in_force(model: type[Instrument | Listing]) -> sa.Select[Decimal | None]:
            since = model.valid_from <= (date.fromisoformat(day) if day else date.max)
            found = sa.select(model.lot_size).where(
                model.venue == venue, model.instrument_id == code
            )
            return found.where(since).order_by(model.valid_from.desc()).limit(1)

        listed = load.connection.scalar(in_force(Listing).where(Listing.board_id == board_id))
        return listed or load.connection.scalar(in_force(Instrument))

    for batch in reader.batches():
        columns: dict[str, Any] = dict(zip(reader.names, batch.columns, strict=True))
        keys = (columns.get(name, [None] * len(batch.numbers)) for name in _NEEDED)
        for name in columns.keys() & in_lots:
            columns[name] = list(columns[name])
        for at, key in enumerate(zip(*keys, strict=True)) if in_lots else ():
            for name in (name for name in in_lots if name in columns and columns[name][at]):
                if lot := lot_of(*key):
                    pieces = EXACT.multiply(Decimal(columns[name][at]), lot)
                    columns[name][at] = canonical(pieces)
                else:
                    cause = (
                        f"{key[1]} is not in instruments" if key[1] else "the row has no instrument"
                    )
                    place = f"{reader.place}, row {batch.numbers[at]}, column {reader.label(name)}"
                    load.problems.add(f"{place}: is in lots, but {cause}")
        yield Records(batch.numbers, list(columns.values()))
