"""Makes a test kit: simulates the markets, then writes each form's cases."""

import os
from collections.abc import Sequence
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from vypiska import registry
from vypiska.errors import ArgumentError, UsageError
from vypiska.model import database
from vypiska.model.calendar import Calendar
from vypiska.plugin.declaration import Venue
from vypiska.plugin.lookup import form_named
from vypiska.progress import Progress, unobserved
from vypiska.publish.arguments import chosen_venues
from vypiska.readers import checked
from vypiska.settings import Settings
from vypiska.testkit import output_folder
from vypiska.testkit.baselines import SimulatedVenue
from vypiska.testkit.cases import Baseline
from vypiska.testkit.index import Kit
from vypiska.testkit.reference import copy_reference, firm_ids
from vypiska.testkit.writing import write_kit

DEFAULT_DAY = date(2026, 8, 31)
"""The reports' usual date: a Monday that ends a month, so with its weekend every form is due."""
_YEARS = range(2000, 2069)
"""The years that a kit may be dated in. Some file names have two digits for the year."""


@checked
def make_testkit(
    out: str | os.PathLike[str],
    *,
    venues: Sequence[str] = (),
    forms: Sequence[str] = (),
    db: str | os.PathLike[str] | None = None,
    firm: str | None = None,
    day: date = DEFAULT_DAY,
    seed: int = 1,
    settings: Settings | None = None,
    progress: Progress = unobserved,
) -> Kit:
    """Writes to `out`, for each form, files that an importer must accept and must refuse.

    The same arguments give the same bytes.

    Args:
        out: The kit's folder. An earlier kit in it is replaced, and any other folder that is not
            empty is refused.
        venues: The keys of the venues to cover; by default, all that can be simulated.
        forms: The codes of the forms to cover; by default, all of those venues'.
        db: A database, which is only read, whose accounts, clients and securities of `firm` the
            files are to carry.
        firm: The id of the firm to which the files are addressed; with `db`, its code will do.
            By default, a simulated firm.
        day: The date of the reports. A form that is not due then takes a nearby date on which
            it is.
        seed: The seed of the simulated market.
        settings: The overrides, language and venues' settings that shape the files. The rest
            are ignored.
        progress: Called with the number of forms generated so far, and the number in all.

    Returns:
        The kit's index.

    Raises:
        UsageError: An argument cannot be used, or the folder cannot be written.
        DataError: The simulated market gave no document of a form.
    """
    if db and not firm:
        raise ArgumentError("`db` needs `firm`: whose accounts and clients the files are to carry")
    if day.year not in _YEARS:
        raise UsageError(f"{day} is not in the years {_YEARS[0]} to {_YEARS[-1]}")
    settings = settings or Settings()
    folder, chosen = Path(out), chosen_venues(settings, venues, forms, ())
    named = [form_named(code, settings)[1] for code in forms]
    # A venue that offers no simulation is refused if it was asked for, and else skipped.
    profiles = registry.simulations_of([venue.key for venue in chosen] if venues or forms else ())
    chosen = [venue for venue in chosen if any(venue.key == it.venue for it in profiles)]
    try:
        earlier = output_folder.earlier_paths(folder)
        with TemporaryDirectory() as scratch:
            markets = _markets(Path(scratch), chosen, db, firm, seed, settings)
            served = [market.venue for market in markets]
            lacking = [venue.key for venue in chosen if venue not in served]
            if lacking and (venues or forms or not served):
                raise UsageError(f"{firm} is not a firm of {', '.join(lacking)}")
            work = [
                (m, [f for f in m.venue.forms.values() if f in named or not named]) for m in markets
            ]
            total, baselines = sum(len(its) for _, its in work), list[Baseline]()
            for market, its_forms in work:
                for baseline in market.baselines(its_forms, day):
                    baselines.append(baseline)
                    progress(len(baselines), total)
        order = [form for _, its_forms in work for form in its_forms]
        baselines.sort(key=lambda baseline: order.index(baseline.whole.layout.form))
        return write_kit(folder, baselines, seed, earlier)
    except OSError as error:
        raise UsageError(f"cannot write the kit to {folder}: {error.strerror}") from None


def _markets(
    scratch: Path,
    venues: Sequence[Venue],
    db: str | os.PathLike[str] | None,
    firm: str | None,
    seed: int,
    settings: Settings,
) -> list[SimulatedVenue]:
    """Writes the reference database, and returns each venue on which the firm can be a member."""
    keys, reference = [venue.key for venue in venues], scratch / "reference.db"
    # Only what shapes a file: the user's journal, keys and hand-over have no part in a test.
    settings = Settings(overrides=settings.overrides, lang=settings.lang, venues=settings.venues)
    with database.writing(reference) as connection:
        ids: dict[str, str | None] = {}
        if db and firm:
            with database.reading(db) as source:
                ids |= (own := firm_ids(source, firm, keys))
                copy_reference(source, connection, own)
        else:
            for profile in registry.simulations_of(keys):
                if not firm or profile.firm_setup.id_pattern.fullmatch(firm):
                    ids[profile.venue] = firm
        return [
            SimulatedVenue(
                venue=venue,
                reference=reference,
                calendar=Calendar.read(connection, venue.key),
                firm_id=ids[venue.key],
                seed=seed,
                settings=settings,
            )
            for venue in venues
            if venue.key in ids
        ]
