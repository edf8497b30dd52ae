"""Runs an importer over a test kit, and scores each case."""

import os
import signal
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from vypiska.errors import ArgumentError, UsageError
from vypiska.progress import Progress, unobserved
from vypiska.readers import Seconds, checked
from vypiska.reports.faults import FaultKind
from vypiska.settings.commands import CommandError, CommandTimeoutError, last_words, run, words_of
from vypiska.testkit.index import Kit, KitCase, KitFile, KitForm
from vypiska.testkit.matching import Matcher, Row, rows_in

PLACEHOLDER = "{}"
# A shell or a container reports its program's death as 128 plus the signal: ILL, ABRT, BUS,
# FPE, KILL or SEGV.
_SIGNAL_OF_STATUS = {128 + number: number for number in (4, 6, 7, 8, 9, 11)}


@dataclass(frozen=True, kw_only=True)
class Score:
    """How the importer did in one case."""

    form: str
    """The form's code."""
    case: str
    """The case's name."""
    fault: FaultKind | None
    """The fault for which the case must be refused; None if it must be accepted."""
    path: Path
    """The file at which the importer failed, or else the case's last."""
    failure: str | None
    """What the importer did wrong; None if it passed."""
    columns: int
    """How many columns were compared: 0 in a case to refuse, or if the importer prints no rows."""


@dataclass(frozen=True, kw_only=True)
class Scorecard:
    """How an importer did on a whole kit, as `run_testkit` returns it."""

    scores: list[Score]
    """One score for each case, in the kit's order."""

    @property
    def ok(self) -> bool:
        """Says whether the importer passed every case."""
        return not any(score.failure for score in self.scores)


@dataclass(frozen=True)
class _Attempt:
    """One run of the importer on one file: how it failed, or the rows that it printed."""

    failure: str | None = None
    rows: list[Row] = field(default_factory=list)


@checked
def run_testkit(
    kit: str | os.PathLike[str],
    command: str | Sequence[str],
    *,
    timeout: Seconds = 60,
    progress: Progress = unobserved,
) -> Scorecard:
    """Runs an importer on each file of a kit, and scores what it accepts, refuses and prints.

    Exit status 0 means accepted, and any other refused. A run that dies by a signal fails its
    case. JSON Lines on standard output are compared with the expected rows, in the columns that
    the importer prints.

    Args:
        kit: The folder that `make_testkit` wrote.
        command: The importer, as one string or a list of words, in which `{}` stands for the
            file. It is run with no shell.
        timeout: The seconds after which a run is stopped, and fails its case.
        progress: Called with the number of files tried so far, and the number in all.

    Returns:
        A score for each case. A failed case is no exception: look at `ok`.

    Raises:
        UsageError: The folder holds no whole kit, or the command cannot be run.
    """
    words, found = parse_importer_command(command, timeout), Kit.read(Path(kit))
    files = [file for form in found.forms for case in form.cases for file in case.files]
    for path in (path for file in files for path in (file.path, file.expected) if path):
        if not (found.folder / path).is_file():
            raise UsageError(f"the kit lacks {found.folder / path}; make it again")
    scores, done = list[Score](), 0
    for form in found.forms:
        attempts = {}
        for case in form.cases:
            for file in case.files:
                progress(done, len(files))
                attempts[file] = _attempt(words, found.folder / file.path, case, timeout)
                done += 1
        scores += _scores(found.folder, form, attempts)
    return Scorecard(scores=scores)


@checked
def parse_importer_command(command: str | Sequence[str], timeout: Seconds) -> list[str]:
    """Returns the importer's command as a list of words.

    Raises `UsageError` for a command or a limit that cannot be used.
    """
    try:
        words = words_of(command, "`command`") if isinstance(command, str) else list(command)
    except ValueError as error:
        raise ArgumentError(str(error)) from None
    if not any(PLACEHOLDER in word for word in words[1:]) or PLACEHOLDER in words[0]:
        raise ArgumentError("`command` needs a program, and then {} for the file: 'my-importer {}'")
    return words


def _attempt(words: Sequence[str], path: Path, case: KitCase, timeout: float) -> _Attempt:
    """Runs the importer on one file, and judges how it ended."""
    try:
        ended = run([word.replace(PLACEHOLDER, str(path.absolute())) for word in words], timeout)
    except CommandTimeoutError:
        return _Attempt(f"hung, and was stopped after {timeout:g} s")
    except CommandError as error:
        raise UsageError(str(error)) from None
    if signal_no := -ended.status if ended.status < 0 else _SIGNAL_OF_STATUS.get(ended.status):
        return _Attempt(f"died by signal {signal_no} ({signal.strsignal(signal_no)})")
    if case.fault:
        return _Attempt(None if ended.status else f"accepted it. {case.description}")
    if ended.status:
        # The last line, since a traceback ends with its cause.
        said = (ended.errors or ended.output).decode(errors="replace").strip().rpartition("\n")[2]
        return _Attempt(f"refused it, with status {ended.status}: {last_words(said)}".strip(": "))
    try:
        return _Attempt(rows=rows_in(ended.output))
    except ValueError as error:
        return _Attempt(str(error))


def _scores(folder: Path, form: KitForm, attempts: dict[KitFile, _Attempt]) -> Iterator[Score]:
    """Yields the score of each of a form's cases, comparing the rows that were printed."""
    matcher = Matcher(form, [row for attempt in attempts.values() for row in attempt.rows])

    def failure_at(file: KitFile) -> str | None:
        attempt = attempts[file]
        if attempt.failure or not file.expected:
            return attempt.failure
        try:
            expected = rows_in((folder / file.expected).read_bytes())
        except (OSError, ValueError):
            raise UsageError(f"{folder / file.expected} is damaged; make the kit again") from None
        return matcher.difference(attempt.rows, expected)

    for case in form.cases:
        failed = ((file, failure) for file in case.files if (failure := failure_at(file)))
        file, failure = next(failed, (case.files[-1], None))
        yield Score(
            form=form.code,
            case=case.name,
            fault=case.fault,
            path=folder / PurePosixPath(file.path),
            failure=failure,
            columns=0 if case.fault else len(matcher.columns),
        )
