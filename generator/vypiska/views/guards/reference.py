"""Guards over the reference data that a day's reports rest on."""

from collections import defaultdict
from collections.abc import Iterator

import sqlalchemy as sa

from vypiska.errors import Place
from vypiska.model.decimals import canonical
from vypiska.model.enums import Access
from vypiska.model.file_names import folded
from vypiska.model.results import OfficialPrice
from vypiska.model.sections import Section
from vypiska.model.trades import Trade
from vypiska.views.engine.declaration import Entity
from vypiska.views.engine.scope import DAY, SESSIONS, VENUE, Scope
from vypiska.views.engine.selection import scan
from vypiska.views.engine.versions import in_force
from vypiska.views.guards.rules import Effect, Problem
from vypiska.views.money.rates import latest_two_rates
from vypiska.views.participants import MEMBERS
from vypiska.views.trade_facts import TRADES, stands

# The bank quotes some currencies by 10 or 100 units, and no real rate has moved fivefold in a day.
_LARGEST_MOVE = 5

_OF_DAY = (Trade.venue == VENUE, Trade.trading_day == DAY)
_HAS_TRADES = sa.select(sa.exists().where(*_OF_DAY))
_TRADED = (
    sa.select(Trade.instrument_id)
    .where(*_OF_DAY, Trade.session.in_(SESSIONS), stands(TRADES), Trade.price.is_not(None))
    .distinct()
)
_PRICED = sa.select(OfficialPrice.instrument_id).where(
    OfficialPrice.venue == VENUE,
    OfficialPrice.trading_day == DAY,
    OfficialPrice.session.in_(SESSIONS),
)
_SECTION = in_force(Entity(Section)).c
_SECTIONS_WITH_FILES = sa.select(_SECTION.firm_id, _SECTION.client_code).where(
    _SECTION.reports_from <= DAY, sa.func.coalesce(_SECTION.reports_until, DAY) >= DAY
)


def firms_with_one_address(scope: Scope) -> Iterator[Problem]:
    """Yields a problem for each firm that has another legal entity's `edo_code`.

    A sub-firm gets no file, so it may have its head firm's address.
    """
    holders = defaultdict(list)
    paths = ("firm_id", "firm_code", "edo_code", "head_firm_id", "access")
    for firm_id, entity, code, head, access in scan(MEMBERS, scope, *paths):
        if code and head in (None, firm_id) and access is not Access.TERMINATED:
            holders[code.upper()].append((firm_id, entity))
    for code, ((first, first_entity), *others) in holders.items():
        for firm_id in (firm_id for firm_id, entity in others if entity != first_entity):
            place = Place("memberships", {"firm_id": firm_id}, "edo_code")
            yield Problem("one address", place, f"{code} is the address of {first} too")


def ids_alike_but_for_case(scope: Scope) -> Iterator[Problem]:
    """Yields a problem for each recipient or section whose folder or file would be another's."""
    members = list(scan(MEMBERS, scope, "firm_id", "head_firm_id", "access"))
    heads = {firm_id: head for firm_id, head, _ in members}

    def recipient_of(firm_id: str) -> str:
        chain = [firm_id]
        while (head := heads.get(chain[-1])) in heads and head not in chain:
            chain.append(str(head))
        return chain[-1]

    names: dict[tuple[str | None, str], dict[str, Place]] = defaultdict(dict)
    for firm_id, _, access in members:
        if recipient_of(firm_id) == firm_id and access is not Access.TERMINATED:
            place = Place("memberships", {"firm_id": firm_id}, "firm_id")
            names[None, folded(firm_id)][firm_id] = place
    for firm_id, code in scope.execute(_SECTIONS_WITH_FILES):
        place = Place("sections", {"firm_id": firm_id, "client_code": code}, "client_code")
        names[recipient_of(firm_id), folded(code)][code] = place
    for (recipient, _), places in names.items():
        for name, place in places.items() if len(places) > 1 else ():
            text = (
                f"differs only in letter case from {min(places.keys() - {name})}, and they would"
                f" share a {'file' if recipient else 'folder'} on Windows and macOS"
            )
            yield Problem("alike ids", place, text, Effect.WITHHOLDS_PACKAGES, [recipient or name])


def implausible_rate_jumps(scope: Scope) -> Iterator[Problem]:
    """Yields a problem for each exchange rate that moved so far that its unit must be wrong."""
    for currency, day, rate, before in latest_two_rates(scope):
        if max(rate, before) >= _LARGEST_MOVE * min(rate, before):
            place = Place("exchange_rates", {"day": day, "currency": currency}, "rate")
            text = f"is {canonical(rate)} after {canonical(before)}; give roubles for one unit"
            yield Problem("leaping rate", place, text)


def trading_on_a_closed_day(scope: Scope) -> Iterator[Problem]:
    """Yields a problem if the day has trades, but is not a working day."""
    if not scope.calendar.is_working(scope.day) and scope.execute(_HAS_TRADES).scalar():
        text = (
            "is not a working day, but has trades; add it as one,"
            " or store a weekend session under the next trading day"
        )
        yield Problem("closed day", Place("calendar", {"day": scope.day}), text)


def missing_official_prices(scope: Scope) -> Iterator[Problem]:
    """Yields a problem for each instrument that was traded, but has no official prices."""
    traded, priced = (set(scope.execute(query).scalars()) for query in (_TRADED, _PRICED))
    for instrument_id in sorted(traded - priced - {None}):
        place = scope.place("official_prices", instrument_id=instrument_id)
        text = "is missing, though the instrument was traded"
        yield Problem("no prices", place, text, Effect.FAILS_CHECK)


REFERENCE_GUARDS = (
    firms_with_one_address,
    ids_alike_but_for_case,
    implausible_rate_jumps,
    trading_on_a_closed_day,
)
