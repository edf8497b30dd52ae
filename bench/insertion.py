"""The least that any load must do: insert rows that are already parsed, and commit them.

It inserts in the product's own way, and its start-up is not counted.
"""

import csv
import json
import sys
import time
from itertools import islice
from pathlib import Path

from vypiska.load.sheet import BLOCK_ROWS
from vypiska.model import database, input_tables, store, types


def main(folder: str, db: str) -> None:
    batches = []
    for name, table in input_tables().items():
        if (path := Path(folder, f"{name}.csv")).exists():
            with path.open(encoding="utf-8", newline="") as file:
                rows = csv.reader(file)
                names = tuple(next(rows))
                kinds = [types.value_type(table.c[name]) for name in names]
                while batch := list(islice(rows, BLOCK_ROWS)):
                    columns = [
                        [kind.encode(kind.parse(cell)) if cell else None for cell in cells]
                        for kind, cells in zip(kinds, zip(*batch, strict=True), strict=True)
                    ]
                    batches.append((table, names, columns))
    with database.writing(db) as connection:
        began = time.process_time()
        for each in batches:
            store.insert_stored(connection, *each)
    print(json.dumps({"seconds": time.process_time() - began}))


if __name__ == "__main__":
    main(*sys.argv[1:])
