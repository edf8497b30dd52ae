"""A template's elements, joined with what the schema knows of each attribute."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from vypiska.render.schema import Element, Field, FieldKind
from vypiska.render.syntax import Syntax
from vypiska.render.values import field_text
from vypiska.views.engine.sources import Source

RECORD_NO = "record_no"


@dataclass(frozen=True, eq=False)
class Attribute:
    """One attribute in a template: its field, its expression, and the text around its value.

    `before` and `after` enclose a value, and `absent` is written in place of a missing one.
    """

    field: Field
    expression: str
    syntax: Syntax
    before: str
    after: str
    absent: str
    variable: str | None = None
    source: Source | None = None
    """The first stored or derived value that the expression reads, from a row in `variable`."""
    filters: tuple[Callable[[Any], Any], ...] | None = None
    """The code lists to apply; None unless the expression is just that source and these."""

    @property
    def is_direct(self) -> bool:
        """Says whether the value is read straight from the source, without Jinja."""
        return self.filters is not None

    @property
    def is_fixed(self) -> bool:
        """Says whether the value is a constant word."""
        return bool(re.fullmatch(r"'\w*'", self.expression))

    def written(self, value: object) -> str:
        """Returns the attribute as it stands in the file. Raises `FieldValueError`."""
        for translate in self.filters or ():
            value = translate(value)
        rounds = not (self.is_direct and self.source and not self.source.rounds)
        text = field_text(self.field, value, self.syntax.barred, rounds)
        if text is None:
            return self.absent
        if self.field.kind is FieldKind.TEXT or self.syntax.respells_numbers:
            text = self.syntax.escape(self.field, text)
        return f"{self.before}{text}{self.after}"


@dataclass(frozen=True, eq=False)
class Tag:
    """One element in a template, with its attributes and the text around them.

    `before` and `after` enclose the attributes, and `closing` follows the element's children.
    """

    element: Element
    attributes: tuple[Attribute, ...]
    before: str
    after: str
    closing: str
    is_leaf: bool
    is_record: bool
    is_skippable: bool
    """Whether it is left out, its children moving up a level, when no attribute has a value."""
