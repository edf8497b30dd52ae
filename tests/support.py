"""What the tests share: the installed command, a small market to build on, and readers of OUT."""

import csv
import io
import json
import os
import subprocess
import sys
import zipfile
from collections import defaultdict
from contextlib import chdir, redirect_stderr, redirect_stdout
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from unittest import mock
from xml.etree import ElementTree as ET

import pytest

import vypiska
from vypiska import cli

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
COMMAND = str(Path(sys.executable).with_name("vypiska"))
DAY = date(2026, 3, 31)
NOW = datetime(2026, 4, 1, 3)

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="there is no ../shared folder")


def run(*arguments, cwd=None, env=None, status=None):
    result = subprocess.run(
        [COMMAND, *map(str, arguments)],
        cwd=cwd,
        env=os.environ | (env or {}),
        capture_output=True,
        encoding="utf-8",
    )
    assert "Traceback" not in result.stderr, result.stderr
    assert status in (None, result.returncode), result.stderr
    return result


def run_here(*arguments, cwd="."):
    """As `run`, but in this process, which spares the seconds that starting takes."""
    command, out, err = ["vypiska", *map(str, arguments)], io.StringIO(), io.StringIO()
    with (
        chdir(cwd),
        mock.patch.object(sys, "argv", command),
        redirect_stdout(out),
        redirect_stderr(err),
        pytest.raises(SystemExit) as ending,
    ):
        cli.main()
    return subprocess.CompletedProcess(
        command, ending.value.code or 0, out.getvalue(), err.getvalue()
    )


def conform(out, *arguments):
    """The independent checker's findings."""
    command = [sys.executable, SHARED / "tools/conform", out, *arguments]
    result = subprocess.run(command, capture_output=True, encoding="utf-8")
    *findings, summary = result.stdout.splitlines()
    assert "documents" in summary, result.stderr
    return findings


def members(out, pattern="**/*.zip"):
    """Every file in the published archives, as (archive, name, bytes)."""
    for path in sorted(Path(out).glob(pattern)):
        if not any(part.startswith(".") for part in path.relative_to(out).parts):
            with zipfile.ZipFile(path) as archive:
                for name in archive.namelist():
                    yield path, name, archive.read(name)


def files_of(out, form, firm="*"):
    found = members(out, f"*/*/{firm}/*.zip")
    return {name: data for _, name, data in found if f"_{form}_" in name}


def flattened(data, element="RECORDS"):
    """Each such element's attributes, with those of the blocks around it."""

    def walk(node, inherited):
        own = inherited | node.attrib
        if node.tag == element:
            yield own
        for child in node:
            yield from walk(child, own)

    return list(walk(ET.fromstring(data), {}))


def records(out, form, firm="*", element="RECORDS"):
    return [row for data in files_of(out, form, firm).values() for row in flattened(data, element)]


def csv_files(out, form, firm="*", day="*"):
    """One day's CSV files of one form, by recipient and name."""
    return {
        (archive.parent.name, name): data
        for archive, name, data in documents(out, form, day)
        if firm in ("*", archive.parent.name)
    }


def documents(out, form, day="*"):
    for manifest in sorted(Path(out).glob(f"*/{day}/manifest.json")):
        for entry in json.loads(manifest.read_bytes())["archives"]:
            path = manifest.parent / entry["path"]
            for name in [item["name"] for item in entry["members"] if item["form"] == form]:
                with zipfile.ZipFile(path) as archive:
                    yield path, name, archive.read(name)


def csv_rows(out, form, firm="*", day="*"):
    """With the columns' names in lower case."""
    return [
        {name.lower(): value for name, value in row.items()}
        for archive, _, data in documents(out, form, day)
        if firm in ("*", archive.parent.name)
        for row in csv.DictReader(
            data.decode("cp1251").splitlines(), delimiter=";", quoting=csv.QUOTE_NONE
        )
    ]


def total(rows, field):
    return sum(Decimal(row[field] or 0) for row in rows)


def published(out):
    """The bytes of everything that a recipient or a gateway can see."""
    files = (path.relative_to(out) for path in Path(out).rglob("*") if path.is_file())
    return {
        str(path): (out / path).read_bytes()
        for path in files
        if not any(part.startswith(".") for part in path.parts)
    }


def write_tables(folder, tables):
    folder.mkdir(parents=True, exist_ok=True)
    for table, rows in (item for item in tables.items() if item[1]):
        with (folder / f"{table}.csv").open("w", encoding="utf-8", newline="") as file:
            names = dict.fromkeys(name for row in rows for name in row)
            writer = csv.DictWriter(file, names, quoting=csv.QUOTE_ALL)
            writer.writeheader()
            writer.writerows(rows)
    return folder


class Market:
    """Two firms, AAA and BBB, and one share, SHR. Tests add what they are about."""

    WITHOUT_VENUE = ("firms", "currencies", "exchange_rates", "benchmark_rates")

    def __init__(self, folder, db, venue="orex"):
        self.folder, self.db, self.venue = folder, db, venue
        self.out = folder / "out"
        self.tables = defaultdict(list)
        self._loads = self._trades = 0
        self.firm("AAA")
        self.firm("BBB")
        for board_id, mode in (("MAIN", "order_book"), ("NEG", "negotiated")):
            terms = {"segment": "russian", "settle_code": "Y1", "collateral": "full"}
            self.add(
                "boards", board_id=board_id, mode=mode, name=mode, clearing_house="ncc", **terms
            )
        self.instrument(
            "SHR", security_type="ordinary_share", initial_face_value=1, face_currency="RUB"
        )

    def add(self, table, **row):
        self.tables[table].append(
            row if table in self.WITHOUT_VENUE else {"venue": self.venue} | row
        )
        return self.tables[table][-1]

    def today(self, table, **row):
        return self.add(table, **{"trading_day": DAY} | row)

    def firm(self, firm_id, name=None, **membership):
        self.add(
            "firms", firm_code=firm_id, short_name=name or f"Фирма {firm_id}", inn="7700000016"
        )
        terms = {"firm_id": firm_id, "firm_code": firm_id, "edo_code": f"E{firm_id}"[:7]}
        self.add("memberships", **terms | membership)
        self.add("accounts", firm_id=firm_id, account_id=f"ACC-{firm_id}")

    def instrument(self, code, **columns):
        terms = {"kind": "share", "short_name": code, "board_id": "MAIN", "price_step": "0.01"}
        self.add("instruments", instrument_id=code, **terms | columns)

    def next_number(self):
        return self._trades + 1

    def trade(self, price="100", quantity="1", buy=None, sell=None, **columns):
        """AAA buys from BBB, unless `buy` or `sell` say otherwise."""
        self._trades += 1
        usual = {
            "trade_no": self._trades,
            "executed_at": f"{DAY} 12:00:00",
            "board_id": "MAIN",
            "instrument_id": "SHR",
            "settle_date": "2026-04-01",
        }
        trade = self.today("trades", **usual | columns, price=price, quantity=quantity)
        key = {name: trade[name] for name in ("trading_day", "trade_no")}
        for direction, side, firm_id in (("buy", buy, "AAA"), ("sell", sell, "BBB")):
            side = {"firm_id": firm_id} | (side or {})
            account = {"account_id": f"ACC-{side['firm_id']}"}
            self.today("trade_sides", **key, direction=direction, **account | side)
        return trade

    def order(self, order_no, firm_id="AAA", **columns):
        usual = {
            "entered_at": f"{DAY} 11:00:00",
            "account_id": f"ACC-{firm_id}",
            "board_id": "MAIN",
            "instrument_id": "SHR",
            "direction": "buy",
            "order_type": "limit",
        }
        self.today("orders", order_no=order_no, firm_id=firm_id, **usual | columns)
        return {"order_no": order_no}

    def save(self):
        """Writes the rows added since the last time to a folder of their own."""
        self._loads += 1
        tables, self.tables = self.tables, defaultdict(list)
        return write_tables(self.folder / f"tables-{self._loads}", tables)

    def load(self, **options):
        return vypiska.load_files(self.db, self.save(), **options)

    def generate(self, day=DAY, **options):
        if self.tables:
            self.load()
        return vypiska.generate(self.db, day, self.out, **{"now": NOW} | options)

    def records(self, form, firm="AAA", element="RECORDS"):
        """From a run that must have gone through."""
        if not self.out.exists():
            assert self.generate().errors == []
        return records(self.out, form, firm, element)
