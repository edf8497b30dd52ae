"""The commands that issue packages."""

from collections import defaultdict
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import vypiska
from vypiska.cli import options, output
from vypiska.errors import UsageError
from vypiska.translation import counted


def demo(out: options.Out = Path("out")) -> None:
    """Generate every venue's packages from the sample data."""
    with output.progress_bar("Packages") as progress:
        outcome = vypiska.demo(out, progress=progress)
    _print_summary(outcome, out)
    example = next((p.path for p in outcome.packages if p.path and p.cut == "day"), out)
    output.say(
        "\nTry next:"
        f"\n  vypiska serve --out {out}"
        f"\n  vypiska validate {out}"
        f"\n  vypiska read {example} --form EXC03"
        "\n  vypiska forms EXC03"
        "\n  vypiska simulate --db my.db --date 2026-03-31 --firm MYFIRM"
        "\n  vypiska generate --db my.db --date 2026-03-31 --firm MYFIRM --out my-out"
    )
    output.finish(outcome.warnings, outcome.errors)


def generate(
    db: options.Db,
    date: Annotated[str, Option(metavar="D", help="A trading day, or a period D1..D2.")],
    out: options.Out,
    venue: options.Venues = None,
    cut: options.Cuts = None,
    firm: options.Recipients = None,
    form: Annotated[
        list[str] | None, Option(metavar="CODE", help="Only this form; repeatable.")
    ] = None,
    max_records: Annotated[int | None, Option(metavar="N", help="Records in a volume.")] = None,
    max_bytes: Annotated[int | None, Option(metavar="N", help="Bytes in a volume.")] = None,
    correction: Annotated[
        bool, Option("--correction", help="Issue anew the packages whose content has changed.")
    ] = False,
    reason: Annotated[str | None, Option(metavar="TEXT", help="Why, for the journal.")] = None,
    dry_run: Annotated[bool, Option("--dry-run", help="Say what would go; write nothing.")] = False,
    restore: Annotated[
        bool, Option("--restore", help="Put back issued files that have been taken away.")
    ] = False,
    recheck: Annotated[
        bool, Option("--recheck", help="Render issued days again, though no load has changed them.")
    ] = False,
    lang: options.Lang = None,
    now: options.Now = None,
    jobs: options.Jobs = None,
    scheduler: Annotated[
        str | None, Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    seal: options.Seal = False,
    config: options.Config = None,
    as_json: options.Json = False,
) -> None:
    """Issue a day's packages: validated, named, zipped and journalled."""
    first, last = options.period_of(date)
    with output.progress_bar("Packages") as progress:
        outcome = vypiska.generate(
            db,
            first,
            out,
            until=last,
            venues=venue or (),
            cuts=cut or (),
            firms=firm or (),
            forms=form or (),
            max_records=max_records,
            max_bytes=max_bytes,
            lang=lang,
            now=options.moment_of(now),
            correction=correction,
            reason=reason,
            dry_run=dry_run,
            restore=restore,
            recheck=recheck,
            seal=seal,
            jobs=jobs,
            scheduler=scheduler,
            settings=(settings := vypiska.Settings.read(config)),
            progress=progress,
        )
    _report(outcome, out, as_json, settings, dry_run)


def extract(
    db: options.Db,
    out: options.Out,
    register: Annotated[
        str | None, Argument(metavar="orders|rejected|contracts", help="The register.")
    ] = None,
    firm: Annotated[str | None, Option(metavar="ID", help="The firm that asks.")] = None,
    first: Annotated[str | None, Option("--from", metavar="D", help="The first day.")] = None,
    last: Annotated[str | None, Option("--to", metavar="D", help="The last day.")] = None,
    market: Annotated[
        list[str] | None, Option(metavar="sec|fut|opt", help="Only this market; repeatable.")
    ] = None,
    request: Annotated[int | None, Option(metavar="N", help="Serve this stored request.")] = None,
    all_open: Annotated[
        bool, Option("--open", help="Serve every open request whose days are ready.")
    ] = False,
    venue: Annotated[
        str | None, Option(metavar="V", help="The venue; by default, the first that has extracts.")
    ] = None,
    now: options.Now = None,
    seal: options.Seal = False,
    config: options.Config = None,
    as_json: options.Json = False,
) -> None:
    """Answer a firm's request for an extract from a register."""
    moment, settings = options.moment_of(now), vypiska.Settings.read(config)
    if all_open:
        if register or firm or first or last or market or request is not None:
            raise UsageError("--open serves the stored requests as they stand")
        outcome = vypiska.answer_open_requests(
            db, out, venue=venue, now=moment, seal=seal, settings=settings
        )
    elif request is not None:
        if firm or first or last or market:
            raise UsageError("--request settles the firm, the period and the markets")
        outcome = vypiska.answer_request(
            db,
            request,
            out,
            register=register,
            venue=venue,
            now=moment,
            seal=seal,
            settings=settings,
        )
    elif register and firm and first and last:
        period = options.day_of(first, "--from"), options.day_of(last, "--to")
        outcome = vypiska.extract(
            db,
            register,
            firm,
            *period,
            out,
            markets=market or (),
            venue=venue,
            now=moment,
            seal=seal,
            settings=settings,
        )
    else:
        raise UsageError(
            "give a register with --firm, --from and --to; or give --request or --open"
        )
    _report(outcome, out, as_json, settings)


def _report(
    outcome: "vypiska.Outcome",
    out: Path,
    as_json: bool,
    settings: "vypiska.Settings",
    dry_run: bool = False,
) -> None:
    if as_json:
        output.print_json(outcome)
    elif dry_run:
        _print_preview(outcome)
    else:
        _print_summary(outcome, out)
    output.finish(outcome.warnings, outcome.errors, settings)


def _print_summary(outcome: "vypiska.Outcome", out: Path) -> None:
    groups = defaultdict(list)
    for package in outcome.packages:
        groups[package.venue, package.day, package.cut, package.status].append(package)
    if groups:
        output.print_table(
            ("Venue", "Date", "Cut", "Status", "Recipients", "Archives", "Files", "Records"),
            (
                (
                    *group,
                    len({package.recipient for package in packages}),
                    len(packages),
                    sum(len(package.members) for package in packages),
                    sum(package.records for package in packages),
                )
                for group, packages in groups.items()
            ),
        )
    count = len(_going_out(outcome))
    output.say(
        f"\nIssued {counted(count, 'archive')} into {out}" if count else "\nNothing new was issued."
    )
    if held := sum(package.status is vypiska.Status.HELD for package in outcome.packages):
        output.say(f"Held until `vypiska release`: {counted(held, 'archive')}")
    for package in _going_out(outcome):
        if package.path and package.path.suffix == ".pdf":
            if package.address:
                output.say(f"Print and post to {package.address}: {package.path}")
            else:
                output.say(f"Print and keep for collection: {package.path}")


def _print_preview(outcome: "vypiska.Outcome") -> None:
    rows = [
        (p.venue, p.day, p.recipient, p.cut, " ".join(p.forms), p.status)
        for p in _going_out(outcome)
    ]
    if rows:
        output.print_table(("Venue", "Date", "Recipient", "Cut", "Forms", "Would be"), rows)
    output.say(f"Dry run: {len(rows)} of {len(outcome.packages)} archives would go out.")


def _going_out(outcome: "vypiska.Outcome") -> list["vypiska.PackageResult"]:
    new = (vypiska.Status.ISSUED, vypiska.Status.CORRECTED)
    return [package for package in outcome.packages if package.status in new]
