"""Turns another firm's document into this firm's, for a form in which it had no rows that day."""

import re
from itertools import cycle

import sqlalchemy as sa

from vypiska.model.participants import Account, Client, Firm, Login, Membership
from vypiska.testkit import values
from vypiska.testkit.samples import Sample

_Rows = list[tuple[str | None, ...]]


def readdressed(sample: Sample, firm_id: str, connection: sa.Connection) -> Sample:
    """Returns a copy of the document with the codes and names of `firm_id` as its recipient's.

    The two firms change places, so that the firm never becomes its own counterparty.
    """
    venue, other_id = sample.layout.venue.key, sample.name_parts.firm_id
    theirs, ours = (_identity(connection, venue, firm) for firm in (other_id, firm_id))
    swaps: dict[str, str | None] = {}
    for old, new in ((theirs, ours), (ours, theirs)):
        for old_rows, new_rows in zip(old, new, strict=True):
            for old_row, new_row in zip(old_rows, cycle(new_rows)):
                swaps = {was: now for was, now in zip(old_row, new_row, strict=True) if was} | swaps

    def swapped(text: str) -> str | None:
        # The code of a section begins with its firm's id.
        own = firm_id + text.removeprefix(other_id) if text.startswith(other_id) else text
        return swaps.get(text, own)

    section = sample.name_parts.section and swapped(sample.name_parts.section)
    result = sample.copy(firm_id=firm_id, section=section)
    for slot in result.slots():
        if isinstance(slot.value, str) and values.is_free_text(slot.field):
            value = swapped(slot.value)
            if value and values.fits(slot.field, value, sample.layout.syntax.barred):
                slot.put(value)
            elif not slot.field.required:
                slot.put(None)
    names = {was: now for was, now in swaps.items() if now}
    in_text = re.compile("|".join(rf"(?<!\w){re.escape(was)}(?!\w)" for was in names))
    for node in result.root.named(""):
        node.text = in_text.sub(lambda found: names[found[0]], node.text)
    return _without_repeats(result)


def _identity(connection: sa.Connection, venue: str, firm_id: str) -> list[_Rows]:
    """Returns the codes and names of a firm, and of its accounts, clients and logins."""
    member = (Membership.firm_id, Membership.edo_code, Membership.screen_name)
    names = (Firm.short_name, sa.func.coalesce(Firm.full_name, Firm.short_name), Firm.full_name_en)
    queries = (
        sa.select(*member, *names, Firm.inn, Membership.regulator_code)
        .join(Firm, Firm.firm_code == Membership.firm_code)
        .where(Membership.venue == venue, Membership.firm_id == firm_id)
        .order_by(Membership.valid_from.desc(), Firm.valid_from.desc()),
        sa.select(Account.account_id, Account.settlement_code, Account.trading_code)
        .filter_by(venue=venue, firm_id=firm_id)
        .order_by(Account.account_id),
        sa.select(Client.client_code, Client.details, Client.sub_details, Client.regulator_code)
        .filter_by(venue=venue, firm_id=firm_id)
        .order_by(Client.is_firm_itself.desc(), Client.client_code, Client.valid_from),
        sa.select(Login.login).filter_by(venue=venue, firm_id=firm_id).order_by(Login.login),
    )
    return [[tuple(row) for row in connection.execute(query)] for query in queries]


def _without_repeats(sample: Sample) -> Sample:
    """Drops each record that repeats a key: two of the other firm's clients may have become one."""
    indexes: dict[object, int] = {}
    for at, record in enumerate(sample.records):
        key = [record.values.get(name) for name in sample.layout.key]
        is_own = sample.layout.elements[record.name].fields.keys() >= {*sample.layout.key}
        indexes.setdefault(tuple(key) if is_own else at, at)
    return sample.with_records(set(indexes.values()))
