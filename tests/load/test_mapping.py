"""Another system's files and database, read through the mappings of the settings."""

import json
import re
import socket
import sqlite3
from contextlib import closing
from datetime import date

import psycopg
import pytest

import vypiska
from tests.load.support import cells, contents, counted, problems_in, saved, settings_of
from tests.support import DAY, ROOT, run
from vypiska.load.loading import load_database

SIDE = """
[load.{name}]
into = "trade_sides"
{origin}
constants = {{ venue = "orex", direction = "{direction}" }}
columns.trading_day = "Дата"
columns.trade_no = "DEAL_ID"
columns.firm_id = "{name}"
columns.account_id = "{name}_acc"
columns.exchange_fee = "{name}_fee"
"""
TRADES = """
[load.trades]
{origin}
ignore = ["Note"]
constants = {{ venue = "orex", board_id = "MAIN" }}
columns.trading_day = "Дата"
columns.trade_no = "DEAL_ID"
columns.executed_at = ["Дата", "clock"]
columns.instrument_id = "paper"
codes.session = {{ 0 = "morning", E = "evening" }}
codes.instrument_id = {{ RU01 = "SHR" }}
"""
DEALS = (
    "DEAL_ID;Дата;Clock;Session;Paper;Price;Quantity;Buyer;Buyer acc;Buyer fee;"
    "Seller;Seller acc;Seller fee;Note\n"
    "1;31.03.2026;09:15:00;0;RU01;250,1;30;AAA;ACC-AAA;0,1;BBB;ACC-BBB;;x\n"
    "2;31.03.2026;19:15:00;e;SHR;250,2;10;BBB;ACC-BBB;0,2;AAA;ACC-AAA;0,3;y\n"
)
THEIR_TABLE = """
CREATE TABLE "Deals" (deal_id bigint, "Дата" date, clock time, session text, paper text,
    price numeric, quantity integer, buyer text, buyer_acc text, buyer_fee float,
    seller text, seller_acc text, seller_fee float, note text);
INSERT INTO "Deals" VALUES
 (1, '2026-03-31', '09:15:00', '0', 'RU01', 250.1, 30,
    'AAA', 'ACC-AAA', 0.1, 'BBB', 'ACC-BBB', NULL, 'x'),
 (2, '2026-03-31', '19:15:00', 'E', 'SHR', 250.2, 10,
    'BBB', 'ACC-BBB', 0.2, 'AAA', 'ACC-AAA', 0.3, 'y'),
 (3, '2026-04-01', '10:00:00', '0', 'SHR', 1, 1, 'AAA', 'ACC-AAA', 0, 'BBB', 'ACC-BBB', 0, 'z');
"""


def mapping(origin):
    sides = (("buyer", "buy"), ("seller", "sell"))
    return TRADES.format(origin=origin) + "".join(
        SIDE.format(name=name, direction=direction, origin=origin) for name, direction in sides
    )


def assert_the_deals_are_in(db):
    tables = contents(db)
    assert cells(tables["trades"], "executed_at", "session", "instrument_id", "price") == [
        ("2026-03-31 09:15:00", "morning", "SHR", "250.1"),
        ("2026-03-31 19:15:00", "evening", "SHR", "250.2"),
    ]
    assert cells(tables["trade_sides"], "trade_no", "direction", "firm_id", "exchange_fee") == [
        ("1", "buy", "AAA", "0.1"),
        ("1", "sell", "BBB", ""),
        ("2", "buy", "BBB", "0.2"),
        ("2", "sell", "AAA", "0.3"),
    ]


def execute(source, script):
    if str(source).startswith("postgresql"):
        with psycopg.connect(source) as connection:
            connection.execute(script)
    else:
        with closing(sqlite3.connect(source)) as connection:
            connection.executescript(script)


@pytest.fixture
def source(request, db, tmp_path):
    """Their database, of the kind that is under test."""
    if request.config.option.postgres:
        with request.getfixturevalue("postgres").database() as url:
            execute(url, THEIR_TABLE)
            yield url
    else:
        execute(tmp_path / "their #1?.db", THEIR_TABLE)
        yield tmp_path / "their #1?.db"


def test_one_of_their_files_fills_trades_and_both_sides(stocked, tmp_path):
    settings = settings_of(tmp_path, mapping('file = "deals_*.csv"'))
    deals = saved(tmp_path, "DEALS_20260331.csv", DEALS, "cp1251")
    vypiska.load_files(stocked.db, deals, settings=settings)
    assert_the_deals_are_in(stocked.db)
    fees = saved(tmp_path, "deals_late.csv", "deal_id;Дата;seller_fee\n1;31.03.2026;0,5\n")
    counts = vypiska.load_files(stocked.db, fees, update=True, settings=settings)
    assert counted(counts) == {"trades": (0, 0, 0, 1), "trade_sides": (0, 1, 0, 1)}
    # Files under the model's own names are still read as they are.
    vypiska.dump(stocked.db, tmp_path / "dump")
    counts = vypiska.load_files(stocked.db, tmp_path / "dump", settings=settings)
    assert counted(counts)["trade_sides"] == (0, 0, 0, 4)


def test_the_manuals_mapping_reads_the_manuals_file(stocked, tmp_path):
    page = (ROOT / "docs/mapping.md").read_text("utf-8")
    deals, toml, _ = re.findall(r"```(?:csv|toml)\n(.*?)```", page, re.DOTALL)
    for firm_id, account_id in (("BUYER", "B01"), ("SELLER", "S01")):
        stocked.firm(firm_id)
        stocked.add("accounts", firm_id=firm_id, account_id=account_id)
    stocked.add("boards", board_id="EQR", mode="order_book", segment="russian")
    stocked.instrument("VLGN")
    saved(stocked.save(), "deals_1.csv", deals)
    vypiska.load_files(stocked.db, *tmp_path.glob("tables-*"), settings=settings_of(tmp_path, toml))
    sides = contents(stocked.db)["trade_sides"]
    assert cells(sides, "direction", "account_id") == [("buy", "B01"), ("sell", "S01")]


def test_faults_are_named_once_and_by_their_headings(stocked, tmp_path):
    settings = settings_of(tmp_path, mapping('file = "deals"'))
    text = DEALS.replace("Note", "Notes").replace(";0;", ";7;").replace("ACC-AAA;0,3", "NONE;0,3")
    text = text.replace("Seller fee", "Venue")
    path = saved(tmp_path, "deals.csv", text)
    assert problems_in(vypiska.load_files, stocked.db, path, settings=settings) == [
        "deals.csv, row 1, column venue: is filled otherwise by the mapping; ignore it",
        "deals.csv, row 1, column notes: is unknown; did you mean note?",
        "deals.csv, row 2, column session: '7' is not among the mapping's codes, and is not known;"
        " expected one of weekend, morning, main, evening",
        "deals.csv, row 1, column seller_fee: is required, but missing",
    ]
    saved(tmp_path, "deals.csv", DEALS.replace("ACC-AAA;0,3", "NONE;0,3"))
    assert problems_in(vypiska.load_files, stocked.db, path, settings=settings) == [
        "deals.csv, row 3, column seller_acc (account_id): the table accounts has no row"
        " (venue=orex, firm_id=AAA, account_id=NONE)"
    ]


def test_a_mapping_may_take_just_some_rows_and_columns(stocked, tmp_path):
    text = "[load.logins]\nonly_with = 'User'\nignore_others = true\nconstants.venue = 'orex'\n"
    settings = settings_of(tmp_path, text + "columns.login = 'User'")
    path = saved(tmp_path, "logins.csv", "firm_id,phone,user\nAAA,1,'; DROP--\nBBB,2,\n")
    vypiska.load_files(stocked.db, path, settings=settings)
    assert cells(contents(stocked.db)["logins"], "firm_id", "login") == [("AAA", "'; DROP--")]


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("[load.trade]", "load.trade: there is no table trade; did you mean trades?"),
        ("[load.trades]\ncolumn.price = 'p'", "is not a setting; did you mean columns?"),
        ("[load.trades]\ncolumns.prise = 'p'", "has no column prise; did you mean price?"),
        ("[load.trades]\nconstants.price = 0.1", "constants.price must be text in quotes"),
        ("[load.trades]\nconstants.venue = ''", "venue: '' is empty, but a value is required"),
        ("[load.trades]\ncodes.session.M = 'mane'", "codes.session.M: 'mane' is not known"),
        ("[load.trades]\ntable = 'a'\nquery = 'b'", "give a table or a query, not both"),
        ("[load.trades]\nconstants.price = 1\ncolumns.price = 'p'", "price is among both"),
    ],
)
def test_a_wrong_mapping_is_refused_by_its_name(tmp_path, text, fault):
    with pytest.raises(vypiska.UsageError) as caught:
        vypiska.load_files(tmp_path / "new.db", tmp_path, settings=settings_of(tmp_path, text))
    assert fault in str(caught.value)


def test_their_table_is_loaded_for_a_day_and_then_replaced(stocked, source, tmp_path):
    settings = settings_of(tmp_path, mapping('table = "deals"'))
    arguments = ("--db", stocked.db, "--from", source, "--date", DAY, "--json")
    done = run("load", *arguments, cwd=tmp_path)
    assert [(c["table"], c["added"]) for c in json.loads(done.stdout)] == [
        ("trades", 2),
        ("trade_sides", 4),
    ]
    assert_the_deals_are_in(stocked.db)
    execute(source, 'DELETE FROM "Deals" WHERE deal_id = 2')
    counts = load_database(stocked.db, source, DAY, replace_day=DAY, settings=settings)
    assert counted(counts) == {"trades": (0, 0, 1, 1), "trade_sides": (0, 0, 2, 2)}
    assert contents(stocked.db)["revisions"][0]["source"] == f"{source}, table deals"


@pytest.mark.parametrize(
    ("kind", "clock"), [("text", ""), ("timestamp", " 00:00"), ("timestamptz", " 00:00+03:00")]
)
def test_their_day_may_be_text_or_a_midnight(stocked, source, tmp_path, kind, clock):
    rows = f"('{DAY}{clock}', 5), ('2026-04-01{clock}', 6), ('2026-03-30{clock}', 4)"
    execute(source, f"CREATE TABLE t (trading_day {kind}, trade_count int)")
    execute(source, f"INSERT INTO t VALUES {rows}")
    text = "[load.closings]\ntable = 't'\nconstants = {venue = 'orex', cut = 'day'}"
    load_database(stocked.db, source, DAY, settings=settings_of(tmp_path, text))
    assert cells(contents(stocked.db)["closings"], "trading_day", "trade_count") == [
        (str(DAY), "5")
    ]


def test_the_log_has_counts_and_no_values(stocked, source, tmp_path, caplog):
    settings = settings_of(tmp_path, mapping('table = "deals"'))
    caplog.clear()
    with caplog.at_level("DEBUG", "vypiska.load"):
        load_database(stocked.db, source, DAY, settings=settings)
    assert "fetched 2 rows from" in caplog.text
    assert "table deals: 2 rows for trade_sides" in caplog.text
    assert "loaded trade_sides: 4 added, 0 updated, 0 removed, 0 unchanged" in caplog.messages
    assert "AAA" not in caplog.text


def test_their_own_select_takes_the_date(stocked, source, tmp_path):
    query = """/* :why; */ SELECT * FROM "Deals" WHERE "Дата" = :date AND note NOT LIKE ' :a;%';"""
    settings = settings_of(tmp_path, mapping(f"query = '''{query}'''"))
    load_database(stocked.db, source, DAY, settings=settings)
    assert_the_deals_are_in(stocked.db)


def test_a_query_for_one_day_need_not_select_the_day(stocked, source, tmp_path):
    query = """SELECT count(*) AS trade_count FROM "Deals" WHERE "Дата" = :date"""
    text = f"[load.closings]\nquery = '{query}'\nconstants = {{venue = 'orex', cut = 'day'}}"
    load_database(stocked.db, source, date(2026, 4, 1), settings=settings_of(tmp_path, text))
    closings = contents(stocked.db)["closings"]
    assert cells(closings, "trading_day", "trade_count") == [("2026-04-01", "1")]


def test_with_no_mapping_tables_go_by_the_models_names(stocked, tmp_path):
    stocked.trade(trade_no=2030000000000012345, price="0.1234567890123456789")
    stocked.load()
    expected = contents(stocked.db)
    stocked.trade(trading_day="2026-04-01")
    stocked.load()
    load_database(tmp_path / "copy.db", stocked.db, DAY)
    assert contents(tmp_path / "copy.db") == expected


@pytest.mark.parametrize(
    ("origin", "fault"),
    [
        ("""query = 'DELETE FROM "Deals"'""", "load.trades.query must be one SELECT"),
        ("""query = 'SELECT 1; COMMIT; DELETE FROM "Deals"'""", "must be one SELECT"),
        ("""query = 'WITH a AS (SELECT 1) DELETE FROM "Deals"'""", "query load.trades: "),
        ("query = 'SELECT :day'", "has :day, but the only parameter is :date"),
        ("query = 'SELECT * FROM nowhere'", "query load.trades: .*nowhere"),
        ("table = 'deal'", r"table deal: there is no such table; did you mean Deals\?"),
        ("table = 'deals'", "has no column trading_day to find the day by"),
    ],
)
def test_a_wrong_query_touches_neither_database(source, tmp_path, origin, fault):
    settings = settings_of(tmp_path, f"[load.trades]\n{origin}")
    with pytest.raises(vypiska.UsageError, match=fault):
        load_database(tmp_path / "new.db", source, DAY, settings=settings)
    assert not (tmp_path / "new.db").exists()
    # The key would be free again if the row had gone.
    execute(source, 'CREATE UNIQUE INDEX one ON "Deals" (deal_id)')
    with pytest.raises((sqlite3.IntegrityError, psycopg.IntegrityError)):
        execute(source, 'INSERT INTO "Deals" (deal_id) VALUES (1)')


def test_postgresql_is_read_in_one_snapshot_that_cannot_write(postgres, stocked, source, tmp_path):
    execute(source, "CREATE SEQUENCE numbers")
    settings = settings_of(tmp_path, '''load.trades.query = "SELECT nextval('numbers')"''')
    with pytest.raises(vypiska.UsageError, match="in a read-only transaction"):
        load_database(stocked.db, source, DAY, settings=settings)
    query = (
        "SELECT current_setting('transaction_isolation') AS firm_code,"
        " extract(year FROM :date::date) AS short_name"
    )
    settings = settings_of(tmp_path, f'load.firms.query = "{query}"')
    load_database(stocked.db, source, DAY, settings=settings)
    firms = cells(contents(stocked.db)["firms"], "firm_code", "short_name")
    assert firms[-1] == ("repeatable read", "2026")


@pytest.mark.parametrize(
    ("location", "fault"),
    [
        ("{folder}/typo.db", "there is no database at"),
        ("sqlite:///{folder}/typo.db", "there is no database at"),
        ("host=a password=s3cret", "there is no database at that path"),
        ("postgresql://me:s3cret@{server}/db", "cannot open postgresql://me:***@127.0.0.1"),
        ("postgresql://me@{server}/db?password=s3cret", "Connection refused"),
        ("postgresql://me:a@s3cret@{server}/db", "write an @ in a password as %40"),
        ("postgresql://{server}/db?password=a@s3cret", "write an @ in a password as %40"),
        ("nosuch://{server}/db;password=s3cret", "SQLAlchemy has no dialect nosuch"),
        ("mysql+pymysql://me:s3cret@{server}/db", "the driver pymysql is not installed"),
        ("nosuch://me:s3cret@{server}/db", "SQLAlchemy has no dialect nosuch"),
    ],
)
def test_a_source_that_is_not_there_is_one_line_with_no_password(tmp_path, location, fault):
    # Bound but not listening: the port is this test's own, and refuses.
    with socket.socket() as closed, pytest.raises(vypiska.UsageError) as caught:
        closed.bind(("127.0.0.1", 0))
        server = f"127.0.0.1:{closed.getsockname()[1]}"
        load_database(tmp_path / "new.db", location.format(folder=tmp_path, server=server), DAY)
    (line,) = str(caught.value).splitlines()
    assert fault in line
    assert "s3cret" not in line
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("arguments", "fault"),
    [
        ((), "give either files and folders, or --from"),
        (("--from", "a.db"), "--from and --date go together"),
        (
            ("--from", "a.db", "--date", DAY, "--replace-day", "01.04.2026"),
            "the rows of 2026-03-31 cannot replace those of 2026-04-01",
        ),
    ],
)
def test_a_wrong_call_exits_with_2(tmp_path, arguments, fault):
    done = run("load", "--db", "new.db", *arguments, cwd=tmp_path)
    assert (done.returncode, done.stderr) == (2, f"error: {fault}\n")
