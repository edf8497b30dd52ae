"""Gets samples that exercise as many of a venue's fields and codes as the model can express.

It issues a simulated market's reports. For each code that is still missing, it changes one column
of a copy of that market and issues the form again. A sample counts only if the run lets it out, so
each has passed the guards and its schema.
"""

import logging
import shutil
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

import sqlalchemy as sa

from vypiska.errors import DataError, VypiskaError
from vypiska.model import database, input_tables
from vypiska.model.enums import CutName
from vypiska.model.types import Choice, Flag
from vypiska.plugin.declaration import Venue
from vypiska.plugin.form_files import template_of
from vypiska.publish.extract import extract
from vypiska.publish.generate import generate
from vypiska.publish.outcome import Outcome, PackageResult, Status
from vypiska.render.flat_syntax import Flat
from vypiska.render.tags import Attribute
from vypiska.reports.documents import Document, find_files
from vypiska.reports.layouts import FormLayout, layout_of
from vypiska.reports.records import records
from vypiska.reports.xml_events import events
from vypiska.settings import Settings
from vypiska.simulate.simulation import simulate_market

_log = logging.getLogger(__name__)

_FIRMS = 6
_DAYS_BEFORE = 2
"""A Monday's reports are issued with those of its weekend."""
_MOST_TRIES = 6
_KEPT_WHEN_EMPTIED = ("closings", "simulations", "revisions")
"""The tables that describe a day itself, and so stay when its business is removed."""


class Subject(NamedTuple):
    """A field of a form, or with `code` one of the codes that its schema lists."""

    form: str
    element: str
    field: str
    code: str | None = None


class Example(NamedTuple):
    """A sample's path below the venue's folder, and how it was made if not by simulation alone."""

    path: str
    how: str = ""


@dataclass
class SampleCollector:
    """Collects one venue's samples in a folder."""

    venue: Venue
    day: date
    settings: Settings
    scratch: Path
    folder: Path
    examples: dict[Subject, Example] = field(default_factory=dict)
    packaging: dict[str, Example] = field(default_factory=dict)
    """A sample by each declared package's index, and for `volumes`, `empty` and `correction`."""
    tried: set[Subject] = field(default_factory=set)
    """The codes for which a column was changed."""

    def __post_init__(self) -> None:
        self._runs, self._db = count(1), self.scratch / "market.db"
        self._firms = defaultdict[str, Counter[str]](Counter)
        self.attributes = {
            Subject(code, tag.element.name, attribute.field.name): attribute
            for code, form in self.venue.forms.items()
            for tag in template_of(self.venue, form, self.day, self.settings).compiled.tags
            for attribute in tag.attributes
        }

    def run(self) -> None:
        """Simulates the venue, issues its reports, and then goes after each missing code."""
        venues = [self.venue.key]
        simulate_market(self._db, self.day, venues=venues, scenario="coverage", firm_count=_FIRMS)
        outcome = self._issue(self._db, out := self.scratch / "first")
        if not outcome.ok:
            raise DataError(f"the samples of {self.venue.key} cannot be made", outcome.errors)
        for package in outcome.packages:
            for member in (member for member in package.members if member.records):
                self._firms[member.form][package.recipient] += member.records
        self._keep(outcome, "")
        if any("report.lang" in held.expression for held in self.attributes.values()):
            self._keep(self._issue(self._db, lang="en"), "in English")
        if any(form.has_volumes for form in self.venue.forms.values()):
            self._keep(self._issue(self._db, max_records=2), "with two records a volume")
        for (name, value), wanted in self._changes().items():
            self._try_change(name, value, wanted)
        self._issue_correction(out)
        self._issue_empty(out)

    def _issue(self, db: Path, out: Path | None = None, **options: Any) -> Outcome:
        out = out or self.scratch / f"out{next(self._runs)}"
        first, last = self.day - timedelta(_DAYS_BEFORE), options.setdefault("until", self.day)
        options |= {"now": _issued_at(last), "settings": self.settings}
        return generate(db, first, out, venues=[self.venue.key], jobs=1, **options)

    def _issue_correction(self, out: Path) -> None:
        with database.writing(self._db) as connection:
            connection.execute(sa.update(input_tables()["orders"]).values(comment="amended"))
        self._keep(
            self._issue(self._db, out, correction=True, recheck=True), "after a change of comments"
        )

    def _issue_forms(self, db: Path, codes: Collection[str]) -> Iterator[Outcome]:
        """Issues some forms by name, or as extracts for the firm with the most records."""
        on_request = self.venue.extracts.forms if self.venue.extracts else {}
        if named := set(codes) - {form.code for form in on_request.values()}:
            yield self._issue(db, forms=sorted(named))
        on_request = {kind: form for kind, form in on_request.items() if form.code in codes}
        for (register, market), form in on_request.items():
            for firm, _ in self._firms[form.code].most_common(1):
                out, day = self.scratch / f"out{next(self._runs)}", self.day
                options: dict[str, Any] = {"now": _issued_at(day), "settings": self.settings}
                yield extract(db, register, firm, day, day, out, markets=[market], **options)

    def _issue_empty(self, out: Path) -> None:
        """Gets empty reports: corrections of days that have lost their business, and an idle day.

        A form that goes only to firms with data is empty in nothing but such a correction.
        """
        tables, idle = input_tables(), self.day + timedelta(1)
        correcting: dict[str, Any] = {"correction": True, "recheck": True}
        # A sub-firm's document is not sent empty, so each firm first gets its own.
        with database.writing(self._db) as connection:
            connection.execute(sa.update(tables["memberships"]).values(head_firm_id=None))
        self._issue(self._db, out, **correcting)
        with database.writing(self._db) as connection:
            for table in reversed(tables.values()):
                if "trading_day" in table.c and table.name not in _KEPT_WHEN_EMPTIED:
                    connection.execute(sa.delete(table))
            closings, key = tables["closings"], {"venue": self.venue.key, "trading_day": idle}
            connection.execute(sa.update(closings).values(trade_count=None, trade_quantity=None))
            connection.execute(sa.insert(closings), [key | {"cut": it} for it in CutName])
        outcome = self._issue(self._db, out, until=idle, **correcting)
        self._keep(outcome, "for a day that has no business, or has lost it")

    def _changes(self) -> dict[tuple[str, object], list[Subject]]:
        """Returns the missing codes that each value of each column might give."""
        found = defaultdict(list)
        for subject, attribute in self.attributes.items():
            for code in attribute.field.values:
                if (wanted := subject._replace(code=code)) not in self.examples:
                    for change in _changes_for(attribute, code):
                        found[change].append(wanted)
        return found

    def _try_change(self, name: str, value: object, wanted: Sequence[Subject]) -> None:
        """Replaces a column's commonest values by `value`, one at a time, and issues the forms.

        It stops once every wanted code has a sample.
        """
        column, db = _column(name), self.scratch / "changed.db"
        with database.reading(self._db) as connection:
            query = sa.select(column).group_by(column).order_by(sa.func.count().desc(), column)
            present = [old for old in connection.scalars(query) if old != value]
        for old in present[:_MOST_TRIES]:
            if not (missing := [it for it in wanted if it not in self.examples]):
                return
            how = f"with {name} changed from {_shown(old)} to {_shown(value)}"
            _log.info("issuing %s %s", self.venue.key, how)
            self.tried.update(missing)
            shutil.copyfile(self._db, db)
            with suppress(VypiskaError, sa.exc.IntegrityError):
                with database.writing(db) as connection:
                    rows = sa.update(column.table).where(column.is_not_distinct_from(old))
                    # A row stays as it is if the new value would repeat another's key.
                    connection.execute(rows.values({column: value}).prefix_with("OR IGNORE"))
                for outcome in self._issue_forms(db, {it.form for it in missing}):
                    self._keep(outcome, how)
                    if all(it in self.examples for it in missing):
                        return

    def _keep(self, outcome: Outcome, how: str) -> None:
        """Copies to the folder each archive that is the first sample of a field, code or rule."""
        run = next(self._runs)
        for package in (package for package in outcome.packages if package.path):
            assert package.path
            path = f"samples/{run}/{package.day}/{package.recipient}/{package.path.name}"
            known = len(self.examples) + len(self.packaging)
            for topic in self._topics_of(package):
                self.packaging.setdefault(topic, Example(path, how))
            for subject in self._subjects_in(package):
                self.examples.setdefault(subject, Example(path, how))
            if len(self.examples) + len(self.packaging) > known:
                (self.folder / path).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(package.path, self.folder / path)

    def _topics_of(self, package: PackageResult) -> Iterator[str]:
        for at, declared in enumerate(self.venue.packages):
            codes = {form.code for form in declared.forms}
            if declared.cut.name == package.cut and codes >= set(package.forms):
                yield str(at)
        numbers = [member.number for member in package.members]
        if len(set(numbers)) < len(numbers):
            yield "volumes"
        if any(not member.records for member in package.members):
            yield "empty"
        if package.status is Status.CORRECTED:
            yield "correction"

    def _subjects_in(self, package: PackageResult) -> Iterator[Subject]:
        assert package.path
        codes = {member.name: member.form for member in package.members}
        (bundle,) = find_files([package.path]).bundles
        with bundle.opened(self.settings) as documents:
            for document in documents:
                code = codes[document.name]
                layout = layout_of(self.venue, self.venue.forms[code], package.day, self.settings)
                for element, name, text in set(_values_in(document, layout)):
                    yield Subject(code, element, name)
                    if text in layout.elements[element].fields[name].values:
                        yield Subject(code, element, name, text)


def _values_in(document: Document, layout: FormLayout) -> Iterator[tuple[str, str, str]]:
    """Yields the element, the field and the text of each value."""
    if isinstance(layout.syntax, Flat):
        columns = {it.name: (it.element, it.field.name) for it in layout.columns}
        for record in records(document, layout):
            yield from ((*columns[name], text) for name, text in record.rows[0].items())
    else:
        for element, attributes, _ in events(document):
            yield from ((element, name, text) for name, text in (attributes or {}).items() if text)


def _issued_at(day: date) -> datetime:
    return datetime.combine(day + timedelta(1), time(3))


def _column(name: str) -> sa.Column[Any]:
    table, _, column = name.partition(".")
    return input_tables()[table].c[column]


def _changes_for(attribute: Attribute, code: str) -> list[tuple[str, object]]:
    """Returns the columns and values that may give a code.

    It tries the columns that feed the field. Where a query feeds it, it tries every column that
    holds a choice.
    """
    origins = attribute.source.origins() if attribute.source else ()
    columns = {str(it): it.type for table in input_tables().values() for it in table.c}
    is_traced = all(name in columns for name in origins)
    changes: list[tuple[str, object]] = []
    for name, kind in columns.items():
        if isinstance(kind, Choice) and (name in origins or not is_traced):
            changes += [(name, it) for it in kind.options if code_for(attribute, it) == code]
        elif isinstance(kind, Flag) and name in origins:
            changes += [(name, True), (name, False)]
    return changes


def code_for(attribute: Attribute, value: object) -> str | None:
    """Returns the code that a field's code lists give for a value of the model."""
    with suppress(KeyError, TypeError, AttributeError):
        for translate in attribute.filters or ():
            value = translate(value)
        return str(value)
    return None


def _shown(value: object) -> str:
    return "empty" if value is None else str(value).lower()
