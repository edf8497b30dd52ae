"""Extracts just what the checks need of each record, and gives it back grouped by key."""

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from vypiska.reports.cells import as_text
from vypiska.reports.reconciliation.inventory import GivenReport
from vypiska.reports.reconciliation.selection import FormRows
from vypiska.reports.reconciliation.terms import FIRM, PART, SECTION, Term
from vypiska.reports.report import Report, Row
from vypiska.spool import Spool

KEY_SEPARATOR = "\0"
"""The character that joins a key's columns; no report can hold it."""


@dataclass(frozen=True, eq=False)
class CheckInput:
    """One side of a check: the rows that it reads, and what it needs of each."""

    rows: FormRows
    terms: Sequence[Term] = ()
    with_fields: bool = False
    """Whether it needs all of a row's fields, besides the terms."""

    def key_of(self, entry: GivenReport) -> list[str]:
        """Returns the columns by which a report's rows are matched."""
        return self.rows.key.split() or [*entry.layout.key, PART]


class CheckRow(NamedTuple):
    """One row as a check sees it: its key, where it came from, and its values."""

    key: str
    side: int
    """The index of its input among the check's inputs."""
    entry: GivenReport
    place: str
    line: int
    values: list[str | None]
    """The values of the input's terms, as exact text."""
    fields: dict[str, str]


class RowStore:
    """The rows that the checks need of each report, kept in a spool."""

    def __init__(self, spool: Spool) -> None:
        self._spool = spool
        self._groups: dict[tuple[CheckInput, GivenReport], int] = {}

    def add(self, entry: GivenReport, report: Report, inputs: Sequence[CheckInput]) -> int:
        """Reads a report once for all the inputs, and returns its number of records.

        Raises `DataError` if it cannot be read.
        """
        layout, volumes = entry.layout, {place: index for index, place in enumerate(entry.places)}
        # A record's ordinal and its report's title say nothing of the record.
        titles = {c.name for c in layout.columns if layout.expression_of(c).startswith("report.")}
        content = {c.name for c in layout.columns} - titles - {layout.record_no}
        plans = [
            (it, self._group(it, entry), it.key_of(entry), it.rows.distinct_by.split())
            for it in inputs
        ]
        splits, count = {it.rows.split for it in inputs}, 0
        for record in report.records():
            count += 1
            at = (volumes[record.document.place], record.line)
            for part, whole in enumerate(record.rows):
                whole.update({FIRM: entry.firm, SECTION: entry.section or "", PART: part})
                pieces = {split: list(split(whole)) if split else [whole] for split in splits}
                for check_input, group, key_columns, distinct_by in plans:
                    for row in filter(check_input.rows.where, pieces[check_input.rows.split]):
                        key = sort_key = _text(row, key_columns)
                        if distinct_by:
                            sort_key += KEY_SEPARATOR + _text(row, distinct_by)
                        kept = filter(content.__contains__, row) if check_input.with_fields else ()
                        fields = {name: as_text(row[name]) for name in kept}
                        values = values_of(check_input.terms, row)
                        stored = (sort_key, key, group, *at, values, fields)
                        self._spool.append(stored, group, sort_key)
        return count

    def by_key(
        self, inputs: Sequence[CheckInput], entries: Sequence[Sequence[GivenReport]]
    ) -> Iterator[tuple[str, Iterator[CheckRow]]]:
        """Yields each key with its rows from each side's reports, those of the last side first."""
        sides = [self._sorted(side, its, entries[side]) for side, its in enumerate(inputs)]
        key = attrgetter("key")
        return groupby(heapq.merge(*reversed(sides), key=key), key)

    def _group(self, check_input: CheckInput, entry: GivenReport) -> int:
        """Returns the number of the spool's group that holds a report's rows for an input."""
        return self._groups.setdefault((check_input, entry), len(self._groups))

    def _sorted(
        self, side: int, check_input: CheckInput, entries: Sequence[GivenReport]
    ) -> Iterator[CheckRow]:
        by_group = {self._group(check_input, entry): entry for entry in entries}
        previous = None
        for sort_key, key, group, volume, *rest in self._spool.sorted_items(by_group):
            if not check_input.rows.distinct_by or sort_key != previous:
                previous, entry = sort_key, by_group[group]
                yield CheckRow(key, side, entry, entry.places[volume], *rest)


def values_of(terms: Sequence[Term], row: Row) -> list[str | None]:
    """Returns each term's value in a row as exact text, or None where it is unknown."""
    return [None if (value := term.of(row)) is None else as_text(value) for term in terms]


def _text(row: Row, columns: Sequence[str]) -> str:
    return KEY_SEPARATOR.join([as_text(row.get(name, "")) for name in columns])
