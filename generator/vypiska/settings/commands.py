"""Reads and runs an operator's own programs, whose arguments no shell interprets."""

import os
import re
import shlex
import shutil
import signal
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any, NamedTuple

from vypiska import readers
from vypiska.errors import suggestion

IS_WINDOWS = os.name == "nt"

_SPECIAL_IN_BATCH = re.compile(r'["%!&|<>^\r\n]')
_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_SHOWN = 500
_MOST_READ = 64 * 1024**2
# Leaves a watcher beside the program, which kills it with its children if our pipe closes before
# we have written a line: that is, if we die, even by SIGKILL. The words stay arguments.
_WATCHER = 'exec 3<&0 </dev/null; ( (read line <&3 || kill -9 0) & ); exec "$@" 3<&-'
_WATCHED = ("/bin/sh", "-c", _WATCHER, "sh")


class CommandError(Exception):
    """A program that could not start, failed or hung. The text says which, in one line."""


class CommandTimeoutError(CommandError):
    """A program that had to be stopped."""


class CommandResult(NamedTuple):
    """How a program ended, and what it printed."""

    status: int
    """Negative for a death by that signal."""
    output: bytes
    errors: bytes


def words_of(text: str, name: str) -> list[str]:
    """Splits a command into words as a shell would. On Windows, backslashes are kept.

    `name` is what an error calls the command.
    """
    words = shlex.shlex(text, posix=True)
    words.whitespace_split, words.commenters = True, ""
    if IS_WINDOWS:
        words.escape = ""
    try:
        return list(words)
    except ValueError:
        raise ValueError(f"{name} has a quote that is never closed") from None


def command_with(*placeholders: str) -> readers.Reader:
    """Returns a reader of commands, as words or as one text, that may hold these placeholders."""

    def read(value: Any, name: str) -> tuple[str, ...]:
        value = words_of(value, name) or [""] if isinstance(value, str) else value
        words: tuple[str, ...] = readers.read(Sequence[str], value, name)
        if words and (not words[0] or _PLACEHOLDER.search(words[0])):
            raise ValueError(f"{name} must begin with a program")
        require_placeholders(words, name, placeholders)
        return words

    return read


def require_placeholders(words: Sequence[str], name: str, placeholders: Sequence[str]) -> None:
    """Raises `ValueError` if the words hold any other placeholder. It calls them `name`."""
    for found in _PLACEHOLDER.findall(" ".join(words)):
        if found not in placeholders:
            raise ValueError(f"{name} has no {{{found}}}{suggestion(found, placeholders)}")


def filled(command: Sequence[str], **values: object) -> list[str]:
    """Fills a command's placeholders. Each value stays within its word, whatever it holds."""

    def value(found: re.Match[str]) -> str:
        return str(values.get(found[1], found[0]))

    return [_PLACEHOLDER.sub(value, word) for word in command]


def output_of(words: Sequence[str], timeout: float) -> str:
    """Runs a program that must succeed, and returns all that it printed."""
    status, output, _ = run(words, timeout, joined=True)
    printed = output.decode(errors="replace")
    if status:
        ending = f"{words[0]} ended with status {status}"
        raise CommandError(f"{ending}: {last_words(printed)}".strip(": "))
    return printed


def run(words: Sequence[str], timeout: float, *, joined: bool = False) -> CommandResult:
    """Runs a program to its end. With `joined`, its errors are part of its output."""
    if not (program := shutil.which(words[0])):
        cause = "Permission denied" if Path(words[0]).exists() else "No such file or directory"
        raise CommandError(f"cannot run {words[0]}: {cause}")
    if IS_WINDOWS:
        words = _for_windows(program, words[1:])
    is_watched = not IS_WINDOWS
    # Files, not pipes: a child that it leaves running would hold a pipe open.
    with TemporaryFile() as output, TemporaryFile() as errors:
        try:
            process = subprocess.Popen(
                [*_WATCHED, *words] if is_watched else words,
                bufsize=0,
                stdin=subprocess.PIPE if is_watched else subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT if joined else errors,
                start_new_session=True,
            )
        except OSError as error:
            raise CommandError(f"cannot run {words[0]}: {error.strerror}") from None
        with process:
            try:
                status = process.wait(timeout)
            except subprocess.TimeoutExpired:
                raise CommandTimeoutError(f"{words[0]} was stopped after {timeout} s") from None
            finally:
                _stop(process)
            if process.stdin:
                with suppress(BrokenPipeError):
                    process.stdin.write(b"\n")
        output.seek(0)
        errors.seek(0)
        return CommandResult(status, output.read(_MOST_READ), errors.read(_MOST_READ))


def _for_windows(program: str, arguments: Sequence[str]) -> list[str]:
    """Returns a command with its program's full path, without which a `.cmd` is not found."""
    if program.lower().endswith((".cmd", ".bat")):
        # Windows runs these through its shell, whatever it is asked.
        for word in filter(_SPECIAL_IN_BATCH.search, arguments):
            raise CommandError(f"cannot run {program}: a batch file would misread {word!r}")
    return [program, *arguments]


def _stop(process: subprocess.Popen[bytes]) -> None:
    """Kills a process with its children, or a failed script could still send its file."""
    if process.poll() is None:
        if os.name == "posix":
            os.killpg(process.pid, signal.SIGKILL)
        process.kill()
        process.wait()


def last_words(printed: str) -> str:
    """Returns the end of what a program printed, on one line."""
    return " ".join(printed.split())[-_SHOWN:]
