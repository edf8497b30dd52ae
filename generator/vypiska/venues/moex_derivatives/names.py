"""The names of files and archives."""

import re

from vypiska.plugin import DATED_NAMES, Form, NameParts, NamingScheme, ParsedName


def file_name(naming: NameParts) -> str:
    stem = naming.form.stem.format(firm=naming.firm_id, section=naming.section)
    return stem + naming.form.syntax.suffix


def read_name(name: str, form: Form) -> ParsedName | None:
    firm = "(?P<firm>[A-Za-z0-9]{4})"
    shape = form.stem.format(firm=firm, section=f"(?P<section>{firm}[A-Za-z0-9]{{3}})")
    if not (found := re.fullmatch(shape + re.escape(form.syntax.suffix), name)):
        return None
    return ParsedName(
        firm_id=found.groupdict().get("firm"), section=found.groupdict().get("section")
    )


NAMES = NamingScheme(file_name, DATED_NAMES.of_archive, read_name)
