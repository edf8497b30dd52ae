"""A script: one firm's business over some days, as a user writes it down."""

import datetime
import os
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any, Literal

from vypiska.errors import UsageError
from vypiska.model.decimals import parse_decimal
from vypiska.readers import CheckedFields, Count, Positive, read


def _number(value: Any, name: str) -> Decimal:
    try:
        return parse_decimal(f"{value:f}" if isinstance(value, Decimal) else str(value))
    except ValueError as error:
        raise ValueError(f"{name}: {str(value)!r} {error}") from None


def _code(value: Any, name: str) -> str:
    return str(value if type(value) is int else read(str, value, name))


_Number = Annotated[Decimal, _number]
_Code = Annotated[str, _code]

_OF_A_DEAL = "security quantity lots price time client account comment counterparty"
# The fields that each kind of step may have, besides `date` and `do`.
_KEYS = {
    **dict.fromkeys(("buy", "sell"), f"{_OF_A_DEAL} filled maker negotiated"),
    **dict.fromkeys(("repo", "reverse_repo"), f"{_OF_A_DEAL} rate days"),
    "cancel": "step time",
    "exercise": "security quantity lots client account",
    "hold": "security price",
}
_NEEDED = {"repo": "rate", "reverse_repo": "rate", "cancel": "step"}


@dataclass(frozen=True, kw_only=True)
class ScriptStep(CheckedFields):
    """One thing that the firm does; docs/scripts.md describes each field."""

    date: datetime.date
    do: Literal["buy", "sell", "repo", "reverse_repo", "cancel", "exercise", "hold"]
    security: _Code | None = None
    quantity: _Number | None = None
    lots: Positive | None = None
    price: _Number | None = None
    time: datetime.time | None = None
    client: _Code | None = None
    account: _Code | None = None
    comment: str | None = None
    filled: _Number | None = None
    maker: bool = False
    negotiated: bool = False
    counterparty: _Code | None = None
    rate: _Number | None = None
    days: Count | None = None
    step: Positive | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        given = [f.name for f in fields(self)[2:] if getattr(self, f.name) is not f.default]
        if unused := [name for name in given if name not in _KEYS[self.do].split()]:
            raise UsageError(f"{self.do} takes no {unused[0]}")
        if (needed := _NEEDED.get(self.do)) and needed not in given:
            raise UsageError(f"{self.do} needs {needed}")
        if self.do == "hold" and len(given) == 1:
            raise UsageError("hold takes a security and a price together")
        has_size = ("quantity" in given) != ("lots" in given)
        if "quantity" in _KEYS[self.do] and not (self.security and has_size):
            raise UsageError(f"{self.do} needs a security, and either quantity or lots")


def _steps(value: Any, name: str) -> tuple[ScriptStep, ...]:
    if not value or not isinstance(value, Sequence) or isinstance(value, str):
        raise ValueError(f"{name} must be a list of steps")
    steps = []
    for number, item in enumerate(value, 1):
        try:
            steps.append(read(ScriptStep, item))
        except (ValueError, UsageError) as error:
            raise ValueError(f"step {number}: {str(error).strip(': ')}") from None
    return tuple(steps)


@dataclass(frozen=True, kw_only=True)
class Script(CheckedFields):
    """A firm's business on one venue, from which the simulator makes all the rest.

    Attributes:
        venue: The venue's key.
        firm: The firm's id there.
        steps: What it does: `ScriptStep`s, or dicts of their fields.
    """

    venue: str
    firm: _Code
    steps: Annotated[Sequence[ScriptStep], _steps]

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> "Script":
        """Reads a script from a TOML file.

        Args:
            path: The file.
        """
        try:
            document = tomllib.loads(Path(path).read_text("utf-8-sig"), parse_float=Decimal)
            script: Script = read(cls, document)
        except OSError as error:
            raise UsageError(f"cannot read the script {path}: {error.strerror}") from None
        except ValueError as error:
            raise UsageError(f"{path}: {error}") from None
        return script


def _script(value: Any, name: str) -> Script:
    if isinstance(value, str | os.PathLike):
        return Script.read(value)
    script: Script = read(Script, value, "" if isinstance(value, Mapping) else name)
    return script


GivenScript = Annotated[Script | Mapping[str, Any] | str | os.PathLike[str], _script]
"""A script, a dict of its fields, or the path of its TOML file."""
