"""Orders. An order's events are its entry, its trades and its cancellation."""

from datetime import date, datetime
from decimal import Decimal
from enum import StrEnum, auto

import sqlalchemy as sa
from sqlalchemy.orm import Mapped

from vypiska.model import enums
from vypiska.model.base import (
    HISTORY,
    Base,
    Id,
    OfDay,
    choice,
    column,
    figure,
    foreign_key,
    free_text,
    key,
    positive,
)
from vypiska.model.instruments import Board, Instrument
from vypiska.model.participants import Account, Client, Login, Membership


class Auction(OfDay, Base):
    """A placement, a buy-back or an offer of money, for which other firms bid."""

    __tablename__ = "auctions"
    __table_args__ = (
        foreign_key(Membership, "organiser_firm_id"),
        foreign_key(Board, "board_id"),
        foreign_key(Instrument, "instrument_id"),
        HISTORY,
    )

    auction_no: Mapped[int] = key("Its ordinal within the day.")
    organiser_firm_id: Mapped[str] = column("The firm to which the bids are addressed.")
    board_id: Mapped[str] = column("The board.")
    instrument_id: Mapped[str] = column("The security, or the collateral.")
    code: Mapped[str | None] = column("The id that a repo auction goes by.")
    activates_at: Mapped[datetime | None] = column("When its bids become active.")
    settle_date: Mapped[date | None] = column("When its trades settle.")
    offered_value: Mapped[Decimal | None] = column("The most that will be placed, at face value.")
    non_competitive_percent: Mapped[Decimal | None] = column("The largest share of such bids.")


class Order(OfDay, Base):
    """A registered order as it stands at the end of the day; a lasting one has a row a day."""

    __tablename__ = "orders"
    __table_args__ = (
        foreign_key(Account, "firm_id", "account_id"),
        foreign_key(Client, "firm_id", "client_code"),
        foreign_key(Login, "firm_id", "login"),
        foreign_key(Membership, "counterparty_firm_id"),
        foreign_key(Board, "board_id"),
        foreign_key(Instrument, "instrument_id"),
        foreign_key(Auction, "trading_day", "auction_no"),
        positive("quantity"),
        sa.Index("ix_orders_firm", "firm_id", "venue", "trading_day"),
    )

    order_no: Mapped[Id] = key("The number under which the exchange registered the order.")
    session: Mapped[enums.Session] = choice(
        enums.Session, "The session in which it was entered.", default=enums.Session.MAIN
    )
    entered_at: Mapped[datetime] = column("When it was registered.")
    firm_id: Mapped[str] = column("The firm that entered it.")
    account_id: Mapped[str] = column("The firm's account.")
    client_code: Mapped[str | None] = column("The firm's client.")
    login: Mapped[str | None] = column("The user who entered it.")
    board_id: Mapped[str] = column("The board.")
    instrument_id: Mapped[str | None] = column("The instrument; empty for a credit.")
    direction: Mapped[enums.Direction] = choice(enums.Direction, "Buy or sell.")
    order_type: Mapped[enums.OrderType] = choice(enums.OrderType, "How it is to be matched.")
    time_in_force: Mapped[enums.TimeInForce | None] = choice(
        enums.TimeInForce, "How long it stays in the book."
    )
    expires_on: Mapped[date | None] = column("The last day of an order that outlasts this one.")
    price: Mapped[Decimal | None] = column("The limit price; empty for a market order.")
    quantity: Mapped[Decimal | None] = column("Pieces ordered, not lots.")
    value: Mapped[Decimal | None] = figure("Value less accrued interest; else from the price.")
    accrued_interest: Mapped[Decimal | None] = figure("On all the pieces; else from `coupons`.")
    visible_quantity: Mapped[Decimal | None] = column("The pieces that an iceberg order shows.")
    visible_value: Mapped[Decimal | None] = column("The money that an iceberg order shows.")
    base_price: Mapped[Decimal | None] = column("In a swap, the rate of the near leg.")
    algo_order_no: Mapped[Id | None] = column("The algorithmic package that it is a slice of.")
    initial_price: Mapped[Decimal | None] = column(
        "The price as entered, if the system changed it."
    )
    system_type: Mapped[str | None] = column("The system's letters for its type; else derived.")
    activates_at: Mapped[datetime | None] = column("When a deferred order is to become active.")
    activated_at: Mapped[datetime | None] = column("When it did.")
    auction_no: Mapped[int | None] = column("The auction that it takes part in.")
    status: Mapped[enums.OrderStatus | None] = choice(enums.OrderStatus, "How it ended the day.")
    cancelled_at: Mapped[datetime | None] = column("When the unfilled rest was removed.")
    cancel_reason: Mapped[enums.CancelReason | None] = choice(enums.CancelReason, "Why.")
    settle_code: Mapped[str | None] = column("Settlement code, if not the board's.")
    settle_date: Mapped[date | None] = column("When its trades settle.")
    phase: Mapped[enums.Phase | None] = choice(enums.Phase, "The period of the session.")
    is_market_maker: Mapped[bool | None] = column("Entered under a market maker's obligations.")
    meets_obligations: Mapped[bool | None] = column(
        "A market maker's order that is within its terms."
    )
    is_price_support: Mapped[bool | None] = column("Entered to stabilise the price.")
    liquidity: Mapped[enums.Liquidity | None] = choice(enums.Liquidity, "Its source of liquidity.")
    refund_rate: Mapped[Decimal | None] = figure("The fixed refund agreed, in percent.")
    counterparty_firm_id: Mapped[str | None] = column(
        "The firm that a negotiated order is sent to."
    )
    address_code: Mapped[str | None] = column("The sender's code for negotiated trades.")
    counterparty_address_code: Mapped[str | None] = column("The addressee's code for them.")
    transaction_no: Mapped[Id | None] = column("The number given on arrival, if not `order_no`.")
    exchange_order_no: Mapped[Id | None] = column("The matching engine's own, additional number.")
    client_order_id: Mapped[str | None] = free_text("The firm's own id for the order.")
    external_ref: Mapped[str | None] = free_text("A reference for the firm's own systems.")
    extra_ref: Mapped[str | None] = free_text("The firm's additional short number.")
    match_ref: Mapped[str | None] = free_text("The reference that pairs two negotiated orders.")
    comment: Mapped[str | None] = free_text("The trader's note.")
    message: Mapped[str | None] = free_text("The system's reply, as its transaction log has it.")


class Instruction(StrEnum):
    """What a message asks of the trading system."""

    ENTRY = auto()
    CANCELLATION = auto()
    MOVE = auto()
    MASS_CANCELLATION = auto()
    UNREADABLE = auto()


class RejectedOrder(OfDay, Base):
    """An order that was refused registration, as it was sent: its codes may name nothing."""

    __tablename__ = "rejected_orders"
    __table_args__ = (
        foreign_key(Membership, "firm_id"),
        sa.Index("ix_rejected_orders_firm", "firm_id", "venue", "trading_day"),
    )

    transaction_no: Mapped[Id] = key("The number given on arrival.")
    session: Mapped[enums.Session] = choice(
        enums.Session, "The session in which it arrived.", default=enums.Session.MAIN
    )
    rejected_at: Mapped[datetime] = column("When it was refused.")
    reason: Mapped[enums.RejectReason] = choice(enums.RejectReason, "Why.")
    action: Mapped[Instruction] = choice(
        Instruction, "What was asked for.", default=Instruction.ENTRY
    )
    firm_id: Mapped[str] = column("The firm that sent it.")
    account_id: Mapped[str | None] = free_text("The account named.")
    client_code: Mapped[str | None] = free_text("The client named.")
    login: Mapped[str | None] = column("The user who sent it.")
    board_id: Mapped[str | None] = free_text("The board named.")
    instrument_id: Mapped[str | None] = free_text("The instrument named.")
    direction: Mapped[enums.Direction | None] = choice(enums.Direction, "Buy or sell.")
    order_type: Mapped[enums.OrderType | None] = choice(enums.OrderType, "How it was to match.")
    time_in_force: Mapped[enums.TimeInForce | None] = choice(
        enums.TimeInForce, "How long it was to stay in the book."
    )
    expires_on: Mapped[date | None] = column("The last day on which it was to stay.")
    price: Mapped[Decimal | None] = figure("The limit price.")
    quantity: Mapped[Decimal | None] = figure("Pieces ordered, not lots.")
    visible_quantity: Mapped[Decimal | None] = figure("The pieces that an iceberg was to show.")
    base_price: Mapped[Decimal | None] = figure("In a swap, the rate of the near leg.")
    algo_order_no: Mapped[Id | None] = column("The algorithmic package that it was a slice of.")
    rate: Mapped[Decimal | None] = figure("The repo or interest rate, in percent a year.")
    settle_code: Mapped[str | None] = free_text("Settlement code, if not the board's.")
    is_market_maker: Mapped[bool | None] = column("Sent under a market maker's obligations.")
    counterparty_firm_id: Mapped[str | None] = free_text("The firm that it was addressed to.")
    client_order_id: Mapped[str | None] = free_text("The firm's own id for the order.")
    extra_ref: Mapped[str | None] = free_text("The firm's additional short number.")
    match_ref: Mapped[str | None] = free_text("The reference that pairs two negotiated orders.")
    comment: Mapped[str | None] = free_text("The trader's note.")
    message: Mapped[str | None] = free_text("The system's reply, as its transaction log has it.")
