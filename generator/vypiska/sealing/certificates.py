"""Finds and reads certificates, and checks that they are in force."""

import ssl
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from re import search

from vypiska.settings.commands import CommandError, output_of

_SUFFIXES = (".pem", ".cer", ".crt")
_TIMEOUT = 60


class SealError(Exception):
    """A file cannot be sealed or opened. The text says why, in one line."""


@dataclass(frozen=True)
class Certificate:
    """An X.509 certificate: its file, its PEM text, its kind of key and its period of validity."""

    path: Path
    pem: str
    is_gost: bool
    valid_from: datetime
    valid_until: datetime

    @classmethod
    def read(cls, path: Path) -> "Certificate":
        """Reads a PEM or DER file. It needs no GOST engine, so it serves a provider's keys too."""
        if not path.is_file():
            raise SealError(f"there is no certificate {path}")
        try:
            text = output_of(["openssl", "x509", "-text", "-in", str(path.absolute())], _TIMEOUT)
        except CommandError as error:
            raise SealError(f"cannot read the certificate {path}: {error}") from None

        def stated(label: str) -> str:
            found = search(f"(?m)^ +{label} ?: (.*)", text)
            return found[1] if found else ""

        since, until = (
            datetime.fromtimestamp(ssl.cert_time_to_seconds(stated(label)), UTC)
            for label in ("Not Before", "Not After")
        )
        pem = text[text.rindex(ssl.PEM_HEADER) :].partition(ssl.PEM_FOOTER)[0] + ssl.PEM_FOOTER
        return cls(path, pem, "GOST" in stated("Public Key Algorithm"), since, until)

    def require_valid(self) -> None:
        """Raises `SealError` unless it is in force by the real clock, which dates a signature."""
        now = datetime.now(UTC)
        if now > self.valid_until:
            raise SealError(f"the certificate {self.path} expired on {self.valid_until:%Y-%m-%d}")
        if now < self.valid_from:
            raise SealError(
                f"the certificate {self.path} is not valid until {self.valid_from:%Y-%m-%d}"
            )


def certificate_of(folder: Path, venue: str, recipient: str) -> Certificate:
    """Returns a recipient's certificate from a folder, or raises `SealError`.

    One in the venue's own subfolder comes first: two venues may give out the same id.
    """
    paths = (at / f"{recipient}{suffix}" for at in (folder / venue, folder) for suffix in _SUFFIXES)
    return Certificate.read(next(filter(Path.is_file, paths), folder / f"{recipient}.pem"))
