"""Finds the templates, schemas, calendars and sample: in a wheel, or at the top of a checkout."""

from pathlib import Path

from vypiska import registry

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parents[1]

TEMPLATES = _ROOT / "templates"
SCHEMAS = _ROOT / "schemas"
CALENDARS = _ROOT / "calendars"
SAMPLE_DB = _ROOT / "sample_db"

MANIFEST = "manifest.json"
"""The name of the list of a day's archives, which lies beside the recipients' folders."""


def shipped_folders(kind: Path) -> list[Path]:
    """Returns `kind`, such as `TEMPLATES`, then the folder of that name in each venue's package."""
    return [kind, *(registry.folder_of(key) / kind.name for key in registry.venue_keys())]
