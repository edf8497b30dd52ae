from datetime import date, datetime
from decimal import Decimal

import openpyxl
import pytest

import vypiska
from tests.support import run_here

DAY = date(2026, 3, 31)
LONG_ID = 1_234_567_890_123_456_780


def type_ten_trades(path):
    """Trade n is n lots at 250 + n."""
    book = openpyxl.load_workbook(path)
    book["trades"].delete_rows(2)
    book["trade_sides"].delete_rows(2, 2)
    for n in range(1, 11):
        key, moment = ["orex", DAY, str(LONG_ID + n)], datetime(2026, 3, 31, 11, n)
        book["trades"].append([*key, moment, "EQR", "VLGN", 250 + n, 10 * n, date(2026, 4, 1)])
        book["trade_sides"].append([*key, "buy", "BUYER", "B01"])
        book["trade_sides"].append([*key, "sell", "SELLER", "S01"])
    book.save(path)


def test_ten_typed_trades_are_issued_and_one_is_corrected(tmp_path):
    path, db, out = tmp_path / "first.xlsx", tmp_path / "first.db", tmp_path / "out"
    type_ten_trades(vypiska.write_starter(path))
    vypiska.load_files(db, path)
    assert vypiska.check(db, DAY).ok
    assert vypiska.generate(db, DAY, out).ok
    original = out / f"orex/{DAY}/BUYER/0_EXC_{DAY}.zip"
    assert [(row["TradeNo"], row["Value"]) for row in vypiska.read(original, form="EXC03")] == [
        (LONG_ID + n, (250 + n) * 10 * n) for n in range(1, 11)
    ]

    book = openpyxl.load_workbook(path)
    book["trades"]["G4"] = 253.5
    book.save(path)
    vypiska.load_files(db, path, update=True)
    assert vypiska.generate(db, DAY, out, correction=True, reason="A mistyped price").ok
    corrected = vypiska.read(original.with_stem(f"{original.stem}_correction"), form="EXC03")
    assert [row["Value"] for row in corrected][2] == 253.5 * 30


def test_ids_and_codes_are_typed_into_text_cells(tmp_path):
    sheet = openpyxl.load_workbook(vypiska.write_starter(tmp_path / "first.xlsx"))["trades"]
    assert sheet["C1"].value == "trade_no"
    assert sheet["C2"].number_format == sheet.column_dimensions["C"].number_format == "@"
    assert sheet["H1"].comment.text.startswith("Pieces traded, not lots")


def test_a_workbook_that_is_there_is_kept(tmp_path):
    path = tmp_path / "first.xlsx"
    path.write_text("my trades")
    with pytest.raises(vypiska.UsageError, match="already there"):
        vypiska.write_starter(path)
    assert path.read_text() == "my trades"


def test_a_sheet_of_no_table_points_to_the_starter(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Price", "Quantity"])
    book.save(tmp_path / "Book1.xlsx")
    with pytest.raises(vypiska.DataError, match="not named after a table; `vypiska starter`"):
        vypiska.load_files(tmp_path / "first.db", tmp_path / "Book1.xlsx")


@pytest.mark.parametrize(
    ("venue", "form", "field", "price"),
    [
        ("spb", "SPB03", "Price", "250.1"),
        ("moex-equities", "SEM03", "Price", "250.1"),
        ("moex-fx", "CUX23", "Price", "11.5"),
        ("moex-derivatives", "f04", "price", "2838"),
    ],
)
def test_every_venues_starter_is_issued_as_it_is(tmp_path, venue, form, field, price):
    path, db, out = tmp_path / "first.xlsx", tmp_path / "first.db", tmp_path / "out"
    assert run_here("starter", "--out", path, "--venue", venue).returncode == 0
    vypiska.load_files(db, path)
    assert vypiska.check(db, DAY).errors == []
    assert vypiska.generate(db, DAY, out).errors == []
    assert {row[field] for row in vypiska.read(out, form=form)} == {Decimal(price)}
