"""Prints the trades of an EXC03, or of a ZIP of its volumes: importer.py SCHEMA FILE."""

import json
import sys
import zipfile
from pathlib import Path

from lxml import etree

schema, path = etree.XMLSchema(file=sys.argv[1]), Path(sys.argv[2])
rows: list[dict[object, object]] = []
volumes = []
files = zipfile.Path(path).iterdir() if path.suffix == ".zip" else [path]
for file in sorted((file for file in files if "_EXC03_" in file.name), key=str):
    root = etree.fromstring(file.read_bytes(), etree.XMLParser(resolve_entities=False))
    schema.assertValid(root)
    info, records = root[1][0], list(root.iter("RECORDS"))
    if root.getroottree().docinfo.doctype:
        sys.exit("a report has no DTD")
    if not file.name.startswith(f"{info.get('FirmId')}_EXC03_{info.get('ReportDate')}"):
        sys.exit("the name and the heading differ")
    if records and "данных нет" in root[0].get("REMARKS", ""):
        sys.exit("it says that it is empty")
    volumes.append((int(info.get("Volume", 1)), int(info.get("VolumeTotal", 1))))
    rows += [dict(a for e in (info, *r.iterancestors(), r) for a in e.items()) for r in records]
if not volumes or volumes != [(n + 1, len(volumes)) for n in range(len(volumes))]:
    sys.exit("a volume is missing")
if [row["RecNo"] for row in rows] != [str(n + 1) for n in range(len(rows))]:
    sys.exit("a record is missing")
sys.stdout.writelines(json.dumps(row) + "\n" for row in rows)
