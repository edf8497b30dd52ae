"""The contents of a kit, as `index.json` lists them. Paths are relative to the kit, with `/`."""

import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from datetime import date
from pathlib import Path, PurePosixPath
from typing import Any, Self

from vypiska.errors import UsageError, newer_format
from vypiska.render.schema import FieldKind
from vypiska.reports.faults import FaultKind

INDEX = "index.json"
GUIDE = "README.md"
_FORMAT_KEY = "vypiska_testkit"
_FORMAT = 1


@dataclass(frozen=True, kw_only=True)
class KitFile:
    """One file to give the importer."""

    path: str
    """Where the file is, relative to the kit's folder."""
    expected: str | None
    """The path of the JSON Lines that the file must yield; None if it must be refused."""
    held: str | None = None
    """The path of the rows that a store must hold after it, where those are not just its own."""


@dataclass(frozen=True, kw_only=True)
class KitCase:
    """One thing that an importer is tested for."""

    name: str
    """The case's name, such as `typical`, which is also its folder's."""
    description: str
    """What the case tests, in a sentence."""
    fault: FaultKind | None
    """The fault for which the case must be refused; None if it must be accepted."""
    files: list[KitFile]
    """The case's files, in the order of their arrival."""


@dataclass(frozen=True, kw_only=True)
class KitForm:
    """The test cases of one form, and what is needed to read their files."""

    venue: str
    """The key of the form's venue."""
    code: str
    """The form's code, such as `EXC03`."""
    title: str
    """The form's title in English."""
    firm: str
    """The id of the firm to which the files are addressed."""
    day: date
    """The date of the reports."""
    schema: str
    """The path of the form's XSD, or of a flat file's table of columns."""
    columns: dict[str, FieldKind]
    """The kind of value in each column of the expected rows, by the column's name."""
    layouts: dict[str, str]
    """How the file spells a column's dates or times, where that is not ISO's way."""
    cases: list[KitCase]
    """The cases to accept, then those to refuse."""
    left_out: dict[str, str]
    """The cases that the form cannot have, and why."""

    @property
    def folder(self) -> str:
        """Returns the form's folder, relative to the kit's."""
        return f"{self.venue}/{self.code}"


@dataclass(frozen=True, kw_only=True)
class Kit:
    """The index of a test kit, as `make_testkit` returns it."""

    folder: Path
    """The folder that holds the kit."""
    seed: int
    """The seed of the simulated market."""
    forms: list[KitForm]
    """The cases of each form."""

    def paths(self) -> Iterator[str]:
        """Yields the path of every file of the kit, the index first."""
        yield from (INDEX, GUIDE)
        for form in self.forms:
            yield from (f"{form.folder}/{GUIDE}", form.schema)
            for file in (file for case in form.cases for file in case.files):
                yield from filter(None, (file.path, file.expected, file.held))

    def as_json(self) -> str:
        """Returns the text of `index.json`."""
        index = {_FORMAT_KEY: _FORMAT, "seed": self.seed, "forms": list(map(asdict, self.forms))}
        return json.dumps(index, ensure_ascii=False, indent=1, default=str) + "\n"

    @classmethod
    def read(cls, folder: Path) -> Self:
        """Reads the index of the kit in `folder`. Raises `UsageError` if there is no kit."""
        try:
            index = json.loads((folder / INDEX).read_bytes())
            if index[_FORMAT_KEY] > _FORMAT:
                raise newer_format(folder, index[_FORMAT_KEY], _FORMAT)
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
        "columns": {name: FieldKind(kind) for name, kind in entry["columns"].items()},
        "cases": list(map(_case, entry["cases"])),
    }
    return KitForm(**entry | typed)


def _case(entry: dict[str, Any]) -> KitCase:
    typed: dict[str, Any] = {
        "fault": entry["fault"] and FaultKind(entry["fault"]),
        "files": [KitFile(**file) for file in entry["files"]],
    }
    return KitCase(**entry | typed)
