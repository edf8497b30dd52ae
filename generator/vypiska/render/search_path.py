"""Finds a form's template and schema: an operator's overrides, or else the shipped ones."""

import posixpath
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from vypiska import resources
from vypiska.errors import TemplateError, UsageError

_KINDS = (resources.TEMPLATES.name, resources.SCHEMAS.name)


@dataclass(frozen=True)
class TemplateSearchPath:
    """The folders in which templates and schemas are looked for, the shipped ones last.

    Each file is taken from the first folder that has it. Names begin with a venue's folder.
    """

    overriding: tuple[Path, ...] = ()
    """The operator's folders, in the order in which they are searched."""
    modified_times: frozenset[tuple[Path, int]] = frozenset()
    """When each of their files was changed, so that a long-lived process keeps no old template."""

    @classmethod
    def on(cls, day: date, overrides: Path | None) -> "TemplateSearchPath":
        """Returns the search path for a report's date.

        It has the format versions in force on that date, the latest first, then undated overrides.
        """
        if overrides is None:
            return cls()
        dated = sorted(format_versions(overrides).items(), reverse=True)
        overriding = (*(folder for since, folder in dated if since <= day), overrides)
        files = (path for top in overriding for kind in _KINDS for path in top.glob(f"{kind}/*/*"))
        times = frozenset((path, path.stat().st_mtime_ns) for path in files if path.exists())
        return cls(overriding, times)

    def template(self, name: str) -> Path:
        """Returns the file of a template. Raises `TemplateError` if there is none."""
        return self._find(resources.TEMPLATES, name)

    def schema(self, name: str) -> Path:
        """Returns the file of a schema. Raises `TemplateError` if there is none."""
        return self._find(resources.SCHEMAS, name)

    def _find(self, shipped: Path, name: str) -> Path:
        overriding = (folder / shipped.name for folder in self.overriding)
        for root in (*overriding, *resources.shipped_folders(shipped)):
            path = (root / name).resolve()
            if path.is_file() and path.is_relative_to(root.resolve()):
                return path
        raise TemplateError(f"there is no {shipped.name}/{name}")


def included_name(name: str, included: str) -> str:
    """Returns the full name of a file that the file `name` includes by a relative one."""
    return posixpath.normpath(posixpath.join(posixpath.dirname(name), included))


def format_versions(overrides: Path) -> dict[date, Path]:
    """Returns the folder of each format version in the overrides, by its first day.

    A misnamed folder is refused: passing it over would send out the old format unnoticed.
    """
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
                    " or by a format version's first day, such as 2025-09-01"
                ) from None
    return found
