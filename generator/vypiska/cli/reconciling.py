"""The command that checks finished files against one another."""

from typing import Annotated

from typer import Exit, Option

import vypiska
from vypiska.cli import options, output
from vypiska.translation import counted, gettext

_NAMED = 3


def reconcile(
    paths: options.Paths,
    whole_market: Annotated[
        bool, Option("--whole-market", help="Take it that every firm's reports are given.")
    ] = False,
    max_mismatches: Annotated[
        int, Option(metavar="N", help="Mismatches to list for each identity.")
    ] = 20,
    junit: options.Junit = None,
    key: options.Key = None,
    certificate: options.Certificate = None,
    signer: options.Signer = None,
    config: options.Config = None,
    as_json: options.Json = False,
) -> None:
    """Check that reports agree with one another."""
    settings = options.with_keys(config, key, certificate, signer)
    with output.progress_bar("Reading") as progress:
        found = vypiska.reconcile(
            *paths,
            whole_market=whole_market,
            max_mismatches=max_mismatches,
            settings=settings,
            progress=progress,
        )
    if junit:
        from vypiska.cli.junit import JunitCase, write_junit

        cases = [
            JunitCase(item.venue, item.name, _mismatches(item), "" if item.runs else _reasons(item))
            for item in found.identities
        ]
        cases.append(JunitCase("files", "every file can be read", found.errors))
        write_junit(junit, "vypiska reconcile", cases)
    if as_json:
        output.print_json(found)
    else:
        _print(found)
    output.finish([], found.errors)
    raise Exit(0 if found.ok else 1)


def _mismatches(identity: "vypiska.Identity") -> list[str]:
    lines = [str(mismatch) for mismatch in identity.mismatches]
    unlisted = identity.failed - len(lines)
    return [*lines, f"and {unlisted:,} more"] if unlisted else lines


def _reasons(identity: "vypiska.Identity") -> str:
    def whose(titles: list[str]) -> str:
        more = f" and {len(titles) - _NAMED:,} more" if len(titles) > _NAMED else ""
        return f" ({', '.join(titles[:_NAMED])}{more})" if titles else ""

    return "; ".join(reason + whose(titles) for reason, titles in identity.skipped.items())


def _print(found: "vypiska.Reconciliation") -> None:
    checked = [item for item in found.identities if item.runs]
    if checked:
        rows = (
            (item.venue, output.Words(item.name), item.compared, item.failed) for item in checked
        )
        output.print_table(("Venue", "Checked", "Compared", "Mismatches"), rows)
        print()
    for line in found.set_aside:
        output.say(f"Set aside: {line}")
    for item in found.identities:
        if item.skipped:
            extent = "Checked in part" if item.runs else "Not checked"
            output.say(f"{extent}: {item.venue}, {item.name}: {_reasons(item)}")
    for item in checked:
        if item.failed:
            output.say(f"\nMismatch: {item.venue}, {item.name}")
            output.say("\n".join(f"  {line}" for line in _mismatches(item)))
    verdict = "No mismatch in what could be checked" if checked else "Nothing checked"
    if not found.ok:
        verdict = "Not reconciled"
    elif checked and not any(item.skipped for item in found.identities):
        verdict = "Reconciled"
    output.say(
        f"\n{gettext(verdict)}: {counted(found.reports, 'report')};"
        f" identities checked: {len(checked):,}, not checked:"
        f" {len(found.identities) - len(checked):,};"
        f" mismatches: {sum(item.failed for item in checked):,}"
    )
