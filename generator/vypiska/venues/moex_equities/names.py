"""The names of files and archives. A correction is just a document with a new number."""

from vypiska.venues.declaration import Naming


def file_name(naming: Naming) -> str:
    firm, form = naming.firm_id[:7], naming.form
    stem = f"{firm}_{form.code}_{naming.label}_{naming.day:%d%m%y}_{naming.number:09}"
    return stem + form.syntax.suffix


def archive_name(naming: Naming) -> str:
    return f"{file_name(naming)}.zip"
