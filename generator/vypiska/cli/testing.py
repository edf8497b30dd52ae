"""The command with which a participant tests an importer."""

from itertools import groupby
from pathlib import Path
from typing import Annotated, Any

from typer import Exit, Option

import vypiska
from vypiska.cli import options, output
from vypiska.errors import UsageError
from vypiska.translation import gettext


def testkit(
    out: Annotated[Path, Option(metavar="DIR", help="The kit's folder: new, empty, or a kit.")],
    venue: options.Venues = None,
    form: Annotated[
        list[str] | None, Option(metavar="CODE", help="Only this form; repeatable.")
    ] = None,
    db: Annotated[
        str | None, Option("--db", metavar="DB", help="Holds your firm's accounts and clients.")
    ] = None,
    firm: Annotated[str | None, Option(metavar="ID", help="Address the files to it.")] = None,
    date: Annotated[
        str | None, Option(metavar="D", help="The reports' day; 2026-08-31 by default.")
    ] = None,
    seed: Annotated[int | None, Option(metavar="N", help="Picks the market; 1 by default.")] = None,
    run: Annotated[
        str | None,
        Option(
            metavar="COMMAND",
            help="Score this importer; {} is the file. Alone, it uses the kit that DIR holds.",
        ),
    ] = None,
    timeout: Annotated[float, Option(metavar="SECONDS", help="For each run of it.")] = 60,
    require: Annotated[
        list[str] | None, Option(metavar="COLUMN", help="It must print this, or all; repeatable.")
    ] = None,
    column: Annotated[
        list[str] | None, Option(metavar="OURS=ITS", help="Its own name for a column; repeatable.")
    ] = None,
    waive: Annotated[
        list[str] | None, Option(metavar="[FORM:]CASE", help="It may fail this case; repeatable.")
    ] = None,
    junit: options.Junit = None,
    config: options.Config = None,
    as_json: options.Json = False,
) -> None:
    """Write good and bad files for an importer, and score it."""
    from vypiska.testkit.index import INDEX
    from vypiska.testkit.scoring import parse_importer_command

    if run is not None:
        parse_importer_command(run, timeout)
    elif flags := [
        n
        for n, it in {"junit": junit, "require": require, "column": column, "waive": waive}.items()
        if it
    ]:
        raise UsageError(f"--{flags[0]} goes with --run")
    if not all("=" in pair for pair in column or ()):
        raise UsageError("--column is the form's name, = and the importer's, as in TradeNo=deal_id")
    day = None if date is None else options.day_of(date)
    given = {"venues": venue, "forms": form, "db": db, "firm": firm, "day": day, "seed": seed}
    choices: dict[str, Any] = {name: it for name, it in given.items() if it not in (None, [])}
    if run is None or choices or not (out / INDEX).exists():
        settings = vypiska.Settings.read(config)
        with output.progress_bar("Making the kit") as progress:
            kit = vypiska.make_testkit(out, **choices, settings=settings, progress=progress)
        if run is None:
            return output.print_json(kit) if as_json else _print_kit(kit)
    with output.progress_bar("Running the importer") as progress:
        card = vypiska.run_testkit(
            out,
            run,
            timeout=timeout,
            progress=progress,
            require=require or (),
            columns=dict(pair.split("=", 1) for pair in column or ()),
            waive=waive or (),
        )
    if junit:
        from vypiska.cli.junit import JunitCase, write_junit

        cases = (
            JunitCase(s.form, s.case, [], f"waived: {_failure(s)}")
            if s.failure and s.is_waived
            else JunitCase(s.form, s.case, [_failure(s)] if s.failure else [])
            for s in card.scores
        )
        write_junit(junit, "vypiska testkit", cases)
    if as_json:
        output.print_json(card)
    else:
        _print_scorecard(card)
    raise Exit(0 if card.ok else 1)


def _print_kit(kit: "vypiska.Kit") -> None:
    rows = []
    for venue, same in groupby(kit.forms, lambda form: form.venue):
        forms = list(same)
        faults = [case.fault for form in forms for case in form.cases]
        rows.append((venue, len(forms), faults.count(None), len(faults) - faults.count(None)))
    output.print_table(("Venue", "Forms", "To accept", "To refuse"), rows)
    output.say(f"\nBegin with {kit.folder / 'README.md'}; then add --run 'my-importer {{}}'.")


def _failure(score: "vypiska.Score") -> str:
    return f"{score.path}: the importer {score.failure}"


def _print_scorecard(card: "vypiska.Scorecard") -> None:
    def passed(scores: "list[vypiska.Score]") -> str:
        return gettext("{0} of {1}", sum(not score.failure for score in scores), len(scores))

    for score in card.scores:
        if score.failure:
            verdict = gettext("WAIVED") if score.is_waived else gettext("FAILED")
            output.say(f"{verdict} {score.form} {score.case}\n  {_failure(score)}")
    rows = []
    for form, same in groupby(card.scores, lambda score: score.form):
        scores = list(same)
        good, bad = [s for s in scores if not s.fault], [s for s in scores if s.fault]
        rows.append((form, passed(good), passed(bad), max(score.columns for score in scores)))
    output.print_table(("Form", "Good cases passed", "Bad cases passed", "Columns compared"), rows)
    for form, names in card.not_compared.items():
        if names:
            output.say(f"Not compared in {form}, since it never prints them: {', '.join(names)}")
    failed = [score.is_waived for score in card.scores if score.failure]
    waived = f", {failed.count(True)} waived" if True in failed else ""
    if card.ok:
        output.say(f"\nPassed: {passed(card.scores)} cases{waived}")
    else:
        output.say(f"\nNot passed: {failed.count(False)} of {len(card.scores)} cases{waived}")
