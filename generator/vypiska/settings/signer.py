"""The settings of a key that signs for one venue, or for some of its packages."""

from dataclasses import dataclass
from pathlib import Path

from vypiska.readers import CheckedFields


@dataclass(frozen=True, kw_only=True)
class Signer(CheckedFields):
    """One of `seal.signers`. With no `packages`, it signs all of the venue's."""

    venue: str
    packages: tuple[str, ...] = ()
    certificate: Path
    key: Path | None = None
    key_password_variable: str | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "venue", self.venue.lower())
        object.__setattr__(self, "packages", tuple(name.upper() for name in self.packages))
