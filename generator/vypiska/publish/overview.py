"""The results that `status` returns."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from enum import StrEnum, auto
from itertools import product

from vypiska.publish.journal.entries import Edition


class State(StrEnum):
    """Where one package, or one request, stands."""

    DUE = auto()
    """It is not issued, and its deadline has not passed."""
    LATE = auto()
    """It is not issued, and is past its deadline."""
    WITHHELD = auto()
    """A fault keeps it, or its correction, from going out."""
    CHANGED = auto()
    """Its content has changed since it was issued, so a correction is owed."""
    HELD = auto()
    """It, or its correction, waits for `release`."""
    UNDELIVERED = auto()
    """It is issued, but a delivery has failed or has not been made."""
    REJECTED = auto()
    """Its firm has rejected it."""
    UNPOSTED = auto()
    """It is on paper, and its posting has not been recorded."""
    ISSUED = auto()
    """It has gone out once."""
    CORRECTED = auto()
    """It has gone out, and so has a correction."""


@dataclass(frozen=True, kw_only=True)
class PackageState:
    """Where one recipient's package stands.

    Attributes:
        venue: The venue's key.
        day: The day that the package reports on; for an extract, the last of its period.
        cut: The name of its cut, or `mailing` or `extract`.
        recipient: The id of the firm that gets it.
        forms: The codes of the forms in it.
        state: Where it stands.
        deadline: When it is due, in Moscow time. None for what was issued besides the day's
            packages, such as an additional mailing.
        missed_deadline: Whether it is late, or was when it was first delivered.
        editions: The original, then its corrections.
        problems: Why it needs an operator; empty if it does not.
    """

    venue: str
    day: date
    cut: str
    recipient: str
    forms: tuple[str, ...]
    state: State
    deadline: datetime | None
    missed_deadline: bool
    editions: tuple[Edition, ...]
    problems: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class OpenRequest:
    """A firm's request for an extract, whose answer has not been delivered or posted.

    Attributes:
        venue: The venue's key.
        request_no: Its number in the table `requests`.
        firm_id: The firm that asked.
        register: `orders`, `rejected` or `contracts`.
        received_on: The day on which it came.
        deadline: The last day for an answer.
        state: `due` or `late`.
    """

    venue: str
    request_no: int
    firm_id: str
    register: str
    received_on: date
    deadline: date
    state: State


@dataclass(frozen=True, kw_only=True)
class Overview:
    """The result of `status`.

    Attributes:
        packages: Where each package stands.
        requests: The requests for extracts whose answers have not left yet.
        verified: How many kept files were compared with their hashes, if that was asked for.
        errors: All that needs an operator: what is missing, withheld, late, owed or undelivered.
        warnings: What may explain an empty result, such as a missing journal.
        missing_days: For each venue that was covered, its working days that have no data.
    """

    packages: list[PackageState] = field(default_factory=list)
    requests: list[OpenRequest] = field(default_factory=list)
    verified: int | None = None
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    missing_days: dict[str, list[date]] = field(default_factory=dict)

    @property
    def ok(self) -> bool:
        """Says whether there are no errors."""
        return not self.errors

    def as_metrics(self) -> str:
        """Returns the same state as gauges, in Prometheus's text format."""
        packages = Counter((each.venue, each.state) for each in self.packages)
        requests = Counter((each.venue, each.state) for each in self.requests)
        missed = Counter(each.venue for each in self.packages if each.missed_deadline)
        venues = {venue: f"venue={json.dumps(venue)}" for venue in self.missing_days}

        def by_state(counts: Counter[tuple[str, State]], states: Iterable[State]) -> dict[str, int]:
            pairs = product(venues, states)
            return {f'{{{venues[v]},state="{state}"}}': counts[v, state] for v, state in pairs}

        def by_venue(counts: Mapping[str, int]) -> dict[str, int]:
            return {f"{{{label}}}": counts[venue] for venue, label in venues.items()}

        missing = {venue: len(days) for venue, days in self.missing_days.items()}
        open_states = (State.DUE, State.LATE)
        gauges = (
            ("ok", "1 if nothing needs an operator.", {"": int(self.ok)}),
            ("errors", "The errors that status lists.", {"": len(self.errors)}),
            ("packages", "Packages in each state.", by_state(packages, State)),
            ("missed_deadlines", "Packages that are or were late.", by_venue(missed)),
            ("open_requests", "Requests with no answer sent.", by_state(requests, open_states)),
            ("missing_days", "Working days with no data.", by_venue(missing)),
        )
        return "".join(
            f"# HELP vypiska_{name} {meaning}\n# TYPE vypiska_{name} gauge\n"
            + "".join(f"vypiska_{name}{labels} {value}\n" for labels, value in samples.items())
            for name, meaning, samples in gauges
        )
