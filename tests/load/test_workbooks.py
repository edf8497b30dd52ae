"""Workbooks as other programs write them, and input that is over a limit."""

import random
import resource
import subprocess
import zipfile
from datetime import datetime

import pytest
import xlsxwriter

import vypiska
from tests.load.support import cells, contents, problems_in
from tests.support import COMMAND

HEADER = ["venue", "trading_day", "order_no", "entered_at", "firm_id", "account_id", "board_id"]
HEADER += ["direction", "order_type", "price", "comment"]
SHEET = "xl/worksheets/sheet1.xml"


def orders(path, change=lambda sheet, book: None, **options):
    """Writes three orders, of which only the first has a price and a comment."""
    with xlsxwriter.Workbook(path, {"default_date_format": "dd.mm.yyyy hh:mm"} | options) as book:
        sheet = book.add_worksheet("orders")
        sheet.write_row(0, 0, HEADER)
        for n in (1, 2, 3):
            when = [datetime(2026, 3, 31), n, datetime(2026, 3, 31, 19)]
            sheet.write_row(n, 0, ["orex", *when, "AAA", "ACC-AAA", "MAIN", "buy", "limit"])
        sheet.write_row(1, 9, [5, "раз\r\nдва _x000D_"])
        change(sheet, book)
    return path


def rewritten(path, change):
    with zipfile.ZipFile(path) as old:
        parts = [change(name, old.read(name)) for name in old.namelist()]
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        for part in parts:
            new.writestr(*part)
    return path


def loaded(market, path, *columns):
    vypiska.load_files(market.db, path)
    return cells(contents(market.db)["orders"], *columns)


def test_a_cell_merged_down_a_column_fills_its_rows(stocked, tmp_path):
    path = orders(tmp_path / "a.xlsx", lambda sheet, _: sheet.merge_range("J2:J3", 7.5))
    assert loaded(stocked, path, "price") == [("7.5",), ("7.5",), ("",)]


@pytest.mark.parametrize("options", [{}, {"constant_memory": True}, {"date_1904": True}])
def test_text_and_times_are_as_they_were_written(stocked, tmp_path, options):
    def change(sheet, _):
        sheet.write_datetime("D4", datetime(2026, 3, 31, 18, 59, 59, 999700))

    first, _, last = loaded(stocked, orders(tmp_path / "a.xlsx", change, **options), "entered_at")
    assert (first, last) == (("2026-03-31 19:00:00",), ("2026-03-31 18:59:59.999700",))
    if "constant_memory" not in options:
        assert contents(stocked.db)["orders"][0]["comment"] == "раз\r\nдва _x000D_"


def test_a_formula_that_was_never_calculated_is_not_zero(stocked, tmp_path):
    path = orders(tmp_path / "a.xlsx", lambda sheet, _: sheet.write_formula("J3", "=J2*2"))
    (problem,) = problems_in(vypiska.load_files, stocked.db, path)
    assert problem.startswith("a.xlsx, sheet orders, cell J3: is a formula with no saved value")
    path = orders(path, lambda sheet, _: sheet.write_formula("J3", "=J2*2", value=10))
    assert loaded(stocked, path, "price")[1] == ("10",)


def test_a_parts_name_may_have_any_case_and_a_formatted_cell_any_column(stocked, tmp_path):
    def change(sheet, book):
        for row in range(4):
            sheet.write_blank(row, 16_383, None, book.add_format({"bold": True}))

    path = orders(tmp_path / "a.xlsx", change)
    rewritten(path, lambda name, data: (name.replace("sharedS", "SharedS"), data))
    assert loaded(stocked, path, "firm_id") == [("AAA",)] * 3


def with_rows(xml):
    def write(folder):
        # Bytes that do not pack keep the file within the limit on its expansion.
        ballast = random.Random(1).randbytes(300_000)

        def change(name, data):
            filled = data.replace(b"</sheetData>", xml() + b"</sheetData>")
            return name, ballast if "theme" in name else filled

        return rewritten(orders(folder / "a.xlsx"), change)

    return write


def endless_record(folder):
    (folder / "orders.csv").write_text(",".join(HEADER) + "\n" + '"a\n",' * 5_000_000)
    return folder / "orders.csv"


@pytest.mark.parametrize(
    ("write", "fault"),
    [
        (with_rows(lambda: b"<row>" + b"<c/>" * 5_000_000 + b"</row>"), "more than 16384 cells"),
        (with_rows(lambda: b"<a>" * 3_000_000 + b"</a>" * 3_000_000), "more than 32 deep"),
        (with_rows(lambda: b'<a b="' + b"c" * 20_000_000 + b'"/>'), "has an element of more than"),
        (endless_record, "the row runs on for over 250000 characters"),
    ],
)
def test_input_over_a_limit_is_refused_within_a_gigabyte(tmp_path, write, fault):
    result = subprocess.run(
        [COMMAND, "load", "--db", tmp_path / "a.db", write(tmp_path)],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)),
        capture_output=True,
        text=True,
    )
    assert (result.returncode, fault in result.stderr) == (1, True), result.stderr
