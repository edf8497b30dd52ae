"""Reads the XML parts of an XLSX file as a stream, within limits.

openpyxl would round times, lose merged cells, and build a row of any length in memory.
"""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import cached_property, partial
from xml.parsers import expat

from vypiska.load import limits

_CHUNK = 64 * 1024
_LONGEST_TAG = 4 * 1024**2
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_TEXT_OVERHEAD = 80
_MOST_KEPT = 500_000

Event = tuple[str, dict[str, str], str]
"""An element that has ended: its name, its attributes and its text."""


class OverLimitError(Exception):
    """A workbook that is over a limit. The text says which."""


class Parts:
    """The parts of an opened workbook, whatever the letter case of their names."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._names = {name.replace("\\", "/").lower(): name for name in archive.namelist()}

    def chunks(self, part: str) -> Iterator[bytes]:
        """Yields a part's bytes."""
        with self._archive.open(self._names[part.lower()]) as file:
            yield from iter(partial(file.read, _CHUNK), b"")

    def elements(self, part: str) -> Iterator[Event]:
        """Yields a part's elements as they end, so children before their parent."""
        ended: list[Event] = []
        opened: list[dict[str, str]] = []
        text: list[str] = []

        def start(_: str, attributes: dict[str, str]) -> None:
            opened.append(attributes)
            text.clear()
            if len(opened) > limits.MAX_XML_DEPTH:
                raise OverLimitError(f"is nested more than {limits.MAX_XML_DEPTH} deep")

        def end(name: str) -> None:
            ended.append((name.rpartition(":")[2], opened.pop(), "".join(text)))
            text.clear()

        def refuse(*_: object) -> None:
            raise ValueError("it has a DOCTYPE")

        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = text.append, refuse
        parser.buffer_text, pending = True, 0
        for chunk in self.chunks(part):
            parser.Parse(chunk)
            if (pending := 0 if ended else pending + len(chunk)) > _LONGEST_TAG:
                raise OverLimitError(f"has an element of more than {_LONGEST_TAG} bytes")
            yield from ended
            ended.clear()
        parser.Parse(b"", True)
        yield from ended

    def few_elements(self, part: str) -> Iterator[Event]:
        """Yields the elements of a part that is kept in memory."""
        for count, element in enumerate(self.elements(part)):
            if count > _MOST_KEPT:
                raise OverLimitError(f"has more than {_MOST_KEPT} elements in {part}")
            yield element

    def links(self, part: str) -> dict[str, tuple[str, str]]:
        """Returns the kind and the name of each part that a part links to, by the link's id."""
        folder, name = posixpath.split(part)
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link["Target"])).lstrip("/"),
            )
            for tag, link, _ in self.few_elements(posixpath.join(folder, "_rels", f"{name}.rels"))
            if tag == "Relationship"
        }

    @cached_property
    def book(self) -> str:
        """Returns the name of the part that lists the sheets."""
        return dict(self.links("").values())["officeDocument"]

    def _linked(self, kind: str) -> str | None:
        part = dict(self.links(self.book).values()).get(kind, "")
        return part if part.lower() in self._names else None

    @cached_property
    def shared_texts(self) -> list[str]:
        """Returns the texts that cells name by their index."""
        texts: list[str] = []
        pieces, size, part = TextPieces(), 0, self._linked("sharedStrings")
        for tag, _, text in self.elements(part) if part else ():
            pieces.see(tag, text)
            if tag == "si":
                texts.append(pieces.take())
                if (
                    size := size + _TEXT_OVERHEAD + 2 * len(texts[-1])
                ) > limits.MAX_SHARED_TEXT_BYTES:
                    raise OverLimitError("holds too much text; save its sheets as CSV")
        return texts

    @cached_property
    def number_formats(self) -> list[str]:
        """Returns the number format of each style that a cell can have."""
        from openpyxl.styles.numbers import BUILTIN_FORMATS

        codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
        styles: list[str] = []
        used: list[str] = []
        for tag, item, _ in self.few_elements(part) if (part := self._linked("styles")) else ():
            if tag == "numFmt":
                # Those of conditional formats come later, and may reuse a number.
                codes |= {} if styles else {item["numFmtId"]: item.get("formatCode", "")}
            elif tag == "xf":
                used.append(item.get("numFmtId", "0"))
            elif tag in ("cellXfs", "cellStyleXfs"):
                styles, used = used if tag == "cellXfs" else styles, []
        return [codes.get(number, "General") for number in styles]


class TextPieces:
    """Gathers the runs of one text, without their phonetic hints."""

    def __init__(self) -> None:
        self._pieces: list[str] = []
        self._size = 0

    def see(self, tag: str, text: str) -> None:
        """Takes note of an element that has ended."""
        if tag == "t":
            self._pieces.append(text)
            self._size += len(text) + 1
            if self._size > limits.MAX_LINE_CHARACTERS:
                raise OverLimitError(f"has a cell of over {limits.MAX_LINE_CHARACTERS} characters")
        elif tag == "rPh":
            del self._pieces[-1:]

    def take(self) -> str:
        """Returns the text so far, and begins another."""
        text, self._pieces, self._size = "".join(self._pieces), [], 0
        return unescaped(text)


def unescaped(text: str) -> str:
    """Returns a cell's text with each `_x000D_` turned into its character."""
    if "_x" not in text:
        return text
    text = _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
