"""The settings of `vypiska.toml`."""

import os
import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import time
from enum import StrEnum
from pathlib import Path
from typing import Any

from vypiska.errors import UsageError, suggestion

DEFAULT_FILE = Path("vypiska.toml")


class Language(StrEnum):
    RU = "ru"
    EN = "en"


@dataclass(frozen=True, kw_only=True)
class VenueSettings:
    """What one venue does differently from its published defaults."""

    sender_id: str | None = None
    sender_name: str | None = None
    ready_at: Mapping[str, time] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Everything that `vypiska.toml` can say; docs/settings.md describes each."""

    journal: Path | None = None
    overrides: Path | None = None
    lang: Language = Language.RU
    max_records: int = 100_000
    max_bytes: int | None = None
    require_closing: bool = False
    venues: Mapping[str, VenueSettings] = field(default_factory=dict)

    @classmethod
    def read(cls, path: str | os.PathLike[str] | None = None) -> "Settings":
        """From a file; by default from `vypiska.toml` in the current folder, if there is one."""
        if path is None and not DEFAULT_FILE.exists():
            return cls()
        file = Path(path or DEFAULT_FILE)
        try:
            document = tomllib.loads(file.read_text("utf-8-sig"))
        except OSError as error:
            raise UsageError(f"cannot read the settings in {file}: {error.strerror}") from None
        except ValueError as error:
            raise UsageError(f"{file} is not TOML in UTF-8: {error}") from None
        try:
            return _settings(file.parent)(document, "")
        except ValueError as error:
            raise UsageError(f"{file}: {error}") from None

    def of_venue(self, venue: str) -> VenueSettings:
        return self.venues.get(venue, VenueSettings())


# Takes a TOML value and its dotted name; returns the setting's value or raises ValueError.
Reader = Callable[[Any, str], Any]


def _settings(folder: Path) -> Callable[[Any, str], Settings]:
    def path(value: Any, name: str) -> Path:
        return folder / str(_text(value, name))

    venue = _section(VenueSettings, sender_id=_text, sender_name=_text, ready_at=_each(_time))
    return _section(
        Settings,
        journal=path,
        overrides=path,
        lang=_language,
        max_records=_positive,
        max_bytes=_positive,
        require_closing=_typed(bool, "true or false"),
        venues=_each(venue),
    )


def _typed(kind: type, wanted: str) -> Reader:
    def read(value: Any, name: str) -> Any:
        if type(value) is not kind:
            raise ValueError(f"{name} must be {wanted}")
        return value

    return read


_text = _typed(str, "text in quotes")
_time = _typed(time, "a time without quotes, such as 19:00:00")
_table = _typed(dict, "a table")


def _positive(value: Any, name: str) -> int:
    if type(value) is not int or value < 1:
        raise ValueError(f"{name} must be a whole number above zero")
    return value


def _language(value: Any, name: str) -> Language:
    if value not in list(Language):
        raise ValueError(f'{name} must be "ru" or "en"')
    return Language(value)


def _each(read: Reader) -> Reader:
    return lambda value, name: {
        key: read(item, f"{name}.{key}") for key, item in _table(value, name).items()
    }


def _section(build: Callable[..., Any], **readers: Reader) -> Reader:
    def read(value: Any, name: str) -> Any:
        values = {}
        for key, item in _table(value, name).items():
            dotted = f"{name}.{key}".lstrip(".")
            if key not in readers:
                raise ValueError(f"{dotted} is not a setting{suggestion(key, list(readers))}")
            values[key] = readers[key](item, dotted)
        return build(**values)

    return read
