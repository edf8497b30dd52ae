"""The commands that check and open finished files."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

import vypiska
from vypiska.cli import options, output
from vypiska.translation import counted


def validate(
    paths: options.Paths,
    max_faults: Annotated[int, Option(metavar="N", help="Faults to list for each file.")] = 100,
    strict: Annotated[
        bool, Option("--strict", help="Check XML with a second validator too. Much slower.")
    ] = False,
    quick: Annotated[
        bool, Option("--quick", help="Leave out the warnings about records. Much faster.")
    ] = False,
    schemas: Annotated[
        Path | None, Option(metavar="DIR", help="Check by the exchange's own XSD files too.")
    ] = None,
    report: Annotated[
        Path | None, Option(metavar="FILE", help="Write the result as an HTML page too.")
    ] = None,
    junit: options.Junit = None,
    key: options.Key = None,
    certificate: options.Certificate = None,
    signer: options.Signer = None,
    config: options.Config = None,
    as_json: options.Json = False,
) -> None:
    """Check files, archives or folders from any producer."""
    settings = options.with_keys(config, key, certificate, signer)
    with output.progress_bar("Checking") as progress:
        found = vypiska.validate(
            *paths,
            max_faults=max_faults,
            strict=strict,
            quick=quick,
            schemas=schemas,
            report=report,
            settings=settings,
            progress=progress,
        )
    if junit:
        from vypiska.cli.junit import JunitCase, write_junit

        cases = (
            JunitCase(v.form or "package", v.file, _error_lines(v), notes=_notes(v))
            for v in found.verdicts
        )
        write_junit(junit, "vypiska validate", cases)
    warnings = [str(fault) for v in found.verdicts for fault in v.faults if fault.is_warning]
    if as_json:
        output.print_json(found)
    else:
        _print_verdicts(found)
    output.finish(warnings, [])
    raise Exit(0 if found.ok else 1)


def _error_lines(verdict: "vypiska.Verdict") -> list[str]:
    """Returns a line for each listed error, and one that counts those past the limit."""
    lines = [str(fault) for fault in verdict.faults if not fault.is_warning]
    unlisted = verdict.errors - len(lines)
    return [*lines, f"{verdict.file}: and {unlisted:,} more"] if unlisted else lines


def _notes(verdict: "vypiska.Verdict") -> list[str]:
    """Returns what JUnit has no other place for: the file's facts, and each finding's rule."""
    facts = {name: getattr(verdict, name) for name in ("sha256", "format_version", "dialect")}
    return [f"{name}: {value}" for name, value in facts.items() if value] + [
        f"{'warning' if it.is_warning else 'error'} {it.rule}: {it}\n  {it.excerpt or ''}".strip()
        for it in verdict.faults
    ]


def _print_verdicts(found: "vypiska.Validation") -> None:
    for verdict in found.verdicts:
        for line in _error_lines(verdict):
            output.say(line)
        if verdict.stopped_early and verdict.form:
            output.say(f"{verdict.file}: checking stopped early, so there may be more")
    documents = [verdict for verdict in found.verdicts if verdict.form]
    counts = (
        (len(documents), "document"),
        (sum(verdict.records or 0 for verdict in documents), "record"),
        (sum(verdict.errors for verdict in found.verdicts), "error"),
    )
    summary = ", ".join(counted(*count) for count in counts)
    output.say(f"Valid: {summary}" if found.ok else f"Not valid: {summary}")


def unseal(
    path: Annotated[Path, Argument(metavar="PATH", help="A sealed archive.")],
    out: Annotated[Path, Option(metavar="DIR", help="The folder to write its documents to.")],
    key: options.Key = None,
    certificate: options.Certificate = None,
    signer: options.Signer = None,
    config: options.Config = None,
) -> None:
    """Decrypt a sealed archive and verify its signatures."""
    settings = options.with_keys(config, key, certificate, signer)
    for document in vypiska.unseal(path, out, settings=settings):
        print(document)
