"""Reads a document's records as flat rows of text, with the fields of the enclosing blocks."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from vypiska.render.flat_syntax import Flat
from vypiska.reports import flat_lines, limits
from vypiska.reports.documents import Document
from vypiska.reports.encodings import require_claimed_encoding
from vypiska.reports.faults import FaultKind, UnreadableError
from vypiska.reports.layouts import FormLayout
from vypiska.reports.xml_events import events

Texts = dict[str, str]
"""A row's texts by column name. A column with no value is left out."""


class Record(NamedTuple):
    """One record of a document: the line where it starts, and its rows of text."""

    line: int
    rows: list[Texts]
    """A record has one row, or one for each of the repeating elements inside it."""


def records(
    document: Document, layout: FormLayout, dropped: set[str] | None = None
) -> Iterator[Record]:
    """Streams a document's records. A field that the form lacks is only named in `dropped`.

    Raises `UnreadableError`.
    """
    require_claimed_encoding(document, layout.syntax)
    dropped = set() if dropped is None else dropped
    if isinstance(layout.syntax, Flat):
        return _flat_records(document, layout, layout.syntax, dropped)
    return _xml_records(document, layout, dropped)


def _flat_records(
    document: Document, layout: FormLayout, syntax: Flat, dropped: set[str]
) -> Iterator[Record]:
    known = {column.name.lower(): column.name for column in layout.columns}
    lines, names = flat_lines.rows(document, syntax), list[str | None](known.values())
    if flat_lines.has_header(syntax):
        header = next(lines, (0, []))[1]
        names = [known.get(name.lower()) for name in header]
        if not any(names):
            message = f"lacks the header of {layout.form.code}; the settings say how CSV is spelt"
            raise UnreadableError(document.place, message, 1)
        # Another format version may have more columns or fewer; both at once is a misspelling.
        if None in names and (lacking := [name for name in known.values() if name not in names]):
            unknown = header[names.index(None)]
            message = f"has the unknown column {unknown!r}, and lacks {lacking[0]}"
            raise UnreadableError(document.place, message, 1, FaultKind.STRUCTURE)
        dropped.update(heading for heading, name in zip(header, names, strict=True) if not name)
    for number, cells in lines:
        if len(cells) == 1 and not cells[0].strip():
            continue
        if len(cells) != len(names):
            message = f"has {len(cells)} fields, not {len(names)}"
            raise UnreadableError(document.place, message, number, FaultKind.STRUCTURE)
        texts = {name: text for name, text in zip(names, cells, strict=True) if name and text}
        yield Record(number, [texts])


@dataclass(slots=True)
class _OpenElement:
    """An element of a record whose end tag has not been read yet."""

    texts: Texts
    line: int
    children: dict[str, list[Texts]] = field(default_factory=dict)

    def rows(self) -> list[Texts]:
        """Returns a row for each repeating child. A lone child's fields go into every row."""
        repeating: list[Texts] = []
        for rows in self.children.values():
            if len(rows) == 1:
                self.texts |= rows[0]
            else:
                repeating += rows
        return [self.texts | row for row in repeating] or [self.texts]


def _xml_records(document: Document, layout: FormLayout, dropped: set[str]) -> Iterator[Record]:
    names: dict[str, dict[str, str]] = {name: {} for name in layout.elements}
    for column in layout.columns:
        names[column.element][column.field.name] = column.name
    # A childless element such as DOC_INFO describes the blocks beside it, as if it enclosed them.
    headings = {name for name, element in layout.elements.items() if not element.children}
    blocks: list[Texts] = [{}]
    inside: list[_OpenElement] = []
    record, size = layout.schema.record, 0
    for name, attributes, line in events(document):
        if attributes is not None:
            if (known := names.get(name)) is None:
                message = f"has the element {name}, which {layout.form.code} lacks"
                raise UnreadableError(document.place, message, line, FaultKind.STRUCTURE)
            texts = {known[key]: text for key, text in attributes.items() if text and key in known}
            if len(texts) < len(attributes):
                unknown = attributes.keys() - layout.elements[name].fields.keys()
                dropped.update(
                    f"{name}@{key}" for key in unknown if not key.startswith(("xmlns", "xsi:"))
                )
            if inside:
                inside.append(_OpenElement(texts, line))
                if (size := size + 1) > limits.MAX_RECORD_ELEMENTS:
                    message = f"has a record of more than {limits.MAX_RECORD_ELEMENTS} elements"
                    raise UnreadableError(document.place, message, line, FaultKind.UNSAFE)
            elif name == record:
                inside, size = [_OpenElement(blocks[-1] | texts, line)], 0
            else:
                blocks.append(blocks[-1] | texts)
        elif len(inside) > 1:
            rows = inside.pop().rows()
            inside[-1].children.setdefault(name, []).extend(rows)
        elif inside:
            yield Record(inside[0].line, inside.pop().rows())
        elif name in headings:
            blocks[-2:] = blocks[-1:]
        else:
            blocks.pop()
