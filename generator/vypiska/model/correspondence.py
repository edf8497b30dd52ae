"""What firms ask of the exchange, and the notices that it sends back."""

from datetime import date
from enum import StrEnum, auto

from sqlalchemy.orm import Mapped

from vypiska.model.base import (
    Base,
    OfDay,
    OfVenue,
    check,
    choice,
    column,
    foreign_key,
    free_text,
    key,
)
from vypiska.model.participants import Membership


class Register(StrEnum):
    ORDERS = auto()
    REJECTED = auto()
    CONTRACTS = auto()


class Market(StrEnum):
    SEC = auto()
    FUT = auto()
    OPT = auto()


class DeliveryForm(StrEnum):
    ELECTRONIC = auto()
    POST = auto()
    COLLECTION = auto()


class ExtractRequest(OfVenue, Base):
    """A firm's written request for an extract from a register: for a period, or every day."""

    __tablename__ = "requests"
    __table_args__ = (
        foreign_key(Membership, "firm_id"),
        check("a_period_has_a_last_day", "is_daily OR last_day IS NOT NULL"),
        check("last_day_is_not_before_the_first", "first_day <= last_day"),
        check("a_market_is_asked_for", "securities OR futures OR options"),
        check("daily_extracts_are_electronic", "NOT is_daily OR delivery = 'electronic'"),
        check("contracts_are_not_sent_daily", "NOT is_daily OR register <> 'contracts'"),
    )

    request_no: Mapped[int] = key("The number under which it was registered.")
    firm_id: Mapped[str] = column("The firm that asks.")
    received_on: Mapped[date] = column("When the exchange received it.")
    register: Mapped[Register] = choice(Register, "What it asks for.")
    first_day: Mapped[date] = column("The first trading day wanted.")
    last_day: Mapped[date | None] = column("The last; empty for a daily request with no end.")
    is_daily: Mapped[bool] = column("A standing request, which `generate` serves.", default=False)
    securities: Mapped[bool] = column("Covers securities.", default=True)
    futures: Mapped[bool] = column("Covers futures.", default=True)
    options: Mapped[bool] = column("Covers options.", default=True)
    delivery: Mapped[DeliveryForm] = choice(
        DeliveryForm, "How the answer is delivered.", default=DeliveryForm.ELECTRONIC
    )
    address: Mapped[str | None] = column("The postal or document-exchange address to send it to.")


class Subscription(OfVenue, Base):
    """A firm's order for a form that goes only to those who ask for it."""

    __tablename__ = "subscriptions"
    __table_args__ = (
        foreign_key(Membership, "firm_id"),
        check("last_day_is_not_before_the_first", "first_day <= last_day"),
    )

    firm_id: Mapped[str] = key("The firm.")
    form: Mapped[str] = key("The form's code, such as CUX22 or fordlog.")
    first_day: Mapped[date] = key("The first day on which it is sent.")
    last_day: Mapped[date | None] = column("The last; empty if there is no end.")


class ErrorNotice(OfDay, Base):
    """The exchange's word to a firm that a document already sent to it has an error."""

    __tablename__ = "error_notices"
    __table_args__ = (foreign_key(Membership, "firm_id"),)

    notice_no: Mapped[int] = key("Its ordinal within the day.")
    firm_id: Mapped[str] = column("The firm to be told.")
    document: Mapped[str] = free_text("The faulty document's name and particulars.")
    details: Mapped[str | None] = free_text("More about the error.")
    signed_by: Mapped[str | None] = free_text("The officer who answers for the notice.")
