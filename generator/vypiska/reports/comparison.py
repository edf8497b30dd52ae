"""What differs between two editions of the same reports, record by record."""

import json
import os
import sqlite3
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from enum import StrEnum, auto
from itertools import groupby, zip_longest
from pathlib import Path

from vypiska.errors import UsageError
from vypiska.readers import checked
from vypiska.reports.cells import as_text
from vypiska.reports.report import Located, Report, reports_in
from vypiska.reports.tables import with_other_volumes
from vypiska.settings import Settings

_Texts = dict[str, str]
_BETWEEN_ROWS = " | "


class ChangeKind(StrEnum):
    """What became of a record."""

    ADDED = auto()
    REMOVED = auto()
    CHANGED = auto()


@dataclass(frozen=True, kw_only=True)
class Change:
    """One record. `old` and `new` hold the fields that differ, as text; of a whole record, all."""

    kind: ChangeKind
    form: str
    report: str
    """Its recipient and date, where several reports of one form are compared."""
    key: dict[str, str]
    old: dict[str, str]
    new: dict[str, str]


@checked
def diff(
    old: str | os.PathLike[str], new: str | os.PathLike[str], *, settings: Settings | None = None
) -> Iterator[Change]:
    """Yields the records added, removed and changed between two files, archives or folders.

    Records are matched by their keys. Document numbers and times, volumes, the records' own
    ordinals and the spelling of numbers make no difference.
    """
    settings = settings or Settings()
    paths = [with_other_volumes(Path(path), settings) for path in (old, new)]
    return compared(lambda side: reports_in(paths[side], settings or Settings()))


def compared(reports_of: Callable[[int], Iterable[Report]]) -> Iterator[Change]:
    """`reports_of` gives the old side for 0 and the new for 1, and is asked twice for each."""
    labels: list[dict[str, set[str]]] = [defaultdict(set), defaultdict(set)]
    for side, found in enumerate(labels):
        for report in reports_of(side):
            report.require_whole()
            found[report.layout.form.code].add(_label(report))
    if labels[0].keys().isdisjoint(labels[1]):
        held = (", ".join(found) or "nothing" for found in labels)
        raise UsageError("there is no form to compare: {} against {}".format(*held))
    several = {code for found in labels for code, names in found.items() if len(names) > 1}
    # A nameless database lies on disk, so that a report of any size can be sorted.
    with closing(sqlite3.connect("")) as db:
        db.execute("CREATE TABLE records (form, report, key, side, texts)")
        for side in (0, 1):
            for report in reports_of(side):
                code = report.layout.form.code
                label = _label(report) if code in several else ""
                rows = ((code, label, *_packed(report, item), side) for item in report.records())
                db.executemany(
                    "INSERT INTO records (form, report, key, texts, side) VALUES (?, ?, ?, ?, ?)",
                    rows,
                )
        ordered = db.execute("SELECT * FROM records ORDER BY form, report, length(key), key, rowid")
        for (form, label, key), same in groupby(ordered, lambda row: row[:3]):
            sides: tuple[Counter[str], Counter[str]] = (Counter(), Counter())
            for *_, side, texts in same:
                sides[side][texts] += 1
            for before, after in zip_longest(
                (sides[0] - sides[1]).elements(), (sides[1] - sides[0]).elements()
            ):
                yield _change(form, label, json.loads(key), before, after)


def _label(report: Report) -> str:
    named = report.volumes[0].named
    return " ".join(
        str(part) for part in (named.section or named.firm_id, named.day, named.label) if part
    )


def _packed(report: Report, record: Located) -> tuple[str, str]:
    layout = report.layout
    rows = [{name: as_text(value) for name, value in row.items()} for row in record.rows]
    texts = rows[0] if len(rows) == 1 else _side_by_side(rows)
    texts.pop(layout.record_no or "", None)
    key = {name: texts[name] for name in layout.key if name in texts}
    return json.dumps(key), json.dumps(texts, sort_keys=True)


def _side_by_side(rows: Sequence[_Texts]) -> _Texts:
    """A record with repeating elements has all their values in one text."""
    columns = {name: [row.get(name, "") for row in rows] for row in rows for name in row}
    return {
        name: values[0] if len(set(values)) == 1 else _BETWEEN_ROWS.join(values)
        for name, values in columns.items()
    }


def _change(form: str, label: str, key: _Texts, before: str | None, after: str | None) -> Change:
    old, new = (json.loads(texts or "{}") for texts in (before, after))
    kind = (
        ChangeKind.CHANGED
        if before and after
        else ChangeKind.ADDED
        if after
        else ChangeKind.REMOVED
    )
    differing = {name for name in old | new if old.get(name) != new.get(name)}
    old, new = (
        {name: text for name, text in row.items() if name in differing} for row in (old, new)
    )
    return Change(kind=kind, form=form, report=label, key=key, old=old, new=new)
