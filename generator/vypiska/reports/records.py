"""A document's records as flat rows of text, each with the fields of the blocks around it."""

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
"""By a column's name; without those that have no value."""


class Record(NamedTuple):
    line: int
    rows: list[Texts]
    """One, unless the record has repeating elements inside it: then one for each."""


def records(document: Document, layout: FormLayout) -> Iterator[Record]:
    """Fields that the form lacks are passed over. Raises `UnreadableError`."""
    require_claimed_encoding(document, layout.syntax)
    if isinstance(layout.syntax, Flat):
        return _of_lines(document, layout, layout.syntax)
    return _of_xml(document, layout)


def _of_lines(document: Document, layout: FormLayout, syntax: Flat) -> Iterator[Record]:
    known = {column.name.lower(): column.name for column in layout.columns}
    lines, names = flat_lines.rows(document, syntax), list[str | None](known.values())
    if flat_lines.has_header(syntax):
        header = next(lines, (0, []))[1]
        names = [known.get(name.lower()) for name in header]
        if not any(names):
            message = f"lacks the header of {layout.form.code}; the settings say how CSV is spelt"
            raise UnreadableError(document.place, message, 1)
        # Another edition may have more columns or fewer; both at once is a misspelt one.
        if None in names and (lacking := [name for name in known.values() if name not in names]):
            message = (
                f"has the unknown column {header[names.index(None)]!r}, and lacks {lacking[0]}"
            )
            raise UnreadableError(document.place, message, 1, FaultKind.STRUCTURE)
    for number, cells in lines:
        if len(cells) == 1 and not cells[0].strip():
            continue
        if len(cells) != len(names):
            message = f"has {len(cells)} fields, not {len(names)}"
            raise UnreadableError(document.place, message, number, FaultKind.STRUCTURE)
        yield Record(
            number, [{n: text for n, text in zip(names, cells, strict=True) if n and text}]
        )


@dataclass(slots=True)
class _Open:
    """An element whose end has not come yet."""

    texts: Texts
    line: int
    children: dict[str, list[Texts]] = field(default_factory=dict)

    def rows(self) -> list[Texts]:
        """A child that stands alone joins every row; those that repeat make the rows."""
        repeating: list[Texts] = []
        for rows in self.children.values():
            if len(rows) == 1:
                self.texts |= rows[0]
            else:
                repeating += rows
        return [self.texts | row for row in repeating] or [self.texts]


def _of_xml(document: Document, layout: FormLayout) -> Iterator[Record]:
    names: dict[str, dict[str, str]] = {name: {} for name in layout.elements}
    for column in layout.columns:
        names[column.element][column.field.name] = column.name
    # A heading that stands beside the blocks describes them as an enclosing element would.
    headings = {name for name, element in layout.elements.items() if not element.children}
    blocks: list[Texts] = [{}]
    inside: list[_Open] = []
    record, size = layout.schema.record, 0
    for name, attributes, line in events(document):
        if attributes is not None:
            if (known := names.get(name)) is None:
                message = f"has the element {name}, which {layout.form.code} lacks"
                raise UnreadableError(document.place, message, line, FaultKind.STRUCTURE)
            texts = {known[key]: text for key, text in attributes.items() if text and key in known}
            if inside:
                inside.append(_Open(texts, line))
                if (size := size + 1) > limits.MAX_RECORD_ELEMENTS:
                    message = f"has a record of more than {limits.MAX_RECORD_ELEMENTS} elements"
                    raise UnreadableError(document.place, message, line, FaultKind.UNSAFE)
            elif name == record:
                inside, size = [_Open(blocks[-1] | texts, line)], 0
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
