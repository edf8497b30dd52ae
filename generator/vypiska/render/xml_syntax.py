"""XML documents, an element a line, validated against their XSD as they stream by."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from lxml import etree

from vypiska.render.read_xsd import read_xsd
from vypiska.render.schema import Element, Field, Schema
from vypiska.render.search_path import TemplateSearchPath
from vypiska.render.syntax import InvalidFileError, Syntax

_BARRED = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_SPECIAL = re.compile("[<>&'\"\t\n\r]")
_REFERENCES = {"<": "&lt;", ">": "&gt;", "&": "&amp;", "'": "&apos;", '"': "&quot;"}
_REFERENCES |= {"\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}


@dataclass(frozen=True)
class Xml(Syntax):
    """An XML document whose values are attributes, and whose schema is an XSD.

    Attributes:
        encoding: The file's encoding, spelt as its XML declaration is to state it. A character that
            it lacks is written as a character reference.
    """

    suffix = ".xml"
    template_suffix = ".xml.j2"
    schema_suffix = ".xsd"
    names_fields = True

    @property
    def barred(self) -> re.Pattern[str]:
        return _BARRED

    def read_schema(self, name: str, folders: TemplateSearchPath) -> Schema:
        return read_xsd(name, folders)

    def prolog(self) -> str:
        return f'<?xml version="1.0" encoding="{self.encoding}"?>\n'

    def brackets(self, element: Element, depth: int, is_leaf: bool) -> tuple[str, str, str]:
        indent = " " * depth
        if is_leaf:
            return f"{indent}<{element.name}", "/>\n", ""
        return f"{indent}<{element.name}", ">\n", f"{indent}</{element.name}>\n"

    def around(self, element: Element, field: Field) -> tuple[str, str, str]:
        return f' {field.name}="', '"', ""

    def escape(self, field: Field, text: str) -> str:
        return _SPECIAL.sub(lambda found: _REFERENCES[found[0]], text)

    def literal(self, text: str) -> str:
        return f"{text.strip()}\n" if text.strip() else ""

    def encode(self, text: str) -> bytes:
        # The codecs of one byte a character are ten times slower than ASCII's.
        return text.encode("ascii" if text.isascii() else self.encoding, "xmlcharrefreplace")

    def validate(self, schema: Schema, chunks: Iterable[bytes]) -> None:
        parser = validating_parser(schema)
        try:
            for chunk in chunks:
                parser.feed(chunk)
                _raise_first_error(parser)
            parser.close()
        except etree.XMLSyntaxError as error:
            raise InvalidFileError(str(error)) from None
        _raise_first_error(parser)


def validating_parser(schema: Schema) -> etree.XMLParser:
    """Returns a parser that checks the bytes it is fed against the XSD, and builds no tree."""
    target: Any = _NoTree()
    return etree.XMLParser(
        schema=schema.validator, target=target, resolve_entities=False, no_network=True
    )


class _NoTree:
    """A parser target that keeps nothing, so that memory does not grow with the file."""

    def close(self) -> None:
        pass


def _raise_first_error(parser: Any) -> None:
    # With a target, lxml logs a validation error and does not raise it.
    for entry in parser.feed_error_log.filter_from_errors():
        raise InvalidFileError(entry.message)
