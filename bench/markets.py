"""The simulated days that are measured, and the product's run over one."""

import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from datetime import date
from pathlib import Path
from typing import Any

from bench.measure import Usage, measured

DAY = date(2026, 3, 31)
NOW = "2026-04-01 03:00"
VENUE_OF = {"EXC03": "orex", "SEM03": "moex-equities"}


def simulate(
    db: object, trades: int, *, venue: str = "orex", firms: int = 20, day: date = DAY, days: int = 1
) -> Usage:
    size = ("--trades", trades, "--firms", firms, "--date", day, "--days", days)
    plain = ("--venue", venue, "--scenario", "plain", "--json")
    return measured("vypiska", "simulate", "--db", db, *size, *plain)


def generate(db: object, out: Path, *options: object, day: date = DAY) -> Usage:
    shutil.rmtree(out, ignore_errors=True)
    where = ("--db", db, "--date", day, "--out", out, "--now", NOW, "--json")
    return measured("vypiska", "generate", *where, *options)


def on_one_core_and_two(db: Path, out: Path) -> tuple[Usage, Usage]:
    one, two = (generate(db, out, "--cut", "day", "--jobs", jobs) for jobs in (1, 2))
    if one.printed != two.printed:
        raise SystemExit("two processes have given other bytes than one")
    return one, two


def members(run: Usage, form: str) -> Iterator[dict[str, Any]]:
    for package in run.printed["packages"]:
        for member in package["members"]:
            if member["form"] == form:
                yield member | {"recipient": package["recipient"], "archive": package["path"]}


def records(run: Usage, form: str) -> int:
    return sum(member["records"] for member in members(run, form))


def with_a_dominant_firm(db: Path, copy: Path, share: float) -> Path:
    """Gives the largest firm others as its sub-firms, until it gets that share of the records."""
    shutil.copyfile(db, copy)
    with closing(sqlite3.connect(copy)) as connection, connection:
        counting = "SELECT firm_id, count(*) FROM trade_sides GROUP BY 1 ORDER BY 2 DESC"
        (head, held), *others = sizes = connection.execute(counting).fetchall()
        connection.execute("UPDATE memberships SET head_firm_id = NULL")
        for firm_id, count in others:
            if held < share * sum(size for _, size in sizes):
                held += count
                change = "UPDATE memberships SET head_firm_id = ? WHERE firm_id = ?"
                connection.execute(change, (head, firm_id))
    return copy
