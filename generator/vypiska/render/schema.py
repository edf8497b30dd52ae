"""What a form's schema says about its elements and fields."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum, auto
from pathlib import Path
from typing import Any


class FieldKind(StrEnum):
    """The type of a field's value."""

    TEXT = auto()
    DECIMAL = auto()
    DATE = auto()
    TIME = auto()
    MOMENT = auto()


@dataclass(frozen=True, kw_only=True)
class Field:
    """An XML attribute or a flat file's column, with the limits on its value."""

    name: str
    kind: FieldKind
    required: bool
    meaning: str
    may_be_blank: bool = False
    """Whether it takes the empty text, for "does not apply". A missing value is still a fault."""
    min_length: int = 0
    max_length: int | None = None
    digits: int | None = None
    """The most digits in a number, those after the point included."""
    scale: int | None = None
    """The most digits after the point."""
    values: tuple[str, ...] = ()
    """The only values that it takes, if the schema lists them."""
    patterns: tuple[tuple[re.Pattern[str], str], ...] = ()
    """The patterns that a text must match, each with the words that say what it demands."""
    layout: str | None = None
    """The layout of a date or a time, where it is not ISO's: `DD.MM.YYYY`, `HH:MM:SS:mmm`."""
    heading: str = ""
    """The heading of its column in a printed table."""
    privacy: str = ""
    """How `anonymise` treats it: `safe`, `code`, `document` or `private`. Else it is dropped."""

    @property
    def type_name(self) -> str:
        """Returns the type as people are shown it, such as `decimal(20,8)`."""
        if self.values:
            return "one of " + " ".join(self.values)
        if self.kind is FieldKind.DECIMAL and self.digits:
            digits, scale = self.digits, self.scale
            return f"decimal({digits},{scale})" if scale else f"integer({digits})"
        if self.layout:
            return self.layout
        size = f"({self.min_length}-{self.max_length})" if self.max_length else ""
        return ", ".join([f"{self.kind}{size}", *(rule for _, rule in self.patterns)])


@dataclass(frozen=True)
class Element:
    """An element of a schema, with its fields and the elements that it may hold."""

    name: str
    fields: Mapping[str, Field]
    children: Mapping[str, "Element"] = field(default_factory=dict)

    def may_skip(self, child: "Element") -> bool:
        """Says whether the child's own children may stand here without it."""
        return bool(child.children) and child.children.keys() <= self.children.keys()

    def walk(self) -> Iterator["Element"]:
        """Yields this element and all below it. A skippable child's children come only under it."""
        yield self
        lifted = {name for c in self.children.values() if self.may_skip(c) for name in c.children}
        for name, child in self.children.items():
            if name not in lifted:
                yield from child.walk()

    def requiring(self, names: Collection[str]) -> "Element":
        """Returns a copy where the fields named, as `Field` or `ELEMENT@Field`, are mandatory."""
        fields = {
            name: replace(item, required=True) if {name, f"{self.name}@{name}"} & {*names} else item
            for name, item in self.fields.items()
        }
        children = {name: child.requiring(names) for name, child in self.children.items()}
        return Element(self.name, fields, children)


@dataclass(frozen=True)
class Schema:
    """A form's schema, whether it was read from an XSD or from a column table."""

    path: Path
    root: Element
    record: str
    """The element that is counted, and never split between volumes."""
    key: tuple[str, ...]
    """The fields that tell one record from another."""
    text: str
    """The schema's source, with all that it includes."""
    validator: Any = None
    """What its syntax checks finished bytes with, if not the fields."""
