"""The options that several commands share, and the parsing of their values."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path
from typing import Annotated, Any, TypeVar

import typer

import vypiska
from vypiska.errors import UsageError

T = TypeVar("T")

Db = Annotated[
    str,
    typer.Option(envvar="VYPISKA_DB", metavar="DB", help="A SQLite file, or a SQLAlchemy URL."),
]
Out = Annotated[Path, typer.Option(metavar="DIR", help="The folder that packages go to.")]
Venues = Annotated[
    list[str] | None, typer.Option("--venue", metavar="V", help="Only this venue; repeatable.")
]
Cuts = Annotated[
    list[str] | None,
    typer.Option("--cut", metavar="C", help="Only main, day, clients, settlement or weekend."),
]
Recipients = Annotated[
    list[str] | None, typer.Option("--firm", metavar="ID", help="Only this recipient; repeatable.")
]
Seal = Annotated[bool, typer.Option("--seal", help="Sign and encrypt, with the settings' keys.")]
Jobs = Annotated[
    int | None, typer.Option(metavar="N", help="Processes at most; one a core by default.")
]
Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
Config = Annotated[
    Path | None,
    typer.Option(envvar="VYPISKA_CONFIG", metavar="FILE", help="Settings, if not ./vypiska.toml."),
]
Now = Annotated[
    str | None, typer.Option(metavar="MOMENT", help="The documents' own date and Moscow time.")
]
Clock = Annotated[
    str | None, typer.Option("--now", metavar="MOMENT", help="The Moscow time to judge by.")
]
Present = Annotated[
    str | None, typer.Option("--now", metavar="MOMENT", help="The Moscow time to put on record.")
]
Lang = Annotated[
    str | None, typer.Option(metavar="ru|en", help="The language of titles and names.")
]
Key = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Your private key, for sealed files.")
]
Certificate = Annotated[Path | None, typer.Option(metavar="FILE", help="That key's certificate.")]
Signer = Annotated[
    Path | None, typer.Option(metavar="FILE", help="The sender's certificate, or its issuer's.")
]
Paths = Annotated[list[Path], typer.Argument(metavar="PATH...", help="Files, archives or folders.")]
Junit = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Write the result as JUnit XML too.")
]


def with_keys(
    config: Path | None, key: Path | None, certificate: Path | None, signer: Path | None
) -> "vypiska.Settings":
    """Reads the settings, and lays the flags for keys over their section `seal`."""
    settings = vypiska.Settings.read(config)
    paths = {"key": key, "certificate": certificate, "signer": signer}
    given: dict[str, Any] = {name: path for name, path in paths.items() if path}
    return replace(settings, seal=replace(settings.seal, **given))


def day_of(text: str, flag: str = "--date") -> date:
    """Parses a date, or raises a `UsageError` that names `flag`."""
    from vypiska.moments import parse_date

    return _parsed(parse_date, text, flag)


def period_of(text: str) -> tuple[date, date]:
    """Parses `--date` as one day or as `FIRST..LAST`, and returns the first and the last."""
    first, dots, last = text.partition("..")
    return day_of(first), day_of(last if dots else first)


def moment_of(text: str | None) -> datetime | None:
    """Parses `--now`, if it was given."""
    from vypiska.moments import parse_moment

    return None if text is None else _parsed(parse_moment, text, "--now")


def _parsed(parse: Callable[[str], T], text: str, flag: str) -> T:
    try:
        return parse(text.strip())
    except ValueError as error:
        raise UsageError(f"{flag}: {text!r} {error}") from None
