"""What a kind of file must provide, so that one engine can write them all."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar, Self

from vypiska.render.schema import Element, Field, Schema
from vypiska.render.search_path import TemplateSearchPath
from vypiska.settings.dialect import Dialect


@dataclass(frozen=True)
class Syntax(ABC):
    """A kind of file: how its schema is read, and how its elements and values are written.

    `Xml`, `Delimited`, `Csv` and `TextTable` are the kinds that exist; subclass this for another.

    Attributes:
        encoding: The name of the encoding in which files are written.
        suffix: How the names of the written files end, such as ".xml". A subclass sets it.
        template_suffix: How the name of a form's template ends. A subclass sets it.
        schema_suffix: How the name of a form's schema ends. A subclass sets it.
        names_fields: Whether a field is known by its name. If not, it is known by its position, and
            a template must give every field, in order. A subclass may set it.
    """

    encoding: str

    suffix: ClassVar[str]
    template_suffix: ClassVar[str]
    schema_suffix: ClassVar[str]
    names_fields: ClassVar[bool] = False

    @property
    def respells_numbers(self) -> bool:
        """Says whether numbers and dates must go through `escape` too, as texts do."""
        return False

    def in_dialect(self, dialect: Dialect) -> Self:
        """Returns this syntax in a venue's dialect. Most are fixed by their specification."""
        return self

    @property
    @abstractmethod
    def barred(self) -> re.Pattern[str]:
        """Returns a pattern that matches any character that no value may hold."""

    @abstractmethod
    def read_schema(self, name: str, folders: TemplateSearchPath) -> Schema:
        """Reads the schema of this name, such as `orex/EXC03.xsd`, from the search path."""

    @abstractmethod
    def prolog(self) -> str:
        """Returns the text that starts every file."""

    @abstractmethod
    def brackets(self, element: Element, depth: int, is_leaf: bool) -> tuple[str, str, str]:
        """Returns what goes before the element's fields, after them, and after its children."""

    @abstractmethod
    def around(self, element: Element, field: Field) -> tuple[str, str, str]:
        """Returns what goes before a value, after it, and in place of a missing one."""

    @abstractmethod
    def escape(self, field: Field, text: str) -> str:
        """Returns a checked value as the file spells it: escaped, quoted or padded."""

    @abstractmethod
    def literal(self, text: str) -> str:
        """Returns what is written for a template's text between its elements."""

    @abstractmethod
    def encode(self, text: str) -> bytes:
        """Returns finished text as the file's bytes."""

    @abstractmethod
    def validate(self, schema: Schema, chunks: Iterable[bytes]) -> None:
        """Raises `InvalidFileError` if a file's bytes break the schema."""


class InvalidFileError(Exception):
    """Raised when a finished file's bytes break its schema."""
