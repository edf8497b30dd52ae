"""Which reports were given: whose, of which day, and in their latest editions."""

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
from vypiska.reports.report import Report, Row, joined
from vypiska.reports.xml_events import events
from vypiska.settings import Settings

_CORRECTION = re.compile(r"_correction(?:_(\d{1,9}))?")
_DAY_EXPRESSIONS = (".day", ".cleared_on")
_SMALL_PIECE = 512


@dataclass(eq=False, kw_only=True)
class GivenReport:
    """A report, with all its volumes."""

    bundle: Bundle
    places: list[str]
    layout: FormLayout
    firm: str
    section: str | None
    day: date
    label: str | None
    first: Row
    """Its first row, if it has any."""
    edition: tuple[int, int, list[str]]
    is_readable: bool = True

    @property
    def code(self) -> str:
        return self.layout.form.code


@dataclass
class Inventory:
    settings: Settings
    set_aside: list[str] = field(default_factory=list)
    errors: dict[str, None] = field(default_factory=dict)
    _latest: dict[Hashable, GivenReport] = field(default_factory=dict)

    @property
    def entries(self) -> list[GivenReport]:
        return list(self._latest.values())

    def reports_of(self, bundle: Bundle) -> Iterator[Report]:
        """A file that cannot be read is noted, and the others go on."""
        try:
            with bundle.opened(self.settings) as documents:
                known = []
                for document in documents:
                    try:
                        known.append(recognise(document, self.settings))
                    except DataError as error:
                        self.errors[str(error)] = None
                yield from joined(known)
        except DataError as error:
            self.errors[str(error)] = None

    def add(self, bundle: Bundle) -> None:
        glimpses = [(report, *self._glimpse(report)) for report in self.reports_of(bundle)]
        # A name that lacks the firm or the day takes them from the files that came with it.
        firms = {report.firm_id for report, _, _ in glimpses} - {None}
        days = {_day_of(report, first) for report, first, _ in glimpses} - {None}
        for report, first, issued in glimpses:
            named = report.volumes[0].named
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

    def _glimpse(self, report: Report) -> tuple[Row | None, list[str]]:
        """The first row, and the date and time of issue."""
        try:
            report.require_whole()
            return next(report.rows(), {}), _issued(report)
        except DataError as error:
            self.errors[str(error)] = None
            return None, []

    def _keep_latest(self, entry: GivenReport) -> None:
        slot = (entry.code, entry.firm, entry.section, entry.day, entry.label, _part(entry))
        if (other := self._latest.setdefault(slot, entry)) is entry:
            return
        kept, dropped = (entry, other) if entry.edition > other.edition else (other, entry)
        self._latest[slot] = kept
        reason = "a second copy of" if entry.edition == other.edition else "superseded by"
        self.set_aside.append(f"{dropped.places[0]}: {reason} {kept.places[0]}")


def columns_holding(layout: FormLayout, endings: tuple[str, ...]) -> list[str]:
    """Those whose value the template takes from a path with such an end."""
    return [
        column.name
        for column in layout.columns
        if (path := layout.expressions.get((column.element, column.field.name), ""))
        and path.partition("|")[0].strip().endswith(endings)
    ]


def _day_of(report: Report, first: Row | None) -> date | None:
    if report.day or not first:
        return report.day
    stated = (first.get(name) for name in columns_holding(report.layout, _DAY_EXPRESSIONS))
    return next((day for day in stated if type(day) is date), None)


def _issued(report: Report) -> list[str]:
    if not isinstance(report.layout.syntax, Xml):
        return []
    opening = islice(events(report.volumes[0].document, _SMALL_PIECE), 2)
    tags = {name: attributes or {} for name, attributes, _ in opening}
    places = report.layout.fields_holding("document.issued_at")
    return [tags.get(element, {}).get(name, "") for element, name in places]


def _part(entry: GivenReport) -> Hashable:
    """What tells apart the documents of a form that goes out several times under one label."""
    form = entry.layout.form
    labels = [package.label for package in entry.layout.venue.packages if form in package.forms]
    paths = (*form.split_by, *(["report.cut"] if len(set(labels)) < len(labels) else []))
    paths += ("member.firm_id",) * form.is_per_firm
    return tuple(entry.first.get(name) for name in columns_holding(entry.layout, paths))
