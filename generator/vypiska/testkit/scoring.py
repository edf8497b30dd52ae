"""Runs an importer over a test kit, and scores each case."""

import os
import signal
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from vypiska.errors import ArgumentError, UsageError, suggestion
from vypiska.progress import Progress, unobserved
from vypiska.readers import Seconds, checked
from vypiska.reports.faults import FaultKind
from vypiska.settings.commands import CommandError, CommandTimeoutError, last_words, run, words_of
from vypiska.testkit.index import Kit, KitCase, KitForm
from vypiska.testkit.matching import Matcher, Row, rows_in

PLACEHOLDER = "{}"
_STATE, _ALL = "{state}", "all"
# A shell or a container reports its program's death as 128 plus the signal: ILL, ABRT, BUS,
# FPE, KILL or SEGV.
_SIGNAL_OF_STATUS = {128 + number: number for number in (4, 6, 7, 8, 9, 11)}
# The system's and the runtimes' exception codes, but not a program's own small negative status.
_WINDOWS_CRASHES = range(0x8000_0000, 0xFFFF_0000)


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
    is_waived: bool = False
    """Whether its failure, if any, does not count."""


@dataclass(frozen=True, kw_only=True)
class Scorecard:
    """How an importer did on a whole kit, as `run_testkit` returns it."""

    scores: list[Score]
    """One score for each case, in the kit's order."""
    not_compared: dict[str, list[str]] = field(default_factory=dict)
    """For each form, the columns that the importer never printed."""

    @property
    def ok(self) -> bool:
        """Says whether the importer passed every case that is not waived."""
        return not any(score.failure and not score.is_waived for score in self.scores)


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
    require: Sequence[str] = (),
    columns: Mapping[str, str] | None = None,
    waive: Sequence[str] = (),
) -> Scorecard:
    """Runs an importer on each file of a kit, and scores what it accepts, refuses and prints.

    Exit status 0 means accepted, and any other refused. A run that dies by a signal fails its
    case. JSON Lines on standard output are compared with the expected rows, in the columns that
    the importer prints.

    Args:
        kit: The folder that `make_testkit` wrote.
        command: The importer, as one string or a list of words, in which `{}` stands for the
            file. It is run with no shell. If it has `{state}`, that is a new folder for each case,
            and the importer must print all that it holds there after each file.
        timeout: The seconds after which a run is stopped, and fails its case.
        progress: Called with the number of files tried so far, and the number in all.
        require: The columns that it must print, in each form that has them, or `all`.
        columns: The importer's own name for a column, by the form's.
        waive: The cases whose failure does not count, as `case` or `FORM:case`.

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
    known = sorted({name for form in found.forms for name in form.columns})
    _require_known("column", [*(name for name in require if name != _ALL), *(columns or ())], known)
    cases = {n for f in found.forms for c in f.cases for n in (c.name, f"{f.code}:{c.name}")}
    _require_known("case", waive, sorted(cases))
    ours = {theirs.lower(): name for name, theirs in (columns or {}).items()}
    card, tried = Scorecard(scores=[]), count()
    for form in found.forms:
        attempts: dict[str, list[_Attempt]] = defaultdict(list)
        for case in form.cases:
            with TemporaryDirectory() as state:
                for file in case.files:
                    progress(next(tried), len(files))
                    filled = [word.replace(_STATE, state) for word in words]
                    attempt = _attempt(filled, found.folder / file.path, case, timeout)
                    rows = [{ours.get(k.lower(), k): v for k, v in r.items()} for r in attempt.rows]
                    attempts[case.name].append(replace(attempt, rows=rows))
        judge = _Judge(found.folder, form, attempts, any(_STATE in word for word in words))
        card.scores.extend(
            judge.scores({name.lower() for name in require}, {w.lower() for w in waive})
        )
        card.not_compared[form.code] = judge.matcher.missing
    return card


def _require_known(what: str, names: Sequence[str], known: Sequence[str]) -> None:
    for name in names:
        if name.lower() not in map(str.lower, known):
            raise UsageError(f"the kit has no {what} {name}{suggestion(name, known)}")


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
    if ended.status in _WINDOWS_CRASHES:
        return _Attempt(f"crashed, with status 0x{ended.status:X}")
    if signal_no := -ended.status if ended.status < 0 else _SIGNAL_OF_STATUS.get(ended.status):
        name = signal.strsignal(signal_no) if signal_no in signal.valid_signals() else "?"
        return _Attempt(f"died by signal {signal_no} ({name})")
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


@dataclass
class _Judge:
    """Scores one form's cases, comparing the rows that were printed."""

    folder: Path
    form: KitForm
    attempts: Mapping[str, Sequence[_Attempt]]
    """The run on each file, by its case's name."""
    has_state: bool

    def __post_init__(self) -> None:
        runs = (attempt for each in self.attempts.values() for attempt in each)
        self.matcher = Matcher(self.form, [row for attempt in runs for row in attempt.rows])

    def scores(self, required: Collection[str], waived: Collection[str]) -> Iterator[Score]:
        """Yields each case's score. The names of columns and cases are in lower case."""
        for case in self.form.cases:
            failures = (self._failure(case, at, required) for at in range(len(case.files)))
            failed = ((file, it) for file, it in zip(case.files, failures, strict=True) if it)
            file, failure = next(failed, (case.files[-1], None))
            yield Score(
                form=self.form.code,
                case=case.name,
                fault=case.fault,
                path=self.folder / PurePosixPath(file.path),
                failure=failure,
                columns=0 if case.fault else len(self.matcher.columns),
                is_waived=case.name in waived or f"{self.form.code.lower()}:{case.name}" in waived,
            )

    def _failure(self, case: KitCase, at: int, required: Collection[str]) -> str | None:
        file, attempt = case.files[at], self.attempts[case.name][at]
        if attempt.failure or not file.expected:
            return attempt.failure
        # An importer that recognises a repeated file may print nothing for it.
        if file.path in (each.path for each in case.files[:at]) and not (
            attempt.rows or self.has_state
        ):
            return None
        path = self.folder / ((self.has_state and file.held) or file.expected)
        try:
            expected = rows_in(path.read_bytes())
        except (OSError, ValueError):
            raise UsageError(f"{path} is damaged; make the kit again") from None
        lacking = [name for name in self.matcher.missing if {name.lower(), _ALL} & {*required}]
        if lacking := [name for name in lacking if any(row.get(name) for row in expected)]:
            return f"never prints {', '.join(lacking)}"
        return self.matcher.difference(attempt.rows, expected)
