"""Reads ASN.1 values in BER or DER from a file, which may be too large for memory."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO

SEQUENCE, SET = 0x30, 0x31
CONTEXT_0, CONTEXT_1, CONTEXT_3 = 0xA0, 0xA1, 0xA3

_CONSTRUCTED, _INDEFINITE = 0x20, 0x80
_CHUNK = 1024 * 1024
_DEEPEST, _MANY = 64, 16


class TruncatedError(ValueError):
    """A value that does not end within its file, or within the value that holds it."""


@dataclass(frozen=True, slots=True)
class Value:
    """One value's tag and its place in a file. What is malformed raises `ValueError`."""

    file: IO[bytes]
    tag: int
    start: int
    content_start: int
    content_end: int
    end: int
    parts: tuple["Value", ...] | None = None
    """The values inside, if finding its end has met them and they are few."""

    @classmethod
    def first_in(cls, file: IO[bytes]) -> "Value":
        """Returns the value with which a file begins."""
        return cls._at(file, 0, file.seek(0, os.SEEK_END), 0)

    @classmethod
    def _at(cls, file: IO[bytes], start: int, limit: int, depth: int) -> "Value":
        if depth > _DEEPEST:
            raise ValueError("the values are nested too deeply")
        if start + 2 > limit:
            raise TruncatedError
        file.seek(start)
        tag, length = file.read(2)
        content_start = end = start + 2
        if length == _INDEFINITE:
            parts: list[Value] = []
            while (part := cls._at(file, end, limit, depth + 1)).tag:
                end = part.end
                if len(parts) < _MANY:
                    parts.append(part)
            kept = tuple(parts) if len(parts) < _MANY else None
            return cls(file, tag, start, content_start, end, part.end, kept)
        if length > _INDEFINITE:
            content_start += length - _INDEFINITE
            length = int.from_bytes(file.read(length - _INDEFINITE))
        if (end := content_start + length) > limit:
            raise TruncatedError
        return cls(file, tag, start, content_start, end, end)

    def __iter__(self) -> Iterator["Value"]:
        """Yields the values that it holds."""
        if not self.tag & _CONSTRUCTED:
            raise ValueError("a simple value holds no others")
        if self.parts is not None:
            yield from self.parts
            return
        position = self.content_start
        while position < self.content_end:
            part = self._at(self.file, position, self.content_end, 0)
            position = part.end
            yield part

    def chunks(self, depth: int = 0) -> Iterator[bytes]:
        """Yields the bytes of a string, which BER may have split into parts."""
        if depth > _DEEPEST:
            raise ValueError("the values are nested too deeply")
        if self.tag & _CONSTRUCTED:
            for part in self:
                yield from part.chunks(depth + 1)
            return
        for position in range(self.content_start, self.content_end, _CHUNK):
            self.file.seek(position)
            yield self.file.read(min(_CHUNK, self.content_end - position))

    @property
    def content(self) -> bytes:
        """Returns the bytes of a small, simple value."""
        return b"".join(self.chunks())

    @property
    def encoded(self) -> bytes:
        """Returns a small value as it is written, with its tag and length."""
        self.file.seek(self.start)
        return self.file.read(self.end - self.start)

    @property
    def oid(self) -> str:
        """Returns an object identifier in its dotted form."""
        arcs, arc = [], 0
        for byte in self.content:
            arc = arc << 7 | byte & 0x7F
            if not byte & 0x80:
                arcs.append(arc)
                arc = 0
        first, *rest = arcs
        root = min(first // 40, 2)
        return ".".join(map(str, [root, first - 40 * root, *rest]))
