"""Lists the reports that were given, by firm and day, keeping each one's latest edition."""

import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from datetime import date
from itertools import islice

from vypiska.errors import DataError
from vypiska.render.xml_syntax import Xml
from vypiska.reports.documents import Bundle
from vypiska.reports.layouts import FormLayout
from vypiska.reports.recognition import recognise
from vypiska.reports.report import Report, Row, group_into_reports
from vypiska.reports.xml_events import events
from vypiska.settings import Settings

_CORRECTION = re.compile(r"_correction(?:_(\d{1,9}))?")
_DAY_EXPRESSIONS = (".day", ".cleared_on")
_HEADER_CHUNK_BYTES = 512


@dataclass(eq=False, kw_only=True)
class GivenReport:
    """What is known of a report before it is read in full: whose it is, and where it lies."""

    bundle: Bundle
    places: list[str]
    """The place of each volume, as messages name it."""
    layout: FormLayout
    firm: str
    section: str | None
    day: date
    label: str | None
    first: Row
    """The report's first row, or an empty one."""
    edition: tuple[int, int, list[str]]
    """What orders editions: the document's number, the correction's, and the time of issue."""
    is_readable: bool = True

    @property
    def code(self) -> str:
        """Returns the code of the report's form."""
        return self.layout.form.code


@dataclass
class Inventory:
    """The reports to reconcile, with those set aside and the errors met in reading them."""

    settings: Settings
    only: str | None = None
    """The code of the one form to list, if not all."""
    superseded: set[str] = field(default_factory=set)
    """The places of the reports that a later edition or another copy stands for."""
    set_aside: list[str] = field(default_factory=list)
    errors: dict[str, None] = field(default_factory=dict)
    """The errors' messages, as an ordered set."""
    _latest: dict[Hashable, GivenReport] = field(default_factory=dict)

    @property
    def entries(self) -> list[GivenReport]:
        """Returns the latest edition of each report."""
        return list(self._latest.values())

    def reports_of(self, bundle: Bundle) -> Iterator[Report]:
        """Yields the reports in a file or archive, noting in `errors` what cannot be read."""
        try:
            with bundle.opened(self.settings) as documents:
                known = []
                for document in documents:
                    try:
                        known.append(recognise(document, self.settings))
                    except DataError as error:
                        self.errors[str(error)] = None
                yield from group_into_reports(known)
        except DataError as error:
            self.errors[str(error)] = None

    def add(self, bundle: Bundle) -> None:
        """Lists a file's or archive's reports, and sets aside those of no known firm and day."""
        previews = [
            (report, *(self._preview(report) if self._lists(report) else (None, [])))
            for report in self.reports_of(bundle)
        ]
        # A name that lacks the firm or the day takes them from the files that came with it.
        firms = {report.firm_id for report, _, _ in previews} - {None}
        days = {_day_of(report, first) for report, first, _ in previews} - {None}
        for report, first, issued in (each for each in previews if self._lists(each[0])):
            named = report.volumes[0].parsed_name
            day = _day_of(report, first) or (next(iter(days)) if len(days) == 1 else None)
            firm = report.firm_id or (next(iter(firms)) if len(firms) == 1 else None)
            if day is None or report.volumes[0].is_misnamed:
                self.set_aside.append(f"{report.place}: its name does not tell its firm and day")
                continue
            found = _CORRECTION.search(bundle.path.name)
            entry = GivenReport(
                bundle=bundle,
                places=[volume.document.place for volume in report.volumes],
                layout=report.layout,
                firm=firm or str(bundle.path),
                section=named.section,
                day=day,
                label=named.label,
                first=first or {},
                edition=(int(named.number or 0), int(found[1] or 1) if found else 0, issued),
                is_readable=first is not None,
            )
            self._keep_latest(entry)

    def _lists(self, report: Report) -> bool:
        return self.only in (None, report.layout.form.code)

    def _preview(self, report: Report) -> tuple[Row | None, list[str]]:
        """Returns a report's first row (None if it is unreadable) and its time of issue."""
        try:
            report.require_all_volumes()
            return next(report.rows(), {}), _issued_at(report)
        except DataError as error:
            self.errors[str(error)] = None
            return None, []

    def _keep_latest(self, entry: GivenReport) -> None:
        key = (entry.code, entry.firm, entry.section, entry.day, entry.label, _split_values(entry))
        if (other := self._latest.setdefault(key, entry)) is entry:
            return
        kept, dropped = (entry, other) if entry.edition > other.edition else (other, entry)
        self._latest[key] = kept
        self.superseded.add(dropped.places[0])
        reason = "a second copy of" if entry.edition == other.edition else "superseded by"
        self.set_aside.append(f"{dropped.places[0]}: {reason} {kept.places[0]}")


def columns_holding(layout: FormLayout, endings: tuple[str, ...]) -> list[str]:
    """Returns the columns that the template fills from a path with one of these endings."""
    paths = {c.name: layout.expression_of(c).partition("|")[0].strip() for c in layout.columns}
    return [name for name, path in paths.items() if path.endswith(endings)]


def _day_of(report: Report, first: Row | None) -> date | None:
    """Returns a report's day, from its name or else from its first row."""
    if report.day or not first:
        return report.day
    stated = (first.get(name) for name in columns_holding(report.layout, _DAY_EXPRESSIONS))
    return next((day for day in stated if type(day) is date), None)


def _issued_at(report: Report) -> list[str]:
    """Returns the texts of an XML report's date and time of issue; other formats have none."""
    if not isinstance(report.layout.syntax, Xml):
        return []
    opening = islice(events(report.volumes[0].document, _HEADER_CHUNK_BYTES), 2)
    tags = {name: attributes or {} for name, attributes, _ in opening}
    places = report.layout.fields_holding("document.issued_at")
    return [tags.get(element, {}).get(name, "") for element, name in places]


def _split_values(entry: GivenReport) -> Hashable:
    """Returns what tells apart a form's reports that go out under one label."""
    form = entry.layout.form
    labels = [package.label for package in entry.layout.venue.packages if form in package.forms]
    paths = (*form.split_by, *(["report.cut"] if len(set(labels)) < len(labels) else []))
    paths += ("member.firm_id",) * form.is_per_firm
    return tuple(entry.first.get(name) for name in columns_holding(entry.layout, paths))
