"""Reads a flat file's fields from its column table, a CSV file with a row a column."""

import csv
from collections.abc import Callable
from pathlib import Path

from vypiska.errors import TemplateError
from vypiska.render.schema import Element, Field, FieldKind, Schema

ROW = "ROW"
TABLE = "TABLE"


def read_columns(path: Path, layout: Callable[[str], str] = str) -> Schema:
    """Reads a column table as the schema of one `FILE` that holds `TABLE`s of `ROW`s.

    `layout` may replace each column's layout of dates.
    """
    try:
        text = path.read_text("utf-8-sig")
        columns = list(csv.DictReader(text.splitlines()))
        row = Element(ROW, {column["name"]: _field(column, layout) for column in columns})
    except (KeyError, ValueError, csv.Error) as error:
        raise TemplateError(f"{path}: is not a column table ({error})") from None
    root = Element("FILE", {}, {TABLE: Element(TABLE, {}, {ROW: row})})
    key = tuple(column["name"] for column in columns if column["key"])
    return Schema(path, root, ROW, key, text)


def columns_of(schema: Schema) -> list[Field]:
    """Returns the columns of a flat file's schema, in order."""
    return list(schema.root.children[TABLE].children[ROW].fields.values())


def _field(column: dict[str, str], layout: Callable[[str], str]) -> Field:
    kind, size = FieldKind(column["type"]), int(column["size"]) if column["size"] else None
    is_number = kind is FieldKind.DECIMAL
    return Field(
        name=column["name"],
        kind=kind,
        required=bool(column["required"]),
        meaning=column["meaning"],
        max_length=None if is_number else size,
        digits=size if is_number else None,
        scale=int(column["scale"] or 0) if is_number else None,
        values=tuple(column["values"].split("|")) if column["values"] else (),
        layout=layout(column["layout"]) or None,
        heading=column.get("heading", ""),
        privacy=column.get("privacy", ""),
    )
