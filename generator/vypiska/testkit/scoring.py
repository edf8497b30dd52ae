"""Runs an importer over a kit."""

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
_DEATHS = {128 + number: number for number in (4, 6, 7, 8, 9, 11)}


@dataclass(frozen=True, kw_only=True)
class Score:
    """How the importer did in one case."""

    form: str
    case: str
    fault: FaultKind | None
    """None for a case that must be accepted."""
    path: Path
    """The file at which it failed; else the case's last."""
    failure: str | None
    columns: int
    """How many were compared; none, if the importer prints no rows."""


@dataclass(frozen=True, kw_only=True)
class Scorecard:
    """The result of `run_testkit`."""

    scores: list[Score]

    @property
    def ok(self) -> bool:
        return not any(score.failure for score in self.scores)


@dataclass(frozen=True)
class _Attempt:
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
    """Runs `command`, with no shell, on each file of the kit; `{}` in it stands for the file.

    Exit status 0 means accepted, and any other refused. A run that outlasts `timeout` seconds, or
    dies by a signal, fails its case. JSON Lines on standard output are compared with the expected
    rows, in the columns that the importer prints. A failed case is no exception: look at `ok`.
    """
    words, found = importer_words(command, timeout), Kit.read(Path(kit))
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
def importer_words(command: str | Sequence[str], timeout: Seconds) -> list[str]:
    """Raises `UsageError` for a command or a limit that cannot be used."""
    try:
        words = words_of(command, "`command`") if isinstance(command, str) else list(command)
    except ValueError as error:
        raise ArgumentError(str(error)) from None
    if not any(PLACEHOLDER in word for word in words[1:]) or PLACEHOLDER in words[0]:
        raise ArgumentError("`command` needs a program, and then {} for the file: 'my-importer {}'")
    return words


def _attempt(words: Sequence[str], path: Path, case: KitCase, timeout: float) -> _Attempt:
    try:
        ended = run([word.replace(PLACEHOLDER, str(path.absolute())) for word in words], timeout)
    except CommandTimeoutError:
        return _Attempt(f"hung, and was stopped after {timeout:g} s")
    except CommandError as error:
        raise UsageError(str(error)) from None
    if death := -ended.status if ended.status < 0 else _DEATHS.get(ended.status):
        return _Attempt(f"died by signal {death} ({signal.strsignal(death)})")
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
