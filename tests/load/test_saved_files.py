"""Files as people save them give what the clean file gives; what is in doubt is refused."""

import sqlite3
import unicodedata
import zipfile
from contextlib import closing
from datetime import date, datetime
from decimal import Decimal

import openpyxl
import pytest

import vypiska
from tests.load.support import cells, contents, counted, problems_in, saved, settings_of
from tests.support import run_here
from vypiska.load.tape import read_tape

HEADER = (
    "venue,trading_day,order_no,entered_at,firm_id,account_id,board_id,direction,order_type,"
    "price,quantity,is_market_maker,comment"
)
FIRST = (
    "orex,2026-03-31,2030000000000012345,2026-03-31 09:15:00,AAA,ACC-AAA,MAIN,buy,limit,"
    "1250.5,12000,true,Заявка клиента"
)
SECOND = "orex,2026-03-31,7,2026-03-31 23:30:00.250000,BBB,ACC-BBB,MAIN,sell,limit,1.125,3,false,"
CLEAN = f"{HEADER}\n{FIRST}\n{SECOND}\n"
SEMICOLONS = CLEAN.replace(",", ";")
COMMAS = SEMICOLONS.replace("1250.5", "1250,5").replace("1.125", "1,125")


def reversed_columns(text):
    return "".join(",".join(line.split(",")[::-1]) + "\n" for line in text.splitlines())


SPELLINGS = {
    "semicolons": SEMICOLONS,
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "decimal commas": COMMAS,
    "quoted commas": CLEAN.replace("1250.5", '"1250,5"').replace("1.125", '"1,125"'),
    "spaced thousands": COMMAS.replace("1250", "1 250").replace("12000", "12\u00a0000"),
    "padded numbers": CLEAN.replace("1250.5", "+01250.500").replace(",7,", ",007,"),
    "Russian dates": CLEAN.replace("2026-03-31", "31.03.2026").replace(" 09:15:00", " 9:15"),
    "offsets": CLEAN.replace(" 09:15:00", "T06:15:00Z").replace(
        "03-31 23:30:00.250000", "04-01 01:30:00.25+05:00"
    ),
    "zero fraction": CLEAN.replace("09:15:00", "09:15:00.000000"),
    "case and spaces": CLEAN.replace(HEADER, HEADER.upper().replace("_", " ").replace(",", " , "))
    .replace("buy", " Buy ")
    .replace("orex", "OREX")
    .replace("true", "Да"),
    "titles and blanks": f"Заявки, 31 марта\n\n{HEADER}\n\n{FIRST}\n{',' * 12}\n{SECOND}\n \n",
    "repeated header": f"{HEADER}\n{FIRST}\n{HEADER}\n{SECOND}",
    "empty edge columns": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "two-digit years": CLEAN.replace("2026-03-31", "31.03.26"),
    "bare dates": CLEAN.replace("2026-03-31", "20260331").replace("09:15:00", "091500"),
    "row numbers": f",{HEADER}\n0,{FIRST}\n5,{SECOND}\n",
    "exponents": CLEAN.replace("1250.5", "1.2505E+03").replace("12000", "1.2e4"),
    "float noise": CLEAN.replace("1250.5", "1250.5000000000002"),
    "traders codes": CLEAN.replace("buy", "B").replace("sell", "Продажа"),
    "t and f": CLEAN.replace("true", "t").replace("false", "f"),
    "empty dates": f"{HEADER},cancelled_at\n{FIRST},0000-00-00\n{SECOND},01.01.0001 0:00:00",
    "null markers": f"{HEADER},value,login\n{FIRST},NULL,NULL\n{SECOND}NULL,NULL,NULL",
    "R markers": f"{HEADER},value\n{FIRST},NA\n{SECOND}NA,NA",
    "column order": reversed_columns(CLEAN),
}
ENCODINGS = ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251")


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def sheet_row(order_no, price=1.125):
    moment = datetime(2026, 3, 31, 23, 30, 0, 250000)
    ids = ["BBB", "ACC-BBB", "MAIN", "sell", "limit"]
    return ["orex", date(2026, 3, 31), order_no, moment, *ids, price, 3, False]


def test_every_way_of_saving_gives_the_rows_of_the_clean_file(stocked, tmp_path):
    vypiska.load_files(stocked.db, saved(tmp_path, "orders.csv", CLEAN))
    shown = ("order_no", "entered_at", "price", "quantity", "is_market_maker", "comment")
    assert cells(contents(stocked.db)["orders"], *shown) == [
        ("7", "2026-03-31 23:30:00.250000", "1.125", "3", "false", ""),
        ("2030000000000012345", "2026-03-31 09:15:00", "1250.5", "12000", "true", "Заявка клиента"),
    ]
    folder = tmp_path / "saved"
    folder.mkdir()
    for name, text in SPELLINGS.items():
        saved(folder, f"orders.{name}.csv", text)
    for encoding in ENCODINGS:
        saved(folder, f"orders.{encoding}.csv", COMMAS, encoding)
    saved(folder, " ORDERS .CSV", CLEAN)
    saved(folder, "~$orders.xlsx", "Office's lock")
    rows = [["Заявки"], [], HEADER.split(","), FIRST.split(","), [], sheet_row(7)]
    workbook(folder / "day.xlsx", **{"Orders ": rows})
    workbook(folder / "orders.xlsx", Лист1=rows)
    # A row that differed in any cell would be refused.
    files = len(SPELLINGS) + len(ENCODINGS) + 3
    assert counted(vypiska.load_files(stocked.db, folder)) == {"orders": (0, 0, 0, 2 * files)}


def test_a_workbook_has_a_sheet_a_table(stocked, tmp_path):
    path = workbook(
        tmp_path / "all.xlsx",
        logins=[["venue", "firm_id", "login"], ["orex", "BBB", 15]],
        orders=[[*HEADER.split(",")[:-1], "login"], [*sheet_row(1, 0.1 + 0.2), 15]],
    )
    vypiska.load_files(stocked.db, path)
    assert cells(contents(stocked.db)["orders"], "price", "login") == [("0.3", "15")]


@pytest.mark.parametrize(
    ("delimiter", "price", "quantity", "expected"),
    [(";", "1,500", "2", "1.5"), (",", "1.500", "2", "1.5"), ("\t", "1,500", "2,5", "1.5")],
)
def test_a_number_in_doubt_follows_its_file(
    stocked, tmp_path, delimiter, price, quantity, expected
):
    text = f"{HEADER}\n{SECOND}".replace(",3,", ",QUANTITY,").replace(",", delimiter)
    text = text.replace("1.125", price).replace("QUANTITY", quantity)
    vypiska.load_files(stocked.db, saved(tmp_path, "orders.csv", text))
    assert contents(stocked.db)["orders"][0]["price"] == expected


ROUNDED = "has been rounded by a spreadsheet; format the column as text and export it again"
TWO_WAYS = "could be 12000 or 12.000; write it with no thousands mark"
REFUSALS = [
    (CLEAN.replace("12000", '"12,000"'), f", row 2, column quantity: '12,000' {TWO_WAYS}"),
    (SEMICOLONS.replace("12000", "12,000"), f", row 2, column quantity: '12,000' {TWO_WAYS}"),
    (
        f"{HEADER}\n{FIRST}".replace(",", ";").replace("1250.5", "7").replace("12000", "12.000"),
        f", row 2, column quantity: '12.000' {TWO_WAYS}",
    ),
    (
        f"{HEADER.removesuffix(',comment')}\n{SECOND[:-1]}\n{HEADER}\n",
        ", row 3: 'comment' is under no heading",
    ),
    (COMMAS.replace("12000", "12.000"), f", row 2, column quantity: '12.000' {TWO_WAYS}"),
    (
        SEMICOLONS.replace("1.125", "1,5"),
        ", row 3, column price: '1,5' has a decimal comma, but other numbers have a dot",
    ),
    (
        f"{HEADER}\n{FIRST}\nСтр. 2 из 3\n{SECOND}",
        ", row 3: has 1 of 13 cells and starts with 'Стр. 2 из 3'; complete or remove it",
    ),
    (
        f"{HEADER}\n{FIRST}\n,,2{',' * 10}\n{SECOND}",
        ", row 3: holds only '2'; complete or remove it",
    ),
    (
        CLEAN.replace("2030000000000012345", "2.03E+18"),
        f", row 2, column order_no: '2.03E+18' {ROUNDED}",
    ),
    (
        CLEAN.replace("12345", "10000"),
        ", row 2, column order_no: '2030000000000010000' seems to have been rounded by a"
        " spreadsheet; format the column as text and export it again, or write a 0 before an id"
        " that is right",
    ),
    (
        CLEAN.replace("comment", "Coment"),
        ", row 1, column coment: is unknown; did you mean comment?",
    ),
    (CLEAN.replace("comment", "price"), ", row 1, column price: is there twice"),
    (CLEAN.replace("клиента", "клиента,срочно"), ", row 2: 'срочно' is under no heading"),
    (
        CLEAN.replace("2026-03-31,7", "03/04/2026,7"),
        ", row 3, column trading_day: '03/04/2026' is not a date such as 2026-03-31 or 31.03.2026",
    ),
    (
        CLEAN.replace("03-31 09", "02-30 09"),
        ", row 2, column entered_at: '2026-02-30 09:15:00' is not a moment"
        " such as 2026-03-31 10:15:00 or 31.03.2026 10:15:00",
    ),
    (CLEAN.replace("12000", "1.23457E+11"), f", row 2, column quantity: '1.23457E+11' {ROUNDED}"),
    (
        CLEAN.replace("2026-03-31,7", "31.03.0026,7"),
        ", row 3, column trading_day: '31.03.0026' is not a date such as 2026-03-31 or 31.03.2026",
    ),
    (
        CLEAN.replace("sell", "П"),
        ", row 3, column direction: 'П' is not known; expected one of buy, sell",
    ),
    (CLEAN.replace("12000", "#Н/Д"), ", row 2, column quantity: '#Н/Д' is not a value"),
    (CLEAN.replace("Заявка", '"Заявка'), ", row 2: has a stray quote (unexpected end of data)"),
    (
        CLEAN.replace(",7,", ',"7,8",'),
        ", row 3, column order_no: '7,8' is not an id of up to 20 digits",
    ),
    (f"{HEADER}\n{'x' * 100_001}", ", row 2: is longer than 100000 characters"),
    (HEADER + ",x" * 488, ": has more than 500 columns"),
    (
        "title\n" * 50 + CLEAN,
        ": has no header row with venue, trading_day, order_no, entered_at, firm_id, account_id,"
        " board_id, direction, order_type",
    ),
    ("%PDF-1.7", ": is not a text file; save it as CSV or XLSX"),
]


def test_what_is_in_doubt_is_refused_by_its_place(stocked, tmp_path):
    files = [saved(tmp_path, f"orders.{n}.csv", text) for n, (text, _) in enumerate(REFUSALS)]
    expected = [f"{tmp_path}/orders.{n}.csv{fault}" for n, (_, fault) in enumerate(REFUSALS)]
    with pytest.raises(vypiska.DataError) as caught:
        vypiska.load_files(stocked.db, *files)
    assert list(caught.value.problems) == expected
    assert "orders" not in contents(stocked.db)


@pytest.mark.parametrize("encoding", ["cp866", "koi8-r"])
def test_an_old_russian_encoding_is_read_when_it_is_named(stocked, tmp_path, encoding):
    path = saved(tmp_path, "firms.csv", "firm_code,short_name\nC,ООО Северный Банк", encoding)
    if encoding == "cp866":
        assert "--encoding" in problems_in(vypiska.load_files, stocked.db, path)[0]
    assert run_here("load", "--db", stocked.db, path, "--encoding", encoding).returncode == 0
    assert contents(stocked.db)["firms"][-1]["short_name"] == "ООО Северный Банк"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "cp1251"])
def test_russian_text_may_first_come_far_down(stocked, tmp_path, encoding):
    rows = "".join(f"F{n},Firm number {n:050}\n" for n in range(1200))
    path = saved(tmp_path, "firms.csv", f"firm_code,short_name\n{rows}Z,№5", encoding)
    vypiska.load_files(stocked.db, path)
    assert contents(stocked.db)["firms"][-1]["short_name"] == "№5"


@pytest.mark.parametrize("name", ["мБАНК", "«…» North", "North\u00a0—\u00a0South", "банк «…» №1"])
def test_odd_text_in_windows_1251_is_read_as_it_is(stocked, tmp_path, name):
    path = saved(tmp_path, "firms.csv", f"firm_code,short_name\nC,{name}", "cp1251")
    vypiska.load_files(stocked.db, path)
    assert contents(stocked.db)["firms"][-1]["short_name"] == name


def test_an_id_that_only_looks_rounded_can_be_loaded_and_dumped(stocked, tmp_path):
    text = CLEAN.replace("2030000000000012345", "02030000000000010000")
    vypiska.load_files(stocked.db, saved(tmp_path, "orders.csv", text))
    vypiska.dump(stocked.db, tmp_path / "dump")
    plain = saved(tmp_path, "orders.2.csv", CLEAN.replace("12345", "10000") + FIRST)
    counts = vypiska.load_files(stocked.db, tmp_path / "dump", plain)
    assert counted(counts)["orders"] == (1, 0, 0, 4)


def test_letters_and_their_accents_are_joined(stocked, tmp_path):
    text = unicodedata.normalize("NFD", "firm_code,Найм\nC,Новый счёт\n")
    mapping = '[load.firms]\nfile = "Свой.txt"\ncolumns.short_name = "Найм"'
    path = saved(tmp_path, unicodedata.normalize("NFD", "Свой.txt"), text)
    vypiska.load_files(stocked.db, path, settings=settings_of(tmp_path, mapping))
    assert contents(stocked.db)["firms"][-1]["short_name"].encode("cp1251").hex() == (
        "cdeee2fbe920f1f7b8f2"
    )


def test_a_taxpayer_number_that_was_taken_for_a_number(stocked, tmp_path):
    header = "firm_code;short_name;inn\n"
    text = f"{header}C;c;7700000016.0\nD;d;7\u00a0700\u00a0000\u00a0016,00\nE;e;0200000015\n"
    vypiska.load_files(stocked.db, saved(tmp_path, "firms.csv", text))
    numbers = [row["inn"] for row in contents(stocked.db)["firms"][2:]]
    assert numbers == ["7700000016", "7700000016", "0200000015"]
    short = saved(tmp_path, "firms.csv", f"{header}F;f;200000015")
    assert problems_in(vypiska.load_files, stocked.db, short) == [
        "firms.csv, row 2, column inn: '200000015' is a digit short;"
        " a spreadsheet drops a leading zero"
    ]


def test_a_folders_text_file_is_read_if_it_is_named_after_a_table(stocked, tmp_path):
    folder = tmp_path / "export"
    folder.mkdir()
    saved(folder, "readme.txt", "The export of 31 March")
    (problem,) = problems_in(vypiska.load_files, stocked.db, folder)
    assert problem.startswith("readme.txt: is not named after a table")
    saved(folder, "Orders.txt", CLEAN.replace(",", "\t"), "utf-16")
    workbook(folder / "logins.xlsm", A=[["venue", "firm_id", "login"], ["orex", "BBB", "b"]])
    assert counted(vypiska.load_files(stocked.db, folder)) == {
        "logins": (1, 0, 0, 0),
        "orders": (2, 0, 0, 0),
    }


def test_what_a_workbook_does_not_show_is_not_taken_for_empty(stocked, tmp_path):
    header = HEADER.split(",")
    low = workbook(tmp_path / "a.xlsx", orders=[*[[]] * 60, header, sheet_row(1)])
    unsaved = workbook(tmp_path / "b.xlsx", orders=[header, sheet_row(1), sheet_row(2, "=J2*2")])
    book = openpyxl.load_workbook(unsaved)
    book["orders"]["M2"].number_format = "0.00"
    book.save(unsaved)
    first, second = problems_in(vypiska.load_files, stocked.db, low, unsaved)
    assert first.startswith("a.xlsx, sheet orders: has no header row")
    assert second.startswith("b.xlsx, sheet orders, cell J3: is a formula with no saved value")


def test_a_long_id_in_a_numeric_cell_is_refused(stocked, tmp_path):
    path = workbook(tmp_path / "a.xlsx", orders=[HEADER.split(","), sheet_row(2030000000000012345)])
    (problem,) = problems_in(vypiska.load_files, stocked.db, path)
    assert problem.startswith("a.xlsx, sheet orders, row 2, column order_no: ")
    assert problem.endswith(ROUNDED)


def test_a_cell_formatted_as_a_percentage_is_refused(stocked, tmp_path):
    path = workbook(tmp_path / "a.xlsx", orders=[HEADER.split(","), sheet_row(1, 0.995)])
    book = openpyxl.load_workbook(path)
    book["orders"]["J2"].number_format = "0.0%"
    book["orders"]["K2"].number_format = '0" %"'
    book.save(path)
    assert problems_in(vypiska.load_files, stocked.db, path) == [
        "a.xlsx, sheet orders, row 2, column price: '99.5%' is not a number such as 1234.5"
    ]


def test_a_sheet_longer_than_a_spreadsheet_allows_is_refused(stocked, tmp_path, monkeypatch):
    monkeypatch.setattr("vypiska.load.limits.MAX_SHEET_ROWS", 2)
    path = workbook(tmp_path / "a.xlsx", orders=[HEADER.split(","), sheet_row(1), sheet_row(2)])
    assert problems_in(vypiska.load_files, stocked.db, path) == [
        "a.xlsx, sheet orders: has more than 2 rows"
    ]


def test_oversized_and_damaged_files_are_refused_unread(stocked, tmp_path):
    with (tmp_path / "orders.csv").open("wb") as sparse:
        sparse.truncate(100 * 1024**3 + 1)
    with zipfile.ZipFile(tmp_path / "trades.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(17 * 1024**2))
    saved(tmp_path, "quotes.xlsx", "not a workbook")
    assert problems_in(vypiska.load_files, stocked.db, tmp_path) == [
        "orders.csv: is larger than 107374182400 bytes",
        "quotes.xlsx: is not a readable XLSX workbook (File is not a zip file)",
        "trades.xlsx: unpacks to 17825792 bytes, which is over the limit",
    ]
    (tmp_path / "orders.csv").unlink()


def test_a_hopeless_file_is_given_up_and_the_others_are_still_checked(stocked):
    for _ in range(300):
        stocked.trade(price="x")
    stocked.add("logins", firm_id="NONE", login="x")
    problems = problems_in(stocked.load)
    assert len(problems) == 1 + 200 + 1
    assert problems[0].startswith("logins.csv, row 2, column firm_id")
    assert problems[-1] == "trades.csv: has too many problems to be checked further"


def test_a_file_that_the_database_keeps_refusing_is_given_up(stocked):
    for number in range(1, 1201):
        stocked.order(number, quantity=0)
    problems = problems_in(stocked.load)
    assert problems[199:] == [
        "orders.csv, row 201: breaks the rule: quantity is positive",
        "orders.csv: has too many problems to be checked further",
    ]


def test_a_fault_is_found_among_thousands_of_sound_rows(stocked):
    for number in range(1, 2301):
        stocked.order(number, quantity=0 if number == 2200 else 1)
    assert problems_in(stocked.load) == [
        "orders.csv, row 2201: breaks the rule: quantity is positive"
    ]


def test_a_tape_is_read_with_the_same_tolerance(tmp_path):
    text = (
        "Сделки\r\n\r\nPrice; DATE ;Time;Security;Quantity\r\n1 250,5;31.03.2026;9:59:35;ГАЗ;10\r\n"
    )
    (trade,) = read_tape(saved(tmp_path, "tape.csv", text, "cp1251"))
    assert (trade.at, trade.security) == (datetime(2026, 3, 31, 9, 59, 35), "ГАЗ")
    assert (trade.price, trade.quantity) == (Decimal("1250.5"), 10)


ORDER_START = "orex,2026-03-31,{},2026-03-31 11:00:00,AAA,ACC-AAA,MAIN,buy,limit"
ORDER_HEADER = (
    "venue,trading_day,order_no,entered_at,firm_id,account_id,board_id,direction,order_type"
)


@pytest.mark.parametrize("delimiter", [",", ";", ", "])
@pytest.mark.parametrize("shape", ["{row},{comment}", "{comment},{row}", "{row},{comment},7"])
@pytest.mark.parametrize("between", [[], ["private"]])
def test_a_quoted_cell_that_has_swallowed_rows_is_refused(
    stocked, tmp_path, delimiter, shape, between
):
    lines = [shape.replace("7", "extra_ref").format(row=ORDER_HEADER, comment="comment")]
    for number, comment in enumerate(['"Ромашка', *between, 'труба 5"'], 1):
        lines.append(shape.format(row=ORDER_START.format(number), comment=comment))
    path = saved(tmp_path, "orders.csv", "\n".join(lines).replace(",", delimiter))
    (problem,) = problems_in(vypiska.load_files, stocked.db, path)
    assert problem.startswith(
        f"orders.csv, row 2: a quote opens a cell that runs on to row {len(lines)}"
    )


def test_a_comment_of_several_lines_is_text(stocked, tmp_path):
    comment = "раз, два\nтри, четыре, пять, шесть, семь, восемь, девять, десять, ещё, и ещё"
    text = f'{ORDER_HEADER},comment\n{ORDER_START.format(1)},"{comment}"\n'
    vypiska.load_files(stocked.db, saved(tmp_path, "orders.csv", text))
    assert contents(stocked.db)["orders"][0]["comment"] == comment


def test_text_that_looks_like_a_marker_is_kept_or_named_and_survives_a_dump(
    stocked, tmp_path, caplog
):
    shares = "venue,instrument_id,kind,short_name,isin,price_step,currency"
    rows = "orex,NA,share,NULL,'NULL,250.100000000000020,SUR\norex,B,share,None,NULL,1,'SUR"
    files = (
        saved(tmp_path, "instruments.csv", f"{shares}\n{rows}"),
        saved(tmp_path, "orders.csv", f"{HEADER}\n{SECOND}NULL"),
    )
    vypiska.load_files(stocked.db, *files)
    (warning,) = caplog.messages
    assert "instruments.csv, column isin: NULL is read as an empty cell" in warning
    vypiska.dump(stocked.db, tmp_path / "dump")
    vypiska.load_files(tmp_path / "again.db", tmp_path / "dump")
    with closing(sqlite3.connect(tmp_path / "again.db")) as again:
        query = "SELECT instrument_id, short_name, isin, price_step, currency FROM instruments"
        assert again.execute(f"{query} WHERE instrument_id != 'SHR'").fetchall() == [
            ("B", "None", None, "1", "SUR"),
            ("NA", "NULL", "NULL", "250.10000000000002", "RUB"),
        ]
        assert again.execute("SELECT comment FROM orders").fetchall() == [("NULL",)]
