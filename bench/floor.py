"""The least that any generator must do: fetch the rows, validate the bytes, deflate them.

Its start-up, and reading the product's finished files, are not counted.
"""

import json
import sys
import time
import zipfile
import zlib
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bench.markets import DAY
from vypiska.model import database
from vypiska.moments import moscow_now
from vypiska.plugin.form_files import template_of
from vypiska.plugin.lookup import form_named
from vypiska.publish.building.zip_files import COMPRESSION_LEVEL
from vypiska.publish.planning.plan import Request, plan
from vypiska.settings import Settings
from vypiska.views.engine.scope import Scope, Snapshot

_CHUNK = 64 * 1024
_seconds = {"fetch": 0.0, "validate": 0.0, "deflate": 0.0}


@contextmanager
def _counted(step: str) -> Iterator[None]:
    began = time.process_time()
    yield
    _seconds[step] += time.process_time() - began


def main(db: str, code: str, out: str) -> None:
    venue, form = form_named(code, Settings())
    template = template_of(venue, form, DAY, Settings())
    with database.reading(db) as connection:
        snapshot = Snapshot(connection)
        request = Request(venues=[venue], days=[DAY], now=moscow_now(), forms=[code])
        for report in [r for job in plan(snapshot, request, Settings()).jobs for r in job.reports]:
            scope = Scope(snapshot, venue.key, DAY, report.sessions, firms=report.firms)
            with _counted("fetch"):
                deque(template.rows(scope, ()), maxlen=0)
    for path in Path(out).glob("[!.]*/*/*/*.zip"):
        with zipfile.ZipFile(path) as archive:
            for name in filter(lambda name: f"_{code}_" in name, archive.namelist()):
                with archive.open(name) as member:
                    chunks = list(iter(lambda: member.read(_CHUNK), b""))
                with _counted("validate"):
                    template.syntax.validate(template.schema, chunks)
                with _counted("deflate"):
                    packer = zlib.compressobj(COMPRESSION_LEVEL, wbits=-15)
                    for chunk in chunks:
                        zlib.crc32(chunk)
                        packer.compress(chunk)
                    packer.flush()
    print(json.dumps(_seconds))


if __name__ == "__main__":
    main(*sys.argv[1:])
