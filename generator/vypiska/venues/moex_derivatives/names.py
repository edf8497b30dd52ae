"""Builds and parses the names of the derivatives market's files."""

import re

from vypiska.plugin import DATED_NAMES, Form, NameParts, NamingScheme, ParsedName


def file_name(parts: NameParts) -> str:
    """Returns a file's name: its form's stem, with the firm or the section filled in."""
    stem = parts.form.stem.format(firm=parts.firm_id, section=parts.section)
    return stem + parts.form.syntax.suffix


def read_name(name: str, form: Form) -> ParsedName | None:
    """Returns the firm and the section in a file's name, or None if it is not this form's."""
    firm = "(?P<firm>[A-Za-z0-9]{4})"
    shape = form.stem.format(firm=firm, section=f"(?P<section>{firm}[A-Za-z0-9]{{3}})")
    if not (found := re.fullmatch(shape + re.escape(form.syntax.suffix), name)):
        return None
    parts = found.groupdict()
    return ParsedName(firm_id=parts.get("firm"), section=parts.get("section"))


NAMES = NamingScheme(file_name, DATED_NAMES.of_archive, read_name)
