"""What the tests of loading share."""

import csv
import tempfile
from pathlib import Path

import pytest

import vypiska


def problems_in(load, *arguments, **options):
    """Of a load that must fail; less the folders of the files that they name."""
    with pytest.raises(vypiska.DataError) as caught:
        load(*arguments, **options)
    return [problem.rpartition("/")[2] for problem in caught.value.problems]


def contents(db, **options):
    """Every table's rows, as a dump has them."""
    with tempfile.TemporaryDirectory() as folder:
        vypiska.dump(db, folder, **options)
        tables = {}
        for path in Path(folder).iterdir():
            with path.open(encoding="utf-8", newline="") as file:
                tables[path.stem] = list(csv.DictReader(file))
        return tables


def cells(rows, *columns):
    return [tuple(row.get(column, "") for column in columns) for row in rows]


def counted(counts):
    """Added, updated, removed and unchanged rows, by table."""
    return {c.table: (c.added, c.updated, c.removed, c.unchanged) for c in counts}


def saved(folder, name, text, encoding="utf-8"):
    (folder / name).write_bytes(text.encode(encoding))
    return folder / name


def settings_of(folder, text):
    return vypiska.Settings.read(saved(folder, "vypiska.toml", text))
