"""What one running viewer holds, and how a page finds the thing that its URL names."""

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
    KEY = "vypiska"

    def __init__(self, out: Path, db: str | os.PathLike[str] | None, settings: Settings) -> None:
        self.shelf, self.db, self.settings = OutputStore(out, settings), db, settings
        self.trading, self.differences = Background[Trading](), Background[Differences]()
        self.samples = Samples()
        if db:
            # A database that is not there is refused at the start.
            sources.last_trading_days(db)

    def calendar(self) -> dict[str, list[date]]:
        """Each venue's days, the latest last."""
        days = {venue: self.shelf.days(venue) for venue in registry.venue_keys()}
        with suppress(VypiskaError), locks.DECLARATIONS:
            for venue, last in (sources.last_trading_days(self.db) if self.db else {}).items():
                days[venue].update(last)
        return {venue: sorted(found) for venue, found in days.items() if found}

    def standing(self, venue: str, day: date) -> DayPackages:
        """With what is due, where there is a database to say so."""
        found = self.shelf.day(venue, day)
        if not self.db:
            return found
        try:
            with locks.DECLARATIONS:
                due = status(self.db, self.shelf.out, day, venues=[venue], settings=self.settings)
        except VypiskaError as error:
            return replace(found, notices=(*found.notices, f"what is due is not known: {error}"))
        return sources.with_deadlines(found, due.packages)

    def archive(
        self, venue: str, day: date, recipient: str, name: str
    ) -> tuple[ShownPackage, Archive]:
        for package in self.shelf.day(venue, day).packages:
            for archive in package.editions if package.recipient == recipient else ():
                if archive.name == name:
                    return package, archive
        raise NotFound(f"No such archive was issued for {day}.")


def site() -> Site:
    found: Site = current_app.extensions[Site.KEY]
    return found


def waiting_page(title: str) -> ResponseReturnValue:
    """Stands in for a page whose work is still going on, and asks for it again."""
    return render_template("waiting.html", title=title), 202, {"Refresh": "1"}
