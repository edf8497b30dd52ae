"""Takes a sample of each form from the demo, which is run when the first is asked for."""

import csv
import pickle
import subprocess
import sys
import zipfile
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock

from vypiska import registry, resources
from vypiska.catalogue import list_forms
from vypiska.errors import DataError
from vypiska.settings import Settings
from vypiska.web.output_store import OutputStore

_PROGRAM = """
import pickle, sys, vypiska
sys.exit("\\n".join(vypiska.demo(sys.argv[1], settings=pickle.load(sys.stdin.buffer)).errors) or 0)
"""

Sample = tuple[str, bytes]
"""A file's name and content."""


class Samples:
    """The samples of all forms, which are made once and kept in memory."""

    def __init__(self, settings: Settings) -> None:
        self._settings, self._lock = settings.for_rehearsal(), Lock()
        self._found: dict[str, Sample] = {}

    def of(self, form: str) -> Sample | None:
        """Returns a form's sample, or None if the demo has none."""
        with self._lock:
            if not self._found:
                with TemporaryDirectory() as scratch:
                    self._found = samples_in(run_demo(Path(scratch), self._settings))
        return self._found.get(form)


@cache
def sampled_forms() -> frozenset[str]:
    """Returns the codes of the forms that the demo makes: all those of the sample's venues."""
    tables = (path.read_text("utf-8") for path in resources.SAMPLE_DB.glob("memberships*.csv"))
    venues = {row["venue"] for table in tables for row in csv.DictReader(table.splitlines())}
    return frozenset(form.code for form in list_forms() if form.venue in venues)


def run_demo(folder: Path, settings: Settings) -> Path:
    """Runs the demo into a folder, in a process that shares no validator with the viewer."""
    command = [sys.executable, "-P", "-c", _PROGRAM, str(folder)]
    result = subprocess.run(command, input=pickle.dumps(settings), capture_output=True)
    if result.returncode:
        cause = result.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise DataError(f"the samples could not be made: {cause}")
    return folder


def samples_in(out: Path) -> dict[str, Sample]:
    """Returns each form's document with the most records in `out`."""
    store = OutputStore(out, Settings())
    days = [
        store.day(venue, day)
        for venue in registry.venue_keys()
        for day in sorted(store.days(venue))
    ]
    archives = [each for day in days for package in day.packages for each in package.editions]
    documents = [(member, archive) for archive in archives for member in archive.members]
    documents.sort(key=lambda pair: pair[0].records)
    samples = {}
    for form, (member, archive) in {pair[0].form: pair for pair in documents}.items():
        if path := store.path(archive):
            with zipfile.ZipFile(path) as opened:
                samples[form] = member.name, opened.read(member.name)
    return samples
