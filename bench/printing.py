"""The time and the memory that printing takes, as a register grows."""

import zipfile
from itertools import count
from pathlib import Path

from lxml import etree

from bench import markets
from bench.measure import measured, show

_FORM, _ROWS = "SEM03", (1_000, 10_000)


def long_reports(scratch: Path) -> None:
    db = scratch / "printing.db"
    markets.simulate(db, max(_ROWS) * 3 // 2, venue=markets.VENUE_OF[_FORM], firms=2)
    issued = markets.members(markets.generate(db, scratch / "printing", "--form", _FORM), _FORM)
    longest = max(issued, key=lambda member: int(member["records"]))
    if longest["records"] < max(_ROWS):
        raise SystemExit(f"the longest {_FORM} has only {longest['records']} records")
    with zipfile.ZipFile(longest["archive"]) as archive:
        source = Path(archive.extract(longest["name"], scratch))
    for suffix in ("pdf", "txt"):
        peaks = []
        for rows in _ROWS:
            report = scratch / str(rows) / source.name
            _cut(source, report, rows)
            usage = measured("vypiska", "print", report, "--out", scratch / f"printed.{suffix}")
            show(f"print {rows:,} rows of {_FORM} to {suffix}: seconds", [usage.wall])
            show(f"print {rows:,} rows of {_FORM} to {suffix}: peak MB", [usage.megabytes])
            peaks.append(usage.megabytes)
        show(f"print to {suffix}: peak memory over a tenth's", [peaks[1] / peaks[0]], most=1.3)


def _cut(source: Path, target: Path, rows: int) -> None:
    tree, numbers = etree.parse(str(source)), count(1)
    for record in tree.findall(".//RECORDS"):
        if next(numbers) > rows and (block := record.getparent()) is not None:
            block.remove(record)
    target.parent.mkdir(exist_ok=True)
    tree.write(str(target), encoding="utf-8", xml_declaration=True)
