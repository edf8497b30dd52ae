"""What a form's schema says about its elements and fields."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum, auto
from pathlib import Path
from typing import Any


class Kind(StrEnum):
    TEXT = auto()
    DECIMAL = auto()
    DATE = auto()
    TIME = auto()
    MOMENT = auto()


@dataclass(frozen=True, kw_only=True)
class Field:
    name: str
    kind: Kind
    required: bool
    meaning: str
    may_be_blank: bool = False
    """Takes the empty text, which says that it does not apply. A missing value is still a fault."""
    min_length: int = 0
    max_length: int | None = None
    digits: int | None = None
    scale: int | None = None
    values: tuple[str, ...] = ()
    patterns: tuple[tuple[re.Pattern[str], str], ...] = ()
    """Each with the words that say what it demands."""
    layout: str | None = None
    """Of a date or a time, where it is not ISO's: `DD.MM.YYYY`, `HH:MM:SS:mmm`."""
    heading: str = ""
    """Of its column in a printed table."""

    @property
    def type_name(self) -> str:
        if self.values:
            return "one of " + " ".join(self.values)
        if self.kind is Kind.DECIMAL and self.digits:
            return (
                f"decimal({self.digits},{self.scale})" if self.scale else f"integer({self.digits})"
            )
        if self.layout:
            return self.layout
        size = f"({self.min_length}-{self.max_length})" if self.max_length else ""
        return ", ".join([f"{self.kind}{size}", *(rule for _, rule in self.patterns)])


@dataclass(frozen=True)
class Element:
    name: str
    fields: Mapping[str, Field]
    children: Mapping[str, "Element"] = field(default_factory=dict)

    def may_skip(self, child: "Element") -> bool:
        """Whether the child's own children may stand here without it."""
        return bool(child.children) and child.children.keys() <= self.children.keys()

    def walk(self) -> Iterator["Element"]:
        yield self
        lifted = {name for c in self.children.values() if self.may_skip(c) for name in c.children}
        for name, child in self.children.items():
            if name not in lifted:
                yield from child.walk()

    def requiring(self, names: Collection[str]) -> "Element":
        """With the fields made mandatory that are named, as `Field` or as `ELEMENT@Field`."""
        fields = {
            name: replace(item, required=True) if {name, f"{self.name}@{name}"} & {*names} else item
            for name, item in self.fields.items()
        }
        children = {name: child.requiring(names) for name, child in self.children.items()}
        return Element(self.name, fields, children)


@dataclass(frozen=True)
class Schema:
    path: Path
    root: Element
    record: str
    """The element that is counted, and never split between volumes."""
    key: tuple[str, ...]
    """The fields that tell one record from another."""
    text: str
    """With all that it includes."""
    validator: Any = None
    """What its syntax checks finished bytes with, if not the fields."""
