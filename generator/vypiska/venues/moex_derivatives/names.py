"""The names of files and archives."""

import re

from vypiska.venues.declaration import Form, Named, Names, Naming
from vypiska.venues.rts_names import archive_name


def file_name(naming: Naming) -> str:
    stem = naming.form.stem.format(firm=naming.firm_id, section=naming.section)
    return stem + naming.form.syntax.suffix


def read_name(name: str, form: Form) -> Named | None:
    firm = "(?P<firm>[A-Za-z0-9]{4})"
    shape = form.stem.format(firm=firm, section=f"(?P<section>{firm}[A-Za-z0-9]{{3}})")
    if not (found := re.fullmatch(shape + re.escape(form.syntax.suffix), name)):
        return None
    return Named(firm_id=found.groupdict().get("firm"), section=found.groupdict().get("section"))


NAMES = Names(file_name, archive_name, read_name)
