"""The product beside the floor and the plain way, on one core and on two."""

import statistics
import zipfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from lxml import etree

from bench import markets
from bench.measure import Usage, measured, show

_CHECKERS = ("xmlschema", "lxml")
_HEADERS = ("DOC_REQUISITES", "SEM03")
# The plain way's memory grows with a report, and with xmlschema a whole day would take minutes.
_RECORDS_THE_PLAIN_WAY = 20_000


def one_form(db: Path, form: str, scratch: Path, rounds: int) -> None:
    ratios = defaultdict(list)
    for _ in range(rounds):
        product = markets.generate(db, scratch / "out", "--form", form, "--jobs", 1)
        speed = markets.records(product, form) / product.cpu
        floor = measured("bench.floor", db, form, scratch / "out").printed
        ratios["speed"].append(speed)
        ratios["floor"].append(product.cpu / sum(floor.values()))
        for checker in _CHECKERS:
            ratios[checker].append(speed / _plain_speed(db, form, checker, product, scratch))
    show(f"{form}: records a CPU second", ratios["speed"])
    show(f"{form}: CPU time over the floor's", ratios["floor"], most=1.35)
    for checker in _CHECKERS:
        show(f"{form}: speed over the plain way's, with {checker}", ratios[checker])


def validating(db: Path, form: str, scratch: Path) -> None:
    """Measures `validate` on one form's files, start-up included."""
    records = markets.records(markets.generate(db, scratch / "out", "--form", form), form)
    checked = measured("vypiska", "validate", scratch / "out", "--json")
    show(f"validate {form}: records a CPU second", [records / checked.cpu])
    show(f"validate {form}: peak MB", [checked.megabytes], most=200)
    quick = measured("vypiska", "validate", scratch / "out", "--quick", "--json")
    show("  with --quick: records a CPU second", [records / quick.cpu])


def guards(db: Path, venue: str, scratch: Path) -> None:
    """Measures the guards' share of a run, which guards a day once however many cuts it makes."""
    seconds = statistics.median(measured("bench.guards", db).printed["seconds"] for _ in range(3))
    whole, one_cut = (
        markets.generate(db, scratch / "out", "--jobs", 1, *cuts).cpu
        for cuts in ((), ("--cut", "day"))
    )
    show(f"Guards on {venue}: percent of a run's CPU time", [100 * seconds / whole])
    show("  of a run of the day cut alone", [100 * seconds / one_cut])


def whole_day(db: Path, scratch: Path, rounds: int) -> None:
    dominated = markets.with_a_dominant_firm(db, scratch / "dominated.db", 0.8)
    figures, out = defaultdict(list), scratch / "out"
    for _ in range(rounds):
        for name, market in (("dominated", dominated), ("usual", db)):
            one, two = markets.on_one_core_and_two(market, out)
            figures[name].append(two.wall / one.wall)
            figures["memory"].append(max(one.megabytes, two.megabytes))
        alone = measured("bench.floor", db, "EXC03", out)
        with ThreadPoolExecutor(2) as both:
            pair = both.map(lambda _: measured("bench.floor", db, "EXC03", out).wall, range(2))
            figures["machine"].append(max(pair) / 2 / alone.wall)
        figures["seconds"].append(one.cpu)
        figures["floor"].append(one.cpu / (alone.printed["validate"] + alone.printed["deflate"]))
    show("Day cut: CPU seconds", figures["seconds"])
    show("Day cut: CPU time over validating and deflating its EXC03", figures["floor"], most=3.0)
    show("Day cut: wall time on two cores over one", figures["usual"], most=0.56)
    show("  where one recipient has 80% of the records", figures["dominated"])
    show("  the best that this machine allows: two floors at once", figures["machine"])
    show("Day cut: peak MB of a process", figures["memory"], most=200)


def _plain_speed(db: Path, form: str, checker: str, product: Usage, scratch: Path) -> float:
    """Returns the plain way's records a CPU second on a report that must match the product's."""
    sizes: Counter[str] = Counter()
    for member in markets.members(product, form):
        sizes[member["recipient"]] += member["records"]
    for firm_id in sorted(sizes, key=lambda firm: abs(sizes[firm] - _RECORDS_THE_PLAIN_WAY)):
        plain = measured("bench.plain", db, form, checker, firm_id, scratch / "plain.zip").printed
        # The plain way knows nothing of sub-firms.
        if plain["records"] == sizes[firm_id]:
            break
    its = (member for member in markets.members(product, form) if member["recipient"] == firm_id)
    ours = Counter(record for m in its for record in _records(Path(m["archive"]), m["name"]))
    theirs = Counter(_records(scratch / "plain.zip", f"{form}.xml"))
    if ours != theirs:
        missing = next(iter(ours - theirs))
        differing = sorted((set(missing ^ record) for record in theirs), key=len)[0]
        raise SystemExit(f"the plain way gives other records than the product: {differing}")
    return float(plain["records"] / plain["seconds"])


def _records(archive: Path, name: str) -> Iterator[frozenset[Any]]:
    """Yields each record's fields with those of its blocks, less its ordinal and the header."""
    with zipfile.ZipFile(archive) as opened:
        document = etree.fromstring(opened.read(name))
    for record in document.iter("RECORDS"):
        blocks = (block for block in (record, *record.iterancestors()) if block.tag not in _HEADERS)
        yield frozenset(item for block in blocks for item in block.items() if item[0] != "RecNo")
