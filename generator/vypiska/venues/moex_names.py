"""The names of files with the root MICEX_DOC. A correction is a document with a new number."""

from vypiska.venues.declaration import Naming


def file_name(naming: Naming) -> str:
    firm, form = naming.firm_id[:7], naming.form
    number = f"{naming.number:0{naming.number_digits}}"
    return f"{firm}_{form.code}_{naming.label}_{naming.day:%d%m%y}_{number}{form.syntax.suffix}"


def archive_name(naming: Naming) -> str:
    return f"{file_name(naming)}.zip"
