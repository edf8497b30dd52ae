"""Gets a real document of each form out of a simulated market."""

import shutil
import zipfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from itertools import product
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from vypiska.errors import DataError
from vypiska.model import database
from vypiska.model.calendar import ONE_DAY, Calendar, dates_between
from vypiska.model.enums import Access, CutName
from vypiska.plugin.declaration import Form, NameParts, Venue
from vypiska.publish.extract import extract
from vypiska.publish.generate import generate
from vypiska.publish.outcome import Member, Outcome, PackageResult
from vypiska.publish.planning.recipients import recipients
from vypiska.reports.layouts import layout_of
from vypiska.settings import Settings
from vypiska.simulate.simulation import simulate_market
from vypiska.testkit.cases import Baseline
from vypiska.testkit.multi_file_cases import ENOUGH_RECORDS
from vypiska.testkit.nodes import parse_document
from vypiska.testkit.readdressing import readdressed
from vypiska.testkit.samples import Sample
from vypiska.views.engine.scope import Scope, Snapshot

# With fewer, the simulator has nobody for some of its roles.
_FIRMS = 5
_TRADES = 30
_SATURDAY = 5
_LONGEST_PAUSE = timedelta(days=31)
"""The longest time between two weekend sessions."""
_ISSUED_AT = time(4)

_Document = tuple[PackageResult, Member]


@dataclass(frozen=True, kw_only=True)
class SimulatedVenue:
    """One venue's simulated market, whose databases and reports lie in a scratch folder."""

    venue: Venue
    reference: Path
    """A database with no trades, which is copied for each day that is simulated."""
    calendar: Calendar
    firm_id: str | None
    seed: int
    settings: Settings

    def baselines(self, forms: Sequence[Form], day: date) -> Iterator[Baseline]:
        """Simulates the days that are needed, and yields a baseline for each form.

        A form that is not due on that day is taken from the nearest on which it is.
        """
        days: dict[date, dict[date, list[Form]]] = defaultdict(lambda: defaultdict(list))
        for form in forms:
            dated = self._date_of(form, day)
            days[self.calendar.shift(dated - ONE_DAY, 1)][dated].append(form)
        for trading_day, due in days.items():
            db = self.reference.with_name(f"{self.venue.key}-{trading_day}.db")
            shutil.copyfile(self.reference, db)
            simulate_market(
                db,
                trading_day,
                venues=[self.venue.key],
                firm_count=_FIRMS,
                firms=[self.firm_id] if self.firm_id else [],
                trades=_TRADES,
                seed=self.seed,
                scenario="coverage",
            )
            now = datetime.combine(self.calendar.shift(trading_day, 1), _ISSUED_AT)
            with database.reading(db) as connection:
                scope = Scope(Snapshot(connection), self.venue.key, trading_day)
                firms = [it.firm_id for it in recipients(scope) if it.access is Access.ADMITTED]
                for dated, its_forms in due.items():
                    outcomes = self._issued(db, its_forms, firms, dated, now)
                    for form in its_forms:
                        yield self._baseline(form, outcomes, now, connection)

    def _date_of(self, form: Form, day: date) -> date:
        """Returns `day` if the form is due then, or else a nearby date on which it is."""
        packages = [package for package in self.venue.packages if form in package.forms]
        if packages and all(package.cut.name is CutName.WEEKEND for package in packages):
            saturday = day - timedelta((day.weekday() - _SATURDAY) % 7)
            nearby = (day, *dates_between(saturday, saturday + _LONGEST_PAUSE))
            return next(filter(self.calendar.has_weekend_session, nearby), saturday)
        if any(form in package.at_month_end for package in packages):
            next_month = (day.replace(day=1) + timedelta(days=31)).replace(day=1)
            return self.calendar.shift(next_month, -1)
        return self.calendar.shift(day - ONE_DAY, 1)

    def _issued(
        self, db: Path, forms: list[Form], firms: list[str], day: date, now: datetime
    ) -> list[Outcome]:
        """Issues the forms to the kit's firm and a busy one, then those still empty to the rest."""
        first = list(dict.fromkeys(filter(None, [self.firm_id, *firms[1:2]])))
        outcomes = list(self._issued_to(first, db, forms, day, now))
        members = (m for outcome in outcomes for p in outcome.packages for m in p.members)
        filled = {member.form for member in members if member.records}
        lacking = [form for form in forms if form.code not in filled]
        if rest := [firm for firm in firms if firm not in first]:
            outcomes += self._issued_to(rest, db, lacking, day, now)
        return outcomes

    def _issued_to(
        self, firms: list[str], db: Path, forms: list[Form], day: date, now: datetime
    ) -> Iterator[Outcome]:
        """Issues the forms to these firms, in packages or as extracts."""
        out = db.with_suffix(".out")
        common: dict[str, Any] = {"now": now, "settings": self.settings}
        on_request = {form: kind for form in forms if (kind := self._extract_of(form))}
        if codes := [form.code for form in forms if form not in on_request]:
            yield generate(db, day, out, firms=firms, forms=codes, jobs=1, **common)
        for (register, market), firm in product(on_request.values(), firms):
            yield extract(db, register, firm, day, day, out, markets=[market], **common)

    def _extract_of(self, form: Form) -> tuple[str, str] | None:
        """Returns the register and the market of a form that no package holds, or else None."""
        if not self.venue.extracts or any(form in package.forms for package in self.venue.packages):
            return None
        return next(kind for kind, its in self.venue.extracts.forms.items() if its is form)

    def _baseline(
        self, form: Form, outcomes: Sequence[Outcome], now: datetime, connection: sa.Connection
    ) -> Baseline:
        """Picks the form's best document: one with records, the firm's own, and the longest."""
        packages = [package for outcome in outcomes for package in outcome.packages]
        documents = [(p, m) for p in packages for m in p.members if m.form == form.code]
        own = (p for p in packages if form.code in p.forms and p.recipient == self.firm_id)
        if (problems := [problem for p in own for problem in p.problems]) or not documents:
            problems = problems or [error for outcome in outcomes for error in outcome.errors]
            raise DataError(f"the simulated market gave no {form.code}", problems)

        def preference(document: _Document) -> tuple[bool, bool, int]:
            package, member = document
            return member.records > 0, package.recipient == self.firm_id, member.records

        best = sorted(documents, key=preference, reverse=True)[:2]
        samples = [self._sample(form, document, now) for document in best]
        if firm_id := self.firm_id:
            samples = [
                it if it.name_parts.firm_id == firm_id else readdressed(it, firm_id, connection)
                for it in samples
            ]
        examples = {
            (node.name, key): value
            for sample in reversed(samples)
            for node in sample.root.walk()
            for key, value in node.values.items()
            if value != ""
        }
        return Baseline(samples[0], samples[0].with_records(range(ENOUGH_RECORDS)), examples)

    def _sample(self, form: Form, document: _Document, now: datetime) -> Sample:
        """Reads an issued document out of its archive, and parses it."""
        (package, member), venue = document, self.venue
        named = venue.names.read(member.name, form)
        assert named and package.path
        layout = layout_of(venue, form, package.day, self.settings)
        with zipfile.ZipFile(package.path) as archive:
            root = parse_document(archive.read(member.name), layout)
        name_parts = NameParts(
            named.label or package.path.stem,
            package.recipient,
            package.day,
            form,
            member.number,
            section=named.section,
            number_digits=self.settings.of_venue(venue.key).number_digits,
        )
        return Sample(layout, root, name_parts, now)
