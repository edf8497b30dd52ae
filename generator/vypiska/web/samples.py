"""A sample of each form, from the demo, which is run when the first is asked for."""

import subprocess
import sys
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock

from vypiska import registry
from vypiska.errors import DataError
from vypiska.settings import Settings
from vypiska.web.output_store import OutputStore

Sample = tuple[str, bytes]
"""A file's name and content."""


class Samples:
    def __init__(self) -> None:
        self._lock = Lock()
        self._found: dict[str, Sample] = {}

    def of(self, form: str) -> Sample | None:
        with self._lock:
            if not self._found:
                with TemporaryDirectory() as scratch:
                    self._found = samples_in(run_demo(Path(scratch)))
        return self._found.get(form)


def run_demo(folder: Path) -> Path:
    """In a process of its own, which shares no validator with the viewer's threads."""
    program = "import sys, vypiska; sys.exit('\\n'.join(vypiska.demo(sys.argv[1]).errors) or 0)"
    command = [sys.executable, "-P", "-c", program, str(folder)]
    result = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if result.returncode:
        cause = result.stderr.strip().rpartition("\n")[2]
        raise DataError(f"the samples could not be made: {cause}")
    return folder


def samples_in(out: Path) -> dict[str, Sample]:
    """Each form's document with the most records."""
    shelf = OutputStore(out, Settings())
    days = [
        shelf.day(venue, day)
        for venue in registry.venue_keys()
        for day in sorted(shelf.days(venue))
    ]
    archives = [each for day in days for package in day.packages for each in package.editions]
    documents = [(member, archive) for archive in archives for member in archive.members]
    documents.sort(key=lambda pair: pair[0].records)
    samples = {}
    for form, (member, archive) in {pair[0].form: pair for pair in documents}.items():
        if path := shelf.path(archive):
            with zipfile.ZipFile(path) as opened:
                samples[form] = member.name, opened.read(member.name)
    return samples
