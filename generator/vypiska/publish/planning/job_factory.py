"""Turns one package of one day into its recipients' jobs."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from vypiska.model.enums import CutName
from vypiska.plugin.declaration import Audience, Form, Package, Visibility
from vypiska.publish.planning.jobs import Job, PlannedReport
from vypiska.publish.planning.recipients import Recipient, subscribers
from vypiska.views import readiness, weekends
from vypiska.views.engine.scope import Scope
from vypiska.views.engine.selection import distinct, scan

Addressee = tuple[Recipient, tuple[Any, ...]]
"""A recipient, with the values that split its reports."""


@dataclass
class JobFactory:
    """Makes the jobs of one package on one day."""

    package: Package
    forms: Sequence[Form]
    """The package's forms that are wanted."""
    scope: Scope

    def __post_init__(self) -> None:
        self._day = self.scope.day
        self.scope = replace(
            self.scope, sessions=self.package.sessions or self.package.cut.sessions
        )
        if self.package.cut.name is CutName.WEEKEND and not self.package.is_stored_by_date:
            self.scope = weekends.of_day_off(self.scope)

    def jobs(
        self,
        recipients: Sequence[Recipient],
        issued: Collection[tuple[str, str]],
        requesters: Collection[str],
    ) -> list[Job]:
        """Returns a job for each recipient that is due the package.

        `issued` has the recipients and slots that were issued before, which are due even if their
        rows have gone. `requesters` are firms that need no subscription.
        """
        package, is_simulated = self.package, readiness.is_simulated(self.scope)
        entitled = [item for item in recipients if item.access in package.access]

        def jobs_for(addressees: Sequence[Addressee]) -> Iterator[Job]:
            place = (self.scope.venue, self._day, package.cut.name, package.label)
            for addressee in addressees:
                if reports := tuple(self._reports(*addressee)):
                    yield Job(*place, reports, is_simulated, None, package.is_from_clearing_house)

        everyone = [(recipient, package.split) for recipient in entitled]
        if package.audience is Audience.EVERY_FIRM:
            return list(jobs_for(everyone))
        if package.audience is Audience.SUBSCRIBERS:
            wanting = self._subscribers().union(requesters)
            chosen = [item for item in everyone if not wanting.isdisjoint(item[0].firms)]
        else:
            chosen = self._with_data(entitled)
        emptied = (
            j for j in jobs_for(everyone if issued else ()) if (j.recipient, j.slot) in issued
        )
        return list(dict.fromkeys([*jobs_for(chosen), *emptied]))

    def owners(self, form: Form, firms: Sequence[str]) -> list[tuple[Any, ...]]:
        """Returns those of the firms that have rows in a form, with the values that split it."""
        if form.view.owner is None or form.sections or not firms:
            return []
        scope = replace(self.scope, firms=tuple(firms))
        found = distinct(form.view, scope, (form.view.owner, *form.splits))
        # A head firm's own report leaves the sub-firm out, so that its slot matches the one in
        # existing journals.
        return [row[:-1] if form.is_per_firm and row[-1] is None else row for row in found]

    def _subscribers(self) -> set[str]:
        by_form = subscribers(self.scope)
        if self.package.subscribers:
            return self.package.subscribers(self.scope, by_form)
        return {firm_id for form in self.forms for firm_id in by_form.get(form.code.lower(), ())}

    def _with_data(self, entitled: Sequence[Recipient]) -> list[Addressee]:
        """Returns the addressees that have rows in any of the forms."""
        served_by = {firm_id: item for item in entitled for firm_id in item.firms}
        found = {
            (served_by[owner], tuple(split))
            for form in self.forms
            for owner, *split in self.owners(form, list(served_by))
            if self.package.split in ((), tuple(split))
        }
        return sorted(found, key=lambda entry: (entry[0].firm_id, str(entry[1])))

    def _reports(self, recipient: Recipient, split: tuple[Any, ...]) -> Iterator[PlannedReport]:
        scope = self.scope
        for form in self.forms:
            if form.reach is Visibility.CLEARERS_ONLY and not recipient.is_clearer:
                continue
            firms = recipient.firms + (() if form.reach is Visibility.OWN else recipient.cleared)
            report = PlannedReport(
                form.code, scope.day, scope.sessions, firms, split, None, scope.day_off
            )
            if form.sections is None:
                yield report
            else:
                sections = scan(form.sections, replace(scope, firms=firms), "client_code")
                yield from (replace(report, section=code) for (code,) in sections)
