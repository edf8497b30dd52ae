"""The syntaxes of files for programs, with a row a line and a separator between its values."""

import re
from dataclasses import dataclass, replace
from typing import Self

from vypiska.render.flat_syntax import Flat, barred_in
from vypiska.render.read_columns import ROW, TABLE, read_columns
from vypiska.render.schema import Element, Field, FieldKind, Schema
from vypiska.render.search_path import TemplateSearchPath
from vypiska.settings.dialect import Dialect

_DATE_LENGTH = len("YYYY-MM-DD")


@dataclass(frozen=True)
class Delimited(Flat):
    """A text file with a row a line, whose values are parted by a separator.

    Attributes:
        encoding: The file's encoding: UTF-8, or one of a byte a character, such as "windows-1251".
        separator: The character between two values; a tab by default.
        line_end: What ends each line; CR LF by default.
        header: The first line: "upper" for the columns' names in capitals, "printed" for the names
            as the column table has them, or "none" for no such line.
        quotes: Whether every text is put in double quotes, and may then hold the separator.
        decimal_mark: The character before a number's fraction.
    """

    header: str = "none"
    quotes: bool = False
    decimal_mark: str = "."

    @property
    def barred(self) -> re.Pattern[str]:
        return barred_in(self.encoding, "" if self.quotes else self.separator)

    @property
    def respells_numbers(self) -> bool:
        return self.decimal_mark != "."

    def heading(self, columns: list[Field]) -> str | None:
        names = self.separator.join(column.name for column in columns)
        return {"upper": names.upper(), "printed": names}.get(self.header)

    def brackets(self, element: Element, depth: int, is_leaf: bool) -> tuple[str, str, str]:
        if element.name == TABLE:
            heading = self.heading(list(element.children[ROW].fields.values()))
            return "", heading + self.line_end if heading else "", ""
        return "", self.line_end if element.name == ROW else "", ""

    def around(self, element: Element, field: Field) -> tuple[str, str, str]:
        before = "" if field.name == next(iter(element.fields)) else self.separator
        return before, "", before

    def escape(self, field: Field, text: str) -> str:
        if field.kind is FieldKind.DECIMAL:
            return text.replace(".", self.decimal_mark)
        if field.kind is FieldKind.TEXT and self.quotes:
            return '"{}"'.format(text.replace('"', '""'))
        return text

    def literal(self, text: str) -> str:
        return ""

    def line_shape(self, columns: list[Field]) -> str:
        shapes = (f"(?:{self._shape(field)}){'' if field.required else '?'}" for field in columns)
        return re.escape(self.separator).join(shapes)

    def _shape(self, field: Field) -> str:
        """Returns a regular expression for one column's value."""
        if field.values:
            return "|".join(re.escape(self.escape(field, value)) for value in field.values)
        if field.layout:
            return re.sub("[A-Za-z]", r"\\d", re.escape(field.layout))
        if field.kind is FieldKind.DECIMAL:
            whole = rf"-?\d{{1,{(field.digits or 100) - (field.scale or 0)}}}"
            fraction = rf"(?:{re.escape(self.decimal_mark)}\d{{1,{field.scale}}})?"
            return whole + (fraction if field.scale else "")
        times = f"{{1,{field.max_length or ''}}}"
        if self.quotes:
            return rf'"(?:[^"\r\n]|""){times}"'
        return rf"[^{re.escape(self.separator)}\r\n]{times}"


@dataclass(frozen=True)
class Csv(Delimited):
    """A delimited `.csv` file whose dialect is a setting of the venue.

    It has the fields of `Delimited`, and `in_dialect` replaces them all from the settings.

    Attributes:
        dates: Pairs of a date's layout in the default dialect, which column tables use, and the
            layout to write in its place.
    """

    dates: tuple[tuple[str, str], ...] = ()

    suffix = ".csv"
    template_suffix = ".csv.j2"

    def in_dialect(self, dialect: Dialect) -> Self:
        dates = (
            (Dialect.text_date, dialect.text_date),
            (Dialect.date, dialect.date),
            (Dialect.moment_date, dialect.moment_date),
        )
        return replace(
            self,
            encoding=dialect.encoding,
            separator=dialect.separator,
            line_end=dialect.line_end,
            header=dialect.header,
            quotes=dialect.quotes,
            decimal_mark=dialect.decimal_mark,
            dates=dates,
        )

    def read_schema(self, name: str, folders: TemplateSearchPath) -> Schema:
        return read_columns(folders.schema(name), self._layout)

    def _layout(self, usual: str) -> str:
        """Returns a column table's layout of a date or a moment, in this dialect."""
        date, time = usual[:_DATE_LENGTH], usual[_DATE_LENGTH:]
        return dict(self.dates).get(date, date) + time
