"""Requests for a stream of quotes, and the quasi-trades that go before the real ones."""

from datetime import datetime
from decimal import Decimal
from enum import StrEnum, auto

from sqlalchemy.orm import Mapped

from vypiska.model.base import (
    Base,
    Id,
    OfDay,
    check,
    choice,
    column,
    foreign_key,
    free_text,
    key,
    positive,
)
from vypiska.model.enums import Direction
from vypiska.model.instruments import Instrument
from vypiska.model.participants import Client, Login
from vypiska.model.trades import Trade


class StreamResult(StrEnum):
    OPEN = auto()
    TRADED = auto()
    UNFUNDED = auto()
    WITHDRAWN = auto()
    TIMED_OUT = auto()
    CLOSED_BY_OPERATOR = auto()
    SESSION_END = auto()


class QuasiTradeState(StrEnum):
    IN_PROGRESS = auto()
    AWAITING_CONFIRMATION = auto()
    CONFIRMED = auto()
    FAILED = auto()
    TRADED = auto()


class QuasiTradeFailure(StrEnum):
    NOT_CONFIRMED = auto()
    ACTIVE_ORDER_REFUSED = auto()
    PASSIVE_ORDER_REFUSED = auto()
    ORDER_NOT_FOUND = auto()
    TIMED_OUT = auto()
    SYSTEM_UNAVAILABLE = auto()


class StreamRequest(OfDay, Base):
    """A consumer's call to providers of liquidity for quotes in one instrument."""

    __tablename__ = "stream_requests"
    __table_args__ = (
        foreign_key(Client, "firm_id", "client_code"),
        foreign_key(Login, "firm_id", "login"),
        foreign_key(Instrument, "instrument_id"),
        positive("quantity"),
    )

    request_no: Mapped[Id] = key("Its number.")
    firm_id: Mapped[str] = column("The consumer's firm.")
    client_code: Mapped[str] = column("The consumer's section.")
    login: Mapped[str | None] = column("The user who asked.")
    instrument_id: Mapped[str] = column("The instrument.")
    quantity: Mapped[Decimal] = column("The contracts to be quoted for.")
    direction: Mapped[Direction | None] = choice(Direction, "The consumer's side; empty for both.")
    public_comment: Mapped[str | None] = free_text("The note that providers see.")
    private_comment: Mapped[str | None] = free_text("The consumer's note to itself.")
    opened_at: Mapped[datetime] = column("When the stream opened.")
    closed_at: Mapped[datetime | None] = column("When it closed.")
    result: Mapped[StreamResult] = choice(StreamResult, "How it ended.", default=StreamResult.OPEN)


class StreamProvider(OfDay, Base):
    """A provider to which a request went."""

    __tablename__ = "stream_providers"
    __table_args__ = (foreign_key(StreamRequest, "trading_day", "request_no"),)

    request_no: Mapped[Id] = key("The request.")
    provider_code: Mapped[str] = key("The code by which the consumer knows the provider.")


class QuasiTrade(OfDay, Base):
    """A match of two indicative quotes, which the trading system then tries to make a trade."""

    __tablename__ = "quasi_trades"
    __table_args__ = (
        foreign_key(Instrument, "instrument_id"),
        foreign_key(Trade, "trading_day", "trade_no"),
        positive("quantity"),
        check("just_a_traded_one_has_a_trade", "(state = 'traded') = (trade_no IS NOT NULL)"),
    )

    quasi_trade_no: Mapped[Id] = key("Its number.")
    matched_at: Mapped[datetime] = column("When the quotes were matched.")
    instrument_id: Mapped[str] = column("The instrument.")
    price: Mapped[Decimal] = column("The price.")
    quantity: Mapped[Decimal] = column("The contracts.")
    active_side: Mapped[Direction] = choice(Direction, "The side that took the other's quote.")
    state: Mapped[QuasiTradeState] = choice(QuasiTradeState, "How far it got.")
    failure: Mapped[QuasiTradeFailure | None] = choice(QuasiTradeFailure, "Why it failed.")
    error_code: Mapped[int | None] = column("The trading system's code, if that refused an order.")
    trade_no: Mapped[Id | None] = column("The trade that came of it.")


class QuasiTradeSide(OfDay, Base):
    """The buyer's or the seller's part in a quasi-trade."""

    __tablename__ = "quasi_trade_sides"
    __table_args__ = (
        foreign_key(QuasiTrade, "trading_day", "quasi_trade_no"),
        foreign_key(Client, "firm_id", "client_code"),
        foreign_key(Login, "firm_id", "login"),
    )

    quasi_trade_no: Mapped[Id] = key("The quasi-trade.")
    direction: Mapped[Direction] = key("Buy or sell.", Direction)
    firm_id: Mapped[str] = column("The firm on this side.")
    client_code: Mapped[str] = column("Its section.")
    login: Mapped[str | None] = column("The user who quoted.")
    quote_no: Mapped[Id | None] = column("The number of the quote.")
    external_no: Mapped[Id | None] = column("The firm's own number for it.")
    status_mask: Mapped[Id | None] = column("The system's flags on it, as one number.")
    comment: Mapped[str | None] = free_text("The trader's note.")
