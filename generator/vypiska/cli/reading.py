"""The commands that show what finished files hold."""

import io
import os
import sys
from collections import Counter
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import vypiska
from vypiska.cli import options, output
from vypiska.translation import counted

_SIGNS = {"added": "+", "removed": "-", "changed": "~"}


def read(
    path: Annotated[Path, Argument(metavar="PATH", help="A file, an archive or a folder.")],
    to: Annotated[str, Option(metavar="csv|jsonl|xlsx|parquet", help="The format.")] = "csv",
    out: Annotated[
        Path | None, Option(metavar="PATH", help="A file, or a folder for a file a form.")
    ] = None,
    form: Annotated[str | None, Option(metavar="CODE", help="Only this form.")] = None,
    all_records: Annotated[bool, Option("--all", help="Give replaced records too.")] = False,
    source: Annotated[bool, Option("--source", help="Add each record's file as a column.")] = False,
    key: options.Key = None,
    certificate: options.Certificate = None,
    signer: options.Signer = None,
    config: options.Config = None,
) -> None:
    """Write a report as a flat table, its volumes joined."""
    settings = options.with_keys(config, key, certificate, signer)
    if out is None and isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="")
    for file in vypiska.convert(
        path,
        to,
        out or sys.stdout,
        form=form,
        settings=settings,
        all_records=all_records,
        source=source,
    ):
        print(file)


def diff(
    old: Annotated[Path, Argument(metavar="OLD", help="A file, an archive or a folder.")],
    new: Annotated[Path, Argument(metavar="NEW", help="Its later edition, such as a correction.")],
    key: options.Key = None,
    certificate: options.Certificate = None,
    signer: options.Signer = None,
    config: options.Config = None,
    as_json: options.Json = False,
) -> None:
    """List the records added, removed and changed."""
    changes = vypiska.diff(old, new, settings=options.with_keys(config, key, certificate, signer))
    if as_json:
        return output.print_json_list(changes)
    counts: Counter[str] = Counter()
    for change in changes:
        counts[change.kind] += 1
        record = " ".join(f"{name}={text}" for name, text in change.key.items())
        print(*filter(None, (_SIGNS[change.kind], change.form, change.report, record)))
        for name in change.old | change.new if change.kind == "changed" else ():
            print(f"    {name}: {change.old.get(name, '')!r} -> {change.new.get(name, '')!r}")
    added, removed, changed = (f"{counts[kind]:,}" for kind in ("added", "removed", "changed"))
    summary = f"Records: {added} added, {removed} removed, {changed} changed"
    return output.say(summary if counts else "No record differs.")


def anonymise(
    paths: Annotated[list[Path], Argument(metavar="PATH...", help="Files, archives or folders.")],
    out: Annotated[Path, Option(metavar="DIR", help="A new folder for the result.")],
    shift_days: Annotated[int, Option(metavar="N", help="Move every date by N days.")] = 0,
    key: options.Key = None,
    certificate: options.Certificate = None,
    signer: options.Signer = None,
    config: options.Config = None,
    as_json: options.Json = False,
) -> None:
    """Write reports again with no firm's or person's data, under the secret in VYPISKA_KEY."""
    result = vypiska.anonymise(
        *paths,
        out=out,
        key=os.environ.get("VYPISKA_KEY") or None,
        shift_days=shift_days,
        settings=options.with_keys(config, key, certificate, signer),
    )
    if as_json:
        output.print_json(result)
    else:
        output.say(f"Wrote {counted(len(result.paths), 'file')} into {out}")
    output.finish(result.warnings, ())
