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
    encoding: str

    suffix: ClassVar[str]
    """Of the files written."""
    template_suffix: ClassVar[str]
    schema_suffix: ClassVar[str]
    names_fields: ClassVar[bool] = False
    """A field is known by its name, not by its position."""

    @property
    def respells_numbers(self) -> bool:
        """Numbers and dates need `escape` too."""
        return False

    def in_dialect(self, dialect: Dialect) -> Self:
        """Most kinds of file are fixed by their specification."""
        return self

    @property
    @abstractmethod
    def barred(self) -> re.Pattern[str]:
        """Matches a character that no value can carry."""

    @abstractmethod
    def read_schema(self, name: str, folders: TemplateSearchPath) -> Schema: ...

    @abstractmethod
    def prolog(self) -> str: ...

    @abstractmethod
    def brackets(self, element: Element, depth: int, is_leaf: bool) -> tuple[str, str, str]:
        """What goes before the element's fields, after them, and after its children."""

    @abstractmethod
    def around(self, element: Element, field: Field) -> tuple[str, str, str]:
        """What goes before a value, after it, and in place of a missing one."""

    @abstractmethod
    def escape(self, field: Field, text: str) -> str: ...

    @abstractmethod
    def literal(self, text: str) -> str:
        """What becomes of a template's text between its elements."""

    @abstractmethod
    def encode(self, text: str) -> bytes: ...

    @abstractmethod
    def validate(self, schema: Schema, chunks: Iterable[bytes]) -> None:
        """Raises `InvalidFileError` if a file's bytes break the schema."""


class InvalidFileError(Exception):
    """The finished bytes fail their schema."""
