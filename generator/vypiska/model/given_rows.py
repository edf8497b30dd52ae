"""Hands columns of stored values to the database as a SELECT, with as few parameters as can be."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

import sqlalchemy as sa

POSITION = "row_position"
"""The name of a column of whole numbers that may be given beside a table's own."""

# Statements are long, since SQLite prepares a table's checks anew each time that it runs one. They
# come in few lengths, so that the driver's cache of statements stays small.
_ROWS_PER_STATEMENT = (512, 32, 4, 1)
_MAX_PARAMETERS = 32766


def selects_of(
    dialect: sa.Dialect, table: sa.Table, columns: Mapping[str, Sequence[Any]]
) -> Iterator[tuple[str, tuple[Any, ...]]]:
    """Yields SELECTs that between them give the rows, each with its parameters."""
    quote = dialect.identifier_preparer.quote
    if dialect.name != "sqlite":
        kinds = (table.c[n].type.compile(dialect) if n in table.c else "int" for n in columns)
        arrays = ", ".join(f"CAST(%s AS {kind.partition(' COLLATE')[0]}[])" for kind in kinds)
        names = ", ".join(map(quote, columns))
        yield (
            f"SELECT * FROM unnest({arrays}) AS given ({names})",
            tuple(map(list, columns.values())),
        )
        return
    # Most columns, such as the venue and the day, have one value for all the rows.
    left = len(next(iter(columns.values())))
    same = {n: c[0] for n, c in columns.items() if c[0] == c[-1] and c.count(c[0]) == left}
    varying = [column for name, column in columns.items() if name not in same] or [[0] * left]
    width = len(varying)
    values: list[Any] = [None] * (width * left)
    for index, column in enumerate(varying):
        values[index::width] = column
    shape = tuple((quote(name), name in same) for name in columns)
    for rows in _ROWS_PER_STATEMENT:
        while left >= rows and rows * width + len(same) <= _MAX_PARAMETERS:
            start, left = len(values) - left * width, left - rows
            yield (
                _select(shape, width, rows),
                (*same.values(), *values[start : start + rows * width]),
            )


@lru_cache(256)
def _select(shape: tuple[tuple[str, bool], ...], width: int, rows: int) -> str:
    """Returns SQLite's SELECT of that many rows; `shape` says which columns have one value."""
    numbers = iter(range(1, width + 1))
    columns = (
        f"{'?' if is_same else f'column{next(numbers)}'} AS {name}" for name, is_same in shape
    )
    row = f"({', '.join('?' * width)})"
    return f"SELECT {', '.join(columns)} FROM (VALUES {', '.join([row] * rows)})"
