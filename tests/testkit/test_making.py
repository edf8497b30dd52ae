import csv
from datetime import date

import pytest

import vypiska
from tests.support import ROOT
from tests.testkit.support import disagreements, rows_of

pytestmark = pytest.mark.slow


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def sampled(table, column, venue, firm_id=None):
    with (ROOT / f"sample_db/{table}.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["venue"] == venue]
    return {row[column] for row in rows if firm_id in (None, row.get("firm_id"))}


def test_a_kit_carries_the_firms_own_codes(db, tmp_path):
    vypiska.load_files(db, ROOT / "sample_db")
    venue, firm, day = "moex-equities", "MC0000100000", date(2026, 3, 31)
    # The database holds real trades of that day, and the firm takes part in no auction.
    kit = vypiska.make_testkit(
        tmp_path / "kit", forms=["SEM03", "SEM03A"], db=db, firm="NORD", day=day
    )
    assert list(disagreements(kit)) == []
    accounts = sampled("accounts", "account_id", venue, firm)
    trades, auction = (rows_of(kit, code, "typical") for code in ("SEM03", "SEM03A"))
    assert {row["TrdAccId"] for row in trades} == accounts
    assert {row["ClientCode"] for row in trades} & sampled("clients", "client_code", venue, firm)
    assert {row["SecurityId"] for row in trades} & sampled("instruments", "instrument_id", venue)
    assert auction and {row["TrdAccId"] for row in auction} <= accounts
    assert {form.firm for form in kit.forms} == {firm}
    foreign = [code.encode() for code in sampled("accounts", "account_id", venue) - accounts]
    everything = b"".join(contents(kit.folder).values())
    assert foreign and not any(code in everything for code in foreign)
    with pytest.raises(vypiska.UsageError, match="no firm NROD"):
        vypiska.make_testkit(tmp_path / "other", db=db, firm="NROD")
    assert not (tmp_path / "other").exists()


def test_any_date_and_dialect_give_daily_weekend_and_monthly_forms(tmp_path):
    dialect = vypiska.Dialect(separator=",", encoding="utf-8", quotes=True, date="YYYY-MM-DD")
    settings = vypiska.Settings(
        venues={"moex-derivatives": vypiska.VenueSettings(dialect=dialect)},
        journal=tmp_path / "journal",
    )
    forms, sunday = ["f04", "f04_trade", "mmlp"], date(2026, 6, 28)
    kit = vypiska.make_testkit(tmp_path / "kit", forms=forms, day=sunday, settings=settings)
    assert [form.day.day for form in kit.forms] == [29, 28, 30]
    assert all(rows_of(kit, code, "typical") for code in forms)
    assert list(disagreements(kit, settings)) == []
    assert not settings.journal.exists()


def test_a_kit_is_made_again_byte_for_byte_and_keeps_the_users_files(tmp_path):
    assert vypiska.make_testkit(tmp_path, forms=["SPB03"], seed=2) == vypiska.Kit.read(tmp_path)
    first = contents(tmp_path)
    (mine := tmp_path / "spb/SPB03/notes.txt").write_text("mine")
    vypiska.make_testkit(tmp_path, forms=["SPB82"])
    assert list(mine.parent.iterdir()) == [mine]
    vypiska.make_testkit(tmp_path, forms=["SPB03"], seed=2)
    assert contents(tmp_path) == first | {mine.relative_to(tmp_path): b"mine"}


@pytest.mark.parametrize("name", ["notes.txt", "index.json"])
def test_another_folder_is_never_overwritten(tmp_path, name):
    (tmp_path / name).write_text('{"forms": []}')
    with pytest.raises(vypiska.UsageError, match="is not a test kit"):
        vypiska.make_testkit(tmp_path, forms=["EXC03"])
    assert [path.name for path in tmp_path.iterdir()] == [name]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"db": "my.db"}, "`db` needs `firm`"),
        ({"forms": ["EXC3"]}, "there is no form EXC3"),
        ({"forms": ["f04"], "firm": "../X"}, "is not a firm of moex-derivatives"),
        ({"day": date(1, 1, 1)}, "is not in the years"),
    ],
)
def test_a_wrong_call_writes_nothing(tmp_path, options, message):
    with pytest.raises(vypiska.UsageError, match=message):
        vypiska.make_testkit(tmp_path / "kit", **options)
    assert list(tmp_path.iterdir()) == []
