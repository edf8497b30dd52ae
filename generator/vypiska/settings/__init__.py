"""The settings of `vypiska.toml`."""

import getpass
import os
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import time
from enum import StrEnum
from pathlib import Path

from vypiska.errors import UsageError
from vypiska.settings import mapping, readers
from vypiska.settings.commands import command_with
from vypiska.settings.dialect import Dialect, read_dialect
from vypiska.settings.mapping import TableMapping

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
    due_at: Mapping[str, time] = field(default_factory=dict)
    due_working_days: Mapping[str, int] = field(default_factory=dict)
    request_working_days: int | None = None
    number_digits: int = 9
    dialect: Dialect = Dialect()  # noqa: RUF009


@dataclass(frozen=True, kw_only=True)
class SealSettings:
    """The keys and programs with which archives are sealed and opened."""

    always: bool = False
    key: Path | None = None
    certificate: Path | None = None
    key_password_variable: str | None = None
    certificates: Path | None = None
    signer: Path | None = None
    sign: tuple[str, ...] = ()
    encrypt: tuple[str, ...] = ()
    decrypt: tuple[str, ...] = ()
    verify: tuple[str, ...] = ()
    clearing_key: Path | None = None
    clearing_certificate: Path | None = None
    clearing_key_password_variable: str | None = None

    def of_clearing_house(self) -> "SealSettings":
        """Returns these settings with the clearing house's key, if it has one, as the signer's."""
        if self.clearing_certificate is None:
            return self
        return replace(
            self,
            key=self.clearing_key,
            certificate=self.clearing_certificate,
            key_password_variable=self.clearing_key_password_variable,
        )


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Everything that `vypiska.toml` can say; docs/settings.md describes each."""

    journal: Path | None = None
    overrides: Path | None = None
    lang: Language = Language.RU
    max_records: int = 100_000
    max_bytes: int | None = None
    require_closing: bool = False
    required_fields: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    operator: str | None = None
    on_issue: tuple[str, ...] = ()
    command_timeout: int = 600
    cluster_timeout: int = 60
    seal: SealSettings = SealSettings()
    venues: Mapping[str, VenueSettings] = field(default_factory=dict)
    load: Mapping[str, TableMapping] = field(default_factory=dict)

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
            settings: Settings = _reader(file.absolute().parent)(document, "")
        except ValueError as error:
            raise UsageError(f"{file}: {error}") from None
        return settings

    def of_venue(self, venue: str) -> VenueSettings:
        return self.venues.get(venue, VenueSettings())

    def operator_name(self) -> str:
        """Who is put on record."""
        try:
            return self.operator or getpass.getuser()
        except (OSError, KeyError):
            # A container may run under a user id that has no name.
            return "unknown"


def _reader(folder: Path) -> readers.Reader:
    path, positive = readers.path_from(folder), readers.at_least(1)
    venue = readers.section(
        VenueSettings,
        sender_id=readers.text,
        sender_name=readers.text,
        ready_at=readers.each(readers.clock),
        due_at=readers.each(readers.clock),
        due_working_days=readers.each(readers.at_least(0)),
        request_working_days=readers.at_least(0),
        number_digits=readers.among(8, 9),
        dialect=read_dialect,
    )
    sealing_step = command_with("input", "output", "certificate", "key", "recipient")
    seal = readers.section(
        SealSettings,
        always=readers.flag,
        key=path,
        certificate=path,
        key_password_variable=readers.text,
        certificates=path,
        signer=path,
        clearing_key=path,
        clearing_certificate=path,
        clearing_key_password_variable=readers.text,
        **dict.fromkeys(("sign", "encrypt", "decrypt", "verify"), sealing_step),
    )
    return readers.section(
        Settings,
        journal=path,
        overrides=path,
        lang=readers.among(*Language),
        max_records=positive,
        max_bytes=positive,
        require_closing=readers.flag,
        required_fields=readers.each(readers.list_of(readers.text)),
        operator=readers.text,
        on_issue=command_with("path", "venue", "date", "recipient", "cut"),
        command_timeout=positive,
        cluster_timeout=positive,
        seal=seal,
        venues=readers.each(venue),
        load=mapping.READER,
    )
