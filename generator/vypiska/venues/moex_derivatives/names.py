"""The names of files and archives."""

from vypiska.venues.declaration import Naming


def file_name(naming: Naming) -> str:
    stem = naming.form.stem.format(firm=naming.firm_id, section=naming.section)
    return stem + naming.form.syntax.suffix
