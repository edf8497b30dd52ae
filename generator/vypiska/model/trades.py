"""Trades, their two sides, and the refunds between them."""

from datetime import date, datetime
from decimal import Decimal
from enum import StrEnum, auto

import sqlalchemy as sa
from sqlalchemy.orm import Mapped

from vypiska.model import enums
from vypiska.model.base import (
    Base,
    Id,
    OfDay,
    check,
    choice,
    column,
    figure,
    foreign_key,
    key,
    positive,
)
from vypiska.model.instruments import Board, Instrument
from vypiska.model.orders import Order
from vypiska.model.participants import Account, Client

_IS_LEG = sa.text("parent_trade_no IS NOT NULL")
_HAS_REASON = sa.text("technical_reason IS NOT NULL")


class Trade(OfDay, Base):
    """What both sides of a trade share. A cancelled trade stays, with its cancellation."""

    __tablename__ = "trades"
    __table_args__ = (
        foreign_key(Board, "board_id"),
        foreign_key(Instrument, "instrument_id"),
        positive("quantity"),
        check("a_price_needs_a_quantity", "price IS NULL OR quantity IS NOT NULL"),
        sa.Index(
            "ix_trades_parent",
            *("parent_trade_no", "leg_no", "venue", "trading_day"),
            sqlite_where=_IS_LEG,
            postgresql_where=_IS_LEG,
        ),
    )

    trade_no: Mapped[Id] = key("The number under which the exchange registered the trade.")
    session: Mapped[enums.Session] = choice(
        enums.Session, "The session in which it was made.", default=enums.Session.MAIN
    )
    executed_at: Mapped[datetime] = column("When it was registered.")
    board_id: Mapped[str] = column("The board.")
    instrument_id: Mapped[str | None] = column("The instrument; empty for a credit.")
    price: Mapped[Decimal | None] = column(
        "Of one piece; empty in a loan of a sum, or until fixed."
    )
    quantity: Mapped[Decimal | None] = column("Pieces traded, not lots; empty in a loan of a sum.")
    settle_date: Mapped[date | None] = column(
        "When it, or an option's premium, settles; else by its code."
    )
    settle_code: Mapped[str | None] = column("Settlement code, if not the board's.")
    value: Mapped[Decimal | None] = figure(
        "Less accrued interest, in the currency of the price; else from the price."
    )
    price_rub: Mapped[Decimal | None] = figure("A contract's price in roubles; else by its step.")
    accrued_interest: Mapped[Decimal | None] = figure("On all the pieces; else from `coupons`.")
    yield_percent: Mapped[Decimal | None] = figure("A bond's yield; else from `coupons`.")
    phase: Mapped[enums.Phase | None] = choice(enums.Phase, "The period of the session.")
    pair_no: Mapped[Id | None] = column("The number that a linked pair of trades shares.")
    parent_trade_no: Mapped[Id | None] = column(
        "For a leg, that day's trade in the spread or swap."
    )
    leg_no: Mapped[int | None] = column("Which of its legs this is.")
    base_price: Mapped[Decimal | None] = column("In a swap, the rate of the near leg.")
    technical_reason: Mapped[enums.TechnicalReason | None] = choice(
        enums.TechnicalReason, "Set where the clearing house made the trade, with no orders."
    )
    cancelled_at: Mapped[datetime | None] = column("When the trade was cancelled.")
    cancellation_no: Mapped[Id | None] = column("The number of the instruction that cancelled it.")


class TradeSide(OfDay, Base):
    """The buyer's or the seller's part in a trade."""

    __tablename__ = "trade_sides"
    __table_args__ = (
        foreign_key(Trade, "trading_day", "trade_no"),
        foreign_key(Order, "trading_day", "order_no"),
        foreign_key(Account, "firm_id", "account_id"),
        foreign_key(Client, "firm_id", "client_code"),
        # The firm comes first, or PostgreSQL may use this index to look for a trade's number.
        sa.Index("ix_trade_sides_firm", "firm_id", "venue", "trading_day"),
        sa.Index(
            "ix_trade_sides_technical",
            *("venue", "trading_day", "trade_no", "technical_reason"),
            sqlite_where=_HAS_REASON,
            postgresql_where=_HAS_REASON,
        ),
    )

    trade_no: Mapped[Id] = key("The trade.")
    direction: Mapped[enums.Direction] = key("Buy or sell.", enums.Direction)
    firm_id: Mapped[str] = column("The firm on this side.")
    account_id: Mapped[str] = column("The firm's account.")
    subaccount: Mapped[str | None] = column("A section of the account; empty for the main one.")
    client_code: Mapped[str | None] = column("The firm's client.")
    order_no: Mapped[Id | None] = column("The order that was filled.")
    derivatives_section: Mapped[str | None] = column("In a delivery, the future's section.")
    exchange_fee: Mapped[Decimal | None] = figure("The exchange's fee.")
    clearing_fee: Mapped[Decimal | None] = figure("The clearing house's fee.")
    technology_fee: Mapped[Decimal | None] = figure("The fee for the exchange's technology.")
    fee_currency: Mapped[str | None] = column("Of the fees; else the one that each form states.")
    variation_margin: Mapped[Decimal | None] = figure("Margin on the trade; a gain is positive.")
    swap_margin: Mapped[Decimal | None] = figure(
        "Its part that comes from a perpetual's swap rate."
    )
    dividend_margin: Mapped[Decimal | None] = figure("Its part that comes from index dividends.")
    premium: Mapped[Decimal | None] = figure("An option's premium in roubles; negative if paid.")
    currency_premium: Mapped[Decimal | None] = figure("The same in the option's own currency.")
    flags: Mapped[Id | None] = column("The trading system's bit mask of its attributes.")
    technical_reason: Mapped[enums.TechnicalReason | None] = choice(
        enums.TechnicalReason, "This side's own reason, where it is not the trade's."
    )
    is_requested: Mapped[bool | None] = column("The clearing house made it at the firm's request.")
    stamp_duty: Mapped[Decimal | None] = figure("The equivalent of a foreign transaction tax.")
    stamp_duty_price: Mapped[Decimal | None] = figure("The closing price that it is based on.")
    login: Mapped[str | None] = column("The user who traded; else the order's.")


class AboutTrade(OfDay):
    """A mixin for an event of one trading day that concerns a trade of that or an earlier day."""

    trade_day: Mapped[date] = key("The trading day of the trade.", order=-1)
    trade_no: Mapped[Id] = key("The trade.", order=-1)


class RefundKind(StrEnum):
    FIXED = auto()
    VARIABLE = auto()


class Refund(AboutTrade, Base):
    """A compensation that one side of a trade owes the other."""

    __tablename__ = "refunds"
    __table_args__ = (foreign_key(Trade, "trade_day", "trade_no"),)

    kind: Mapped[RefundKind] = key("Fixed by a rate, or following a price.", RefundKind)
    payer: Mapped[enums.Direction] = choice(enums.Direction, "The side that pays.")
    amount: Mapped[Decimal] = figure("What it pays.")
    settle_date: Mapped[date] = column("When.")
    rate: Mapped[Decimal | None] = figure("The rate of a fixed refund, in percent.")
    price: Mapped[Decimal | None] = figure("The price behind a variable one.")
