"""Reads a form's fields from its XSD.

libxml2 has compiled the schema by then, so this only walks a sound one. A general library
takes longer to read the schemas than a small day takes to generate.
"""

import re
from collections.abc import Iterator
from copy import deepcopy

from lxml import etree

from vypiska.errors import TemplateError
from vypiska.render.schema import Element, Field, FieldKind, Schema
from vypiska.render.search_path import TemplateSearchPath, included_name

Node = etree._Element

_XS = "{http://www.w3.org/2001/XMLSchema}"
_INTEGERS = re.compile("(?i).*(integer|long|int|short|byte)")
_KINDS = {
    "decimal": FieldKind.DECIMAL,
    "date": FieldKind.DATE,
    "time": FieldKind.TIME,
    "dateTime": FieldKind.MOMENT,
}
_CONTAINERS = ("sequence", "choice", "all", "complexContent", "simpleContent", "restriction")
# XSD's patterns are a dialect of their own, but one plain class of characters is the same in both.
_PLAIN_PATTERN = re.compile(r"\[[^][\\]+\][*+]")


def read_xsd(name: str, folders: TemplateSearchPath) -> Schema:
    """Reads an XSD with all that it includes. Raises `TemplateError` if it is faulty."""
    path = folders.schema(name)
    whole = _assembled(name, folders, set())
    try:
        validator = etree.XMLSchema(whole)
    except etree.XMLSchemaParseError as error:
        raise TemplateError(f"{path}: {error}") from None
    record = whole.find(f"{_XS}annotation/{_XS}appinfo/record")
    roots = whole.findall(f"{_XS}element")
    if record is None or len(roots) != 1:
        raise TemplateError(f"{path}: needs one root element, and a <record> in its xs:appinfo")
    try:
        root = _Definitions(whole).element(roots[0])
    except (KeyError, RecursionError):
        raise TemplateError(f"{path}: must declare each element and attribute in place") from None
    key = tuple(record.get("key", "").split())
    text = etree.tostring(whole, encoding="unicode")
    return Schema(path, root, record.get("element", ""), key, text, validator)


def _assembled(name: str, folders: TemplateSearchPath, included: set[str]) -> Node:
    """Returns a schema with its includes pasted in, each from any of the folders."""
    included.add(name)
    path = folders.schema(name)
    try:
        parser = etree.XMLParser(resolve_entities=False, no_network=True)
        root = etree.fromstring(path.read_bytes(), parser)
    except (OSError, etree.XMLSyntaxError) as error:
        raise TemplateError(f"{path}: {error}") from None
    if root.find(f"{_XS}import") is not None or root.find(f"{_XS}redefine") is not None:
        raise TemplateError(f"{path}: may refer to other schemas only by xs:include")
    for include in root.findall(f"{_XS}include"):
        root.remove(include)
        if (other := included_name(name, include.get("schemaLocation", ""))) not in included:
            root.extend(map(deepcopy, _assembled(other, folders, included)))
    return root


class _Definitions:
    """The named types and groups of an XSD, through which its elements are read."""

    def __init__(self, schema: Node) -> None:
        self._named = {(node.tag, node.get("name")): node for node in schema}
        marks = (node.attrib for node in schema.iterfind(f"{_XS}annotation/{_XS}appinfo/privacy"))
        self._privacy = {
            name: str(mark)
            for each in marks
            for mark, names in each.items()
            for name in str(names).split()
        }

    def element(self, node: Node) -> Element:
        parts = list(self._parts(self._type_of(node, "complexType", "type")))
        fields = (
            self._field(part, str(node.get("name")))
            for part in parts
            if part.tag == f"{_XS}attribute"
        )
        children = (self.element(part) for part in parts if part.tag == f"{_XS}element")
        return Element(
            str(node.attrib["name"]),
            {field.name: field for field in fields},
            {child.name: child for child in children},
        )

    def _type_of(self, node: Node, kind: str, reference: str) -> Node | None:
        """Returns a node's type, declared in place or by name; None for a built-in type."""
        inline = node.find(_XS + kind)
        return self._named.get((_XS + kind, node.get(reference, ""))) if inline is None else inline

    def _parts(self, node: Node | None) -> Iterator[Node]:
        """Yields the attributes and elements of a type, through its groups and its base."""
        for child in () if node is None else node.iterchildren(f"{_XS}*"):
            kind = child.tag.removeprefix(_XS)
            if kind in ("attribute", "element"):
                yield child
            elif kind in ("attributeGroup", "group"):
                yield from self._parts(self._named[child.tag, child.get("ref")])
            elif kind == "extension":
                yield from self._parts(self._type_of(child, "complexType", "base"))
                yield from self._parts(child)
            elif kind in _CONTAINERS:
                yield from self._parts(child)

    def _field(self, attribute: Node, element: str) -> Field:
        restrictions, base = [], attribute.get("type", "")
        simple = self._type_of(attribute, "simpleType", "type")
        while simple is not None and (step := simple.find(f"{_XS}restriction")) is not None:
            restrictions.append(step)
            simple, base = self._type_of(step, "simpleType", "base"), step.get("base", "")
        built_in = base.partition(":")[2]
        is_integer = bool(_INTEGERS.fullmatch(built_in))
        kind = FieldKind.DECIMAL if is_integer else _KINDS.get(built_in, FieldKind.TEXT)

        def facet(name: str) -> list[str]:
            return next(filter(None, (_values(step, name) for step in restrictions)), [])

        def size(name: str) -> int | None:
            return next(map(int, facet(name)), None)

        name, fixed = str(attribute.attrib["name"]), attribute.get("fixed")
        return Field(
            name=name,
            privacy=self._privacy.get(f"{element}@{name}") or self._privacy.get(name, ""),
            kind=kind,
            required=attribute.get("use") == "required",
            meaning=_documentation(attribute),
            may_be_blank=attribute.find(f"{_XS}annotation/{_XS}appinfo/blank") is not None,
            min_length=size("length") or size("minLength") or 0,
            max_length=size("length") or size("maxLength"),
            digits=size("totalDigits"),
            scale=0 if is_integer else size("fractionDigits"),
            values=(fixed,) if fixed else tuple(facet("enumeration")),
            patterns=tuple(_patterns(restrictions)) if kind is FieldKind.TEXT else (),
        )


def _values(restriction: Node, facet: str) -> list[str]:
    return [node.get("value", "") for node in restriction.iterchildren(_XS + facet)]


def _patterns(restrictions: list[Node]) -> Iterator[tuple[re.Pattern[str], str]]:
    for step in restrictions:
        if alternatives := _values(step, "pattern"):
            pattern = "|".join(alternatives)
            rule = _documentation(next(step.iterancestors())) or f"must match {pattern}"
            yield re.compile(rf"(?:{_in_python(pattern)})\Z"), rule


def _in_python(pattern: str) -> str:
    """Returns an XSD pattern as a Python regular expression."""
    if _PLAIN_PATTERN.fullmatch(pattern):
        return pattern
    from elementpath.regex import translate_pattern

    return translate_pattern(pattern, back_references=False, lazy_quantifiers=False, anchors=False)


def _documentation(node: Node) -> str:
    return " ".join((node.findtext(f"{_XS}annotation/{_XS}documentation") or "").split())
