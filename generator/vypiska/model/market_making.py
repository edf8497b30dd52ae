"""Market makers' obligations, and how each day met them."""

from datetime import date
from decimal import Decimal
from enum import StrEnum, auto

from sqlalchemy.orm import Mapped

from vypiska.model.base import (
    HISTORY,
    Base,
    OfDay,
    OfVenue,
    choice,
    column,
    figure,
    foreign_key,
    key,
    valid_from_column,
)
from vypiska.model.instruments import Instrument
from vypiska.model.participants import Account, Client, Membership


class Programme(StrEnum):
    WHOLE_SESSION = auto()
    INTERVALS = auto()
    BONDS = auto()
    QUOTING_TIME = auto()
    MONEY_MARKET = auto()
    WINDOWS = auto()
    TURNOVER = auto()


class QuotedSides(StrEnum):
    BOTH = auto()
    BID = auto()
    OFFER = auto()


class Obligation(OfVenue, Base):
    """A market maker's contract, as it applies to one account and client."""

    __tablename__ = "obligations"
    __table_args__ = (
        foreign_key(Membership, "firm_id"),
        foreign_key(Account, "firm_id", "account_id"),
        foreign_key(Client, "firm_id", "client_code"),
    )

    obligation_id: Mapped[str] = key("Your own code for it.")
    firm_id: Mapped[str] = column("The market maker.")
    programme: Mapped[Programme] = choice(
        Programme, "How it is checked, and so which forms it gets."
    )
    contract_no: Mapped[str] = column("The contract's number.")
    signed_on: Mapped[date | None] = column("Its date.")
    contract_type: Mapped[str | None] = column("Its type.")
    account_id: Mapped[str | None] = column("The account on which it is carried out.")
    client_code: Mapped[str | None] = column("The client for which it is.")
    required_instruments: Mapped[int | None] = column(
        "Instruments to be met for a day to be; else all."
    )
    required_days: Mapped[int | None] = column("Days to be met for a month to be; else all.")
    group_code: Mapped[str | None] = column("The code of the group of sections that it belongs to.")
    is_judged_by_group: Mapped[bool] = column("The group's results count as one.", default=False)


class TurnoverTerms(OfVenue, Base):
    """What a market maker must trade in an instrument in a month, and how far to one side."""

    __tablename__ = "turnover_terms"
    __table_args__ = (
        foreign_key(Obligation, "obligation_id"),
        foreign_key(Instrument, "instrument_id"),
    )

    obligation_id: Mapped[str] = key("The obligation.")
    instrument_id: Mapped[str] = key("The instrument.")
    valid_from: Mapped[date] = valid_from_column()
    first_contracts_target: Mapped[Decimal | None] = column("Contracts that earn the first reward.")
    second_contracts_target: Mapped[Decimal | None] = column("Those that earn the second.")
    first_fees_target: Mapped[Decimal | None] = column("Exchange fees that earn the first reward.")
    second_fees_target: Mapped[Decimal | None] = column("Those that earn the second.")
    net_buying_limit: Mapped[Decimal | None] = column(
        "Net contracts bought, past which it only offers."
    )
    net_selling_limit: Mapped[Decimal | None] = column(
        "Net contracts sold, past which it only bids."
    )


class ObligationDay(OfDay, Base):
    """How a market maker did in one instrument on one day."""

    __tablename__ = "obligation_days"
    __table_args__ = (
        foreign_key(Obligation, "obligation_id"),
        foreign_key(Instrument, "instrument_id"),
        HISTORY,
    )

    obligation_id: Mapped[str] = key("The obligation.")
    instrument_id: Mapped[str] = key("The instrument.")
    is_met: Mapped[bool] = column("All the terms were met.")
    is_quoting_met: Mapped[bool | None] = column("The terms on quoting were.")
    is_volume_met: Mapped[bool | None] = column("The terms on volume were.")
    minutes_quoted: Mapped[Decimal | None] = figure("Minutes quoted; bid, if sides count apart.")
    minutes_offered: Mapped[Decimal | None] = figure("Minutes offered, if sides count apart.")
    minutes_of_trading: Mapped[Decimal | None] = figure("Minutes for which the instrument traded.")
    traded_value: Mapped[Decimal | None] = figure("Value of the market maker's trades.")
    passive_value: Mapped[Decimal | None] = figure("Value of those in which its order was resting.")
    counted_value: Mapped[Decimal | None] = figure("The value that counts towards the reward.")
    fees: Mapped[Decimal | None] = figure("Fees on its trades.")
    passive_fees: Mapped[Decimal | None] = figure("Fees on the passive ones.")
    reward: Mapped[Decimal | None] = figure("The variable reward earned that day, in roubles.")
    fixed_reward: Mapped[Decimal | None] = figure("The fixed reward, on the day it is awarded.")
    rank: Mapped[int | None] = column("Its place among the instrument's market makers.")
    makers_met: Mapped[int | None] = column("How many of them met their terms; else counted here.")
    contracts: Mapped[Decimal | None] = column("Contracts that it traded.")
    net_turnover: Mapped[Decimal | None] = column(
        "Contracts bought less sold, as set against limits."
    )
    quoted_sides: Mapped[QuotedSides | None] = choice(QuotedSides, "The sides that it must quote.")


class ObligationInterval(OfDay, Base):
    """How a market maker did in one interval of a day."""

    __tablename__ = "obligation_intervals"
    __table_args__ = (foreign_key(ObligationDay, "trading_day", "obligation_id", "instrument_id"),)

    obligation_id: Mapped[str] = key("The obligation.")
    instrument_id: Mapped[str] = key("The instrument.")
    period: Mapped[str] = key("The interval, such as 10:00-14:00.")
    is_met: Mapped[bool] = column("The terms were met.")
    minutes_quoted: Mapped[Decimal] = figure("Minutes quoted.")
    passive_value: Mapped[Decimal] = figure("Value of the trades in which its order was resting.")
    passive_fees: Mapped[Decimal] = figure("Fees on them.")
