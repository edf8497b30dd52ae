"""Reads a form's fields from its XSD."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from vypiska.errors import TemplateError
from vypiska.render.schema import Element, Field, Kind, Schema

_XS = "{http://www.w3.org/2001/XMLSchema}"
_KINDS = {"decimal": Kind.DECIMAL, "date": Kind.DATE, "time": Kind.TIME, "dateTime": Kind.MOMENT}


@cache
def read_xsd(path: Path) -> Schema:
    import xmlschema

    try:
        xsd = xmlschema.XMLSchema(str(path), allow="local", defuse="always")
    except (xmlschema.XMLSchemaException, SyntaxError) as error:
        raise TemplateError(f"{path}: {getattr(error, 'message', error)}") from None
    record = xsd.root.find(f"{_XS}annotation/{_XS}appinfo/record")
    if record is None or len(xsd.elements) != 1:
        raise TemplateError(f"{path}: needs one root element, and a <record> in its xs:appinfo")
    (root,) = xsd.elements.values()
    key = tuple(record.get("key", "").split())
    return Schema(path, _element(root), record.get("element", ""), key)


def _element(element: Any) -> Element:
    fields = {name: _field(attribute) for name, attribute in element.attributes.items() if name}
    return Element(element.name, fields, {child.name: _element(child) for child in element})


def _field(attribute: Any) -> Field:
    simple = attribute.type
    kind = _KINDS.get(simple.root_type.local_name, Kind.TEXT)
    is_integer = any(ancestor.local_name == "integer" for ancestor in _ancestry(simple))
    return Field(
        name=attribute.name,
        kind=kind,
        required=attribute.use == "required",
        meaning=_documentation(attribute),
        min_length=_facet(simple, "minLength") or 0,
        max_length=_facet(simple, "maxLength"),
        digits=_facet(simple, "totalDigits"),
        scale=0 if is_integer else _facet(simple, "fractionDigits"),
        values=tuple(map(str, [attribute.fixed] if attribute.fixed else simple.enumeration or ())),
        patterns=tuple(_patterns(simple)) if kind is Kind.TEXT else (),
    )


def _patterns(simple: Any) -> Iterator[tuple[re.Pattern[str], str]]:
    for ancestor in _ancestry(simple):
        own = ancestor.elem.findall(f"{_XS}pattern")
        # Several patterns are alternatives; those are left to the validator.
        if len(own) == 1:
            rule = " ".join(str(ancestor.annotation or "").split())
            yield ancestor.patterns.patterns[0], rule or f"must match {own[0].get('value')}"


def _ancestry(simple: Any) -> Iterator[Any]:
    while simple is not None:
        yield simple
        simple = simple.base_type


def _facet(simple: Any, name: str) -> int | None:
    facets = (ancestor.facets.get(f"{_XS}{name}") for ancestor in _ancestry(simple))
    return next((int(facet.value) for facet in facets if facet is not None), None)


def _documentation(attribute: Any) -> str:
    text = attribute.elem.findtext(f"{_XS}annotation/{_XS}documentation") or ""
    return " ".join(text.split())
