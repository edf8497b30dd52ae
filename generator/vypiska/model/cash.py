"""What sections hold with the clearing house, and what moves it. A credit is positive."""

from datetime import date, datetime, time
from decimal import Decimal

from sqlalchemy.orm import Mapped

from vypiska.model.base import (
    Base,
    Id,
    OfDay,
    OfVenue,
    check,
    column,
    figure,
    foreign_key,
    free_text,
    key,
)
from vypiska.model.participants import Client

SETTLEMENT_TIME = time(20)
"""When the clearing house pays what it accrued on the trading day before."""


class CashBalance(OfDay, Base):
    """A section's cash as a day opens, and what the day's settlement pays from the last clearing.

    The closing balance follows from these and the day's `payments`.
    """

    __tablename__ = "cash_balances"
    __table_args__ = (foreign_key(Client, "firm_id", "client_code"),)

    firm_id: Mapped[str] = key("The firm.")
    client_code: Mapped[str] = key("The section.")
    opening_roubles: Mapped[Decimal] = figure("Roubles at the start of the day.")
    opening_collateral: Mapped[Decimal | None] = figure("Its other assets then, in roubles.")
    paid_margin: Mapped[Decimal | None] = figure("Variation margin paid at the settlement.")
    paid_premium: Mapped[Decimal | None] = figure("Option premiums paid at it.")
    paid_charges: Mapped[Decimal | None] = figure("All charges paid at it; negative if taken.")
    paid_futures_fees: Mapped[Decimal | None] = figure(
        "Of those, fees on order-book trades in futures, as a positive amount."
    )
    paid_option_fees: Mapped[Decimal | None] = figure("The same in options.")
    paid_exchange_fees: Mapped[Decimal | None] = figure("The exchange's fees on all trades.")
    paid_clearing_fees: Mapped[Decimal | None] = figure("The clearing house's fees on all trades.")
    initial_margin: Mapped[Decimal | None] = figure("What its positions tie up after the clearing.")
    option_value_change: Mapped[Decimal | None] = figure(
        "The day's change in the worth of its options on securities."
    )


class CollateralAsset(OfVenue, Base):
    """Something other than roubles that the clearing house takes as collateral."""

    __tablename__ = "collateral_assets"

    asset: Mapped[str] = key("The code of the currency or of the asset's profile.")
    currency: Mapped[str | None] = column(
        "The currency that it is; empty for a security or a metal."
    )


class CollateralRate(OfDay, Base):
    """What the clearing house counts an asset as worth."""

    __tablename__ = "collateral_rates"
    __table_args__ = (foreign_key(CollateralAsset, "asset"),)

    asset: Mapped[str] = key("The asset.")
    rate: Mapped[Decimal] = figure("Roubles for one unit.")


class CollateralBalance(OfDay, Base):
    """How much of an asset a section has lodged as a day opens."""

    __tablename__ = "collateral_balances"
    __table_args__ = (
        foreign_key(Client, "firm_id", "client_code"),
        foreign_key(CollateralAsset, "asset"),
    )

    firm_id: Mapped[str] = key("The firm.")
    client_code: Mapped[str] = key("The section.")
    asset: Mapped[str] = key("The asset.")
    opening_quantity: Mapped[Decimal] = figure("Units at the start of the day.")
    premium_value: Mapped[Decimal | None] = figure(
        "The day's premiums in that currency, in roubles."
    )


class PaymentType(OfVenue, Base):
    """The clearing house's grounds for a payment or a charge."""

    __tablename__ = "payment_types"

    type_code: Mapped[int] = key("Its number.")
    name: Mapped[str] = column("Its name.")


class Payment(OfDay, Base):
    """A deposit or a withdrawal; with an asset but no quantity, that asset's revaluation."""

    __tablename__ = "payments"
    __table_args__ = (
        foreign_key(Client, "firm_id", "client_code"),
        foreign_key(PaymentType, "type_code"),
        foreign_key(CollateralAsset, "asset"),
        check("a_quantity_needs_an_asset", "quantity IS NULL OR asset IS NOT NULL"),
    )

    payment_no: Mapped[Id] = key("The clearing house's number for it.")
    firm_id: Mapped[str] = column("The firm.")
    client_code: Mapped[str] = column("The section.")
    type_code: Mapped[int] = column("Its grounds.")
    amount: Mapped[Decimal] = figure("In roubles; negative if taken out.")
    made_at: Mapped[datetime | None] = column("When; if empty, before the day's settlement.")
    asset: Mapped[str | None] = column("What was moved, if not roubles.")
    quantity: Mapped[Decimal | None] = column("Units of it; negative if taken out.")
    document_no: Mapped[str | None] = column("The number of the payment order.")
    purpose: Mapped[str | None] = free_text("The purpose that the payer gave.")


class Charge(OfDay, Base):
    """A fee, a fine or another sum that a clearing accrues, to be paid at a later settlement."""

    __tablename__ = "charges"
    __table_args__ = (
        foreign_key(Client, "firm_id", "client_code"),
        foreign_key(PaymentType, "type_code"),
    )

    charge_no: Mapped[Id] = key("The clearing house's number for it.")
    firm_id: Mapped[str] = column("The firm.")
    client_code: Mapped[str] = column("The section.")
    type_code: Mapped[int] = column("Its grounds.")
    amount: Mapped[Decimal] = figure("In roubles; negative if the section owes it.")
    settle_date: Mapped[date | None] = column("When it is due; else the next trading day.")
    comment: Mapped[str | None] = free_text("A note on it.")
