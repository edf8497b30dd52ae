"""The settings for CSV reports whose specification leaves their dialect open."""

import re
from dataclasses import dataclass
from typing import Any

from vypiska.settings import readers

_DATE = re.compile(r"YYYY([./-]?)MM\1DD|DD([./-]?)MM\2YYYY")


@dataclass(frozen=True, kw_only=True)
class Dialect:
    """How a venue's CSV reports are spelt; docs/settings.md describes each field."""

    separator: str = ";"
    encoding: str = "windows-1251"
    line_end: str = "\r\n"
    header: str = "upper"
    quotes: bool = False
    decimal_mark: str = "."
    text_date: str = "YYYY/MM/DD"
    date: str = "DD.MM.YYYY"
    moment_date: str = "YYYY-MM-DD"


def _layout(value: Any, name: str) -> str:
    if not _DATE.fullmatch(readers.text(value, name)):
        raise ValueError(f'{name} must be a layout such as "DD.MM.YYYY" or "YYYY-MM-DD"')
    return str(value)


_read = readers.section(
    Dialect,
    separator=readers.among(";", ",", "\t", "|"),
    encoding=readers.among("windows-1251", "utf-8", "cp866"),
    line_end=readers.among("\r\n", "\n"),
    header=readers.among("upper", "printed", "none"),
    quotes=readers.flag,
    decimal_mark=readers.among(".", ","),
    text_date=_layout,
    date=_layout,
    moment_date=_layout,
)


def read_dialect(value: Any, name: str) -> Dialect:
    dialect: Dialect = _read(value, name)
    if dialect.separator == dialect.decimal_mark:
        raise ValueError(f"{name} cannot have a comma as both separator and decimal_mark")
    return dialect
