"""Indicative quotes: invitations to send orders."""

from datetime import datetime
from decimal import Decimal

from sqlalchemy.orm import Mapped

from vypiska.model import enums
from vypiska.model.base import (
    Base,
    Id,
    OfDay,
    OfVenue,
    choice,
    column,
    figure,
    foreign_key,
    free_text,
    key,
)
from vypiska.model.instruments import Board, Instrument
from vypiska.model.loans import CollateralSet, LoanTerms
from vypiska.model.participants import Account, Client, Login, Membership


class PartnerList(OfVenue, Base):
    """A firm's named list of the firms to which it shows quotes."""

    __tablename__ = "partner_lists"
    __table_args__ = (foreign_key(Membership, "firm_id"),)

    firm_id: Mapped[str] = key("The firm that keeps the list.")
    partner_list_no: Mapped[int] = key("The list's number.")
    name: Mapped[str] = free_text("Its name.")


class Quote(OfDay, Base, LoanTerms):
    """A quote for a negotiated trade, a repo, a deposit or a credit, as its board says."""

    __tablename__ = "quotes"
    __table_args__ = (
        foreign_key(Login, "firm_id", "login"),
        foreign_key(Account, "firm_id", "account_id"),
        foreign_key(Client, "firm_id", "client_code"),
        foreign_key(Membership, "partner_firm_id"),
        foreign_key(PartnerList, "firm_id", "partner_list_no"),
        foreign_key(Board, "board_id"),
        foreign_key(Instrument, "instrument_id"),
        foreign_key(CollateralSet, "collateral_set_id"),
    )

    quote_no: Mapped[Id] = key("The number under which the exchange registered it.")
    session: Mapped[enums.Session] = choice(
        enums.Session, "The session in which it was entered.", default=enums.Session.MAIN
    )
    entered_at: Mapped[datetime] = column("When it was registered.")
    firm_id: Mapped[str] = column("The firm that entered it.")
    login: Mapped[str] = column("The user who entered it.")
    account_id: Mapped[str | None] = column("The firm's account.")
    client_code: Mapped[str | None] = column("The firm's client.")
    board_id: Mapped[str] = column("The board.")
    instrument_id: Mapped[str | None] = column("The security or basket.")
    direction: Mapped[enums.Direction] = choice(enums.Direction, "Buy or sell.")
    price: Mapped[Decimal | None] = column("The price.")
    quantity: Mapped[Decimal | None] = column("Pieces, not lots.")
    term_days: Mapped[int | None] = column("A loan's term.")
    refund_rate: Mapped[Decimal | None] = figure("The fixed refund proposed, in percent.")
    settle_code: Mapped[str | None] = column("Settlement code, if not the board's.")
    status: Mapped[enums.OrderStatus] = choice(enums.OrderStatus, "How it ended the day.")
    cancelled_at: Mapped[datetime | None] = column("When it was removed.")
    cancel_reason: Mapped[enums.CancelReason | None] = choice(enums.CancelReason, "Why.")
    offers_until: Mapped[datetime | None] = column("Until when it gathers orders.")
    accepts_until: Mapped[datetime | None] = column("Until when one of them may be accepted.")
    is_all_or_none: Mapped[bool | None] = column("Only for its whole size.")
    is_anonymous: Mapped[bool | None] = column("The firm is not named.")
    partner_firm_id: Mapped[str | None] = column("The one firm that sees it.")
    partner_list_no: Mapped[int | None] = column("The list of firms that see it; else all do.")
    match_ref: Mapped[str | None] = free_text("The reference for orders to quote.")
    comment: Mapped[str | None] = free_text("The trader's note.")
