import csv
import json
import tempfile
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyarrow import parquet

import vypiska
from tests.support import DAY, Market, members, run
from vypiska.reports.report import reports_in

LONG_ID = 98765432109876543210


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    """Three trades in two volumes."""
    folder = tmp_path_factory.mktemp("read")
    market = Market(folder, folder / "market.db")
    market.add("clients", firm_id="AAA", client_code="007")
    order = market.order(LONG_ID, comment="=1+1")
    market.trade("0.00000001", "100", buy=order | {"client_code": "007"})
    market.trade("1234567890.12345678", buy=market.order(2, comment="<r><t>x</t></r>"))
    market.trade("0.24")
    assert market.generate(cuts=["day"], max_records=2).errors == []
    return market.out / f"orex/{DAY}/AAA/0_EXC_{DAY}.zip"


def test_rows_are_typed_and_hold_their_blocks_fields(package):
    first, _, last = vypiska.read(package, form="exc03")
    wanted = (
        "PrimaryOrderID",
        "Price",
        "ClientCode",
        "TradeDate",
        "TradeTime",
        "SecurityId",
        "FirmId",
    )
    assert [first[name] for name in wanted] == [
        *(LONG_ID, Decimal("1e-8"), "007", DAY, time(12), "SHR", "AAA")
    ]
    assert (last["RecNo"], last["ClientCode"], last["ClrAccCode"]) == (3, None, "ACC-AAA")


def test_csv_and_json_lines(package):
    as_csv = run("read", package, "--form", "EXC03", "--to", "csv", env={"LC_ALL": "C"}).stdout
    as_json = run("read", package, "--form", "EXC03", "--to", "jsonl").stdout
    for row in (next(csv.DictReader(as_csv.splitlines())), json.loads(as_json.splitlines()[0])):
        assert [row[name] for name in ("PrimaryOrderID", "Price", "ClientCode", "FirmName")] == [
            *(str(LONG_ID), "0.00000001", "007", "Фирма AAA")
        ]


def test_a_spreadsheet_rounds_nothing_and_runs_nothing(package, tmp_path):
    (path,) = vypiska.convert(package, "xlsx", tmp_path / "a.xlsx", form="EXC03")
    heading, *rows = openpyxl.load_workbook(path).active.rows
    first, second, third = ({h.value: c for h, c in zip(heading, r, strict=True)} for r in rows)
    texts = [first[name] for name in ("PrimaryOrderID", "ClientCode", "Comment")]
    assert [
        (cell.value, cell.data_type) for cell in [*texts, second["Price"], second["Comment"]]
    ] == [
        (text, "s")
        for text in (str(LONG_ID), "007", "=1+1", "1234567890.12345678", "<r><t>x</t></r>")
    ]
    assert (third["Price"].value, third["TradeDate"].value) == (0.24, datetime(2026, 3, 31))


def test_parquet_gives_back_the_same_values(package, tmp_path):
    files = vypiska.convert(package, "parquet", tmp_path / "tables")
    assert [file.stem for file in files] == ["EXC01", "EXC02", "EXC03", "EXC21", "EXC22", "EXC23"]
    assert parquet.read_table(files[2]).to_pylist() == list(vypiska.read(package, form="EXC03"))


def test_one_volume_stands_for_its_report_unless_another_is_missing(package, files):
    volumes = [files.write(n, d) for _, n, d in members(package.parent) if "_EXC03_" in n]
    assert [row["RecNo"] for row in vypiska.read(volumes[1])] == [1, 2, 3]
    volumes[0].unlink()
    result = run("read", volumes[1], "--out", files.folder / "a.csv")
    assert (result.returncode, "volume 1 is missing" in result.stderr) == (1, True)


def test_a_bad_value_is_named_and_nothing_is_written(files):
    path = files.copy("EXC03", (b'Price="97"', b'Price="9 7"'))
    with pytest.raises(vypiska.DataError, match=r"line \d+, Price: '9 7' is not a number"):
        vypiska.convert(path, "csv", files.folder / "a.csv")
    assert list(files.folder.iterdir()) == [path]


def test_several_forms_need_a_choice(package):
    result = run("read", package)
    assert (result.returncode, result.stdout) == (2, "")
    assert "choose one with --form: EXC01, EXC02, EXC03" in result.stderr


def test_elements_inside_a_record_make_a_row_each(files):
    path = files.copy("EXC21")
    rows = list(vypiska.read(path))
    assert len(rows) == path.read_text().count("<TRADE_PERIOD") > path.read_text().count("<RESULT")
    assert all(row["TotalDealCount"] is not None and row["SecurityId"] for row in rows)


def test_every_form_can_be_read(sample_out):
    counts = {
        member["form"]: 0
        for path in sample_out.glob("*/*/manifest.json")
        for member in _members(path)
    }
    for report in reports_in([sample_out], vypiska.Settings()):
        counts[report.layout.form.code] += sum(1 for _ in report.records())
    for path in sample_out.glob("*/*/manifest.json"):
        for member in _members(path):
            counts[member["form"]] -= member["records"]
    assert set(counts.values()) == {0}


def _members(manifest):
    return [
        m for archive in json.loads(manifest.read_bytes())["archives"] for m in archive["members"]
    ]


TRADES = st.lists(
    st.fixed_dictionaries(
        {
            "number": st.integers(1, 10**20 - 1),
            "price": st.decimals("0.000001", "99999.999999", places=6),
            "quantity": st.integers(1, 10**6),
            "second": st.integers(0, 8 * 3600),
            "comment": st.text("aZя №<>&'\"=\t\nΩ€", min_size=1, max_size=12).map("[{}]".format),
        }
    ),
    min_size=1,
    max_size=5,
    unique_by=lambda trade: trade["number"],
)


@settings(max_examples=6)
@given(trades=TRADES)
@pytest.mark.parametrize(
    ("venue", "form", "pieces", "comment"),
    [("orex", "EXC03", "Balance", "Comment"), ("moex-equities", "SEM03", "Quantity", "BrokerRef")],
)
def test_what_is_generated_reads_back_as_it_was_stored(venue, form, pieces, comment, trades):
    with tempfile.TemporaryDirectory() as folder:
        market, stored = Market(Path(folder), Path(folder, "market.db"), venue), []
        market.add("logins", firm_id="AAA", login="desk")
        for trade in trades:
            at = datetime(2026, 3, 31, 10) + timedelta(seconds=trade["second"])
            order = market.order(trade["number"], comment=trade["comment"], login="desk")
            order |= {"exchange_fee": "0.01"}
            price, quantity = trade["price"], trade["quantity"]
            market.trade(
                f"{price:f}", quantity, buy=order, trade_no=trade["number"], executed_at=at
            )
            stored.append(
                (trade["number"], price, quantity, at.time(), trade["comment"], date(2026, 4, 1))
            )
        assert market.generate(forms=[form], firms=["AAA"], max_records=2).errors == []
        names = ("TradeNo", "Price", pieces, "TradeTime", comment, "SettleDate")
        assert [tuple(map(row.get, names)) for row in vypiska.read(market.out)] == sorted(stored)


def test_a_misspelt_column_or_encoding_is_not_read_as_something_else(files):
    with pytest.raises(vypiska.DataError, match="unknown column 'KODE', and lacks kod"):
        list(vypiska.read(files.copy("clients", (b";KOD;", b";KODE;"))))
    _, name, data = files.original("clients")
    rows = list(vypiska.read(files.write(name, data)))
    assert list(vypiska.read(files.write(name, data.decode("cp1251").encode()))) == rows
    assert len(list(vypiska.read(files.write(name, data + b"\r\n")))) == data.count(b"\n") - 1
