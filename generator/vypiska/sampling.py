"""Makes one firm's packages and their rows in one call, for a participant's own tests."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from vypiska.errors import ArgumentError, DataError, UsageError
from vypiska.garbage_collection import seldom_collecting
from vypiska.readers import Positive, checked, read
from vypiska.settings import Settings

with seldom_collecting():
    from vypiska.load.loading import load_files
    from vypiska.plugin.declaration import ParsedName
    from vypiska.plugin.lookup import venue_of
    from vypiska.publish.delivery import atomic_files
    from vypiska.publish.generate import generate
    from vypiska.publish.outcome import Outcome, PackageResult
    from vypiska.reports.cells import Value
    from vypiska.reports.documents import find_files
    from vypiska.reports.layouts import layout_of
    from vypiska.reports.recognition import Recognised
    from vypiska.reports.report import Report
    from vypiska.simulate.script import GivenScript, Script
    from vypiska.simulate.simulation import simulate_market, simulate_script

_Location = str | os.PathLike[str]
_Rows = dict[str, list[dict[str, Value | None]]]

_FIRMS = 5
_ISSUED_AT = time(3)


@dataclass(frozen=True, kw_only=True)
class SamplePackage:
    """The archives that `sample_package` wrote, and the rows in them."""

    paths: tuple[Path, ...]
    """The firm's archives of every day and cut."""
    rows: _Rows = field(repr=False)
    """By a form's code, what `read` gives for these archives; an empty report has an empty list."""


@checked
@seldom_collecting()
def sample_package(
    venue: str | None = None,
    day: date | None = None,
    out: _Location | None = None,
    *,
    firm: str | None = None,
    seed: int = 1,
    reference: _Location | Sequence[_Location] = (),
    trades: int = 50,
    scenario: str = "typical",
    settings: Settings | None = None,
    days: Positive = 1,
    preset: str | None = None,
    script: GivenScript | None = None,
) -> SamplePackage:
    """Simulates a venue, or runs a script, and writes one firm's packages below `out`.

    The same arguments give the same bytes, whenever the call is made.

    Args:
        venue: The key of a venue that has a simulation.
        day: A day on which it trades.
        out: The archives go to `out/VENUE/DAY/FIRM/`. A file there is never replaced by a
            different one: that raises `UsageError`.
        firm: The id of the firm whose packages are wanted.
        seed: Decides the day's orders and trades.
        reference: What `load_files` reads: the firm's own accounts, clients and securities. All
            else is invented.
        trades: How many the market makes each day. With a script, it makes none.
        scenario: "typical", "plain" or "coverage", as for `simulate_market`.
        settings: The language, dialect, overrides and load mapping. Nothing is journalled,
            sealed or delivered, whatever they say.
        days: How many trading days in a row; with a script, at least so many.
        preset: `moex` for Moscow Exchange's own boards and well-known instruments.
        script: The firm's business, as for `simulate_script`, in place of `venue`, `day` and
            `firm`.
    """
    if out is None or [each is None for each in (venue, day, firm)] != [script is not None] * 3:
        raise ArgumentError("give `out`, and either `script` or all of `venue`, `day` and `firm`")
    # A sample must reach neither a real journal nor a gateway.
    settings = (settings or Settings()).for_rehearsal()
    with TemporaryDirectory() as scratch:
        db, issued = Path(scratch, "market.db"), Path(scratch, "out")
        if reference:
            load_files(db, *read(Sequence[_Location], reference), settings=settings)
        common: dict[str, Any] = {"days": days, "seed": seed, "preset": preset}
        if isinstance(script, Script):
            firm, made = script.firm, simulate_script(db, script, **common)
        else:
            assert venue and day and firm
            common |= {"firm_count": _FIRMS, "trades": trades, "scenario": scenario}
            made = simulate_market(db, day, venues=[venue], firms=[firm], **common)[-days:]
        outcome = Outcome()
        for each in made:
            now = datetime.combine(each.day + timedelta(1), _ISSUED_AT)
            chosen: dict[str, Any] = {"venues": [each.venue], "firms": [firm], "settings": settings}
            of_day = generate(db, each.day, issued, now=now, **chosen)
            if not of_day.ok:
                raise DataError(f"the packages of {firm} cannot be made", of_day.errors)
            outcome.packages.extend(of_day.packages)
        packages = {package.path: package for package in outcome.packages if package.path}
        targets = {path: Path(out, path.relative_to(issued)) for path in sorted(packages)}
        rows = _rows({path: packages[path] for path in targets}, settings)
        _deliver(targets)
    return SamplePackage(paths=tuple(targets.values()), rows=rows)


def _rows(packages: dict[Path, PackageResult], settings: Settings) -> _Rows:
    """Returns the archives' rows by form.

    Each member's form is known, so no other venue need be loaded to recognise it.
    """
    rows: _Rows = {}
    for path, package in packages.items():
        venue, (bundle,) = venue_of(package.venue, settings), find_files([path]).bundles
        codes = {member.name: member.form for member in package.members}
        with bundle.opened(settings) as documents:
            for document in documents:
                code = codes[document.name]
                layout = layout_of(venue, venue.forms[code], package.day, settings)
                empty = dict.fromkeys(column.name for column in layout.columns)
                report = Report([Recognised(document, layout, ParsedName())])
                rows.setdefault(code, []).extend(empty | row for row in report.rows())
    return rows


def _deliver(targets: dict[Path, Path]) -> None:
    """Copies each file to its target, or none if a target holds something else."""
    try:
        for source, target in targets.items():
            if target.exists() and atomic_files.sha256_of(target) != atomic_files.sha256_of(source):
                raise UsageError(f"{target} exists with other content: choose another folder")
        for source, target in targets.items():
            target.parent.mkdir(parents=True, exist_ok=True)
            atomic_files.copy(source, target, target.with_name(f".{os.getpid()}.part"))
    except OSError as error:
        raise UsageError(f"cannot write {error.filename}: {error.strerror}") from None
