"""The names of files with the root MICEX_DOC. A correction is a document with a new number."""

import re
from datetime import datetime

from vypiska.plugin import Form, NameParts, NamingScheme, ParsedName

_FIRM_WIDTH = 7


def file_name(naming: NameParts) -> str:
    firm, form = naming.firm_id[:_FIRM_WIDTH], naming.form
    number = f"{naming.number:0{naming.number_digits}}"
    return f"{firm}_{form.code}_{naming.label}_{naming.day:%d%m%y}_{number}{form.syntax.suffix}"


def archive_name(naming: NameParts) -> str:
    return f"{file_name(naming)}.zip"


def read_name(name: str, form: Form) -> ParsedName | None:
    shape = rf"(.{{1,{_FIRM_WIDTH}}})_{form.code}_(\w{{3}})_(\d{{6}})_(\d{{8,9}})"
    if not (found := re.fullmatch(shape + re.escape(form.syntax.suffix), name, re.ASCII)):
        return None
    firm_id, label, dated, number = found.groups()
    day = datetime.strptime(dated, "%d%m%y").date()
    return ParsedName(firm_id=firm_id, firm_width=_FIRM_WIDTH, label=label, day=day, number=number)


NAMES = NamingScheme(file_name, archive_name, read_name)
