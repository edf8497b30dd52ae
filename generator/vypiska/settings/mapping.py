"""The settings under `load`: how another system's tables map onto the model's."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from vypiska.settings import readers


@dataclass(frozen=True, kw_only=True)
class TableMapping:
    """How one table's rows are read from a system that names and codes things in its own way.

    docs/mapping.md describes each field.
    """

    into: str | None = None
    file: str | None = None
    table: str | None = None
    query: str | None = None
    columns: Mapping[str, str | tuple[str, ...]] = field(default_factory=dict)
    constants: Mapping[str, str] = field(default_factory=dict)
    codes: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    ignore: tuple[str, ...] = ()
    ignore_others: bool = False
    only_with: str | None = None


def _name(value: Any, name: str) -> str:
    if not readers.text(value, name).strip():
        raise ValueError(f"{name} must not be empty")
    return str(value)


def _headings(value: Any, name: str) -> str | tuple[str, ...]:
    if isinstance(value, list) and value:
        return tuple(readers.list_of(_name)(value, name))
    return _name(value, name)


def _cell(value: Any, name: str) -> str:
    """As a clean file would have it. A TOML float is not exact, so it must be quoted."""
    if isinstance(value, bool):
        return str(value).lower()
    return str(value if isinstance(value, int | date) else readers.text(value, name))


READER = readers.each(
    readers.section(
        TableMapping,
        into=_name,
        file=_name,
        table=_name,
        query=_name,
        columns=readers.each(_headings),
        constants=readers.each(_cell),
        codes=readers.each(readers.each(_cell)),
        ignore=readers.list_of(_name),
        ignore_others=readers.flag,
        only_with=_name,
    )
)
