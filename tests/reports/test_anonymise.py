import re
import sqlite3
from contextlib import closing
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

import vypiska
from tests.support import DAY, NOW, ROOT, Market, members, published, records, run
from vypiska.model import input_tables, types
from vypiska.reports.anonymising.pseudonyms import Pseudonyms

KEY = "a secret of some length"
PSEUDONYMS = Pseudonyms(KEY.encode())
# The tables and columns that describe the market, and no firm or person.
PUBLIC = re.compile(
    r"(boards|instruments|listings|currencies|contracts|options|currency_pairs|collateral_sets"
    r"|payment_types|clearing_houses|auctions\.code|simulations|revisions)\b"
    r"|.*\.(\w*currency|\w*instrument_id|\w*underlying_id|board_id|settle_code|benchmark|asset"
    r"|collateral_set_id|system_type|client_type|country_code|region|category|contract_type"
    r"|period|form|document|auction_no|\w*flags|session_no|status_mask|transaction_type)$"
)


def everything_in(out):
    """Returns the names and the text of all the files."""
    texts = [
        f"{path.relative_to(out)} {name} "
        + data.decode("utf-8" if b"utf-8" in data[:60].lower() else "cp1251")
        for path, name, data in members(out)
    ]
    return "\n".join(texts)


@pytest.mark.slow
@pytest.mark.parametrize("venue", ["orex", "spb", "moex-equities", "moex-fx", "moex-derivatives"])
def test_no_marker_in_any_private_column_comes_through(tmp_path, venue):
    db, markers = tmp_path / "market.db", {}
    vypiska.simulate_market(db, DAY, venues=venue, scenario="coverage", firm_count=6)
    columns = [c for t in input_tables().values() for c in t.columns if not PUBLIC.match(str(c))]
    with closing(sqlite3.connect(db)) as stored, stored:
        for number, column in enumerate(columns):
            name, table = f'"{column.name}"', column.table.name
            # Prose and references take a marker of their own. Keys and ids are markers as they are.
            is_key = (
                column.primary_key
                or column.foreign_keys
                or re.search("_id|code|login|holder|inn|section|extra_ref", column.name)
            )
            if type(column.type) is types.Text and not is_key:
                stored.execute(f"UPDATE {table} SET {name} = 'Zq{number}' WHERE {name} IS NOT NULL")
            if type(column.type) in (types.Text, types.LongId):
                values = stored.execute(f"SELECT DISTINCT {name} FROM {table}")
                markers |= {
                    v: str(column) for (v,) in values if v and (len(v) > 6 or v[:2] == "Zq")
                }
    assert vypiska.generate(db, DAY, tmp_path / "real", now=NOW).errors == []
    result = vypiska.anonymise(tmp_path / "real", out=tmp_path / "safe", key=KEY)
    before, after = (
        set(re.findall(r"[\w+-]+", everything_in(tmp_path / n))) for n in ("real", "safe")
    )
    assert (len(before & markers.keys()) > 100, result.warnings) == (True, [])
    # Simulated firms' ids differ in one digit, so that one's pseudonym may be another's id.
    swapped = {PSEUDONYMS.code(word) for word in markers if re.fullmatch(r"M[BC]\d{10}", word)}
    assert {markers[word] for word in after & markers.keys() - swapped} == set()


@pytest.mark.slow
@pytest.mark.parametrize("shift", [0, 7])
def test_every_form_still_validates_and_reconciles(sample_out, tmp_path, shift):
    assert (
        vypiska.anonymise(sample_out, out=tmp_path / "safe", key=KEY, shift_days=shift).warnings
        == []
    )
    verdicts = vypiska.validate(tmp_path / "safe").verdicts
    assert [str(fault) for verdict in verdicts for fault in verdict.faults] == []
    assert {verdict.form for verdict in verdicts} > {form.code for form in vypiska.list_forms()}
    real, safe = (vypiska.reconcile(folder) for folder in (sample_out, tmp_path / "safe"))
    assert safe.ok
    pairs = zip(real.identities, safe.identities, strict=True)
    # Only a manifest shows that the market is whole.
    lost = {a.name.partition(": ")[2] for a, b in pairs if a.compared != b.compared}
    assert lost == {"the market sums to nothing"}
    assert not re.search("NORD|VOLGA|Север|7700000016", everything_in(tmp_path / "safe"))


@pytest.mark.slow
def test_one_key_gives_the_same_replacements_across_runs_and_days(tmp_path):
    market = Market(tmp_path, tmp_path / "market.db")
    for day in (date(2026, 3, 30), DAY):
        market.trade(trading_day=day, executed_at=f"{day} 12:00", price="123.45")
    market.generate(date(2026, 3, 30), until=DAY, cuts=["day"], firms=["AAA"])
    for name, key in (("a", KEY), ("b", KEY), ("c", "")):
        options = ("--out", tmp_path / name, "--shift-days", -1)
        assert run("anonymise", market.out, *options, env={"VYPISKA_KEY": key}).returncode == 0
    assert published(tmp_path / "a") == published(tmp_path / "b") != published(tmp_path / "c")
    heads = records(tmp_path / "a", "EXC03", element="DOC_INFO")
    assert [(head["ReportDate"], head["Weekday"]) for head in heads] == [
        ("2026-03-29", "Воскресенье"),
        ("2026-03-30", "Понедельник"),
    ]
    (firm,) = {head["FirmId"] for head in heads}
    assert re.fullmatch("[B-Z]{3}", firm)
    assert f"orex/2026-03-30/{firm}/0_EXC_2026-03-30.zip" in published(tmp_path / "a")
    assert {row["Price"] for row in records(tmp_path / "a", "EXC03")} == {"123.45"}


def test_what_is_unknown_is_dropped_and_named(sample_out, tmp_path):
    name, data = next(m[1:] for m in members(sample_out, f"orex/{DAY}/NORD/0_*") if "EXC03" in m[1])
    data = data.replace(
        b"<RECORDS ", b'<!-- Ivanov --><NOTE by="Ivanov"/><RECORDS Owner="Ivanov" ', 1
    )
    (tmp_path / name).write_bytes(re.sub(b' Price="[^"]*"', b' Price="Ivanov"', data, count=1))
    result = vypiska.anonymise(tmp_path / name, out=tmp_path / "safe")
    assert result.warnings == [
        "EXC03 NOTE is dropped: the form has no such element",
        "EXC03 RECORDS@Owner is dropped: the form has no such field",
        "EXC03 RECORDS@Price is dropped where its value does not fit it",
    ]
    assert b"Ivanov" not in result.paths[0].read_bytes()
    schema = (ROOT / "schemas/orex/EXC03.xsd").read_text("utf-8")
    (tmp_path / "own/schemas/orex").mkdir(parents=True)
    (tmp_path / "own/schemas/orex/EXC03.xsd").write_text(re.sub(r"\bISIN\b", "", schema), "utf-8")
    settings = vypiska.Settings(overrides=tmp_path / "own")
    warnings = vypiska.anonymise(
        tmp_path / name, out=tmp_path / "other", settings=settings
    ).warnings
    assert "EXC03 SECURITY@ISIN is dropped: its schema does not mark it" in warnings


def test_a_file_that_cannot_be_read_leaves_nothing(sample_out, tmp_path):
    (tmp_path / "notes.txt").write_text("Ivanov's passport")
    with pytest.raises(vypiska.DataError, match="is not a known report"):
        vypiska.anonymise(sample_out / "spb", tmp_path / "notes.txt", out=tmp_path / "safe")
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]


@pytest.mark.parametrize("mark", ["code", "private", "document"])
def test_no_two_values_share_a_pseudonym(mark):
    values = [f"{prefix}{n}" for prefix in ("", "A", "770000") for n in range(3000)]
    assert len(set(map(PSEUDONYMS.by_mark[mark], values))) == len(values)


@given(st.text("019AZazЯё +/«", min_size=1))
def test_a_pseudonym_has_the_same_shape(text):
    def shape(value):
        return [
            (c.isdigit(), c.isupper(), c.isascii(), c if not c.isalnum() else "") for c in value
        ]

    for replace in PSEUDONYMS.by_mark.values():
        assert shape(replace(text)) == shape(text)


def test_taxpayer_numbers_keep_right_check_digits():
    def check(digits, weights):
        return sum(int(d) * w for d, w in zip(digits, weights, strict=False)) % 11 % 10

    company, person, kind = PSEUDONYMS.document("7707083893/500100732259/3").split("/")
    assert (company != "7707083893", person != "500100732259", kind) == (True, True, "3")
    assert int(company[9]) == check(company, (2, 4, 10, 3, 5, 9, 4, 6, 8))
    assert int(person[10]) == check(person, (7, 2, 4, 10, 3, 5, 9, 4, 6, 8))
    assert int(person[11]) == check(person, (3, 7, 2, 4, 10, 3, 5, 9, 4, 6, 8))
