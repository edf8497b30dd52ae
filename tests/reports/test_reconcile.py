import json
import re
import shutil
import zipfile
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import vypiska
from tests.support import DAY, run
from vypiska.reports.reconciliation.terms import or_zero, term

pytestmark = pytest.mark.slow


def rewrite(archive, member, change, target=None):
    """Passes the archive's one member with that in its name through `change`."""
    with zipfile.ZipFile(archive) as old:
        held = {name: old.read(name) for name in old.namelist()}
    (name,) = [name for name in held if re.search(member, name)]
    changed = change(held[name])
    assert target or changed != held[name]
    with zipfile.ZipFile(target or archive, "w") as new:
        for key, data in (held | {name: changed}).items():
            new.writestr(key, data)


def attribute(name, value):
    return lambda data: re.sub(
        rf' {name}="[^"]*"'.encode(), f' {name}="{value}"'.encode(), data, count=1
    )


def cell(column, value, row=1):
    def change(data):
        lines = [line.split(b";") for line in data.split(b"\r\n")]
        lines[row][lines[0].index(column.upper().encode())] = str(value).encode()
        return b"\r\n".join(b";".join(line) for line in lines)

    return change


def first_record(times):
    return lambda data: re.sub(rb"<RECORDS [^>]*/>", lambda found: found[0] * times, data, count=1)


def failures(*paths, **options):
    found = vypiska.reconcile(*paths, **options)
    assert found.errors == []
    return {item.name: item for item in found.identities if item.failed}


def identity(found, name):
    (item,) = [item for item in found.identities if item.name == name]
    return item


@pytest.fixture
def copy(sample_out, tmp_path):
    return lambda venue: shutil.copytree(sample_out / venue, tmp_path / venue)


def test_the_sample_agrees_and_only_a_second_day_is_missing(sample_out):
    found = vypiska.reconcile(sample_out)
    assert (found.ok, found.set_aside) == (True, [])
    unchecked = [item for item in found.identities if not item.runs]
    assert [item.name for item in unchecked] == [
        f"{form} from day to day" for form in ("fpos", "opos", "mon", "moncb")
    ]
    assert list(unchecked[0].skipped) == ["no fpos of the trading day before"]
    reasons = {reason for item in found.identities for reason in item.skipped}
    assert [reason for reason in reasons if not reason.startswith("no ")] == []


def test_simulated_markets_agree(typical_out, forts_week):
    assert failures(typical_out) == {}
    found = vypiska.reconcile(forts_week)
    assert found.ok
    assert [item.name for item in found.identities if not item.compared] == []


EXC, FO = "*/NORD/0_EXC_*", f"{DAY}/NB00/FO2*"
SPOILT = [
    (
        "orex",
        EXC,
        "EXC03_",
        attribute("ClrAccCode", "X"),
        "EXC03 against ORDERS_SEC: the order's terms",
    ),
    (
        "orex",
        EXC,
        "EXC01_",
        attribute("Balance", 999),
        "EXC01 against ORDERS_FUT: the order's quantity",
    ),
    (
        "orex",
        EXC,
        "EXC02_",
        first_record(2),
        "ORDERS_OPT against EXC02: an execution for each trade",
    ),
    ("orex", EXC, "EXC03_", attribute("ClientCode", "X"), "EXC03M against EXC03"),
    ("orex", EXC, "EXC23_", attribute("TotalDealCount", 9), "EXC01 against EXC23: result"),
    ("spb", "*/NORD/0_*", "SPB03_", first_record(2), "no record twice in a report"),
    ("spb", "*/NORD/0_*", "SPB03_", first_record(0), "SPB03M against SPB03"),
    ("spb", "*/NORD/0_*", "SPB03_", attribute("Price", 1), "SPB03: both sides of a trade"),
    ("spb", "*/URAL/0_*", "SPB21_", attribute("ClosePrice", 1), "SPB21 alike for all recipients"),
    ("moex-equities", "*/MC00001*/*SEM02_002*", "", first_record(0), "SEM02/001 against SEM02/002"),
    (
        "moex-equities",
        "*/MC00001*/*SEM03_001*",
        "",
        attribute("OrderNo", 987),
        "SEM03/001 against SEM02/002: the order's terms",
    ),
    ("moex-equities", "*/*/*SEM85*", "", attribute("SuccessSecs", 77), "SEM85 against SEM86"),
    (
        "moex-equities",
        "*/*/*SEM80*",
        "",
        attribute("AvgCash", 10**8),
        "SEM80 against SEM81: the days' rewards are within the month's",
    ),
    (
        "moex-fx",
        "*/MB00001*/*CUX33*",
        "",
        attribute("TradeNo", 987),
        "CUX33 against CUX23: trades at a fixing",
    ),
    ("moex-derivatives", FO, "^monNB", cell("free", 1), "mon: the balance"),
    ("moex-derivatives", FO, "^monNB", cell("nov", 1), "mon: firms sum to their settlement codes"),
    ("moex-derivatives", FO, "^moncl", cell("go", 1), "moncl against mon"),
    ("moex-derivatives", FO, "^f04_", cell("vol", 9), "f04_trade against f04"),
    ("moex-derivatives", FO, "^f04_", cell("vol", 9), "fpos against f04"),
    ("moex-derivatives", FO, "^fposNB", cell("pos_end", 99, -2), "fpos against riskpos"),
    (
        "moex-derivatives",
        f"{DAY}/VK00/FO2*",
        "^fposVK",
        cell("pos_end", 99, -3),
        "fpos: the market sums to nothing",
    ),
    (
        "moex-derivatives",
        FO,
        "^f04_",
        cell("price_rur", 9),
        "f04 against f07: the price in roubles",
    ),
    (
        "moex-derivatives",
        FO,
        "^f04_",
        cell("price", 2839),
        "f04 against fordlog: the order's terms",
    ),
]


@pytest.mark.parametrize(
    ("venue", "archive", "member", "change", "name"), SPOILT, ids=[case[-1] for case in SPOILT]
)
def test_a_spoilt_file_breaks_its_identity(copy, venue, archive, member, change, name):
    folder = copy(venue)
    rewrite(min(folder.glob(archive)), member, change)
    assert name in failures(folder)


def test_a_mismatch_names_both_places_and_the_list_is_capped(copy):
    folder = copy("moex-derivatives")
    (archive,) = folder.glob(FO)
    for row in (1, 2):
        rewrite(archive, "^f04_", cell("price", 7000, row))
    found = failures(folder, max_mismatches=1)["fordlog against f04: a trade for each fill"]
    assert str(found.mismatches[0]).splitlines() == [
        "id_deal='5001' dir='1': deal_price differs (an inferred identity)",
        f"    {archive.parent}/FORDLOG20260331.zip:fordlogNB00.csv, line 4: deal_price is '2838'",
        f"    {archive}:f04_NB00.csv, line 2: price is '7000'",
    ]
    found = failures(folder, max_mismatches=1)["f04: both sides of a trade"]
    assert (found.failed, len(found.mismatches)) == (2, 1)


def test_totals_must_be_equal_only_for_the_whole_market(copy):
    day, name = copy("spb") / str(DAY), "SPB03 against SPB21: result"
    for archive in day.glob("*/0_*"):
        rewrite(archive, "SPB21_", attribute("TotalAmount", 10**6))
    assert list(failures(day)) == [name]
    firms = [path for path in day.iterdir() if path.is_dir()]
    assert failures(*firms) == {}
    assert list(failures(*firms, whole_market=True)) == [name]
    assert "no manifest" in str(identity(vypiska.reconcile(*firms), name).skipped)
    assert failures(day / "NORD", day / "manifest.json") == {}
    assert "SPB03: both sides of a trade" in failures(day / "NORD", whole_market=True)
    rewrite(
        min(day.glob("NORD/0_*")),
        "SPB21_",
        lambda data: re.sub(rb' TotalAmount="\d+"', b' TotalAmount="0"', data),
    )
    assert name in failures(day / "NORD")


def test_only_neighbouring_days_are_compared(forts_week, tmp_path):
    thursday, friday, monday = (
        shutil.copy(min(forts_week.glob(f"*/2026-08-{day}/A101/FO2*")), tmp_path)
        for day in (27, 28, 31)
    )
    apart = vypiska.reconcile(thursday, monday)
    assert (apart.ok, identity(apart, "mon from day to day").runs) == (True, 0)
    rewrite(friday, "^monA", cell("amount_end", 1, -2))
    assert failures(friday, monday)["mon from day to day"].failed == 1


def test_only_the_latest_edition_counts(copy):
    folder = copy("spb") / str(DAY) / "NORD"
    original = folder / f"0_SPB_{DAY}.zip"
    rewrite(original, "SPB03_", bytes, folder / f"SPB_REPORT_{DAY}.zip")
    found = vypiska.reconcile(folder)
    assert (found.ok, len(found.set_aside)) == (True, 2)
    rewrite(original, "SPB03_", first_record(2), folder / f"0_SPB_{DAY}_correction.zip")
    assert "no record twice in a report" in failures(folder)
    rewrite(original, "SPB03_", bytes, folder / f"0_SPB_{DAY}_correction_2.zip")
    assert failures(folder) == {}


def test_on_moex_the_higher_number_counts(files):
    _, name, data = files.original("SEM03")
    files.write(name, first_record(2)(data))
    assert list(failures(files.folder)) == ["no record twice in a report"]
    files.write(re.sub(r"\d{9}\.", "999999999.", name), data)
    assert failures(files.folder) == {}


def test_unpacked_derivatives_files_are_dated_by_their_rows(sample_out, tmp_path):
    shutil.unpack_archive(min(sample_out.glob(f"moex-derivatives/{FO}")), tmp_path)
    found = vypiska.reconcile(tmp_path)
    assert (found.ok, found.set_aside) == (True, [])
    assert identity(found, "fpos against f04").compared > 0


@settings(max_examples=15)
@given(data=st.data())
def test_no_cell_ends_in_a_traceback(sample_out, tmp_path_factory, data):
    target = tmp_path_factory.getbasetemp() / "FO20260331_2.zip"
    member = data.draw(st.sampled_from(["^f04_", "^f07", "^fposNB", "^monNB", "^multilegf04_"]))
    text = data.draw(st.sampled_from([b"", b"x", b"0", b"-1", b"9" * 150, b"9999/12/31", b";"]))

    def change(document):
        lines = document.split(b"\r\n")
        cells = lines[1].split(b";")
        cells[data.draw(st.integers(0, len(cells) - 1))] = text
        return b"\r\n".join([lines[0], b";".join(cells), *lines[2:]])

    rewrite(min(sample_out.glob(f"moex-derivatives/{FO}")), member, change, target)
    assert ["\n" in error for error in vypiska.reconcile(target).errors] in ([], [False])


def test_the_command_reports_a_cut_file_and_checks_the_rest(copy, tmp_path):
    folder = copy("spb")
    rewrite(min(folder.glob("*/NORD/0_*")), "SPB03_", lambda data: data[:-40])
    rewrite(min(folder.glob("*/URAL/0_*")), "SPB21_", attribute("ClosePrice", 1))
    result = run("reconcile", folder, "--junit", tmp_path / "result.xml")
    (error,) = result.stderr.splitlines()
    assert (result.returncode, "is cut short" in error) == (1, True)
    assert f"SPB03M against SPB03: SPB03 cannot be read (NORD {DAY})" in result.stdout
    assert "ClosePrice is '1'" in result.stdout
    assert ElementTree.parse(tmp_path / "result.xml").getroot().get("failures") == "2"


def test_skipped_checks_are_no_failure(files):
    result = run("reconcile", files.copy("CUX23"), "--json")
    told = {item["name"]: item["skipped"] for item in json.loads(result.stdout)["identities"]}
    assert result.returncode == 0
    assert list(told["CUX23 against CUX22: the order's terms"]) == ["no CUX22"]


def test_a_sum_goes_on_without_an_optional_addend():
    total = term("a - b? + 2 * c?")
    rows = {"a": 5, "b": 1, "c": 3}, {"a": 5}, {"b": 1}
    assert [total.of(row) for row in rows] == [10, 5, None]
    assert [or_zero("b").of(row) for row in rows] == [1, 0, 1]
    with pytest.raises(ValueError, match="use or_zero"):
        term("b?")
