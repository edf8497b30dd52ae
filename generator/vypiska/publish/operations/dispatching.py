"""The functions that release held archives, send archives again and record receipts."""

import logging
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime
from pathlib import Path

from vypiska.errors import ArgumentError, DataError, UsageError
from vypiska.moments import moscow_now
from vypiska.publish.arguments import chosen_venues, clock_of, days_from, effective_settings
from vypiska.publish.delivery.hand_over import hand_over_all, lacks_seal
from vypiska.publish.delivery.outbox import Outbox, existing_journal, open_outbox
from vypiska.publish.journal import dispatch
from vypiska.publish.journal.entries import Channel, Edition, JournalEntry, Receipt
from vypiska.publish.outcome import Outcome, PackageResult, Status
from vypiska.readers import checked
from vypiska.settings import Settings

_log = logging.getLogger(__name__)

_IS_PLAIN = "it is not sealed, and sealing is on"


@checked
def release(
    out: str | os.PathLike[str],
    day: date | None = None,
    *,
    until: date | None = None,
    venues: Sequence[str] = (),
    firms: Sequence[str] = (),
    now: datetime | None = None,
    settings: Settings | None = None,
) -> Outcome:
    """Publishes and delivers the archives that the setting `hold` has kept back.

    With the setting `second_operator`, nobody can release what they have issued.

    Args:
        out: The folder that packages are issued into.
        day: The day that the packages report on, or the first of a period; any by default.
        until: The last day of the period, which is included.
        venues: The keys of the venues to cover; all by default.
        firms: The ids of the recipients to cover; all by default.
        now: The moment to take for the present, by default the clock's.
        settings: The settings to use. By default they are `Settings()`: no file is read.

    Returns:
        A result for each archive that was held, with the errors.

    Raises:
        VypiskaError: The call is wrong, or the journal is missing, in use or not that of `out`.
    """
    days, outcome = days_from(day, until or day) if day else None, Outcome()
    with _opened(out, settings, now) as outbox:
        operator = outbox.settings.operator_name()
        for entry in _chosen(outbox.journal.entries("is_held"), outbox, venues, firms):
            if days and entry.day not in days:
                continue
            if outbox.settings.second_operator and operator.casefold() == entry.operator.casefold():
                fault = f"{operator} issued it, so another operator must release it"
            elif lacks_seal(entry, outbox.settings):
                fault = f"{_IS_PLAIN}; `generate` makes it anew"
            else:
                outbox.release(entry)
                _log.info("%s is released", entry.relative_path)
                status = Status.CORRECTED if entry.correction else Status.ISSUED
                outcome.packages.append(_result(entry, status, outbox))
                continue
            outcome.errors.append(f"{entry.relative_path} stays held: {fault}")
            outcome.packages.append(_result(entry, Status.HELD, outbox, fault))
        if not outcome.packages:
            outcome.warnings.append("nothing like that is held")
        outcome.errors.extend(hand_over_all(outbox))
    return outcome


@checked
def resend(
    out: str | os.PathLike[str],
    firm: str,
    day: date,
    reason: str,
    *,
    venues: Sequence[str] = (),
    cuts: Sequence[str] = (),
    now: datetime | None = None,
    settings: Settings | None = None,
) -> Outcome:
    """Delivers again, byte for byte, the latest edition of a firm's packages of one day.

    They go by the channels in the settings, or else back into `out`.

    Args:
        out: The folder that packages are issued into.
        firm: The id of the recipient.
        day: The day that the packages report on.
        reason: Why they are sent again, for the register.
        venues: The keys of the venues to cover; all by default.
        cuts: The cuts to cover, which may be `extract` or `mailing` too; all by default.
        now: The moment to take for the present, by default the clock's.
        settings: The settings to use. By default they are `Settings()`: no file is read.

    Returns:
        A result for each archive, with the errors. A delivery that fails is retried by later runs.

    Raises:
        VypiskaError: There is no such archive, its bytes are gone, or the journal cannot be used.
    """
    if not reason.strip():
        raise ArgumentError("`reason` is empty")
    with _opened(out, settings, now) as outbox:
        issued = outbox.journal.entries("day = ? AND NOT (is_held OR is_paper)", day)
        chosen = (e for e in _chosen(issued, outbox, venues, [firm]) if not cuts or e.cut in cuts)
        latest = list({(entry.venue, entry.slot): entry for entry in chosen}.values())
        if not latest:
            raise UsageError(f"no such archive has gone to {firm} for {day}")
        for entry in latest:
            outbox.bytes_of(entry)
            if lacks_seal(entry, outbox.settings):
                raise DataError(f"{entry.relative_path} cannot be sent again: {_IS_PLAIN}")
        channels, operator = outbox.channels or [Channel.OUT], outbox.settings.operator_name()
        for entry in latest:
            if Channel.ON_ISSUE in channels:
                outbox.restore(entry)
            dispatch.replace_deliveries(outbox.journal, entry, channels, operator, reason)
        packages = [_result(entry, Status.RESENT, outbox) for entry in latest]
        return Outcome(packages=packages, errors=list(hand_over_all(outbox)))


@checked
def record_receipt(
    out: str | os.PathLike[str],
    archive: str | os.PathLike[str],
    *,
    rejected: bool = False,
    note: str | None = None,
    now: datetime | None = None,
    settings: Settings | None = None,
) -> Edition:
    """Records that a firm got or rejected an archive, or that an answer on paper was posted.

    Args:
        out: The folder that packages are issued into.
        archive: Its path, or as much of the path's end as tells it from the others.
        rejected: Whether the firm rejected it. `resend` or a correction then has to follow.
        note: Anything to keep with it, such as a postal number or the firm's complaint.
        now: When it happened, by default the clock's time.
        settings: The settings to use. By default they are `Settings()`: no file is read.

    Returns:
        The archive's edition, with its receipts.

    Raises:
        VypiskaError: No one archive that has left fits, or the journal cannot be used.
    """
    with _opened(out, settings, now) as outbox:
        entry, moment = _named(Path(archive), outbox), outbox.clock()
        if entry.is_held:
            raise UsageError(f"{entry.relative_path} is held: it has not left")
        if moment < entry.moment:
            raise UsageError(f"a receipt cannot be dated {moment}, before {entry.moment}")
        receipt = Receipt(
            moment=moment,
            recorded_at=moscow_now(),
            is_rejected=rejected,
            note=note,
            operator=outbox.settings.operator_name(),
            deliveries=len(entry.deliveries),
        )
        dispatch.add_receipt(outbox.journal, entry, receipt)
        _log.info("%s is %s", entry.relative_path, "rejected" if rejected else "received")
        return outbox.journal.entries("id = ?", entry.id)[0].public()


@contextmanager
def _opened(
    out: str | os.PathLike[str], settings: Settings | None, now: datetime | None
) -> Iterator[Outbox]:
    # Nothing is sealed here, so the operator needs no keys.
    settings = effective_settings(settings, needs_keys=False)
    existing_journal(Path(out), settings)
    with open_outbox(Path(out), settings, clock_of(now)) as outbox:
        yield outbox


def _chosen(
    entries: Sequence[JournalEntry], outbox: Outbox, venues: Sequence[str], firms: Sequence[str]
) -> list[JournalEntry]:
    keys = [venue.key for venue in chosen_venues(outbox.settings, venues)]
    return [e for e in entries if e.venue in keys and (not firms or e.recipient in firms)]


def _named(path: Path, outbox: Outbox) -> JournalEntry:
    """Returns the one entry whose path ends as `path` does."""
    name = os.fsencode(path.name).decode(errors="replace")
    found = [
        entry
        for entry in outbox.journal.entries("name = ?", name)
        if all(
            a == b for a, b in zip(path.parts[::-1], entry.relative_path.parts[::-1], strict=False)
        )
    ]
    if not found:
        raise UsageError(f"the journal has no archive {path}")
    if found[1:]:
        first, second = (entry.relative_path for entry in found[:2])
        raise UsageError(f"{len(found)} archives fit {path}, such as {first} and {second}")
    return found[0]


def _result(entry: JournalEntry, status: Status, outbox: Outbox, *problems: str) -> PackageResult:
    return PackageResult(
        **{name: getattr(entry, name) for name in ("venue", "day", "cut", "recipient", "forms")},
        status=status,
        path=None if status is Status.HELD else outbox.out / entry.relative_path,
        members=entry.members,
        problems=problems,
        address=entry.address,
    )
