"""Orders. An order's events are its entry, its trades and its cancellation."""

from datetime import datetime
from decimal import Decimal

import sqlalchemy as sa
from sqlalchemy.orm import Mapped

from vypiska.model import enums
from vypiska.model.base import (
    Base,
    Id,
    OfDay,
    choice,
    fact,
    figure,
    free_text,
    key,
    positive,
    refers,
)
from vypiska.model.instruments import Board, Instrument
from vypiska.model.participants import Account, Client, Login, Membership


class Order(OfDay, Base):
    """A registered order as it stands at the end of the day; a lasting one has a row a day."""

    __tablename__ = "orders"
    __table_args__ = (
        refers(Account, "firm_id", "account_id"),
        refers(Client, "firm_id", "client_code"),
        refers(Login, "firm_id", "login"),
        refers(Membership, "counterparty_firm_id"),
        refers(Board, "board_id"),
        refers(Instrument, "instrument_id"),
        positive("quantity"),
        sa.Index("ix_orders_firm", "venue", "trading_day", "firm_id"),
    )

    order_no: Mapped[Id] = key("The number under which the exchange registered the order.")
    session: Mapped[enums.Session] = choice(
        enums.Session, "The session in which it was entered.", default=enums.Session.MAIN
    )
    entered_at: Mapped[datetime] = fact("When it was registered.")
    firm_id: Mapped[str] = fact("The firm that entered it.")
    account_id: Mapped[str] = fact("The firm's account.")
    client_code: Mapped[str | None] = fact("The firm's client.")
    login: Mapped[str | None] = fact("The user who entered it.")
    board_id: Mapped[str] = fact("The board.")
    instrument_id: Mapped[str | None] = fact("The instrument; empty for a deposit or credit.")
    direction: Mapped[enums.Direction] = choice(enums.Direction, "Buy or sell.")
    order_type: Mapped[enums.OrderType] = choice(enums.OrderType, "How it is to be matched.")
    time_in_force: Mapped[enums.TimeInForce | None] = choice(
        enums.TimeInForce, "How long it stays in the book."
    )
    price: Mapped[Decimal | None] = fact("The limit price; empty for a market order.")
    quantity: Mapped[Decimal | None] = fact("Pieces ordered, not lots.")
    status: Mapped[enums.OrderStatus | None] = choice(enums.OrderStatus, "How it ended the day.")
    cancelled_at: Mapped[datetime | None] = fact("When the unfilled rest was removed.")
    cancel_reason: Mapped[enums.CancelReason | None] = choice(enums.CancelReason, "Why.")
    settle_code: Mapped[str | None] = fact("Settlement code, if not the board's.")
    phase: Mapped[enums.Phase | None] = choice(enums.Phase, "The period of the session.")
    is_market_maker: Mapped[bool | None] = fact("Entered under a market maker's obligations.")
    counterparty_firm_id: Mapped[str | None] = fact("The firm that a negotiated order is sent to.")
    address_code: Mapped[str | None] = fact("The sender's code for negotiated trades.")
    counterparty_address_code: Mapped[str | None] = fact("The addressee's code for them.")
    transaction_no: Mapped[Id | None] = fact("The number given on arrival, if not `order_no`.")
    exchange_order_no: Mapped[Id | None] = fact("The matching engine's own, additional number.")
    client_order_id: Mapped[str | None] = free_text("The firm's own id for the order.")
    extra_ref: Mapped[str | None] = free_text("The firm's additional short number.")
    match_ref: Mapped[str | None] = free_text("The reference that pairs two negotiated orders.")
    comment: Mapped[str | None] = free_text("The trader's note.")


class RejectedOrder(OfDay, Base):
    """An order that was refused registration, as it was sent: its codes may name nothing."""

    __tablename__ = "rejected_orders"
    __table_args__ = (
        refers(Membership, "firm_id"),
        sa.Index("ix_rejected_orders_firm", "venue", "trading_day", "firm_id"),
    )

    transaction_no: Mapped[Id] = key("The number given on arrival.")
    session: Mapped[enums.Session] = choice(
        enums.Session, "The session in which it arrived.", default=enums.Session.MAIN
    )
    rejected_at: Mapped[datetime] = fact("When it was refused.")
    reason: Mapped[enums.RejectReason] = choice(enums.RejectReason, "Why.")
    action: Mapped[enums.OrderAction] = choice(
        enums.OrderAction, "What was asked for.", default=enums.OrderAction.ENTRY
    )
    firm_id: Mapped[str] = fact("The firm that sent it.")
    account_id: Mapped[str | None] = free_text("The account named.")
    client_code: Mapped[str | None] = free_text("The client named.")
    login: Mapped[str | None] = fact("The user who sent it.")
    board_id: Mapped[str | None] = free_text("The board named.")
    instrument_id: Mapped[str | None] = free_text("The instrument named.")
    direction: Mapped[enums.Direction | None] = choice(enums.Direction, "Buy or sell.")
    order_type: Mapped[enums.OrderType | None] = choice(enums.OrderType, "How it was to match.")
    time_in_force: Mapped[enums.TimeInForce | None] = choice(
        enums.TimeInForce, "How long it was to stay in the book."
    )
    price: Mapped[Decimal | None] = figure("The limit price.")
    quantity: Mapped[Decimal | None] = figure("Pieces ordered, not lots.")
    rate: Mapped[Decimal | None] = figure("The repo or interest rate, in percent a year.")
    settle_code: Mapped[str | None] = free_text("Settlement code, if not the board's.")
    is_market_maker: Mapped[bool | None] = fact("Sent under a market maker's obligations.")
    counterparty_firm_id: Mapped[str | None] = free_text("The firm that it was addressed to.")
    client_order_id: Mapped[str | None] = free_text("The firm's own id for the order.")
    match_ref: Mapped[str | None] = free_text("The reference that pairs two negotiated orders.")
    comment: Mapped[str | None] = free_text("The trader's note.")
