"""Generates every venue's packages from the sample data."""

import csv
import os
from datetime import date, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from vypiska import registry, resources
from vypiska.load.loading import load_files
from vypiska.progress import Progress, unobserved
from vypiska.publish.generate import generate
from vypiska.publish.outcome import Outcome
from vypiska.readers import checked
from vypiska.settings import Settings

SAMPLE_DAY = date(2026, 3, 31)
_SATURDAY = date(2026, 3, 28)
_NEXT_MORNING = datetime(2026, 4, 1, 3)


@checked
def demo(
    out: str | os.PathLike[str] = "out",
    *,
    settings: Settings | None = None,
    progress: Progress = unobserved,
) -> Outcome:
    """Loads the sample into a scratch database, and generates every venue's packages from it.

    Args:
        out: The folder that the packages go to. A second run into it changes nothing.
        settings: The language, dialects and overrides. Nothing is sealed or delivered.
        progress: Is told how many packages are done.
    """
    settings = (settings or Settings()).for_rehearsal()
    with TemporaryDirectory() as scratch:
        db = Path(scratch, "sample.db")
        load_files(db, *sorted(_copy_sample(Path(scratch)).glob("*.csv")))
        day, weekend = (
            generate(
                db, each, out, now=_NEXT_MORNING, restore=True, settings=settings, progress=progress
            )
            for each in (SAMPLE_DAY, _SATURDAY)
        )
    return Outcome(
        packages=day.packages + weekend.packages,
        errors=day.errors + weekend.errors,
        warnings=day.warnings + weekend.warnings,
    )


def _copy_sample(folder: Path) -> Path:
    """Copies the sample's tables into a folder, less the rows of venues that are not installed."""
    installed = registry.venue_keys()
    for file in resources.SAMPLE_DB.glob("*.csv"):
        with file.open(encoding="utf-8", newline="") as source:
            names, *rows = csv.reader(source)
        if "venue" in names:
            rows = [row for row in rows if row[names.index("venue")] in installed]
        with (folder / file.name).open("w", encoding="utf-8", newline="") as copy:
            csv.writer(copy).writerows([names, *rows])
    return folder
