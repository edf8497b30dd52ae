"""Keeps on disk just what the checks need of each record, and gives it back sorted by key."""

import heapq
import marshal
import sqlite3
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, islice
from operator import attrgetter
from typing import NamedTuple

from vypiska.reports.cells import as_text
from vypiska.reports.reconciliation.inventory import GivenReport
from vypiska.reports.reconciliation.selection import FormRows
from vypiska.reports.reconciliation.terms import FIRM, PART, SECTION, Term
from vypiska.reports.report import Report, Row

BETWEEN = "\0"
"""Parts a key's columns: no report can hold it."""
_BATCH = 5000


@dataclass(frozen=True, eq=False)
class CheckInput:
    """One side of a check."""

    rows: FormRows
    terms: Sequence[Term] = ()
    with_fields: bool = False

    def key_of(self, entry: GivenReport) -> list[str]:
        return self.rows.key.split() or [*entry.layout.key, PART]


class Item(NamedTuple):
    key: str
    side: int
    entry: GivenReport
    place: str
    line: int
    values: list[str | None]
    """The feed's terms, as exact text."""
    fields: dict[str, str]


Groups = Iterator[tuple[str, Iterator[Item]]]


class Spool:
    def __init__(self) -> None:
        # A nameless database lies on disk, and is gone when it is closed.
        self._db = sqlite3.connect("")
        self._db.execute("CREATE TABLE items (feed, entry, key, once, volume, line, payload)")
        self._db.execute("CREATE INDEX by_source ON items (entry, feed)")

    def close(self) -> None:
        self._db.close()

    def fill(self, entry: GivenReport, report: Report, feeds: Sequence[CheckInput]) -> None:
        """Raises `DataError`."""
        items = _items(entry, report, feeds)
        while batch := list(islice(items, _BATCH)):
            self._db.executemany("INSERT INTO items VALUES (?, ?, ?, ?, ?, ?, ?)", batch)

    def groups(
        self, feeds: Sequence[CheckInput], entries: Sequence[Sequence[GivenReport]]
    ) -> Groups:
        """The items of each key, those of the last side first."""
        sides = [self._sorted(side, feed, entries[side]) for side, feed in enumerate(feeds)]
        by_key = attrgetter("key")
        return groupby(heapq.merge(*reversed(sides), key=by_key), by_key)

    def _sorted(
        self, side: int, feed: CheckInput, entries: Sequence[GivenReport]
    ) -> Iterator[Item]:
        by_id = {id(entry): entry for entry in entries}
        query = (
            "SELECT key, once, entry, volume, line, payload FROM items"
            f" WHERE feed = ? AND entry IN ({','.join(map(str, by_id))}) ORDER BY key, once, rowid"
        )
        previous = None
        for key, once, source, volume, line, payload in self._db.execute(query, [id(feed)]):
            if not feed.rows.once or previous != (key, once):
                previous, entry = (key, once), by_id[source]
                yield Item(key, side, entry, entry.places[volume], line, *marshal.loads(payload))


def _items(
    entry: GivenReport, report: Report, feeds: Sequence[CheckInput]
) -> Iterator[tuple[object, ...]]:
    layout, volumes = entry.layout, {place: index for index, place in enumerate(entry.places)}
    # A record's ordinal and its report's title say nothing of the record.
    content = {
        column.name
        for column in layout.columns
        if not layout.expressions.get((column.element, column.field.name), "").startswith("report.")
    } - {layout.record_no}
    plans = [(feed, feed.rows, feed.key_of(entry), feed.rows.once.split()) for feed in feeds]
    splits = {feed.rows.split for feed in feeds}
    for record in report.records():
        at = (volumes[record.document.place], record.line)
        for part, whole in enumerate(record.rows):
            whole.update({FIRM: entry.firm, SECTION: entry.section or "", PART: part})
            pieces = {split: list(split(whole)) if split else [whole] for split in splits}
            for feed, rows, key, once in plans:
                for row in filter(rows.where, pieces[rows.split]):
                    values = values_of(feed.terms, row)
                    kept = filter(content.__contains__, row) if feed.with_fields else ()
                    payload = marshal.dumps((values, {name: as_text(row[name]) for name in kept}))
                    yield id(feed), id(entry), _text(row, key), _text(row, once), *at, payload


def values_of(terms: Sequence[Term], row: Row) -> list[str | None]:
    return [None if (value := term.of(row)) is None else as_text(value) for term in terms]


def _text(row: Row, columns: Sequence[str]) -> str:
    return BETWEEN.join([as_text(row.get(name, "")) for name in columns])
