"""Spools a report's body, split into volumes that each reopen their enclosing blocks."""

import hashlib
import math
import threading
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import IO

_CHUNK = 64 * 1024


class TooLargeError(Exception):
    """A record that no volume can hold."""


@dataclass
class Volume:
    """One volume's part of the spool: its offset, its size in bytes and its count of records."""

    start: int
    size: int = 0
    records: int = 0


class Body:
    """A `Sink` that spools a report's body and splits it into volumes.

    The limits are on a volume's body: the caller allows for its head and tail.
    """

    def __init__(
        self,
        spool: IO[bytes],
        encode: Callable[[str], bytes],
        max_records: int | None = None,
        max_bytes: int | None = None,
    ) -> None:
        self._spool, self._encode = spool, encode
        self._max_records = math.inf if max_records is None else max_records
        self._max_bytes = math.inf if max_bytes is None else max_bytes
        self.volumes = [Volume(start=0)]
        self.digest = hashlib.sha256()
        """The hash of the unsplit text, which does not depend on the limits."""
        self._blocks: list[tuple[bytes, bytes]] = []
        # Blocks are begun with their first record, so that no volume ends in an empty one.
        self._begun = 0
        self._reading = threading.Lock()

    @property
    def is_empty(self) -> bool:
        """Says whether nothing has been written."""
        return not self.volumes[0].size

    def open(self, start: str, end: str) -> None:
        self._blocks.append((self._encode(start), self._encode(end)))
        self.digest.update(self._blocks[-1][0])

    def close(self) -> None:
        self._begin_blocks()
        _, end = self._blocks.pop()
        self._begun -= 1
        self.digest.update(end)
        self._write(end)

    def add(self, records: Sequence[str]) -> None:
        data = self._encode("".join(records))
        if not self._fits(data, len(records)):
            if len(records) > 1:
                for record in records:
                    self.add([record])
                return
            if self.volumes[-1].records:
                self._next_volume()
            if not self._fits(data, 1):
                raise TooLargeError(" ".join(records[0].split())[:80])
        self._begin_blocks()
        self.digest.update(data)
        self._write(data)
        self.volumes[-1].records += len(records)

    def chunks(self, volume: Volume) -> Iterator[bytes]:
        """Yields a volume's bytes. Several threads may read at once."""
        for offset in range(0, volume.size, _CHUNK):
            with self._reading:
                self._spool.seek(volume.start + offset)
                chunk = self._spool.read(min(_CHUNK, volume.size - offset))
            yield chunk

    def _fits(self, data: bytes, records: int) -> bool:
        volume = self.volumes[-1]
        if self._max_bytes == math.inf:
            return volume.records + records <= self._max_records
        starts = sum(len(start) for start, _ in self._blocks[self._begun :])
        size = volume.size + starts + len(data) + sum(len(end) for _, end in self._blocks)
        return volume.records + records <= self._max_records and size <= self._max_bytes

    def _begin_blocks(self) -> None:
        for start, _ in self._blocks[self._begun :]:
            self._write(start)
        self._begun = len(self._blocks)

    def _next_volume(self) -> None:
        for _, end in reversed(self._blocks[: self._begun]):
            self._write(end)
        self._begun = 0
        self.volumes.append(Volume(start=self.volumes[-1].start + self.volumes[-1].size))

    def _write(self, data: bytes) -> None:
        self._spool.write(data)
        self.volumes[-1].size += len(data)
