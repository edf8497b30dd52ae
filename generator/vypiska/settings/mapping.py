"""The settings under `load`: how another system's tables map onto the model's."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Annotated, Any

from vypiska.readers import CheckedFields, read


def _name(value: Any, name: str) -> str:
    if not read(str, value, name).strip():
        raise ValueError(f"{name} must not be empty")
    return str(value)


_Name = Annotated[str, _name]


def _headings(value: Any, name: str) -> str | tuple[str, ...]:
    if isinstance(value, list | tuple) and value:
        return tuple(read(tuple[_Name, ...], value, name))
    return _name(value, name)


def _cell(value: Any, name: str) -> str:
    """Returns a value as a clean file would have it. A float is not exact: it must be quoted."""
    if isinstance(value, bool):
        return str(value).lower()
    return str(value if isinstance(value, int | Decimal | date) else read(str, value, name))


_Headings = Annotated[str | tuple[str, ...], _headings]
_Cell = Annotated[str, _cell]
CodeList = Mapping[str, _Cell]
"""Another system's codes, and the values that they stand for."""


def _codes(value: Any, name: str) -> str | CodeList:
    return _name(value, name) if isinstance(value, str) else read(CodeList, value, name)


def _encoding(value: Any, name: str) -> str:
    try:
        "".encode(read(str, value, name))
    except LookupError:
        raise ValueError(f"{name} must be an encoding, such as cp866 or koi8-r") from None
    return str(value)


Encoding = Annotated[str, _encoding]


@dataclass(frozen=True, kw_only=True)
class TableMapping(CheckedFields):
    """How one table's rows are read from a system that names and codes things in its own way.

    docs/mapping.md describes each field.
    """

    into: _Name | None = None
    file: _Name | None = None
    table: _Name | None = None
    query: _Name | None = None
    columns: Mapping[str, _Headings] = field(default_factory=dict)
    constants: Mapping[str, _Cell] = field(default_factory=dict)
    codes: Mapping[str, Annotated[str | CodeList, _codes]] = field(default_factory=dict)
    ignore: tuple[_Name, ...] = ()
    ignore_others: bool = False
    only_with: _Name | None = None
    in_lots: tuple[_Name, ...] = ()
