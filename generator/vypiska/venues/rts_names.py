"""The names of files with the root RTS_DOC, and of their archives."""

from vypiska.venues.declaration import Naming


def file_name(naming: Naming) -> str:
    stem = f"{naming.firm_id}_{naming.form.code}_{naming.day}"
    if naming.volumes > 1:
        stem += f"_{naming.volumes}_{naming.volume:0{len(str(naming.volumes))}}"
    return stem + naming.form.syntax.suffix


def archive_name(naming: Naming) -> str:
    stem = naming.label.format(day=naming.day)
    if naming.correction:
        stem += "_correction" if naming.correction == 1 else f"_correction_{naming.correction}"
    return f"{stem}.zip"
