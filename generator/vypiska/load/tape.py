"""Reads a tape of real trades: the project's own five columns, or a Finam tick export."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, time
from decimal import Decimal
from pathlib import Path
from typing import Any

from vypiska.errors import DataError, UsageError
from vypiska.load.cells import ColumnSpec
from vypiska.load.files import sheets_in
from vypiska.load.layout import SheetLayout
from vypiska.load.records import RecordReader
from vypiska.load.sheet import Problems, UnreadableSheetError
from vypiska.model import types


@dataclass(frozen=True, slots=True)
class TapeTrade:
    """One real trade from a tape, at a Moscow time."""

    at: datetime
    security: str
    price: Decimal
    quantity: Decimal


class _TapeTime(types.ValueType[time]):
    """A time of day, written with or without colons."""

    def parse(self, text: str) -> time:
        # A spreadsheet drops the leading zero of both 09:59:35 and 095935.
        padded = text.zfill(6) if text.isdigit() else re.sub(r"^(\d):", r"0\1:", text)
        try:
            clock = time.fromisoformat(padded)
        except ValueError:
            clock = None
        if clock is None or clock.tzinfo:
            raise ValueError("is not a Moscow time such as 09:59:35")
        return clock

    def decode(self, raw: Any) -> time:
        return self.parse(raw)


_COLUMNS = [
    ColumnSpec("date", types.Day(), required=True),
    ColumnSpec("time", _TapeTime(), required=True),
    ColumnSpec("security", types.Text(), required=True),
    ColumnSpec("price", types.Exact(), required=True),
    ColumnSpec("quantity", types.Exact(), required=True),
]
_LAYOUT = SheetLayout(
    _COLUMNS,
    needed=[spec.name for spec in _COLUMNS],
    # The headings of a Finam export.
    aliases={"ticker": "security", "last": "price", "vol": "quantity"},
    ignored=("per", "id", "oper"),
)


def read_tape(path: Path) -> Iterator[TapeTrade]:
    """Yields a tape's valid trades, and at the end raises a `DataError` that lists any others."""
    if path.is_dir():
        raise UsageError(f"{path} is a folder, and a tape is one file")
    problems, count = Problems(), 0
    try:
        for sheet in sheets_in([path], problems):
            reader = RecordReader(sheet, _LAYOUT, problems)
            for number, row in _rows(reader) if reader.is_complete else ():
                faulty = [name for name in ("price", "quantity") if row[name] <= 0]
                for name in faulty:
                    problems.add(f"{sheet.place}, row {number}, column {name}: is not above zero")
                if not faulty:
                    count += 1
                    yield TapeTrade(datetime.combine(row.pop("date"), row.pop("time")), **row)
    except UnreadableSheetError as error:
        problems.add(str(error))
    problems.raise_if_any("nothing was replayed")
    if not count:
        raise DataError(f"{path} holds no trades")


def _rows(reader: RecordReader) -> Iterator[tuple[int, dict[str, Any]]]:
    places = [(spec, reader.names.index(spec.name)) for spec in _COLUMNS]
    for batch in reader.batches():
        for number, values in batch.rows():
            yield number, {spec.name: spec.kind.decode(values[at]) for spec, at in places}
