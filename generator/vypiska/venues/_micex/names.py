"""The names of files with the root MICEX_DOC. A correction is a document with a new number."""

import re
from datetime import datetime

from vypiska.plugin import Form, NameParts, NamingScheme, ParsedName

_FIRM_WIDTH = 7


def file_name(parts: NameParts) -> str:
    """Returns a file's name, from its firm, form, label, date and number."""
    firm, form = parts.firm_id[:_FIRM_WIDTH], parts.form
    number = f"{parts.number:0{parts.number_digits}}"
    return f"{firm}_{form.code}_{parts.label}_{parts.day:%d%m%y}_{number}{form.syntax.suffix}"


def archive_name(parts: NameParts) -> str:
    """Returns the name of the archive that holds one file."""
    return f"{file_name(parts)}.zip"


def read_name(name: str, form: Form) -> ParsedName | None:
    """Parses a file's name, or returns None if it is not this form's."""
    shape = rf"(.{{1,{_FIRM_WIDTH}}})_{form.code}_(\w{{3}})_(\d{{6}})_(\d{{8,9}})"
    if not (found := re.fullmatch(shape + re.escape(form.syntax.suffix), name, re.ASCII)):
        return None
    firm_id, label, dated, number = found.groups()
    day = datetime.strptime(dated, "%d%m%y").date()
    return ParsedName(firm_id=firm_id, firm_width=_FIRM_WIDTH, label=label, day=day, number=number)


NAMES = NamingScheme(file_name, archive_name, read_name)
