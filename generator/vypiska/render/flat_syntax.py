"""What all files of lines have in common: a column table, and a check of each finished line."""

import codecs
import re
from abc import abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from vypiska.render.read_columns import columns_of, read_columns
from vypiska.render.schema import Field, Schema
from vypiska.render.search_path import TemplateSearchPath
from vypiska.render.syntax import InvalidFileError, Syntax

NEWLINE = "\r\n"


@dataclass(frozen=True)
class Flat(Syntax):
    """The base of the syntaxes whose files are lines, and whose schema is a column table."""

    separator: str = "\t"
    line_end: str = NEWLINE

    suffix = ".txt"
    template_suffix = ".txt.j2"
    schema_suffix = ".csv"

    @property
    def barred(self) -> re.Pattern[str]:
        return barred_in(self.encoding, self.separator)

    def read_schema(self, name: str, folders: TemplateSearchPath) -> Schema:
        return read_columns(folders.schema(name))

    def prolog(self) -> str:
        return ""

    def encode(self, text: str) -> bytes:
        return text.encode("ascii" if text.isascii() else self.encoding, "replace")

    def heading(self, columns: list[Field]) -> str | None:
        """Returns the first line, if that is not a row."""
        return None

    @abstractmethod
    def line_shape(self, columns: list[Field]) -> str:
        """Returns a regular expression that every line but the heading must match."""

    def validate(self, schema: Schema, chunks: Iterable[bytes]) -> None:
        columns, unfinished, number = columns_of(schema), "", 0
        shape, heading = re.compile(self.line_shape(columns)), self.heading(columns)
        for text in codecs.iterdecode(chunks, self.encoding):
            *lines, unfinished = (unfinished + text).split(self.line_end)
            for line in lines:
                number += 1
                if not (line == heading if heading and number == 1 else shape.fullmatch(line)):
                    raise InvalidFileError(f"line {number} does not match its columns")
        if unfinished:
            raise InvalidFileError("the last line has no end")


@cache
def barred_in(encoding: str, separator: str) -> re.Pattern[str]:
    """Returns a pattern for control characters, the separator, and what the encoding lacks."""
    if codecs.lookup(encoding).name == "utf-8":
        return re.compile(f"[\x00-\x1f\x7f-\x9f\ud800-\udfff{re.escape(separator)}]")
    carried = bytes(range(32, 256)).decode(encoding, "ignore").replace("\x7f", "")
    return re.compile(f"[^{re.escape(carried.replace(separator, ''))}]")
