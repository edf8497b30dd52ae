"""Finds a form's template and schema: an operator's own, or the shipped ones."""

import posixpath
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from vypiska import resources
from vypiska.errors import TemplateError, UsageError

_KINDS = (resources.TEMPLATES.name, resources.SCHEMAS.name)


@dataclass(frozen=True)
class TemplateSearchPath:
    """Each file is taken from the first folder that has it. Names begin with a venue's folder."""

    own: tuple[Path, ...] = ()
    edits: frozenset[tuple[Path, int]] = frozenset()
    """When each file was changed: a process that lives long must not keep an old template."""

    @classmethod
    def on(cls, day: date, overrides: Path | None) -> "TemplateSearchPath":
        """The editions in force on a report's date, the latest first, then undated overrides."""
        if overrides is None:
            return cls()
        dated = sorted(format_versions(overrides).items(), reverse=True)
        own = (*(folder for since, folder in dated if since <= day), overrides)
        files = (path for folder in own for kind in _KINDS for path in folder.glob(f"{kind}/*/*"))
        return cls(
            own, frozenset((path, path.stat().st_mtime_ns) for path in files if path.exists())
        )

    def template(self, name: str) -> Path:
        return self._find(resources.TEMPLATES, name)

    def schema(self, name: str) -> Path:
        return self._find(resources.SCHEMAS, name)

    def _find(self, shipped: Path, name: str) -> Path:
        own = (folder / shipped.name for folder in self.own)
        for root in (*own, *resources.shipped_folders(shipped)):
            path = (root / name).resolve()
            if path.is_file() and path.is_relative_to(root.resolve()):
                return path
        raise TemplateError(f"there is no {shipped.name}/{name}")


def beside(name: str, included: str) -> str:
    """The name of a file that another includes."""
    return posixpath.normpath(posixpath.join(posixpath.dirname(name), included))


def format_versions(overrides: Path) -> dict[date, Path]:
    """A misnamed folder is refused: passing it over would send out the old format unnoticed."""
    if not overrides.is_dir():
        raise UsageError(f"there is no folder of overrides at {overrides}")
    found = {}
    for folder in overrides.iterdir():
        if folder.is_dir() and folder.name not in _KINDS and not folder.name.startswith("."):
            try:
                found[date.fromisoformat(folder.name)] = folder
            except ValueError:
                raise UsageError(
                    f"{folder}: a folder of overrides is named templates, schemas,"
                    " or by an edition's first day, such as 2025-09-01"
                ) from None
    return found
