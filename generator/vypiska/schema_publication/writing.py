"""Writes what an exchange publishes of its forms: schemas, pages, samples and checksums."""

import hashlib
import os
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from vypiska import registry
from vypiska.moments import moscow_now
from vypiska.plugin.declaration import Venue
from vypiska.plugin.form_files import schema_of
from vypiska.plugin.lookup import venues_named
from vypiska.readers import checked
from vypiska.render.flat_syntax import Flat
from vypiska.reports.atomic_write import new_folder
from vypiska.reports.html import html_page
from vypiska.settings import Settings
from vypiska.testkit.making import make_testkit

_CHECKSUMS = "SHA256SUMS"


@checked
def write_schemas(
    out: str | os.PathLike[str],
    *,
    venues: Sequence[str] = (),
    day: date | None = None,
    settings: Settings | None = None,
) -> list[Path]:
    """Writes each form's schema in one file, a page of its fields and a sample, with checksums.

    Args:
        out: A new or empty folder. The files go to `out/VENUE/`.
        venues: The keys of the venues to cover; all by default.
        day: The date whose format version is wanted; today by default.
        settings: The overrides, which hold the format versions, and the CSV dialect.

    Returns:
        The paths written. A form that cannot be simulated in that format version has no sample.
    """
    settings, day, paths = settings or Settings(), day or moscow_now().date(), []
    chosen = venues_named(venues, settings)
    with new_folder(Path(out)) as built:
        for venue in chosen:
            files = dict(_files_of(venue, day, settings))
            sums = (f"{hashlib.sha256(data).hexdigest()}  {name}\n" for name, data in files.items())
            files[_CHECKSUMS] = "".join(sums).encode()
            for name, data in files.items():
                (path := built / venue.key / name).parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(data)
                paths.append(Path(out, venue.key, name))
    return paths


def _files_of(venue: Venue, day: date, settings: Settings) -> Iterator[tuple[str, bytes]]:
    samples = _samples(venue, day, settings)
    for code, form in venue.forms.items():
        schema = schema_of(venue, form, day, settings)
        name = f"{code}.csv" if isinstance(form.syntax, Flat) else f"{code}.xsd"
        yield name, schema.text.encode()
        sample = samples.get(code)
        about = {"form": form, "day": day, "schema_name": name, "sample": sample and sample[0]}
        yield f"{code}.html", html_page("form.html", settings, elements=schema.root.walk(), **about)
        if sample:
            yield sample


def _samples(venue: Venue, day: date, settings: Settings) -> dict[str, tuple[str, bytes]]:
    """Returns the path and the bytes of each form's typical file, from a test kit."""
    found: dict[str, tuple[str, bytes]] = {}
    if not registry.has_simulation(venue.key):
        return found
    with TemporaryDirectory() as scratch:
        kit = make_testkit(scratch, venues=[venue.key], day=day, settings=settings)
        for each in kit.forms:
            form = venue.forms[each.code]
            # A form that is not due on the day is made for a nearby day, whose format may differ.
            ours, its = (schema_of(venue, form, on, settings).text for on in (day, each.day))
            for case in (case for case in each.cases if case.name == "typical" and ours == its):
                path = kit.folder / case.files[0].path
                found[each.code] = f"samples/{path.name}", path.read_bytes()
    return found
