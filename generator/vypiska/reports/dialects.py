"""Tells how a CSV report is spelt, since the exchange's document leaves that open."""

import codecs
import re
from dataclasses import replace

from vypiska.render.delimited_syntax import Csv
from vypiska.render.schema import Field, FieldKind
from vypiska.reports.encodings import RUSSIAN_IN_UTF8
from vypiska.reports.flat_lines import cells_of


def dialect_in(start: bytes, syntax: Csv, columns: list[Field]) -> Csv:
    """Returns the settings' syntax, with the encoding, quotes and line ends of a file's start."""
    if start.startswith(codecs.BOM_UTF8) or RUSSIAN_IN_UTF8.search(start):
        syntax = replace(syntax, encoding="utf-8")
    if end := re.search(rb"\r?\n", start):
        syntax = replace(syntax, line_end=end[0].decode())
    if not syntax.quotes and b'"' in start:
        quoted = replace(syntax, quotes=True)
        lines = start.decode(syntax.encoding, "replace").lstrip("\ufeff").splitlines()
        return quoted if _are_quoted(lines, quoted, columns) else syntax
    return syntax


def _are_quoted(lines: list[str], quoted: Csv, columns: list[Field]) -> bool:
    """Says whether quotes enclose values. A name such as `ООО "Ромашка"` only contains some."""
    for line in (line for line in lines if '"' in line):
        bare, cells = line.split(quoted.separator), cells_of(line, quoted) or []
        if len(cells) != len(columns):
            continue
        pairs = zip(bare, columns, strict=False)
        texts = [cell for cell, field in pairs if cell and field.kind is FieldKind.TEXT]
        hides_separator = len(bare) != len(cells)
        if hides_separator or (texts and all(cell[0] == cell[-1] == '"' for cell in texts)):
            return True
    return False


def described(syntax: Csv) -> str:
    """Returns a dialect in words, such as `windows-1251, CR LF, no quotes`."""
    ends = "CR LF" if len(syntax.line_end) > 1 else "LF"
    return f"{syntax.encoding}, {ends}, {'quotes' if syntax.quotes else 'no quotes'}"
