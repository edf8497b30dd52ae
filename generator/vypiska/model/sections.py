"""The derivatives market's register: broker firms, and the sections that hold their clients."""

from datetime import date
from decimal import Decimal
from enum import StrEnum, auto

from sqlalchemy.orm import Mapped

from vypiska.model.base import (
    Base,
    OfVenue,
    choice,
    column,
    foreign_key,
    free_text,
    key,
    valid_from_column,
)
from vypiska.model.participants import Client, Membership

MAIN_SECTION = "000"
"""What follows a firm's id in the code of its own section."""


class Level(StrEnum):
    """What a row is about, from the whole clearing member down."""

    MEMBER = auto()
    SETTLEMENT_CODE = auto()
    FIRM = auto()
    SECTION = auto()


class Netting(StrEnum):
    HALF = auto()
    FULL = auto()


class RiskLevel(StrEnum):
    INITIAL = auto()
    STANDARD = auto()
    RAISED = auto()
    SPECIAL = auto()


class Restriction(StrEnum):
    """What is barred when collateral runs short."""

    NEW_POSITIONS = auto()
    ORDERS = auto()


class BrokerFirm(OfVenue, Base):
    """The terms on which a firm is cleared. Its one account names the member that clears it."""

    __tablename__ = "broker_firms"
    __table_args__ = (foreign_key(Membership, "firm_id"),)

    firm_id: Mapped[str] = key("The firm.")
    valid_from: Mapped[date] = valid_from_column()
    keeps_own_register: Mapped[bool] = column(
        "It, and not its clearing member, is served on its sections.", default=False
    )
    is_segregated: Mapped[bool] = column("Its collateral is kept apart.", default=False)
    is_special: Mapped[bool] = column("A special broker firm.", default=False)
    address_code: Mapped[str | None] = column("The code to which negotiated orders are addressed.")
    account_netting: Mapped[Netting | None] = choice(Netting, "How its sections offset.")
    calendar_netting: Mapped[Netting | None] = choice(Netting, "How calendar spreads do.")
    contract_netting: Mapped[Netting | None] = choice(Netting, "How inter-contract spreads do.")


class TradingLimit(OfVenue, Base):
    """A clearing member's automatic restriction on a firm whose collateral runs short."""

    __tablename__ = "trading_limits"
    __table_args__ = (foreign_key(Membership, "firm_id"),)

    firm_id: Mapped[str] = key("The firm.")
    is_per_section: Mapped[bool] = key("It applies to each section apart, not to the whole firm.")
    valid_from: Mapped[date] = valid_from_column()
    is_on: Mapped[bool] = column("It is switched on.", default=True)
    coefficient: Mapped[Decimal] = column("The shortfall, as a multiple, that sets it off.")
    restriction: Mapped[Restriction] = choice(Restriction, "What is then barred.")
    cancels_orders: Mapped[bool] = column("Active orders are then removed.", default=False)


class Section(OfVenue, Base):
    """What the clearing house adds to a row of `clients` that holds positions and cash."""

    __tablename__ = "sections"
    __table_args__ = (foreign_key(Client, "firm_id", "client_code"),)

    firm_id: Mapped[str] = key("The firm.")
    client_code: Mapped[str] = key("The section's code.")
    valid_from: Mapped[date] = valid_from_column()
    name: Mapped[str | None] = free_text("Its name.")
    opened_on: Mapped[date | None] = column("When it was opened.")
    is_opened_online: Mapped[bool] = column("It was registered online.", default=False)
    is_trust: Mapped[bool] = column("It holds money in trust.", default=False)
    risk_level: Mapped[RiskLevel | None] = choice(RiskLevel, "The client's level of risk.")
    cancels_resting_cross: Mapped[bool] = column(
        "Of two orders that would cross, the resting one is removed.", default=False
    )
    provider_code: Mapped[str | None] = column("Its code as a provider of liquidity on request.")
    reports_from: Mapped[date | None] = column("From this day it gets files of its own.")
    reports_until: Mapped[date | None] = column("The last such day; empty if there is no end.")
    reports_payer: Mapped[str | None] = column("Another section, if that pays for them.")


class DeliveryLink(OfVenue, Base):
    """The accounts on the stock and currency markets through which a holder's futures deliver."""

    __tablename__ = "delivery_links"
    __table_args__ = (foreign_key(Membership, "firm_id"),)

    firm_id: Mapped[str] = key("The firm.")
    level: Mapped[Level] = key("Whether the holder is a member, a firm or a section.", Level)
    holder: Mapped[str] = key("The code of the section; for a member or a firm, of its main one.")
    valid_from: Mapped[date] = valid_from_column()
    stock_account: Mapped[str | None] = column("The account on the stock market.")
    stock_client_code: Mapped[str | None] = column("The client's code there.")
    stock_comment: Mapped[str | None] = free_text("The note to put on a delivery there.")
    stock_own_account: Mapped[str | None] = column("A member's usual one for its own firms.")
    stock_client_account: Mapped[str | None] = column("Its usual one for firms of clients.")
    stock_trust_account: Mapped[str | None] = column("Its usual one for firms of trusts.")
    fx_account: Mapped[str | None] = column("The account on the currency market.")
    fx_client_code: Mapped[str | None] = column("The client's code there.")
    fx_comment: Mapped[str | None] = free_text("The note to put on a delivery there.")
    fx_own_account: Mapped[str | None] = column("A member's usual one for its own firms.")
    fx_client_account: Mapped[str | None] = column("Its usual one for firms of clients.")
    fx_trust_account: Mapped[str | None] = column("Its usual one for firms of trusts.")
