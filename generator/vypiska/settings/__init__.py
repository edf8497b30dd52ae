"""The settings of `vypiska.toml`, as classes that check their own fields."""

import getpass
import os
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, time
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Literal

from vypiska.errors import UsageError
from vypiska.readers import CheckedFields, Count, Positive, Seconds, read
from vypiska.settings.commands import command_with
from vypiska.settings.delivery import PLACEHOLDERS, GatewaySettings, MailSettings
from vypiska.settings.dialect import Dialect
from vypiska.settings.mapping import CodeList, Encoding, TableMapping
from vypiska.settings.signer import Signer

DEFAULT_FILE = Path("vypiska.toml")


_SealingCommand = Annotated[
    tuple[str, ...], command_with("input", "output", "certificate", "key", "recipient")
]
_DeliveryCommand = Annotated[tuple[str, ...], command_with("path", *PLACEHOLDERS)]


class Language(StrEnum):
    """A language: of the titles and names inside reports, or of what the user is shown."""

    RU = "ru"
    EN = "en"


@dataclass(frozen=True, kw_only=True)
class VenueSettings(CheckedFields):
    """What one venue does differently from its published defaults."""

    sender_id: str | None = None
    sender_name: str | None = None
    sender_address: str | None = None
    ready_at: Mapping[str, time] = field(default_factory=dict)
    due_at: Mapping[str, time] = field(default_factory=dict)
    due_working_days: Mapping[str, Count] = field(default_factory=dict)
    request_working_days: Count | None = None
    number_digits: Literal[8, 9] = 9
    dialect: Dialect = Dialect()  # noqa: RUF009


@dataclass(frozen=True, kw_only=True)
class SealSettings(CheckedFields):
    """The keys and programs with which archives are sealed and opened."""

    always: bool = False
    key: Path | None = None
    certificate: Path | None = None
    key_password_variable: str | None = None
    certificates: Path | None = None
    signer: Path | None = None
    sign: _SealingCommand = ()
    encrypt: _SealingCommand = ()
    decrypt: _SealingCommand = ()
    verify: _SealingCommand = ()
    clearing_key: Path | None = None
    clearing_certificate: Path | None = None
    clearing_key_password_variable: str | None = None
    signers: tuple[Signer, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Settings(CheckedFields):
    """Everything that `vypiska.toml` can say; docs/settings.md describes each."""

    journal: Path | None = None
    overrides: Path | None = None
    lang: Language = Language.RU
    ui_lang: Language | None = None
    max_records: Positive = 100_000
    max_bytes: Positive | None = None
    require_closing: bool = False
    required_fields: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    operator: str | None = None
    on_issue: _DeliveryCommand = ()
    mail: MailSettings | None = None
    gateway: GatewaySettings | None = None
    hold: Literal["none", "corrections", "all"] = "none"
    second_operator: bool = False
    keep_days: Count | None = None
    watch_from: date | None = None
    command_timeout: Seconds = 600
    cluster_timeout: Seconds = 60
    seal: SealSettings = SealSettings()
    venues: Mapping[str, VenueSettings] = field(default_factory=dict)
    load: Mapping[str, TableMapping] = field(default_factory=dict)
    codes: Mapping[str, CodeList] = field(default_factory=dict)
    encoding: Encoding | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.mail and self.gateway:
            raise UsageError("give mail or gateway, not both: a firm would get everything twice")
        object.__setattr__(self, "venues", {key.lower(): own for key, own in self.venues.items()})

    @classmethod
    def read(cls, path: str | os.PathLike[str] | None = None) -> "Settings":
        """Reads the settings in a TOML file. Its relative paths are taken from its folder.

        Args:
            path: The file. By default it is `vypiska.toml` in the current folder, if there is one.
        """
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
            settings: Settings = read(cls, document, folder=file.absolute().parent)
        except ValueError as error:
            raise UsageError(f"{file}: {error}") from None
        return settings

    def for_rehearsal(self) -> "Settings":
        """Returns just what shapes files and reads input: no journal, keys, holding or delivery."""
        kept = (
            "overrides",
            "lang",
            "ui_lang",
            "max_records",
            "max_bytes",
            "required_fields",
            "venues",
        )
        return Settings(
            **{name: getattr(self, name) for name in (*kept, "load", "codes", "encoding")}
        )

    def of_venue(self, venue: str) -> VenueSettings:
        """Returns the settings of the venue with the key `venue`, or the defaults."""
        return self.venues.get(venue, VenueSettings())

    def operator_name(self) -> str:
        """Returns the name that the journal records: `operator`, or the system's user."""
        try:
            return self.operator or getpass.getuser()
        except (OSError, KeyError):
            # A container may run under a user id that has no name.
            return "unknown"
