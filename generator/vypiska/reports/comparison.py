"""Finds what differs between two sets of reports, record by record."""

import json
import os
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto
from itertools import groupby, zip_longest
from pathlib import Path

from vypiska.errors import UsageError
from vypiska.readers import checked
from vypiska.reports.cells import as_text
from vypiska.reports.report import LocatedRecord, Report, reports_in
from vypiska.reports.tables import with_other_volumes
from vypiska.settings import Settings
from vypiska.spool import Spool, SpoolError

_Texts = dict[str, str]
_ROW_SEPARATOR = " | "


class ChangeKind(StrEnum):
    """Whether a record was added, removed or changed."""

    ADDED = auto()
    REMOVED = auto()
    CHANGED = auto()


@dataclass(frozen=True, kw_only=True)
class Change:
    """One record that differs between the old reports and the new."""

    kind: ChangeKind
    """Whether the record was added, removed or changed."""
    form: str
    """The code of the record's form."""
    report: str
    """The report's recipient and date if several of one form are compared, and else empty."""
    key: dict[str, str]
    """The fields that identify the record, as text."""
    old: dict[str, str]
    """The old text of the fields that differ; all the fields of a removed record."""
    new: dict[str, str]
    """The new text of the fields that differ; all the fields of an added record."""


@checked
def diff(
    old: str | os.PathLike[str], new: str | os.PathLike[str], *, settings: Settings | None = None
) -> Iterator[Change]:
    """Yields the records added, removed and changed between two files, archives or folders.

    Records are matched by their keys. Document numbers and times, volumes, the records' own
    ordinals and the spelling of numbers make no difference.

    Args:
        old: The earlier reports. One volume stands for its whole report if the others lie beside
            it.
        new: The later reports, given in the same way.
        settings: The settings to read the reports with, such as the keys to sealed archives.

    Raises:
        UsageError: The two sides have no form in common.
        DataError: A report cannot be read, or lacks a volume.
    """
    settings = settings or Settings()
    paths = [with_other_volumes(Path(path), settings) for path in (old, new)]
    return changes_between(lambda side: reports_in(paths[side], settings))


def changes_between(reports_of: Callable[[int], Iterable[Report]]) -> Iterator[Change]:
    """Yields the changes between two sets of reports.

    `reports_of` gives the old set for 0 and the new for 1, and is called twice for each.
    """
    labels: list[dict[str, set[str]]] = [defaultdict(set), defaultdict(set)]
    for side, found in enumerate(labels):
        for report in reports_of(side):
            report.require_all_volumes()
            found[report.layout.form.code].add(label_of(report))
    if labels[0].keys().isdisjoint(labels[1]):
        old, new = (", ".join(found) or "nothing" for found in labels)
        raise UsageError(f"there is no form to compare: {old} against {new}")
    several = {code for found in labels for code, names in found.items() if len(names) > 1}
    try:
        with Spool() as spool:
            for side in (0, 1):
                for report in reports_of(side):
                    code = report.layout.form.code
                    label = label_of(report) if code in several else ""
                    for record in report.records():
                        key, texts = _as_json(report, record)
                        # Shorter keys come first, so that trade 9 is listed before trade 10.
                        sort_key = f"{code}\0{label}\0{len(key):09}{key}"
                        spool.append((code, label, key, side, texts), sort_key=sort_key)
            yield from _changes(spool.sorted_items())
    except SpoolError as error:
        raise UsageError(str(error)) from None


def _changes(records: Iterable[tuple[str, str, str, int, str]]) -> Iterator[Change]:
    """Yields the differences among records that come sorted by form, label and key."""
    for (form, label, key), same in groupby(records, lambda record: record[:3]):
        sides: tuple[Counter[str], Counter[str]] = (Counter(), Counter())
        for *_, side, texts in same:
            sides[side][texts] += 1
        removed, added = sides[0] - sides[1], sides[1] - sides[0]
        for before, after in zip_longest(removed.elements(), added.elements()):
            yield _change(form, label, json.loads(key), before, after)


def label_of(report: Report) -> str:
    """Returns what tells a report from others of its form: its recipient, day and label."""
    named = report.volumes[0].parsed_name
    parts = (named.section or named.firm_id, named.day, named.label)
    return " ".join(str(part) for part in parts if part)


def _as_json(report: Report, record: LocatedRecord) -> tuple[str, str]:
    """Returns a record's key and its fields, each as a JSON object."""
    layout = report.layout
    rows = [{name: as_text(value) for name, value in row.items()} for row in record.rows]
    texts = rows[0] if len(rows) == 1 else _side_by_side(rows)
    texts.pop(layout.record_no or "", None)
    key = {name: texts[name] for name in layout.key if name in texts}
    return json.dumps(key), json.dumps(texts, sort_keys=True)


def _side_by_side(rows: Sequence[_Texts]) -> _Texts:
    """Merges the rows of a record with repeating elements, joining the values that differ."""
    columns = {name: [row.get(name, "") for row in rows] for row in rows for name in row}
    return {
        name: values[0] if len(set(values)) == 1 else _ROW_SEPARATOR.join(values)
        for name, values in columns.items()
    }


def _change(form: str, label: str, key: _Texts, before: str | None, after: str | None) -> Change:
    """Builds a change from a record's old and new JSON, of which one may be missing."""
    old, new = (json.loads(texts or "{}") for texts in (before, after))
    if before and after:
        kind = ChangeKind.CHANGED
    else:
        kind = ChangeKind.ADDED if after else ChangeKind.REMOVED
    differing = {name for name in old | new if old.get(name) != new.get(name)}
    old, new = (
        {name: text for name, text in row.items() if name in differing} for row in (old, new)
    )
    return Change(kind=kind, form=form, report=label, key=key, old=old, new=new)
