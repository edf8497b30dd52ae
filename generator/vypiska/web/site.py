"""Holds the state of one running viewer, and finds the thing that a page's URL names."""

import os
import re
from contextlib import suppress
from dataclasses import replace
from datetime import date
from pathlib import Path

from flask import current_app, render_template
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import NotFound

from vypiska import registry
from vypiska.errors import VypiskaError
from vypiska.publish.status import status
from vypiska.settings import Settings
from vypiska.web import locks, sources
from vypiska.web.background import Background
from vypiska.web.corrections import Differences
from vypiska.web.firms import Firms, firms_in_database, firms_in_files
from vypiska.web.output_store import OutputStore
from vypiska.web.packages import Archive, DayPackages, ShownPackage
from vypiska.web.samples import Samples
from vypiska.web.trading import Trading

_OF_A_CUT = re.compile(r"[^:]*, cut \w+ is ")


class Site:
    """The state that all requests share: the output store, the database and slow work's results."""

    KEY = "vypiska"

    def __init__(self, out: Path, db: str | os.PathLike[str] | None, settings: Settings) -> None:
        self.store, self.db, self.settings = OutputStore(out, settings), db, settings
        self.trading, self.differences = Background[Trading](), Background[Differences]()
        self.turnover, self.samples = Background[Trading](), Samples(settings)
        self._altered, self._firms = Background[list[Archive]](), Background[Firms]()
        if db:
            # A database that is not there is refused at the start.
            sources.last_trading_days(db)

    def calendar(self) -> dict[str, list[date]]:
        """Returns each venue's days, the latest last."""
        days = {venue: self.store.days(venue) for venue in registry.venue_keys()}
        with suppress(VypiskaError), locks.DECLARATIONS:
            for venue, last in (sources.last_trading_days(self.db) if self.db else {}).items():
                days[venue].update(last)
        return {venue: sorted(found) for venue, found in days.items() if found}

    def days_to_visit(self, venue: str, known: list[date]) -> list[date]:
        """Returns the known days, and each working day since the first: it may have been missed."""
        with suppress(VypiskaError), locks.DECLARATIONS:
            if self.db and known:
                return sorted({*known, *sources.working_days(self.db, venue, known[0])})
        return known

    def day_with_deadlines(self, venue: str, day: date) -> DayPackages:
        """Returns a day's packages, with all that `status` says if there is a database."""
        found = self.store.day(venue, day)
        found = replace(found, notices=(*found.notices, *self._alterations(found)))
        if not self.db:
            return found
        try:
            with locks.DECLARATIONS:
                due = status(self.db, self.store.out, day, venues=[venue], settings=self.settings)
        except VypiskaError as error:
            notices = (*found.notices, f"what is due is not known: {error}")
            return replace(found, notices=notices, is_clear=False)
        # The errors about a cut are shown with its packages.
        others = (error for error in due.errors if not _OF_A_CUT.match(error))
        found = replace(found, notices=(*found.notices, *others), is_clear=due.ok)
        return sources.with_deadlines(found, due.packages)

    def _alterations(self, day: DayPackages) -> list[str]:
        """Returns a message for each archive in OUT that is not as it was issued."""
        archives = [each for package in day.packages for each in package.editions]
        key = tuple((each.sha256, self.store.stamp(each)) for each in archives)
        altered = self._altered.result(key, lambda: list(filter(self.store.is_altered, archives)))
        if altered is None:
            return ["the archives are still being compared with the journal"]
        return [
            f"{each.recipient}/{each.name} differs from what the journal says was issued"
            for each in altered
        ]

    def firms(self, day: DayPackages) -> Firms:
        """Returns the day's firms, from the database or else from the reports."""
        with suppress(VypiskaError), locks.DECLARATIONS:
            if self.db:
                return firms_in_database(self.db, day.venue, day.day)
        key = tuple(package.latest.sha256 for package in day.packages if package.latest)
        return self._firms.result(key, lambda: firms_in_files(self.store, day)) or Firms()

    def archive(
        self, venue: str, day: date, recipient: str, name: str
    ) -> tuple[ShownPackage, Archive]:
        """Returns the package and the edition that a URL names, or raises `NotFound`."""
        for package in self.store.day(venue, day).packages:
            for archive in package.editions if package.recipient == recipient else ():
                if archive.name == name:
                    return package, archive
        raise NotFound(f"No such archive was issued for {day}.")


def site() -> Site:
    """Returns the `Site` of the application that is serving this request."""
    found: Site = current_app.extensions[Site.KEY]
    return found


def waiting_page(title: str) -> ResponseReturnValue:
    """Returns a stand-in for a page whose work is still going on, which asks for it again."""
    return render_template("waiting.html", title=title), 202, {"Refresh": "1"}
