"""The settings for CSV reports whose specification leaves their dialect open."""

import re
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from vypiska.errors import UsageError
from vypiska.readers import CheckedFields

_DATE = re.compile(r"YYYY([./-]?)MM\1DD|DD([./-]?)MM\2YYYY")


def _layout(value: Any, name: str) -> str:
    if not (isinstance(value, str) and _DATE.fullmatch(value)):
        raise ValueError(f'{name} must be a layout such as "DD.MM.YYYY" or "YYYY-MM-DD"')
    return value


_DateLayout = Annotated[str, _layout]


@dataclass(frozen=True, kw_only=True)
class Dialect(CheckedFields):
    """How a venue's CSV reports are spelt; docs/settings.md describes each field."""

    separator: Literal[";", ",", "\t", "|"] = ";"
    encoding: Literal["windows-1251", "utf-8", "cp866"] = "windows-1251"
    line_end: Literal["\r\n", "\n"] = "\r\n"
    header: Literal["upper", "printed", "none"] = "upper"
    quotes: bool = False
    decimal_mark: Literal[".", ","] = "."
    text_date: _DateLayout = "YYYY/MM/DD"
    date: _DateLayout = "DD.MM.YYYY"
    moment_date: _DateLayout = "YYYY-MM-DD"

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.separator == self.decimal_mark:
            raise UsageError("a dialect cannot have a comma as both separator and decimal_mark")
