"""The syntax of text for people, with ruled tables."""

import textwrap
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import zip_longest

from vypiska.render.flat_syntax import NEWLINE, Flat
from vypiska.render.read_columns import ROW, TABLE
from vypiska.render.schema import Element, Field, FieldKind


@dataclass(frozen=True)
class TextTable(Flat):
    """Text as the template has it, with tables of fixed-width columns under numbered headings.

    Attributes:
        encoding: The file's encoding: UTF-8, or one of a byte a character, such as "windows-1251".
        separator: The character that no value may hold. Leave it as "|", which rules the columns.
        line_end: What ends each line. Leave it as CR LF, with which lines are always written.
    """

    separator: str = "|"

    @property
    def respells_numbers(self) -> bool:
        return True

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
        width = _width(field)
        return text.rjust(width) if field.kind is FieldKind.DECIMAL else text.ljust(width)

    def literal(self, text: str) -> str:
        return text.replace("\n", NEWLINE)

    def line_shape(self, columns: list[Field]) -> str:
        cells = "".join(rf"[^|\r\n]{{{_width(field)}}}\|" for field in columns)
        return rf"\|{cells}|(?!\|)[^\r\n]*"


def _width(field: Field) -> int:
    """Returns a column's width: its longest value, with sign and point, or heading word."""
    value = field.max_length or len(field.layout or "") or (field.digits + 2 if field.digits else 0)
    return max([value, *map(len, field.heading.split())])
