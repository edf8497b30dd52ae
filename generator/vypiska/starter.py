"""Writes a workbook to type a first day into."""

import os
from datetime import date, datetime
from pathlib import Path
from typing import Any

import sqlalchemy as sa
import xlsxwriter

from vypiska import registry
from vypiska.errors import ArgumentError, UsageError
from vypiska.model import input_tables, types
from vypiska.readers import checked
from vypiska.reports.atomic_write import atomic_write

_DAY = date(2026, 3, 31)
_TRADE = {"venue": "orex", "trading_day": _DAY, "trade_no": "1"}

# The least that passes `check`, and a few columns that are soon wanted. None leaves a cell empty.
_SHEETS: dict[str, list[dict[str, Any]]] = {
    "trades": [
        _TRADE
        | {"executed_at": datetime(2026, 3, 31, 10, 15), "board_id": "EQR"}
        | {"instrument_id": "VLGN", "price": 250.1, "quantity": 30}
        | {"settle_date": date(2026, 4, 1), "cancelled_at": None}
    ],
    "trade_sides": [
        _TRADE | {"direction": way, "firm_id": firm, "account_id": account, "exchange_fee": None}
        for way, firm, account in (("buy", "BUYER", "B01"), ("sell", "SELLER", "S01"))
    ],
    "official_prices": [
        {"venue": "orex", "trading_day": _DAY, "instrument_id": "VLGN", "session": "main"}
        | {"close_price": 250.1}
    ],
    "instruments": [
        {"venue": "orex", "instrument_id": "VLGN", "kind": "share", "short_name": "ВолгаНефть"}
        | {"board_id": "EQR", "lot_size": 10, "price_step": 0.01, "isin": None}
    ],
    "boards": [
        {"venue": "orex", "board_id": "EQR", "segment": "russian", "mode": "order_book"}
        | {"settle_code": "Y1", "collateral": "partial"}
    ],
    "firms": [
        {"firm_code": "B", "short_name": "ООО «Покупатель»", "inn": None},
        {"firm_code": "S", "short_name": "АО «Продавец»", "inn": None},
    ],
    "memberships": [
        {"venue": "orex", "firm_id": "BUYER", "firm_code": "B", "edo_code": "EDO001"},
        {"venue": "orex", "firm_id": "SELLER", "firm_code": "S", "edo_code": "EDO002"},
    ],
    "accounts": [
        {"venue": "orex", "firm_id": "BUYER", "account_id": "B01"},
        {"venue": "orex", "firm_id": "SELLER", "account_id": "S01"},
    ],
}

# As text, a long id is not rounded and a code keeps its leading zeros.
_CELL_FORMATS = {
    types.Text: "@",
    types.LongId: "@",
    types.Day: "yyyy-mm-dd",
    types.Timestamp: "yyyy-mm-dd hh:mm:ss",
}
_WIDTH = 20
_ROWS_WITH_CHOICES = 10_000
_LONGEST_CHOICE_LIST = 255


@checked
def write_starter(out: str | os.PathLike[str]) -> Path:
    """Writes an XLSX workbook with one OREX trade and the tables that it needs, a sheet each.

    `load_files` reads it as it is, or with more rows. Returns the file's path.

    Args:
        out: The file to write. One that exists is never replaced.
    """
    path, tables = Path(out), input_tables()
    if path.suffix.lower() != ".xlsx":
        raise UsageError(f"{path}: a workbook's name ends in .xlsx")
    if path.exists():
        raise ArgumentError(f"{path} is already there; choose another `out`")
    with atomic_write(path) as scratch, xlsxwriter.Workbook(scratch) as book:
        for name, rows in _SHEETS.items():
            sheet = book.add_worksheet(name)
            sheet.freeze_panes(1, 0)
            for index, heading in enumerate(rows[0]):
                _prepare_column(book, sheet, index, tables[name].c[heading])
                sheet.write_column(1, index, [row[heading] for row in rows])
    return path


def _prepare_column(book: Any, sheet: Any, index: int, column: sa.Column[Any]) -> None:
    """Gives a sheet's column its heading, its cell format, and a drop-down list if it has one."""
    kind = types.value_type(column)
    cells = book.add_format({"num_format": _CELL_FORMATS.get(type(kind), "General")})
    sheet.set_column(index, index, _WIDTH, cells)
    sheet.write_string(0, index, column.name, book.add_format({"bold": True}))
    sheet.write_comment(0, index, column.comment, {"x_scale": 2})
    choices = [option.value for option in kind.options] if isinstance(kind, types.Choice) else []
    if isinstance(kind, types.VenueKey):
        choices = registry.venue_keys()
    if 0 < len(",".join(choices)) <= _LONGEST_CHOICE_LIST:
        rule = {"validate": "list", "source": choices}
        sheet.data_validation(1, index, _ROWS_WITH_CHOICES, index, rule)
