"""The errors that a user can cause. Anything else that escapes is a bug."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass


class VypiskaError(Exception):
    """Base of every error raised on purpose; its text is meant for the user."""

    exit_status = 1


class UsageError(VypiskaError):
    """A wrong call, or a path or server that is not there."""

    exit_status = 2


class ArgumentError(UsageError):
    """A wrong argument. The text puts Python's names in backquotes, where a command shows flags."""


class DataError(VypiskaError):
    """Faults inside files or stored data, all listed in `problems`."""

    def __init__(self, summary: str, problems: Sequence[str] = ()) -> None:
        super().__init__(summary, tuple(problems))
        self.summary = summary
        self.problems = tuple(problems)

    def __str__(self) -> str:
        return "\n".join((*self.problems, self.summary))


class TemplateError(VypiskaError):
    """A template or schema that cannot be used."""


@dataclass(frozen=True)
class Place:
    """A stored row or cell, as every message names it."""

    table: str
    key: Mapping[str, object]
    column: str | None = None

    def __str__(self) -> str:
        row = ", ".join(f"{name}={value}" for name, value in self.key.items())
        return f"table {self.table}, row ({row})" + (
            f", column {self.column}" if self.column else ""
        )


def newer_format(what: object, found: object, known: object) -> UsageError:
    """Returns the error for a database or a journal that a later version wrote."""
    return UsageError(
        f"{what} has format {found}, and this version reads up to {known}: upgrade vypiska"
    )


def older_format(what: object, found: object, flag: str) -> UsageError:
    """Returns the error for a database or a journal that has to be migrated first."""
    return UsageError(f"{what} has the older format {found}: `vypiska migrate {flag}` upgrades it")


def suggestion(name: str, known: Sequence[str]) -> str:
    """Returns the end of a message about an unknown name: the nearest known one, or a list."""
    from difflib import get_close_matches

    by_lower = {candidate.lower(): candidate for candidate in known}
    if nearest := get_close_matches(
        name.lower(), by_lower, n=1, cutoff=0.7 if len(known) > 8 else 0.8
    ):
        return f"; did you mean {by_lower[nearest[0]]}?"
    return f"; expected one of {', '.join(known)}" if 0 < len(known) <= 8 else ""
