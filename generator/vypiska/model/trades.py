"""Trades, their two sides, and the terms of a repo."""

from datetime import date, datetime
from decimal import Decimal

import sqlalchemy as sa
from sqlalchemy.orm import Mapped

from vypiska.model import enums
from vypiska.model.base import Base, Id, OfDay, choice, fact, figure, key, positive, refers
from vypiska.model.instruments import Board, Instrument
from vypiska.model.orders import Order
from vypiska.model.participants import Account, Client


class Trade(OfDay, Base):
    """What both sides of a trade share. A cancelled trade stays, with its cancellation."""

    __tablename__ = "trades"
    __table_args__ = (
        refers(Board, "board_id"),
        refers(Instrument, "instrument_id"),
        positive("quantity"),
    )

    trade_no: Mapped[Id] = key("The number under which the exchange registered the trade.")
    session: Mapped[enums.Session] = choice(
        enums.Session, "The session in which it was made.", default=enums.Session.MAIN
    )
    executed_at: Mapped[datetime] = fact("When it was registered.")
    board_id: Mapped[str] = fact("The board.")
    instrument_id: Mapped[str] = fact("The instrument.")
    price: Mapped[Decimal] = fact("The price of one piece; for a repo, in its first part.")
    quantity: Mapped[Decimal] = fact("Pieces traded, not lots.")
    settle_date: Mapped[date | None] = fact("When it settles; for an option, its premium.")
    settle_code: Mapped[str | None] = fact("Settlement code, if not the board's.")
    value: Mapped[Decimal | None] = figure("Value less accrued interest; else from the price.")
    accrued_interest: Mapped[Decimal | None] = figure("On all the pieces; else from `coupons`.")
    phase: Mapped[enums.Phase | None] = choice(enums.Phase, "The period of the session.")
    pair_no: Mapped[Id | None] = fact("The number that a linked pair of trades shares.")
    technical_reason: Mapped[enums.TechnicalReason | None] = choice(
        enums.TechnicalReason, "Set where the clearing house made the trade, with no orders."
    )
    cancelled_at: Mapped[datetime | None] = fact("When the trade was cancelled.")


class TradeSide(OfDay, Base):
    """The buyer's or the seller's part in a trade."""

    __tablename__ = "trade_sides"
    __table_args__ = (
        refers(Trade, "trading_day", "trade_no"),
        refers(Order, "trading_day", "order_no"),
        refers(Account, "firm_id", "account_id"),
        refers(Client, "firm_id", "client_code"),
        sa.Index("ix_trade_sides_firm", "venue", "trading_day", "firm_id"),
    )

    trade_no: Mapped[Id] = key("The trade.")
    direction: Mapped[enums.Direction] = key("Buy or sell.", enums.Direction)
    firm_id: Mapped[str] = fact("The firm on this side.")
    account_id: Mapped[str] = fact("The firm's account.")
    subaccount: Mapped[str | None] = fact("A section of the account; empty for the main one.")
    client_code: Mapped[str | None] = fact("The firm's client.")
    order_no: Mapped[Id | None] = fact("The order that was filled.")
    exchange_fee: Mapped[Decimal | None] = figure("The exchange's fee.")
    clearing_fee: Mapped[Decimal | None] = figure("The clearing house's fee.")
    fee_currency: Mapped[str | None] = fact("Currency of the fees.")
    variation_margin: Mapped[Decimal | None] = figure("Margin on the trade; a gain is positive.")
    stamp_duty: Mapped[Decimal | None] = figure("The equivalent of a foreign transaction tax.")
    stamp_duty_price: Mapped[Decimal | None] = figure("The closing price that it is based on.")


class Repo(OfDay, Base):
    """The terms that make a trade a repo. The trade itself is the first part."""

    __tablename__ = "repos"
    __table_args__ = (refers(Trade, "trading_day", "trade_no"),)

    trade_no: Mapped[Id] = key("The trade.")
    rate: Mapped[Decimal] = fact("The repo rate, in percent a year.")
    return_date: Mapped[date] = fact("When the second part settles.")
    return_price: Mapped[Decimal | None] = figure("The price of one piece in the second part.")
    return_accrued_interest: Mapped[Decimal | None] = figure(
        "On all the pieces at the return date; else from `coupons`."
    )
