"""What a kit holds, as its `index.json` says it. Paths are relative to the kit, with `/`."""

import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from datetime import date
from pathlib import Path, PurePosixPath
from typing import Any, Self

from vypiska.errors import UsageError, newer_format
from vypiska.render.schema import Kind
from vypiska.reports.faults import FaultKind

INDEX = "index.json"
GUIDE = "README.md"
_MARK = "vypiska_testkit"
_FORMAT = 1


@dataclass(frozen=True, kw_only=True)
class KitFile:
    """One file to give the importer."""

    path: str
    expected: str | None
    """The JSON Lines that it must yield; None if it must be refused."""


@dataclass(frozen=True, kw_only=True)
class KitCase:
    """One thing that an importer is tested for."""

    name: str
    description: str
    fault: FaultKind | None
    """None for a case that must be accepted."""
    files: list[KitFile]
    """In the order of their arrival. Only a correction has two."""


@dataclass(frozen=True, kw_only=True)
class KitForm:
    """One form's cases."""

    venue: str
    code: str
    title: str
    firm: str
    day: date
    schema: str
    columns: dict[str, Kind]
    layouts: dict[str, str]
    """How the file spells a column's dates or times, where that is not ISO's way."""
    cases: list[KitCase]
    left_out: dict[str, str]
    """The cases that the form cannot have, and why."""

    @property
    def folder(self) -> str:
        return f"{self.venue}/{self.code}"


@dataclass(frozen=True, kw_only=True)
class Kit:
    """The result of `make_testkit`."""

    folder: Path
    seed: int
    forms: list[KitForm]

    def paths(self) -> Iterator[str]:
        yield from (INDEX, GUIDE)
        for form in self.forms:
            yield from (f"{form.folder}/{GUIDE}", form.schema)
            for file in (file for case in form.cases for file in case.files):
                yield from filter(None, (file.path, file.expected))

    def as_json(self) -> str:
        index = {_MARK: _FORMAT, "seed": self.seed, "forms": list(map(asdict, self.forms))}
        return json.dumps(index, ensure_ascii=False, indent=1, default=str) + "\n"

    @classmethod
    def read(cls, folder: Path) -> Self:
        """Raises `UsageError` if the folder holds no kit."""
        try:
            index = json.loads((folder / INDEX).read_bytes())
            if index[_MARK] > _FORMAT:
                raise newer_format(folder, index[_MARK], _FORMAT)
            kit = cls(folder=folder, seed=index["seed"], forms=list(map(_form, index["forms"])))
            paths = list(map(PurePosixPath, kit.paths()))
        except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise UsageError(f"{folder} is not a test kit: it has no {INDEX} of one") from None
        if outside := [path for path in paths if path.is_absolute() or ".." in path.parts]:
            raise UsageError(f"{folder / INDEX} lists {outside[0]}, which is outside the kit")
        return kit


def _form(entry: dict[str, Any]) -> KitForm:
    typed: dict[str, Any] = {
        "day": date.fromisoformat(entry["day"]),
        "columns": {name: Kind(kind) for name, kind in entry["columns"].items()},
        "cases": list(map(_case, entry["cases"])),
    }
    return KitForm(**entry | typed)


def _case(entry: dict[str, Any]) -> KitCase:
    typed: dict[str, Any] = {
        "fault": entry["fault"] and FaultKind(entry["fault"]),
        "files": [KitFile(**file) for file in entry["files"]],
    }
    return KitCase(**entry | typed)
