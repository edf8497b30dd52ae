"""Names a file `<firm>_<form>_<date>`, and an archive by its package's label."""

import re
from datetime import date

from vypiska.plugin.declaration import Form, NameParts, NamingScheme, ParsedName


def file_name(naming: NameParts) -> str:
    """Returns `<firm>_<form>_<date>`, then `_<volumes>_<volume>` if there are several."""
    stem = f"{naming.firm_id}_{naming.form.code}_{naming.day}"
    if naming.volumes > 1:
        stem += f"_{naming.volumes}_{naming.volume:0{len(str(naming.volumes))}}"
    return stem + naming.form.syntax.suffix


def archive_name(naming: NameParts) -> str:
    """Returns the package's label with its `{day}` filled, then the number of a correction."""
    stem = naming.label.format(day=naming.day)
    if naming.correction:
        stem += "_correction" if naming.correction == 1 else f"_correction_{naming.correction}"
    return f"{stem}.zip"


def read_name(name: str, form: Form) -> ParsedName | None:
    """Returns what a name says, or None if it is not a name of this form's files."""
    volume = r"(?:_(\d{1,6})_(\d{1,6}))?" if form.has_volumes else "()()"
    shape = rf"(.+)_{form.code}_(\d{{4}}-\d\d-\d\d){volume}{re.escape(form.syntax.suffix)}"
    if not (found := re.fullmatch(shape, name, re.ASCII)):
        return None
    firm_id, day, volumes, index = found.groups()
    return ParsedName(
        firm_id=firm_id, day=date.fromisoformat(day), volume=index or "1", volumes=volumes or "1"
    )


DATED_NAMES = NamingScheme(file_name, archive_name, read_name)
