"""The settings of the built-in ways to deliver: e-mail, and a gateway's folder."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

from vypiska import readers
from vypiska.errors import UsageError
from vypiska.readers import CheckedFields, Seconds, whole
from vypiska.settings.commands import require_placeholders

PLACEHOLDERS = ("venue", "date", "recipient", "cut", "address", "id")
"""What a gateway's subfolder or the command `on_issue` can be told about an archive."""


def _folders(value: Any, name: str) -> tuple[str, ...]:
    value = [part for part in value.split("/") if part] if isinstance(value, str) else value
    folders: tuple[str, ...] = readers.read(tuple[str, ...], value, name)
    require_placeholders(folders, name, PLACEHOLDERS)
    return folders


_Port = Annotated[int, whole(1, 65535)]
_Folders = Annotated[tuple[str, ...], _folders]


@dataclass(frozen=True, kw_only=True)
class MailSettings(CheckedFields):
    """The server through which archives are mailed; docs/settings.md describes each field."""

    host: str
    port: _Port | None = None
    security: Literal["starttls", "tls"] = "starttls"
    ca_file: Path | None = None
    user: str | None = None
    password_variable: str = "VYPISKA_MAIL_PASSWORD"
    sender: str | None = None
    timeout: Seconds = 60

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.host:
            raise UsageError("host is empty")


@dataclass(frozen=True, kw_only=True)
class GatewaySettings(CheckedFields):
    """The folder from which a file gateway sends; docs/settings.md describes each field."""

    folder: Path
    subfolder: _Folders = ("{address}",)
