"""Parts of reports that are rendered ahead of their jobs, and wait in the scratch folder."""

import marshal
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any
from uuid import uuid4

from vypiska.render.findings import RenderFindings
from vypiska.render.writer import Sink

_SIZE_BYTES = 4


@dataclass(frozen=True)
class MarketBody:
    """The body of a market-wide report, which serves every recipient."""

    path: Path
    first: tuple[Any, ...] | None
    findings: RenderFindings

    def replay(self, sink: Sink) -> None:
        """Writes the recorded body to a sink."""
        calls: dict[str, Any] = {"open": sink.open, "close": sink.close, "add": sink.add}
        for name, *arguments in read_items(self.path):
            calls[name](*arguments)


Slices = tuple[Path, ...]
Prepared = MarketBody | Slices


class Recorder:
    """A `Sink` that writes down its calls, since each recipient's volumes may end elsewhere."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file

    def open(self, start: str, end: str) -> None:
        write_items(self._file, [("open", start, end)])

    def close(self) -> None:
        write_items(self._file, [("close",)])

    def add(self, records: Sequence[str]) -> None:
        write_items(self._file, [("add", list(records))])


def new_path(scratch: Path) -> Path:
    """Returns a unique scratch path. A task that a cluster runs twice gets a new one each time."""
    return scratch / f"{uuid4().hex}.part"


def write_items(file: IO[bytes], items: Iterable[Any]) -> None:
    """Appends values to a file, each marshalled and headed by its size."""
    for data in map(marshal.dumps, items):
        file.write(len(data).to_bytes(_SIZE_BYTES))
        file.write(data)


def read_items(path: Path) -> Iterator[Any]:
    """Yields the values that `write_items` wrote to a file."""
    with path.open("rb") as file:
        while size := file.read(_SIZE_BYTES):
            yield marshal.loads(file.read(int.from_bytes(size)))
