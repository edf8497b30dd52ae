"""Decides a package's state. `status`, its metrics and the viewer all ask here."""

from collections.abc import Sequence
from datetime import date, datetime

from vypiska.publish.comparison import changed_since
from vypiska.publish.journal.entries import Edition, JournalEntry
from vypiska.publish.journal.journal import Attempt
from vypiska.publish.overview import PackageState, State


def package_state(
    venue: str,
    day: date,
    attempt: Attempt,
    editions: Sequence[JournalEntry],
    deadline: datetime | None = None,
    now: datetime = datetime.min,
) -> PackageState:
    """Returns where a package stands, from what the journal has and when it is due."""
    delivered = min(filter(None, (edition.delivered_at for edition in editions)), default=now)
    missed = deadline is not None and delivered > deadline
    state, problems = _state(attempt.problems, editions, missed)
    return PackageState(
        venue=str(venue),
        day=day,
        cut=str(attempt.cut),
        recipient=attempt.recipient,
        forms=attempt.forms,
        state=state,
        deadline=deadline,
        missed_deadline=missed,
        editions=tuple(entry.public() for entry in editions),
        problems=tuple(problems),
    )


def _state(
    faults: Sequence[str], editions: Sequence[JournalEntry], missed: bool
) -> tuple[State, Sequence[str]]:
    """Returns the most pressing state, and all the reasons why it needs an operator."""
    if not editions:
        return State.WITHHELD if faults else State.LATE if missed else State.DUE, faults
    latest = editions[-1]
    found = [(State.WITHHELD, fault) for fault in faults]
    if latest.is_changed and not faults:
        found.append((State.CHANGED, changed_since(latest.name)))
    found += [(State.UNDELIVERED, _failure(e)) for e in editions if e.is_waiting and not e.is_held]
    if latest.is_rejected:
        note = latest.receipts[-1].note or "no reason is on record"
        found.append((State.REJECTED, f"the firm rejected {latest.name}: {note}"))
    # An original may wait until its deadline, but a correction is owed already.
    if latest.is_held and (latest.correction or missed):
        found.append((State.HELD, f"{latest.name} waits for `vypiska release`"))
    if found:
        return found[0][0], [problem for _, problem in found]
    if latest.is_held:
        return State.HELD, ()
    if latest.is_paper and not latest.receipts:
        return State.UNPOSTED, ()
    return State.CORRECTED if latest.correction else State.ISSUED, ()


def _failure(edition: Edition) -> str:
    """Returns why an edition that was let out has not been delivered."""
    tried = [each.attempts[-1] for each in edition.deliveries if each.is_open and each.attempts]
    why = tried[0].output if tried else ""
    return f"{edition.name} is not handed over: {why or 'a run has yet to finish it'}"
