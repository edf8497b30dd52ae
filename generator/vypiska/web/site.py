"""Holds the state of one running viewer, and finds the thing that a page's URL names."""

import os
from contextlib import suppress
from dataclasses import replace
from datetime import date
from pathlib import Path

from flask import current_app, render_template
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import NotFound

from vypiska import registry
from vypiska.errors import VypiskaError
from vypiska.publish.planning.schedule import NO_DATA
from vypiska.publish.status import status
from vypiska.settings import Settings
from vypiska.web import locks, sources
from vypiska.web.background import Background
from vypiska.web.corrections import Differences
from vypiska.web.output_store import OutputStore
from vypiska.web.packages import Archive, DayPackages, ShownPackage
from vypiska.web.samples import Samples
from vypiska.web.trading import Trading


class Site:
    """The state that all requests share: the output store, the database and slow work's results."""

    KEY = "vypiska"

    def __init__(self, out: Path, db: str | os.PathLike[str] | None, settings: Settings) -> None:
        self.store, self.db, self.settings = OutputStore(out, settings), db, settings
        self.trading, self.differences = Background[Trading](), Background[Differences]()
        self.samples = Samples()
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

    def day_with_deadlines(self, venue: str, day: date) -> DayPackages:
        """Returns a day's packages, with what is due or late if there is a database to say so."""
        found = self.store.day(venue, day)
        if not self.db:
            return found
        try:
            with locks.DECLARATIONS:
                due = status(self.db, self.store.out, day, venues=[venue], settings=self.settings)
        except VypiskaError as error:
            return replace(found, notices=(*found.notices, f"what is due is not known: {error}"))
        if due.missing_days[venue]:
            found = replace(found, notices=(*found.notices, f"a working day: {NO_DATA}"))
        return sources.with_deadlines(found, due.packages)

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
