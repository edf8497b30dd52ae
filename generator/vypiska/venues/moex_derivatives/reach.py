"""The reports list every section and circulating contract, and group firms by their accounts."""

from datetime import date

import sqlalchemy as sa

from vypiska.model.base import BEGINNING, table_of
from vypiska.model.changes import Row
from vypiska.model.enums import InstrumentKind
from vypiska.model.instruments import Contract, Instrument
from vypiska.model.participants import Account, Client, SettlementCode
from vypiska.model.reach import NEVER, NewRows, Reach, day_in
from vypiska.model.sections import Section

_CIRCULATING = (InstrumentKind.FUTURE, InstrumentKind.OPTION, InstrumentKind.SPREAD)


def _first_in_circulation(new: NewRows, instrument: Row) -> date:
    if instrument["kind"] not in _CIRCULATING:
        return NEVER
    return day_in(new.find(Contract, instrument), "first_trading_day")


def _first_with_reports(new: NewRows, section: Row) -> date:
    """Returns when a section's terms first show; a new section's own row covers the register."""
    return day_in(section, "reports_from", NEVER) if new.find(Client, section) else BEGINNING


def _first_cleared(new: NewRows, account: Row) -> date:
    """Returns `NEVER` if an older account of the firm is cleared in just the same way."""
    accounts = table_of(Account)
    terms = ("venue", "firm_id", "clearing_firm_id", "settlement_code")
    alike = sa.select(accounts).where(*(accounts.c[name] == account.get(name) for name in terms))
    found = new.connection.execute(alike).mappings().all()
    return BEGINNING if all(new.find(Account, dict(row)) for row in found) else NEVER


REACH = Reach(
    {
        Instrument: _first_in_circulation,
        Client: lambda *_: BEGINNING,
        Section: _first_with_reports,
        Account: _first_cleared,
        # A holder's code is looked up among these, with no foreign key.
        SettlementCode: lambda *_: BEGINNING,
    }
)
