"""Files of lines that end in CR LF: delimited ones for programs, and ruled tables for people."""

import re
import textwrap
from abc import abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from itertools import zip_longest
from typing import ClassVar

from vypiska.render.folders import Folders
from vypiska.render.read_columns import ROW, TABLE, columns_of, read_columns
from vypiska.render.schema import Element, Field, Kind, Schema
from vypiska.render.syntax import InvalidFileError, Syntax

NEWLINE = "\r\n"


@dataclass(frozen=True)
class _Flat(Syntax):
    suffix = ".txt"
    template_suffix = ".txt.j2"
    schema_suffix = ".csv"
    separator: ClassVar[str]

    @property
    def barred(self) -> re.Pattern[str]:
        return _barred(self.encoding, self.separator)

    def read_schema(self, name: str, folders: Folders) -> Schema:
        return read_columns(folders.schema(name))

    def prolog(self) -> str:
        return ""

    def encode(self, text: str) -> bytes:
        return text.encode(self.encoding, "replace")

    def validate(self, schema: Schema, chunks: Iterable[bytes]) -> None:
        shape, unfinished, number = re.compile(self._line_shape(columns_of(schema))), "", 0
        for chunk in chunks:
            *lines, unfinished = (unfinished + chunk.decode(self.encoding)).split(NEWLINE)
            for line in lines:
                number += 1
                if not shape.fullmatch(line):
                    raise InvalidFileError(f"line {number} does not match its columns")
        if unfinished:
            raise InvalidFileError("the last line does not end in CR LF")

    @abstractmethod
    def _line_shape(self, columns: list[Field]) -> str: ...


@cache
def _barred(encoding: str, separator: str) -> re.Pattern[str]:
    """For an encoding of one byte a character."""
    carried = bytes(range(32, 256)).decode(encoding, "ignore").replace("\x7f", "")
    return re.compile(f"[^{re.escape(carried.replace(separator, ''))}]")


@dataclass(frozen=True)
class Tabbed(_Flat):
    """A row a line, with no header and no quoting."""

    separator = "\t"

    def brackets(self, element: Element, depth: int, is_leaf: bool) -> tuple[str, str, str]:
        return "", NEWLINE if element.name == ROW else "", ""

    def around(self, element: Element, field: Field) -> tuple[str, str, str]:
        before = "" if field.name == next(iter(element.fields)) else self.separator
        return before, "", before

    def escape(self, field: Field, text: str) -> str:
        return text

    def literal(self, text: str) -> str:
        return ""

    def _line_shape(self, columns: list[Field]) -> str:
        shapes = (f"(?:{_value_shape(field)}){'' if field.required else '?'}" for field in columns)
        return self.separator.join(shapes)


def _value_shape(field: Field) -> str:
    if field.values:
        return "|".join(map(re.escape, field.values))
    if field.layout:
        return re.sub("[A-Za-z]", r"\\d", re.escape(field.layout))
    if field.kind is Kind.DECIMAL:
        whole = rf"-?\d{{1,{(field.digits or 100) - (field.scale or 0)}}}"
        return whole + (rf"(?:\.\d{{1,{field.scale}}})?" if field.scale else "")
    return rf"[^\t\r\n]{{1,{field.max_length or ''}}}"


@dataclass(frozen=True)
class Ruled(_Flat):
    """Text as the template has it, with tables of fixed-width columns under numbered headings."""

    separator = "|"
    pads = True

    def brackets(self, element: Element, depth: int, is_leaf: bool) -> tuple[str, str, str]:
        if element.name == ROW:
            return "|", NEWLINE, ""
        if element.name != TABLE:
            return "", "", ""
        columns = list(element.children[ROW].fields.values())
        widths = list(map(_width, columns))
        rule = "+" + "+".join("-" * width for width in widths) + "+" + NEWLINE

        def line(cells: Iterable[str]) -> str:
            centred = (cell.center(width) for cell, width in zip(cells, widths, strict=True))
            return f"|{'|'.join(centred)}|{NEWLINE}"

        wrapped = [textwrap.wrap(field.heading, _width(field)) for field in columns]
        headings = "".join(map(line, zip_longest(*wrapped, fillvalue="")))
        numbers = line(map(str, range(1, len(columns) + 1)))
        return rule + headings + rule + numbers + rule, "", rule

    def around(self, element: Element, field: Field) -> tuple[str, str, str]:
        return "", "|", " " * _width(field) + "|"

    def escape(self, field: Field, text: str) -> str:
        return (
            text.rjust(_width(field)) if field.kind is Kind.DECIMAL else text.ljust(_width(field))
        )

    def literal(self, text: str) -> str:
        return text.replace("\n", NEWLINE)

    def _line_shape(self, columns: list[Field]) -> str:
        cells = "".join(rf"[^|\r\n]{{{_width(field)}}}\|" for field in columns)
        return rf"\|{cells}|(?!\|)[^\r\n]*"


def _width(field: Field) -> int:
    """Room for the longest value, with its sign and point, and the heading's longest word."""
    value = field.max_length or len(field.layout or "") or (field.digits + 2 if field.digits else 0)
    return max([value, *map(len, field.heading.split())])
