"""The command line: thin shells over the package's functions."""

import atexit
import gc
import io
import os
import re
import sys
from pathlib import Path
from typing import Annotated

import typer

import vypiska
from vypiska.cli import (
    data,
    dispatching,
    issuing,
    journal,
    language,
    logs,
    operations,
    output,
    printing,
    reading,
    receiving,
    reconciling,
    reference,
    testing,
    viewing,
)
from vypiska.errors import ArgumentError, DataError, UsageError, VypiskaError
from vypiska.garbage_collection import seldom_collecting
from vypiska.translation import gettext, translated

app = typer.Typer(
    cls=language.Group,
    help="Generates the reports that Russian exchanges send their member firms.",
    epilog="Example: vypiska demo",
    no_args_is_help=True,
    add_completion=False,
    # Rich's help takes longer to import than everything else takes to start.
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(vypiska.__version__)
        raise typer.Exit


@app.callback()
def _common(
    version: bool = typer.Option(
        False, "--version", callback=_print_version, is_eager=True, help="Print the version."
    ),
    verbose: Annotated[
        int, typer.Option("--verbose", "-v", count=True, help="Tell each step; twice, in detail.")
    ] = 0,
    log_file: Annotated[
        Path | None,
        typer.Option(envvar="VYPISKA_LOG_FILE", metavar="FILE", help="Append a log to it."),
    ] = None,
) -> None:
    logs.start(verbose, log_file)


for _command, _example in (
    (issuing.demo, "--out out"),
    (data.simulate, "--db market.db --date 2026-03-31 --firm MYFIRM"),
    (data.starter, "--out first.xlsx"),
    (data.load, "--db market.db exports/"),
    (data.dump, "--db market.db --out tables/"),
    (operations.check, "--db market.db --date 2026-03-31"),
    (issuing.generate, "--db market.db --date 2026-03-31 --out out"),
    (
        issuing.extract,
        "orders --db market.db --firm MYFIRM --from 2026-03-02 --to 2026-03-31 --out out",
    ),
    (operations.status, "--db market.db --out out"),
    (dispatching.release, "--out out --date 2026-03-31"),
    (dispatching.resend, "--out out --firm MYFIRM --date 2026-03-31 --reason 'Lost by the firm'"),
    (dispatching.receipt, "--out out MYFIRM/0_EXC_2026-03-31.zip"),
    (dispatching.register, "--out out --date 2026-03-01..2026-03-31 --file march.xlsx"),
    (operations.migrate, "--db market.db --out out"),
    (receiving.validate, "0_EXC_2026-03-31.zip"),
    (reconciling.reconcile, "out/orex/2026-03-31"),
    (reading.read, "0_EXC_2026-03-31.zip --form EXC03 --to xlsx --out trades.xlsx"),
    (reading.diff, "0_EXC_2026-03-31.zip 0_EXC_2026-03-31_correction.zip"),
    (reading.anonymise, "0_EXC_2026-03-31.zip --out shareable --shift-days -70"),
    (printing.print, "0_EXC_2026-03-31.zip --form EXC03 --out trades.pdf"),
    (receiving.unseal, "FILE.p7e --key my.key --certificate my.pem --signer moex.pem --out opened"),
    (testing.testkit, "--out kit --form EXC03 --run 'python importer.py {}'"),
    (viewing.serve, "--out out"),
    (reference.forms, "EXC03"),
    (reference.schemas, "--out published --venue orex --date 2026-03-31"),
    (reference.conformance, "--out evidence --venue spb"),
):
    app.command(cls=language.Command, epilog=f"Example: vypiska {_command.__name__} {_example}")(
        _command
    )

_journal = typer.Typer(cls=language.Group, no_args_is_help=True, rich_markup_mode=None)
app.add_typer(
    _journal,
    name="journal",
    help="Back up, recover or prune the journal.",
    epilog="Example: vypiska journal backup --out out --to backup",
)
for _step, _example in (
    (journal.backup, "--out out --to backup"),
    (journal.recover, "--out out"),
    (journal.prune, "--out out --keep-days 1826"),
):
    _journal.command(
        cls=language.Command, epilog=f"Example: vypiska journal {_step.__name__} {_example}"
    )(_step)


def _with_flags(text: str) -> str:
    """Replaces the backquoted names of Python's arguments by the flags that set them."""
    other_names = {"firm_count": "firms", "command": "run", "request_no": "request"}
    return re.sub(
        r"`(\w+)`", lambda name: f"--{other_names.get(name[1], name[1]).replace('_', '-')}", text
    )


def main() -> None:
    """Runs the command line, and turns an error that a user caused into its message and status."""
    # This skips the garbage collection at exit, which would walk through every declaration.
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        with seldom_collecting():
            try:
                language.choose(sys.argv[1:])
                app(prog_name="vypiska")
            finally:
                sys.stdout.flush()
    except VypiskaError as error:
        text = str(error)
        if isinstance(error, DataError):
            text = "\n".join([*vypiska.group_problems(error.problems), error.summary])
        text = translated(text)
        for line in (_with_flags(text) if isinstance(error, ArgumentError) else text).splitlines():
            print(f"{gettext('error')}: {line}", file=sys.stderr)
        sys.exit(error.exit_status)
    except OSError as error:
        # What is left in the buffer could not be written at exit either.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        where = f"{error.filename}: " if error.filename else ""
        output.complain("error", f"{where}{error.strerror or error}")
        sys.exit(UsageError.exit_status)
