"""The whole product at work on the sample."""

import os
from datetime import date, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from vypiska import resources
from vypiska.load.loading import load_files
from vypiska.progress import Progress, unobserved
from vypiska.publish.generate import generate
from vypiska.publish.outcome import Outcome
from vypiska.readers import checked

SAMPLE_DAY = date(2026, 3, 31)
_SATURDAY = date(2026, 3, 28)
_NEXT_MORNING = datetime(2026, 4, 1, 3)


@checked
def demo(out: str | os.PathLike[str] = "out", *, progress: Progress = unobserved) -> Outcome:
    """Loads the sample into a scratch database, and generates every venue's packages from it."""
    with TemporaryDirectory() as scratch:
        db = Path(scratch, "sample.db")
        load_files(db, resources.SAMPLE_DB)
        day, weekend = (
            generate(db, each, out, now=_NEXT_MORNING, restore=True, progress=progress)
            for each in (SAMPLE_DAY, _SATURDAY)
        )
    return Outcome(
        packages=day.packages + weekend.packages,
        errors=day.errors + weekend.errors,
        warnings=day.warnings + weekend.warnings,
    )
