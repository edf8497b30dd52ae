"""An operator's own programs, which are given arguments and never a shell."""

import os
import re
import shlex
import signal
import subprocess
from collections.abc import Sequence
from tempfile import TemporaryFile
from typing import Any

from vypiska.errors import suggestion
from vypiska.settings import readers

_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_SHOWN = 500


class CommandError(Exception):
    """A program that could not start, failed or hung. The text says which, in one line."""


def command_with(*placeholders: str) -> readers.Reader:
    """Reads a list of words, or one text that is split as a shell would split it."""

    def read(value: Any, name: str) -> tuple[str, ...]:
        try:
            value = shlex.split(value) if isinstance(value, str) else value
        except ValueError:
            raise ValueError(f"{name} has a quote that is never closed") from None
        words: tuple[str, ...] = readers.list_of(readers.text)(value, name)
        if not words or _PLACEHOLDER.search(words[0]):
            raise ValueError(f"{name} must begin with a program")
        for found in _PLACEHOLDER.findall(" ".join(words)):
            if found not in placeholders:
                raise ValueError(f"{name} has no {{{found}}}{suggestion(found, placeholders)}")
        return words

    return read


def filled(command: Sequence[str], **values: object) -> list[str]:
    """Each value stays within its word, whatever it holds."""

    def value(found: re.Match[str]) -> str:
        return str(values.get(found[1], found[0]))

    return [_PLACEHOLDER.sub(value, word) for word in command]


def output_of(words: Sequence[str], timeout: int) -> str:
    """Runs a program, and returns what it printed."""
    # A file, not a pipe: a child that it leaves running would hold a pipe open.
    with TemporaryFile() as output:
        try:
            process = subprocess.Popen(
                words,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )
        except OSError as error:
            raise CommandError(f"cannot run {words[0]}: {error.strerror}") from None
        try:
            status = process.wait(timeout)
        except subprocess.TimeoutExpired:
            raise CommandError(f"{words[0]} was stopped after {timeout} s") from None
        finally:
            _stop(process)
        output.seek(0)
        printed = output.read().decode(errors="replace")
    if status:
        ending = f"{words[0]} ended with status {status}"
        raise CommandError(f"{ending}: {last_words(printed)}".strip(": "))
    return printed


def _stop(process: subprocess.Popen[bytes]) -> None:
    """With its children, or a script that counts as failed could still send its file."""
    if process.poll() is None:
        if os.name == "posix":
            os.killpg(process.pid, signal.SIGKILL)
        process.kill()
        process.wait()


def last_words(printed: str) -> str:
    return " ".join(printed.split())[-_SHOWN:]
