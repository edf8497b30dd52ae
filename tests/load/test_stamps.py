"""A day's stamp changes whenever its reports do, and stays through a routine load."""

import shutil
from datetime import date, datetime, timedelta
from decimal import Decimal

import pytest
import sqlalchemy as sa

import vypiska
from tests.load.support import contents
from tests.sample import CURRENCIES, DERIVATIVES, EQUITIES, FIRST_FIRMS
from tests.support import DAY, ROOT, Market, members, write_tables
from vypiska.model import database, input_tables, migrations, types
from vypiska.model.calendar import dates_between
from vypiska.model.stamps import stamps_of
from vypiska.model.types import value_type

FRIDAY, SATURDAY, MONDAY = (date(2026, 3, day) for day in (27, 28, 30))
NEXT = date(2026, 4, 1)
DAYS = dates_between(FRIDAY, NEXT)


def stamps(db, venue="orex"):
    with database.reading(db) as connection:
        return stamps_of(connection, venue, DAYS)


def first_stamped(market, **options):
    """Loads, and returns the first of DAYS with a new stamp; all after it must have one too."""
    before = stamps(market.db, market.venue)
    market.load(**options)
    after = stamps(market.db, market.venue)
    changed = [day for day in DAYS if before[day] != after[day]]
    assert changed == DAYS[len(DAYS) - len(changed) :]
    return changed[0] if changed else None


@pytest.fixture
def running(stocked):
    stocked.trade()
    stocked.load()
    return stocked


def test_two_databases_of_the_same_rows_share_no_stamp(tmp_path):
    for name in "ab":
        Market(tmp_path / name, tmp_path / f"{name}.db").load()
    first, second = (set(stamps(tmp_path / f"{name}.db").values()) for name in "ab")
    assert None not in first | second
    assert first.isdisjoint(second)
    assert {"stamps", "unknown_names"}.isdisjoint(contents(tmp_path / "a.db"))


def test_a_migrated_database_has_none_until_a_load(tmp_path):
    market = Market(tmp_path, tmp_path / "old.db")
    engine = sa.create_engine(f"sqlite:///{market.db}", poolclass=sa.NullPool)
    with engine.begin() as connection:
        migrations.upgrade(connection, "0001")
    database.migrate(market.db)
    assert set(stamps(market.db).values()) == {None}
    market.load()
    assert None not in stamps(market.db).values()


@pytest.mark.parametrize("options", [{}, {"update": True}, {"replace_day": DAY}])
def test_a_load_that_changes_nothing_stamps_nothing(running, tmp_path, options):
    again = Market(tmp_path / "again", running.db)
    again.trade()
    assert first_stamped(again, **options) is None


@pytest.mark.parametrize("venue", FIRST_FIRMS)
def test_a_nightly_load_leaves_the_earlier_days(tmp_path, db, venue):
    market = Market(tmp_path, db, venue)
    market.trade()
    market.load()
    market.add("calendar", day=NEXT, is_working=True)
    market.add("exchange_rates", day=NEXT, currency="USD", rate=80)
    market.instrument("FUT", kind="future")
    market.add(
        "contracts",
        instrument_id="FUT",
        first_trading_day=NEXT,
        underlying_id="SHR",
        delivery="cash",
    )
    market.add("accounts", firm_id="AAA", account_id="NEW")
    market.add("logins", firm_id="AAA", login="NEW")
    dated = {"valid_from": f"{NEXT} 10:00"} if venue == DERIVATIVES else {}
    market.add("clients", firm_id="AAA", client_code="NEW", **dated)
    side = {"account_id": "NEW", "client_code": "NEW", "login": "NEW"}
    market.trade(trading_day=NEXT, instrument_id="FUT", buy=side)
    assert first_stamped(market) == NEXT


_REQUEST = {"request_no": 1, "firm_id": "AAA", "received_on": NEXT, "register": "orders"}
_CLIENT = {"firm_id": "AAA", "client_code": "C"}


@pytest.mark.parametrize(
    ("table", "row", "first"),
    [
        ("memberships", {"firm_id": "AAA", "delivery_address": "AAA@REPORT"}, None),
        ("requests", _REQUEST | {"first_day": FRIDAY, "last_day": DAY}, None),
        ("requests", _REQUEST | {"first_day": DAY, "is_daily": True}, DAY),
        ("firms", {"firm_code": "AAA", "short_name": "A", "valid_from": DAY}, DAY),
        ("firms", {"firm_code": "AAA", "short_name": "A"}, FRIDAY),
        ("firms", {"firm_code": "STRANGER", "short_name": "A"}, None),
        ("closings", {"trading_day": MONDAY, "cut": "main"}, SATURDAY),
        ("calendar", {"day": date(2026, 4, 2), "is_working": False}, FRIDAY),
        ("clients", _CLIENT | {"valid_from": f"{NEXT} 01:59"}, DAY),
        ("clients", _CLIENT | {"valid_from": f"{NEXT} 02:01"}, NEXT),
        ("clients", _CLIENT | {"valid_from": "2026-03-29 12:00"}, FRIDAY),
    ],
)
def test_a_row_stamps_from_the_first_day_that_it_can_reach(running, table, row, first):
    running.add(table, **row)
    assert first_stamped(running, update=True) == first


def test_a_removed_row_stamps_its_day(running):
    running.order(1)
    running.order(2)
    running.load()
    running.order(1)
    assert first_stamped(running, replace_day=DAY) == DAY


def test_a_name_that_an_earlier_day_used_in_vain_stamps_that_day(running):
    running.trade(buy={"login": "LATE"})
    running.load()
    running.add("logins", firm_id="BBB", login="LATE")
    assert first_stamped(running) is None
    running.add("logins", firm_id="AAA", login="LATE")
    assert first_stamped(running) == DAY


def test_simulating_the_next_day_leaves_the_one_before(db):
    vypiska.simulate_market(db, MONDAY, venues=["orex"], trades=5, firm_count=2)
    before = stamps(db)
    vypiska.simulate_market(db, DAY, venues=["orex"], trades=5, firm_count=2)
    assert [day for day, stamp in stamps(db).items() if stamp != before[day]] == [DAY, NEXT]


def rendered(db, venue, day, out):
    """What a run for the day gives: its files and its errors."""
    try:
        options = {"venues": [venue], "now": datetime(2026, 4, 20), "jobs": 1}
        errors = vypiska.generate(db, day, out, **options).errors
    except vypiska.VypiskaError as error:
        errors = [str(error)]
    found = [(path.relative_to(out), name, data) for path, name, data in members(out)]
    shutil.rmtree(out, ignore_errors=True)
    return found, errors


def altered(column, text):
    """Returns another value of a column's type, or None if there is no plain one."""
    kind = value_type(column)
    if isinstance(kind, types.Flag):
        return str(text != "true")
    if not text:
        return None
    if isinstance(kind, types.Day | types.Timestamp):
        return str(kind.parse(text) + timedelta(1))
    if isinstance(kind, types.Exact | types.Count):
        return str(Decimal(text) + 1)
    return f"{text[:-1]}7" if type(kind) is types.Text and not column.foreign_keys else None


def mutations(tables, venue):
    """Yields a table's name and rows to try: changes, later versions and copies with new keys."""
    for name, table in input_tables().items():
        own = [row for row in tables.get(name, ()) if row.get("venue", venue) == venue]
        if not own or name == "revisions":
            continue
        dated = [c for c in ("trading_day", "day") if c in table.primary_key.columns]
        own = [row for row in own if all(row[c] >= str(DAY) for c in dated)] or own
        for row in own[:: max(len(own) - 1, 1)]:
            values = [c for c in table.c if not c.primary_key and c.name in row]
            changes = [{c.name: new} for c in values if (new := altered(c, row[c.name]))]
            whole = {column: value for change in changes for column, value in change.items()}
            versions = [{"valid_from": str(DAY)}] if "valid_from" in table.c else []
            for version in [{}, *versions]:
                # The first that the table's rules let through is taken.
                yield name, [row | version | change for change in (whole, *changes)]
            last = [c for c in table.primary_key if c.name != "valid_from"][-1]
            if key := altered(last, row[last.name]):
                for version in [{}, *versions]:
                    yield name, [row | {last.name: key} | version]
        if dated:
            yield name, [row | {dated[0]: str(NEXT)} for row in own[:3]]


def loaded(db, folder, name, choices):
    for row in choices:
        shutil.rmtree(folder, ignore_errors=True)
        try:
            vypiska.load_files(db, write_tables(folder, {name: [row]}), update=True)
        except vypiska.DataError:
            continue
        return True
    return False


@pytest.mark.slow
@pytest.mark.parametrize("source", ["sample", "simulated"])
@pytest.mark.parametrize("venue", ["orex", "spb", EQUITIES, CURRENCIES, DERIVATIVES])
def test_a_day_that_keeps_its_stamp_keeps_its_bytes(tmp_path, venue, source):
    base, db, out = tmp_path / "base.db", tmp_path / "changed.db", tmp_path / "out"
    if source == "sample":
        vypiska.load_files(base, ROOT / "sample_db")
    else:
        options = {"venues": [venue], "firm_count": 3, "trades": 15, "scenario": "coverage"}
        vypiska.simulate_market(base, MONDAY, days=2, **options)
    before = stamps(base, venue)
    # Mutations pile up in one database for each count of days that they leave unstamped, since
    # rendering after every one would take an hour.
    kept = {}
    for name, choices in mutations(contents(base), venue):
        shutil.copy(base, db)
        if loaded(db, tmp_path / "input", name, choices):
            after = stamps(db, venue)
            days = tuple(day for day in DAYS[:-1] if after[day] == before[day])
            kept.setdefault(days, []).append((name, choices))
    assert sum(len(found) for days, found in kept.items() if days) > 10
    original = {day: rendered(base, venue, day, out) for day in DAYS[:-1]}
    assert original[DAY][0]
    for days, found in kept.items():
        if days:
            shutil.copy(base, db)
            for name, choices in found:
                loaded(db, tmp_path / "input", name, choices)
            after = stamps(db, venue)
            assert after[days[0]] == before[days[0]]
            for day in (day for day in days if after[day] == before[day]):
                names = sorted({name for name, _ in found})
                assert rendered(db, venue, day, out) == original[day], (day, names)
