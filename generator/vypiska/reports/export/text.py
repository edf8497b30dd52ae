"""Writes a table as CSV or JSON Lines, in which every value keeps its exact spelling."""

import csv
import json
from collections.abc import Iterable, Mapping
from typing import IO

from vypiska.reports.cells import Value, as_text
from vypiska.reports.tables import Table


def write_csv(table: Table, file: IO[str]) -> None:
    """Writes a header and the rows, with an empty cell for no value."""
    writer = csv.writer(file)
    writer.writerow(column.name for column in table.columns)
    writer.writerows(
        ["" if value is None else as_text(value) for value in row.values()] for row in table
    )


def write_jsonl(rows: Iterable[Mapping[str, Value | None]], file: IO[str]) -> None:
    """Writes an object a line. Numbers are strings, since most parsers would round a long one."""
    for row in rows:
        texts = {name: None if value is None else as_text(value) for name, value in row.items()}
        file.write(json.dumps(texts, ensure_ascii=False) + "\n")
