"""Writes a table as Parquet, with exact decimal types."""

from itertools import islice
from pathlib import Path
from typing import Any

from vypiska.errors import DataError, UsageError
from vypiska.reports.tables import Table, TableColumn

_ROWS_A_GROUP = 20_000
_INT64_DIGITS, _MOST_DIGITS, _USUAL_SCALE = 18, 38, 10


def write_parquet(table: Table, path: Path) -> None:
    """Writes a table to `path`. Raises `DataError` for a value too large or fine for its type."""
    try:
        import pyarrow
        from pyarrow import parquet
    except ImportError:
        raise UsageError("Parquet needs pyarrow: install the `parquet` extra") from None
    schema = pyarrow.schema([(column.name, _type(pyarrow, column)) for column in table.columns])
    rows = iter(table)
    with parquet.ParquetWriter(path, schema) as writer:
        while batch := list(islice(rows, _ROWS_A_GROUP)):
            arrays = []
            for column in schema:
                values = [row[column.name] for row in batch]
                try:
                    # pyarrow would silently cut off a fraction.
                    if column.type == pyarrow.int64() and {*map(type, values)} - {int, type(None)}:
                        raise ValueError
                    arrays.append(pyarrow.array(values, column.type))
                except (ValueError, TypeError, OverflowError):
                    cause = f"a value of {table.form} {column.name} does not fit {column.type}"
                    raise DataError(f"{cause}; `vypiska validate` shows where") from None
            writer.write_batch(pyarrow.record_batch(arrays, schema=schema))


def _type(pyarrow: Any, column: TableColumn) -> Any:
    digits = min(column.digits or _MOST_DIGITS, _MOST_DIGITS)
    if column.kind != "decimal":
        moments = {
            "date": pyarrow.date32(),
            "time": pyarrow.time64("us"),
            "moment": pyarrow.timestamp("us"),
        }
        return moments.get(column.kind, pyarrow.string())
    if column.scale == 0 and digits <= _INT64_DIGITS:
        return pyarrow.int64()
    return pyarrow.decimal128(digits, _USUAL_SCALE if column.scale is None else column.scale)
