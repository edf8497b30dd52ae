"""The commands that fill a database, or read it out."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import vypiska
from vypiska.cli import options, output
from vypiska.errors import UsageError


def simulate(
    db: options.Db,
    date: Annotated[str | None, Option(metavar="D", help="The first trading day.")] = None,
    days: Annotated[int | None, Option(metavar="N", help="Trading days in a row.")] = None,
    venue: options.Venues = None,
    firms: Annotated[int | None, Option(metavar="N", help="Firms in all; 10 by default.")] = None,
    firm: Annotated[
        list[str] | None,
        Option(metavar="ID", help="A firm whose every account and client trades; repeatable."),
    ] = None,
    trades: Annotated[int | None, Option(metavar="N", help="Trades a venue and day.")] = None,
    seed: Annotated[int, Option(metavar="N", help="The same seed gives the same market.")] = 1,
    scenario: Annotated[
        str | None, Option(metavar="NAME", help="typical (the default), plain or coverage.")
    ] = None,
    tape: Annotated[Path | None, Option(metavar="FILE", help="Real trades to replay.")] = None,
    script: Annotated[
        Path | None, Option(metavar="FILE", help="One firm's business, in TOML.")
    ] = None,
    preset: Annotated[
        str | None, Option(metavar="NAME", help="moex: real boards and tickers.")
    ] = None,
    as_json: options.Json = False,
) -> None:
    """Fill a database with an invented, a scripted or a replayed market."""
    if script:
        _refuse("--script", date=date, venue=venue, firm=firm, tape=tape)
        with output.progress_bar("Days") as progress:
            done = vypiska.simulate_script(
                db,
                script,
                days=1 if days is None else days,
                trades=trades or 0,
                firm_count=firms,
                seed=seed,
                scenario=scenario or "typical",
                preset=preset,
                progress=progress,
            )
    elif tape:
        _refuse(
            "--tape",
            date=date,
            days=days,
            firm=firm,
            trades=trades,
            scenario=scenario,
            preset=preset,
        )
        with output.progress_bar("Replaying"):
            done = vypiska.replay_tape(db, tape, venues=venue or (), firm_count=firms, seed=seed)
    elif date is None:
        raise UsageError("give --date, --script or --tape")
    else:
        with output.progress_bar("Days") as progress:
            done = vypiska.simulate_market(
                db,
                options.day_of(date),
                days=1 if days is None else days,
                venues=venue or (),
                firm_count=firms,
                firms=firm or (),
                trades=trades,
                seed=seed,
                scenario=scenario or "typical",
                preset=preset,
                progress=progress,
            )
    if as_json:
        output.print_json(done)
    else:
        output.print_table(("Venue", "Date", "Trades"), ((d.venue, d.day, d.trades) for d in done))


def _refuse(flag: str, **given: object) -> None:
    if clash := [name for name, value in given.items() if value not in (None, [])]:
        raise UsageError(f"--{clash[0]} does not go with {flag}, which settles it")


def starter(
    out: Annotated[Path, Option(metavar="FILE", help="The XLSX file to write.")],
    venue: Annotated[str, Option(metavar="V", help="The venue of its trade.")] = "orex",
) -> None:
    """Write a workbook with one trade in it, to type your own into."""
    print(vypiska.write_starter(out, venue=venue))


def load(
    db: options.Db,
    paths: Annotated[
        list[Path] | None, Argument(metavar="PATH...", help="Folders, or files named after tables.")
    ] = None,
    source: Annotated[
        str | None, Option("--from", metavar="URL", help="Another system's database, to read.")
    ] = None,
    date: Annotated[str | None, Option(metavar="D", help="The day to read from it.")] = None,
    update: Annotated[
        bool, Option("--update", help="Change the given columns of stored rows.")
    ] = False,
    replace_day: Annotated[
        str | None, Option(metavar="D", help="Make this day's rows those of the input.")
    ] = None,
    encoding: Annotated[
        str | None, Option(metavar="NAME", help="Of the text files, if it is an unusual one.")
    ] = None,
    config: options.Config = None,
    as_json: options.Json = False,
) -> None:
    """Load CSV and XLSX files, or another system's database, all or nothing."""
    if bool(paths) == (source is not None):
        raise UsageError("give either files and folders, or --from")
    if (source is None) != (date is None):
        raise UsageError("--from and --date go together")
    replaced = None if replace_day is None else options.day_of(replace_day, "--replace-day")
    settings = vypiska.Settings.read(config)
    settings = replace(settings, encoding=encoding or settings.encoding)
    with output.progress_bar("Loading"):
        if source is not None and date is not None:
            day = options.day_of(date)
            counts = vypiska.load_database(
                db, source, day, update=update, replace_day=replaced, settings=settings
            )
        else:
            counts = vypiska.load_files(
                db, *paths or (), update=update, replace_day=replaced, settings=settings
            )
    if as_json:
        output.print_json(counts)
    else:
        rows = ((c.table, c.added, c.updated, c.removed, c.unchanged) for c in counts)
        output.print_table(("Table", "Added", "Updated", "Removed", "Unchanged"), rows)


def dump(
    db: options.Db,
    out: Annotated[Path, Option(metavar="DIR", help="The folder to write the files to.")],
    date: Annotated[str | None, Option(metavar="D", help="Only what this day needs.")] = None,
    as_json: options.Json = False,
) -> None:
    """Write the tables as CSV files that `load` reads back."""
    counts = vypiska.dump(db, out, day=options.day_of(date) if date else None)
    if as_json:
        output.print_json(counts)
    else:
        output.print_table(("Table", "Rows"), counts.items())
