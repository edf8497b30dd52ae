"""The commands that look after the journal."""

from pathlib import Path
from typing import Annotated

from typer import Option

import vypiska
from vypiska.cli import options, output
from vypiska.translation import counted


def backup(
    out: options.Out,
    to: Annotated[Path, Option(metavar="DIR", help="The new folder to copy it to.")],
    config: options.Config = None,
) -> None:
    """Copy the journal and its kept archives, in a consistent state."""
    vypiska.back_up_journal(out, to, settings=vypiska.Settings.read(config))
    output.say(f"Copied the journal to {to}.")


def recover(
    out: options.Out,
    db: Annotated[
        str | None,
        Option(envvar="VYPISKA_DB", metavar="DB", help="Needed if OUT has only manifests."),
    ] = None,
    config: options.Config = None,
) -> None:
    """Rebuild a lost or outdated journal from what OUT can tell."""
    found = vypiska.recover_journal(out, db=db, settings=vypiska.Settings.read(config))
    archives = counted(found.archives, "archive")
    output.say(f"Recovered {archives}. The next document's number is {found.next_number}.")
    output.finish(found.warnings, ())


def prune(
    out: options.Out,
    keep_days: Annotated[
        int | None, Option(metavar="N", help="Keep the copies of the last N days.")
    ] = None,
    dry_run: Annotated[bool, Option("--dry-run", help="Count them; remove nothing.")] = False,
    now: options.Clock = None,
    config: options.Config = None,
) -> None:
    """Remove the kept bytes of old archives, and keep their record."""
    moment, settings = options.moment_of(now), vypiska.Settings.read(config)
    pruned = vypiska.prune_journal(
        out, keep_days=keep_days, now=moment, dry_run=dry_run, settings=settings
    )
    archives = counted(len(pruned), "archive")
    if dry_run:
        output.say(f"Would remove the kept bytes of {archives}.")
    else:
        output.say(f"Removed the kept bytes of {archives}.")
