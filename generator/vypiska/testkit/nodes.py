"""Parses a document into a tree of typed values, and writes such a tree back as text."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, datetime, time

from lxml import etree

from vypiska.render.delimited_syntax import Delimited
from vypiska.render.flat_syntax import Flat
from vypiska.render.read_columns import ROW, TABLE
from vypiska.render.schema import Element, Field, FieldKind
from vypiska.render.values import field_text
from vypiska.reports.cells import Value, parser_of
from vypiska.reports.flat_lines import cells_of, has_header
from vypiska.reports.layouts import FormLayout

_BORDERS_PER_TABLE = 4
"""How many horizontal lines a printed table has. Its rows lie between the last two."""


class Verbatim(str):
    """A value that is written as it stands, unchecked and unescaped."""


@dataclass(eq=False)
class DocumentNode:
    """An element of a document or, if it has no name, the running text of a printed form."""

    name: str
    values: dict[str, Value] = field(default_factory=dict)
    children: list["DocumentNode"] = field(default_factory=list)
    text: str = ""

    def copy(self) -> "DocumentNode":
        """Returns a deep copy."""
        children = [child.copy() for child in self.children]
        return DocumentNode(self.name, dict(self.values), children, self.text)

    def walk(self) -> Iterator["DocumentNode"]:
        """Yields this node and all below it, in document order."""
        yield self
        for child in self.children:
            yield from child.walk()

    def named(self, name: str) -> list["DocumentNode"]:
        """Returns the nodes of that name, among this one and all below it."""
        return [node for node in self.walk() if node.name == name]


def parse_document(data: bytes, layout: FormLayout) -> DocumentNode:
    """Parses a file into a tree. It trusts the file, which this program has just written."""
    syntax = layout.syntax
    mark = syntax.decimal_mark if isinstance(syntax, Delimited) else "."
    parsers = {
        name: {key: parser_of(item, mark) for key, item in element.fields.items()}
        for name, element in layout.elements.items()
    }

    def of_xml(tag: etree._Element) -> DocumentNode:
        values = {str(key): parsers[tag.tag][str(key)](str(text)) for key, text in tag.items()}
        return DocumentNode(tag.tag, values, list(map(of_xml, tag)))

    def of_line(line: str, flat: Flat) -> DocumentNode:
        cells = zip(parsers[ROW].items(), cells_of(line, flat) or (), strict=True)
        return DocumentNode(ROW, {key: parse(text) for (key, parse), text in cells if text})

    if not isinstance(syntax, Flat):
        return of_xml(etree.fromstring(data))
    root = DocumentNode(layout.schema.root.name)
    lines = data.decode(syntax.encoding).split(syntax.line_end)[:-1]
    if isinstance(syntax, Delimited):
        rows = [of_line(line, syntax) for line in lines[has_header(syntax) :]]
        return DocumentNode(root.name, children=[DocumentNode(TABLE, children=rows)])
    borders = 0
    for line in lines:
        if line.startswith("+-"):
            root.children += [] if borders else [DocumentNode(TABLE)]
            borders = (borders + 1) % _BORDERS_PER_TABLE
        elif borders == _BORDERS_PER_TABLE - 1:
            root.children[-1].children.append(of_line(line, syntax))
        elif not borders:
            if not root.children or root.children[-1].name:
                root.children.append(DocumentNode(""))
            root.children[-1].text += line + syntax.line_end
    return root


def document_text(root: DocumentNode, layout: FormLayout) -> str:
    """Returns the text of the file that a tree stands for."""
    return layout.syntax.prolog() + "".join(_pieces(root, layout, 0))


def _pieces(node: DocumentNode, layout: FormLayout, depth: int) -> Iterator[str]:
    if not node.name:
        yield node.text
        return
    syntax = layout.syntax
    element = layout.elements.get(node.name) or Element(node.name, {})
    start, after_fields, end = syntax.brackets(element, depth, not node.children)
    yield start
    unknown = (key for key in node.values if key not in element.fields)
    extra = (Field(name=key, kind=FieldKind.TEXT, required=False, meaning="") for key in unknown)
    for item in (*element.fields.values(), *extra):
        before, after, if_missing = syntax.around(element, item)
        value = node.values.get(item.name)
        yield if_missing if value is None else before + _spelt(item, value, layout) + after
    yield after_fields
    for child in node.children:
        yield from _pieces(child, layout, depth + 1)
    yield end


def _spelt(item: Field, value: Value, layout: FormLayout) -> str:
    if isinstance(value, Verbatim):
        return value
    moment = datetime.combine(date.min, value) if isinstance(value, time) else value
    text = field_text(item, moment, layout.syntax.barred, rounds=False)
    return layout.syntax.escape(item, text or "")
