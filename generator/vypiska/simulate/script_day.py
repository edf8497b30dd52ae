"""Gives a day what a script's steps name: instruments, prices, clients, accounts and times."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from decimal import Decimal
from random import Random

from vypiska.errors import DataError
from vypiska.model.calendar import Calendar
from vypiska.model.enums import Session
from vypiska.model.instruments import Instrument
from vypiska.model.participants import Account, Client
from vypiska.model.store import Batch
from vypiska.simulate import identifiers, listings, population
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.invented_instruments import InventedInstrument
from vypiska.simulate.profile import Profile
from vypiska.simulate.reference_data import MemberFirm, TradedInstrument, Trader, stored
from vypiska.simulate.script import Script, ScriptStep

_FIRST_STEP_AFTER = timedelta(minutes=5)
_BETWEEN_STEPS = timedelta(seconds=1)


@dataclass(frozen=True)
class NumberedStep:
    """A step with its place in the script, counting from 1."""

    number: int
    step: ScriptStep

    def refusal(self, cause: str) -> DataError:
        """Returns the error that says why the step is impossible."""
        return DataError(f"step {self.number}: {cause}")

    def listing(self, state: TradingDayState) -> TradedInstrument:
        """Returns the instrument that the step names."""
        found = next((item for item in state.listings if item.id == self.step.security), None)
        if found is None:
            raise self.refusal(f"{self.step.security} is not traded on {state.day}")
        return found

    def quantity(self, listing: TradedInstrument) -> Decimal:
        """Returns the step's size in pieces."""
        return self.in_whole_lots(
            self.step.quantity or (self.step.lots or 0) * listing.lot, listing
        )

    def in_whole_lots(self, pieces: Decimal, listing: TradedInstrument) -> Decimal:
        """Returns a number of pieces, or refuses one that is no whole number of lots."""
        if pieces <= 0 or pieces % listing.lot:
            raise self.refusal(
                f"{pieces} is not a number of lots of {listing.id}, of {listing.lot} each"
            )
        return pieces

    def price(self, listing: TradedInstrument) -> Decimal:
        """Returns the step's price, or else the market's."""
        price = listing.last_price if self.step.price is None else self.step.price
        if price % listing.step:
            raise self.refusal(
                f"{price} is off the price grid of {listing.id}, whose step is {listing.step}"
            )
        if price <= 0 and not listing.may_be_negative:
            raise self.refusal(f"the price of {listing.id} must be above zero")
        return price

    def trader(self, firm: MemberFirm) -> Trader:
        """Returns how the firm trades in this step: for itself, unless a client is named."""
        client = self.step.client or firm.traders[0].client_code
        trader = next((each for each in firm.traders if each.client_code == client), None)
        if trader is None:
            raise self.refusal(f"the client {client} is not admitted on {self.step.date}")
        account = self.step.account or trader.account_id
        return replace(trader.unsponsored(), account_id=account, subaccount=None)

    def moment(self, state: TradingDayState) -> tuple[Session, datetime]:
        """Returns when the step happens: by default early in the main session, in its turn."""
        if self.step.time is None:
            opens = state.timetable.hours[Session.MAIN].opens
            return (
                Session.MAIN,
                state.midnight + opens + _FIRST_STEP_AFTER + self.number * _BETWEEN_STEPS,
            )
        for session, hours in state.timetable.periods(state.day, state.calendar):
            for days in (0, 1) if session is not Session.WEEKEND else ():
                at = datetime.combine(state.day + timedelta(days), self.step.time)
                if hours.opens < at - state.midnight < hours.closes:
                    return session, at
        raise self.refusal(f"{state.venue} does not trade at {self.step.time}")


def numbered(script: Script, day: date | None = None) -> list[NumberedStep]:
    """Returns the script's steps, or those of one day."""
    steps = (NumberedStep(*pair) for pair in enumerate(script.steps, 1))
    return [each for each in steps if day in (None, each.step.date)]


def firms_of(script: Script) -> list[str]:
    """Returns the script's firm, then the counterparties that it names."""
    return list(dict.fromkeys([script.firm, *filter(None, (s.counterparty for s in script.steps))]))


def instruments(
    script: Script, batch: Batch, profile: Profile, calendar: Calendar
) -> list[InventedInstrument]:
    """Returns what the steps name and the database lacks: from a preset, or else invented."""
    loaded = {row.instrument_id for row in stored(batch.connection, Instrument, profile.venue)}
    profiles = [*(change(profile) for change in profile.presets.values()), profile]
    found: dict[str, InventedInstrument] = {}
    for each in numbered(script):
        code, day = each.step.security, each.step.date
        if code and code not in found:
            offers = (listings.with_parts(it.instruments(day, calendar), [code]) for it in profiles)
            new = next(filter(None, offers), None) or profile.named(
                code, each.step.price, day, calendar
            )
            if not (new or code in loaded):
                raise each.refusal(f"{code} is not loaded, and its name does not say what it is")
            found |= {item.id: item for item in new if item.id not in found}
    return list(found.values())


def add_parties(script: Script, batch: Batch, profile: Profile, seed: int) -> None:
    """Gives the firm the clients and accounts that the steps name and that it lacks."""
    connection, own = batch.connection, {"venue": profile.venue, "firm_id": script.firm}
    clients = stored(connection, Client, profile.venue, Client.firm_id == script.firm)
    accounts = stored(connection, Account, profile.venue, Account.firm_id == script.firm)
    for each, code in _new(script, "client", {row.client_code for row in clients}):
        if fault := profile.firm_setup.client_fault(script.firm, code):
            raise each.refusal(fault)
        inn = identifiers.company_inn(random := Random(f"{seed}:{script.firm}:{code}"))
        batch.add(Client, **own, client_code=code, **population.invented_client(random, inn))
    for _, code in _new(script, "account", {row.account_id for row in accounts}):
        like = {column.name: getattr(accounts[0], column.name) for column in Account.__table__.c}
        batch.add(Account, **like | {"account_id": code})
    batch.flush()


def _new(script: Script, key: str, known: set[str]) -> Iterator[tuple[NumberedStep, str]]:
    """Yields each code under a key that is not known, with the first step that has it."""
    for each in numbered(script):
        if (code := getattr(each.step, key)) and code not in known:
            known.add(code)
            yield each, code


def set_prices(script: Script, state: TradingDayState) -> None:
    """Puts the market where the day's steps say that it is; it settles at their last price."""
    for each in numbered(script, state.day):
        if (
            each.step.price is not None
            and (price := each.price(listing := each.listing(state))) > 0
        ):
            listing.stand_at(price)
