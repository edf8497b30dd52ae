"""The commands that release, resend and account for issued archives."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import vypiska
from vypiska.cli import options, output


def release(
    out: options.Out,
    date: Annotated[str | None, Option(metavar="D", help="Only this day, or D1..D2.")] = None,
    venue: options.Venues = None,
    firm: options.Recipients = None,
    now: options.Present = None,
    config: options.Config = None,
    as_json: options.Json = False,
) -> None:
    """Let out what the setting `hold` has kept back."""
    first, last = options.period_of(date) if date else (None, None)
    outcome = vypiska.release(
        out,
        first,
        until=last,
        venues=venue or (),
        firms=firm or (),
        now=options.moment_of(now),
        settings=vypiska.Settings.read(config),
    )
    _report(outcome, as_json)


def resend(
    out: options.Out,
    firm: Annotated[str, Option(metavar="ID", help="The recipient.")],
    date: Annotated[str, Option(metavar="D", help="The day that the packages report on.")],
    reason: Annotated[str, Option(metavar="TEXT", help="Why, for the register.")],
    venue: options.Venues = None,
    cut: options.Cuts = None,
    now: options.Present = None,
    config: options.Config = None,
    as_json: options.Json = False,
) -> None:
    """Deliver a firm's packages again, byte for byte, on record."""
    outcome = vypiska.resend(
        out,
        firm,
        options.day_of(date),
        reason,
        venues=venue or (),
        cuts=cut or (),
        now=options.moment_of(now),
        settings=vypiska.Settings.read(config),
    )
    _report(outcome, as_json)


def receipt(
    out: options.Out,
    archive: Annotated[Path, Argument(metavar="ARCHIVE", help="Its path, or the path's end.")],
    rejected: Annotated[bool, Option("--rejected", help="The firm has rejected it.")] = False,
    note: Annotated[str | None, Option(metavar="TEXT", help="A note for the register.")] = None,
    now: options.Present = None,
    config: options.Config = None,
) -> None:
    """Record that a firm got or rejected an archive, or that paper was posted."""
    moment, settings = options.moment_of(now), vypiska.Settings.read(config)
    edition = vypiska.record_receipt(
        out, archive, rejected=rejected, note=note, now=moment, settings=settings
    )
    event = "rejected" if rejected else "posted" if edition.is_paper else "received"
    output.say(f"Recorded that {edition.name} was {event} at {edition.receipts[-1].moment}.")


def register(
    out: options.Out,
    date: Annotated[str, Option(metavar="D1..D2", help="The days that the packages report on.")],
    to: Annotated[
        str | None, Option(metavar="csv|xlsx|pdf", help="By default, as the file's name ends.")
    ] = None,
    file: Annotated[
        Path | None, Option("--file", metavar="FILE", help="Write it here, not to standard output.")
    ] = None,
    venue: options.Venues = None,
    firm: options.Recipients = None,
    config: options.Config = None,
    as_json: options.Json = False,
) -> None:
    """Write the dispatch register: what went to whom, when and why."""
    (first, last), settings = options.period_of(date), vypiska.Settings.read(config)
    rows = vypiska.dispatch_register(
        out, first, until=last, venues=venue or (), firms=firm or (), settings=settings
    )
    if as_json:
        output.print_json_list(rows)
    else:
        vypiska.write_register(rows, to or (file and file.suffix[1:]) or "csv", file or sys.stdout)


def _report(outcome: "vypiska.Outcome", as_json: bool) -> None:
    if as_json:
        output.print_json(outcome)
    elif outcome.packages:
        output.print_table(
            ("Venue", "Date", "Recipient", "Cut", "Status", "Archive"),
            (
                (p.venue, p.day, p.recipient, p.cut, p.status, p.path.name if p.path else "")
                for p in outcome.packages
            ),
        )
    output.finish(outcome.warnings, outcome.errors)
