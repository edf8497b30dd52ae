"""The commands with which operators watch over the work."""

from collections import defaultdict
from pathlib import Path
from typing import Annotated

from typer import Option

import vypiska
from vypiska.cli import options, output
from vypiska.errors import UsageError
from vypiska.translation import counted


def check(
    db: Annotated[
        str | None, Option("--db", envvar="VYPISKA_DB", metavar="DB", help="The market database.")
    ] = None,
    date: Annotated[str | None, Option(metavar="D", help="The trading day.")] = None,
    venue: options.Venues = None,
    cut: options.Cuts = None,
    requirements: Annotated[
        bool, Option("--requirements", help="List the columns that the forms need; read no data.")
    ] = False,
    jobs: options.Jobs = None,
    now: options.Clock = None,
    config: options.Config = None,
    as_json: options.Json = False,
) -> None:
    """Say whether a day's data is ready, listing every problem by its cause."""
    settings = vypiska.Settings.read(config)
    if requirements:
        return _print_requirements(
            vypiska.list_requirements(venue or (), settings=settings), as_json
        )
    if db is None or date is None:
        raise UsageError("give --db and --date, or --requirements")
    with output.progress_bar("Packages") as progress:
        found = vypiska.check(
            db,
            options.day_of(date),
            venues=venue or (),
            cuts=cut or (),
            jobs=jobs,
            now=options.moment_of(now),
            settings=settings,
            progress=progress,
        )
    if as_json:
        output.print_json(found)
    else:
        errors, warnings = map(vypiska.group_problems, (found.errors, found.warnings))
        counts = (len(errors), "problem"), (len(warnings), "warning")
        summary = ", ".join(counted(*it) for it in ((found.packages, "package"), *counts))
        output.say(f"Ready: {summary}" if found.ok else f"Not ready: {summary}")
    return output.finish(found.warnings, found.errors, settings)


def _print_requirements(found: "list[vypiska.Requirement]", as_json: bool) -> None:
    if as_json:
        output.print_json_list(found)
    else:
        output.print_table(
            ("Venue", "Column", "Or else", "Needed by"),
            (
                (r.venue, f"{r.table}.{r.column}", ", ".join(r.alternatives), " ".join(r.forms))
                for r in found
            ),
        )


def status(
    db: options.Db,
    out: options.Out,
    date: Annotated[
        str | None, Option(metavar="D", help="A day or D1..D2; the latest days by default.")
    ] = None,
    venue: options.Venues = None,
    firm: options.Recipients = None,
    verify: Annotated[
        bool, Option("--verify", help="Compare the journal's copies with their hashes.")
    ] = False,
    metrics: Annotated[bool, Option("--metrics", help="Print it as Prometheus text.")] = False,
    now: options.Clock = None,
    config: options.Config = None,
    as_json: options.Json = False,
) -> None:
    """Show what is due, delivered, withheld, late or owed."""
    first, last = options.period_of(date) if date else (None, None)
    overview = vypiska.status(
        db,
        out,
        first,
        until=last,
        venues=venue or (),
        firms=firm or (),
        verify=verify,
        now=options.moment_of(now),
        settings=vypiska.Settings.read(config),
    )
    if metrics:
        print(overview.as_metrics(), end="")
    elif as_json:
        output.print_json(overview)
    else:
        (_print_archives if firm else _print_cuts)(overview.packages)
        _print_requests(overview.requests)
        if overview.verified is not None:
            output.say(f"\nCompared {counted(overview.verified, 'kept file')} with the journal.")
    output.finish(overview.warnings, overview.errors)


def migrate(
    db: Annotated[
        str | None, Option(envvar="VYPISKA_DB", metavar="DB", help="The database to upgrade.")
    ] = None,
    out: Annotated[
        Path | None, Option(metavar="DIR", help="The folder whose journal to upgrade.")
    ] = None,
    config: options.Config = None,
) -> None:
    """Upgrade a database or a journal that an older version made."""
    for done in vypiska.migrate(db, out, settings=vypiska.Settings.read(config)):
        if done.old_format == done.new_format:
            output.say(f"The {done.subject} already has format {done.new_format}.")
        else:
            output.say(
                f"The {done.subject} went from format {done.old_format} to {done.new_format}."
            )


def _deadline(package: "vypiska.PackageState") -> str:
    if package.deadline is None:
        return ""
    deadline = f"{package.deadline:%Y-%m-%d %H:%M}"
    return output.Words(f"{deadline}, missed" if package.missed_deadline else deadline)


def _print_cuts(packages: list["vypiska.PackageState"]) -> None:
    groups = defaultdict(list)
    for p in packages:
        groups[p.venue, p.day, p.cut, p.state, _deadline(p)].append(p.recipient)
    output.print_table(
        ("Venue", "Date", "Cut", "State", "Deadline", "Recipients", "Packages"),
        ((*group, len(set(firms)), len(firms)) for group, firms in groups.items()),
    )


def _print_archives(packages: list["vypiska.PackageState"]) -> None:
    rows: list[tuple[object, ...]] = []
    for p in packages:
        package = (p.venue, p.day, p.recipient, p.cut, p.state, _deadline(p))
        rows += [
            (*package, e.name, e.moment, e.delivered_at or "", e.operator, e.reason or "")
            for e in p.editions
        ] or [(*package, " ".join(p.forms), "", "", "", "")]
    headings = ("Venue", "Date", "Recipient", "Cut", "State", "Deadline")
    output.print_table((*headings, "Archive", "Issued", "Delivered", "By", "Reason"), rows)


def _print_requests(requests: list["vypiska.OpenRequest"]) -> None:
    if requests:
        print()
        output.print_table(
            ("Open request", "Firm", "Register", "Received", "Deadline", "State"),
            (
                (str(r.request_no), r.firm_id, r.register, r.received_on, r.deadline, r.state)
                for r in requests
            ),
        )
