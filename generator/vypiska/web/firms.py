"""Finds the recipients' names and sub-firms, so that a page can show them and search by them."""

import os
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date

from vypiska.errors import VypiskaError
from vypiska.model import database
from vypiska.publish.planning.recipients import recipients
from vypiska.render.xml_syntax import Xml
from vypiska.reports.validation.header import DocumentHeader
from vypiska.views.engine.scope import Scope, Snapshot
from vypiska.views.engine.selection import scan
from vypiska.views.participants import MEMBERS
from vypiska.web.output_store import OutputStore
from vypiska.web.packages import DayPackages


@dataclass(frozen=True)
class Firms:
    """What is known of a day's firms."""

    names: dict[str, str] = field(default_factory=dict)
    below: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """The ids of each recipient's sub-firms."""

    def name(self, firm_id: str) -> str:
        """Returns a firm's name, or the empty text."""
        return self.names.get(firm_id, "")

    def sub_firms(self, firm_id: str) -> list[str]:
        """Returns the id and name of each of a recipient's sub-firms."""
        return [f"{each} {self.name(each)}".strip() for each in self.below.get(firm_id, ())]

    def fits(self, firm_id: str, text: str) -> bool:
        """Says whether a recipient's id or name, or a sub-firm's, contains a text."""
        known = (firm_id, self.name(firm_id), *self.sub_firms(firm_id))
        return any(text.casefold() in each.casefold() for each in known)


def firms_in_database(db: str | os.PathLike[str], venue: str, day: date) -> Firms:
    """Returns a venue's firms as they were on a day."""
    with database.reading(db) as connection:
        scope = Scope(Snapshot(connection), venue, day)
        names = {firm: name or "" for firm, name in scan(MEMBERS, scope, "firm_id", "short_name")}
        return Firms(names, {each.firm_id: each.firms[1:] for each in recipients(scope)})


def firms_in_files(store: OutputStore, day: DayPackages) -> Firms:
    """Returns the names that the recipients' first XML reports state."""
    names: dict[str, str] = {}
    for archive in (package.latest for package in day.packages if package.latest):
        listed = next(iter(archive.reports.values()), None)
        if archive.recipient in names or not listed or not listed.first.name.endswith(Xml.suffix):
            continue
        with suppress(VypiskaError), store.opened(archive, [listed]) as (report,):
            header = DocumentHeader(report.volumes[0])
            stated = header.stated("member.short_name") + header.stated("member.full_name")
            if stated:
                names[archive.recipient] = stated[0][1]
    return Firms(names)
