"""The manual's whole night, on days with as many orders as a real market has."""

import shutil
import sqlite3
import zipfile
from collections import defaultdict
from contextlib import closing
from datetime import date
from pathlib import Path

from bench import markets
from bench.markets import DAY, NOW
from bench.measure import Usage, measured, show

ORDERS_A_TRADE = 30
_VENUE, _FIRST_DAY, _EVE = "moex-equities", date(2026, 3, 25), date(2026, 3, 30)


def whole_night(trades: int, scratch: Path, rounds: int) -> None:
    """Times the steps of the manual's crontab on a fifth day, after four have been issued."""
    source, db, out = scratch / "source.db", scratch / "night.db", scratch / "night"
    markets.simulate(source, trades, venue=_VENUE, day=_FIRST_DAY, days=5)
    _add_orders(source, trades * ORDERS_A_TRADE, 1 / 3)
    whole_day = _export(source, scratch / "day")
    main_session = _export(
        _less(source, scratch / "main.db", "session = 'evening'"), scratch / "main"
    )
    _less(source, db, "true")
    _run("generate", db, "--out", out, "--date", f"{_FIRST_DAY}..{_EVE}", "--now", NOW)
    week = ("--date", f"{_FIRST_DAY}..{DAY}", "--now", "2026-04-01 09:00")
    steps = {
        "load the main session": _run("load", db, main_session),
        "generate its cut": _run(
            "generate", db, "--out", out, "--date", DAY, "--cut", "main", "--now", f"{DAY} 19:05"
        ),
        "load --update the whole day": _run("load", db, whole_day, "--update"),
        "generate the week": _run("generate", db, "--out", out, *week),
        "status": _run("status", db, "--out", out, *week[2:]),
    }
    for name, usage in steps.items():
        show(f"Night: seconds to {name}", [usage.wall])
    show("Night: peak MB of a process", [max(each.megabytes for each in steps.values())], most=200)
    shutil.rmtree(out)
    first, again = (_run("generate", db, "--out", out, *week, "--jobs", 1) for _ in range(2))
    show("Five unchanged days: CPU time over their first run's", [again.cpu / first.cpu], most=0.1)
    _loads(whole_day, scratch / "loaded.db", rounds)


def _loads(export: Path, db: Path, rounds: int) -> None:
    ratios = defaultdict(list)
    for _ in range(rounds):
        floor = measured("bench.insertion", export, db).printed["seconds"]
        db.unlink()
        first, again = _run("load", db, export), _run("load", db, export, "--update")
        db.unlink()
        ratios["floor"].append(first.cpu / floor)
        ratios["update"].append(again.cpu / first.cpu)
        ratios["speed"].append(sum(table["added"] for table in first.printed) / first.cpu)
    show("load: rows a CPU second", ratios["speed"])
    show("load: CPU time over only inserting its rows", ratios["floor"], most=1.3)
    show("load --update of unchanged rows: over their first load", ratios["update"], most=0.8)


def huge_report(orders: int, scratch: Path) -> None:
    """Measures the memory for one firm's SEM02, a single file, and for one a tenth of its size."""
    peaks = []
    for count in (orders // 10, orders):
        db = scratch / "huge.db"
        markets.simulate(db, 1000, venue=_VENUE)
        firm_id = _add_orders(db, count, 1)
        run = markets.generate(
            db, scratch / "out", "--form", "SEM02", "--cut", "day", "--firm", firm_id, "--jobs", 1
        )
        (member,) = markets.members(run, "SEM02")
        with zipfile.ZipFile(member["archive"]) as archive, archive.open(member["name"]) as file:
            records = sum(b"<RECORDS " in line for line in file)
        with closing(sqlite3.connect(db)) as connection:
            own = "SELECT firm_id FROM memberships WHERE ? IN (firm_id, head_firm_id)"
            query = f"SELECT count(*) FROM orders WHERE firm_id IN ({own})"
            if (records,) != connection.execute(query, (firm_id,)).fetchone():
                raise SystemExit(f"the archive has {records} records, and the firm other orders")
        peaks.append(run.megabytes)
        db.unlink()
    show(f"One SEM02 of {records:,} records: GB", [member["size"] / 1e9])
    show("  peak MB", [peaks[1]], most=200)
    show("  over that for a tenth", [peaks[1] / peaks[0]], most=1.3)


def _run(command: str, db: Path, *arguments: object) -> Usage:
    return measured("vypiska", command, "--db", db, *arguments, "--json")


def _export(db: Path, folder: Path) -> Path:
    _run("dump", db, "--date", DAY, "--out", folder)
    return folder


def _add_orders(db: Path, wanted: int, share: float) -> str:
    """Adds withdrawn orders, made from each day's own, until it has about that many.

    The firm with the most orders gets `share` of them. Returns its id.
    """
    with closing(sqlite3.connect(db)) as connection, connection:
        counting = "SELECT firm_id, count(*) FROM orders GROUP BY 1 ORDER BY 2 DESC"
        (busiest, own), *others = connection.execute(counting).fetchall()
        (days,) = connection.execute("SELECT count(DISTINCT trading_day) FROM orders").fetchone()
        rest = sum(count for _, count in others)
        times = (round(wanted * days * share / own), round(wanted * days * (1 - share) / rest))
        changed = {
            "order_no": "printf('%d%09d', 7000000 + n, number)",
            "transaction_no": "NULL",
            "status": "'cancelled'",
            "cancel_reason": "'user'",
            "cancelled_at": "entered_at",
        }
        names = [row[1] for row in connection.execute("PRAGMA table_info(orders)")]
        connection.execute(
            "CREATE TEMP TABLE originals AS SELECT *, row_number() OVER () AS number FROM orders"
        )
        connection.execute(
            "WITH RECURSIVE copies(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM copies WHERE n < ?)"
            f" INSERT INTO orders SELECT {', '.join(changed.get(name, name) for name in names)}"
            " FROM copies CROSS JOIN originals WHERE n < iif(firm_id = ?, ?, ?)",
            (max(times), busiest, *times),
        )
    return str(busiest)


def _less(db: Path, copy: Path, condition: str) -> Path:
    """Copies a database without the last day's closing, and its rows that meet a condition."""
    shutil.copyfile(db, copy)
    with closing(sqlite3.connect(copy)) as connection, connection:
        of_day = f"trading_day = '{DAY}'"
        gone = f"SELECT trade_no FROM trades WHERE {of_day} AND {condition}"
        connection.execute(f"DELETE FROM trade_sides WHERE {of_day} AND trade_no IN ({gone})")
        for table in ("trades", "orders", "official_prices"):
            connection.execute(f"DELETE FROM {table} WHERE {of_day} AND {condition}")
        connection.execute(f"DELETE FROM closings WHERE {of_day} AND cut != 'main'")
    return copy
