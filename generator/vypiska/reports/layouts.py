"""Describes a form to its readers: the fields, and which of them are about the file itself."""

from collections import Counter
from copy import copy
from dataclasses import dataclass, field
from datetime import date
from functools import cache

from vypiska.plugin.declaration import Form, Venue
from vypiska.plugin.form_files import parsed_template_of
from vypiska.render.parsed_template import ParsedTemplate
from vypiska.render.schema import Element, Field
from vypiska.render.syntax import Syntax
from vypiska.render.tags import RECORD_NO
from vypiska.settings import Settings


@dataclass(frozen=True)
class LayoutColumn:
    """One column of a report's flat table."""

    name: str
    """The field's name, or `ELEMENT.Field` where that alone would be ambiguous."""
    element: str
    field: Field = field(repr=False)


class FormLayout:
    """The elements and columns of one format version of a form, from its schema and template."""

    def __init__(self, venue: Venue, form: Form, template: ParsedTemplate) -> None:
        self.venue, self.form = venue, form
        self.schema, self.syntax = template.schema, template.syntax
        self.expressions = {
            (tag.element.name, attribute.field.name): attribute.expression
            for tag in template.compiled.tags
            for attribute in tag.attributes
        }
        """The template's expression for each element and field, such as `report.day`."""
        *envelope, body = self.schema.root.children.values()
        self.envelope = {element.name for element in envelope}
        """The names of the root's children before the body: the document's requisites."""
        self.elements = {element.name: element for element in self.schema.root.walk()}
        self.columns = self._columns(body)
        numbering = (column for column in self.columns if self.expression_of(column) == RECORD_NO)
        self.record_no = next((column.name for column in numbering), None)
        """The column that numbers the records, if there is one."""
        innermost = {column.field.name: column.name for column in self.columns}
        self.key = tuple(innermost[name] for name in self.schema.key)
        """The columns that tell one record from another."""

    def fields_holding(self, expression: str) -> list[tuple[str, str]]:
        """Returns the element and name of each field that is filled from `expression`."""
        return [place for place, held in self.expressions.items() if held == expression]

    def expression_of(self, column: LayoutColumn) -> str:
        """Returns the template's expression that fills a column, or "" if none does."""
        return self.expressions.get((column.element, column.field.name), "")

    def _columns(self, body: Element) -> list[LayoutColumn]:
        """Returns the body's columns, less those about a document's number, time and volume."""
        fields = {
            (element.name, name): item
            for element in body.walk()
            for name, item in element.fields.items()
            if "document." not in self.expressions.get((element.name, name), "")
        }
        uses = Counter(name for _, name in fields)
        columns = []
        for (element, name), item in fields.items():
            is_clear = uses[name] == 1 or element == self.schema.record
            columns.append(LayoutColumn(name if is_clear else f"{element}.{name}", element, item))
        return columns


def layout_of(venue: Venue, form: Form, day: date | None, settings: Settings) -> FormLayout:
    """Returns a form's layout in the format version of `day`, or with None in the latest."""
    return _layout(venue, form, parsed_template_of(venue, form, day or date.max, settings))


_layout = cache(FormLayout)


@cache
def respelt(layout: FormLayout, syntax: Syntax) -> FormLayout:
    """Returns a layout for a file that is in another dialect than the settings'."""
    if syntax != layout.syntax:
        layout = copy(layout)
        layout.syntax = syntax
    return layout
