"""Loans of money: repos, deposits and credits, and what happens to them while they run."""

from datetime import date, datetime
from decimal import Decimal

from sqlalchemy.orm import Mapped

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
from vypiska.model.enums import Direction
from vypiska.model.instruments import Board
from vypiska.model.orders import Order
from vypiska.model.participants import Account, Client, Login
from vypiska.model.trades import AboutTrade, Trade


class CollateralSet(OfVenue, Base):
    """An order of preference in which securities are picked for a basket repo."""

    __tablename__ = "collateral_sets"

    collateral_set_id: Mapped[str] = key("Its id.")
    short_name: Mapped[str] = column("Its short name.")


class Interest:
    rate: Mapped[Decimal | None] = column("Percent a year; with a benchmark, the spread over it.")
    benchmark: Mapped[str | None] = column("The indicative rate that a floating rate follows.")
    amount: Mapped[Decimal | None] = figure("The money lent; else the value and accrued interest.")


class LoanTerms(Interest):
    notice_days: Mapped[int | None] = column(
        "For an open-dated repo, the days from notice to return."
    )
    discount: Mapped[Decimal | None] = column("The initial discount on the collateral, in percent.")
    lower_discount: Mapped[Decimal | None] = column("Below this discount, margin is called.")
    upper_discount: Mapped[Decimal | None] = column("Above this discount, margin is returned.")
    collateral_set_id: Mapped[str | None] = column("How a basket's securities are picked.")


class LoanOrder(OfDay, Base, LoanTerms):
    """The terms of an order for a repo, a deposit or a credit."""

    __tablename__ = "loan_orders"
    __table_args__ = (
        foreign_key(Order, "trading_day", "order_no"),
        foreign_key(CollateralSet, "collateral_set_id"),
    )

    order_no: Mapped[Id] = key("The order.")
    return_date: Mapped[date] = column("When the money returns; the latest date, if it is open.")


class Loan(OfDay, Base, LoanTerms):
    """The terms that make a trade a repo, an offer of a deposit, or a credit."""

    __tablename__ = "loans"
    __table_args__ = (
        foreign_key(Trade, "trading_day", "trade_no"),
        foreign_key(CollateralSet, "collateral_set_id"),
    )

    trade_no: Mapped[Id] = key("The trade, which is a repo's first part.")
    return_date: Mapped[date] = column("When the money returns; the latest date, if it is open.")
    return_price: Mapped[Decimal | None] = figure(
        "Of one piece in the second part; else by the rate."
    )
    return_accrued_interest: Mapped[Decimal | None] = figure(
        "On all the pieces at the return date; else from `coupons`."
    )
    return_amount: Mapped[Decimal | None] = figure("The money returned; else from `return_price`.")


class Deposit(OfDay, Base, Interest):
    """A deposit with the central counterparty, made up of offers."""

    __tablename__ = "deposits"
    __table_args__ = (
        foreign_key(Account, "firm_id", "account_id"),
        foreign_key(Client, "firm_id", "client_code"),
        foreign_key(Login, "firm_id", "login"),
        foreign_key(Board, "board_id"),
    )

    deposit_no: Mapped[Id] = key("The number under which the exchange registered it.")
    executed_at: Mapped[datetime] = column("When it was registered.")
    firm_id: Mapped[str] = column("The depositor.")
    account_id: Mapped[str] = column("The firm's account.")
    client_code: Mapped[str | None] = column("The firm's client.")
    login: Mapped[str | None] = column("The user whose orders led to it.")
    board_id: Mapped[str] = column("The board, which gives the currency.")
    settle_date: Mapped[date] = column("When the money is placed.")
    settle_code: Mapped[str | None] = column("Settlement code, if not the board's.")
    return_date: Mapped[date] = column("When it returns.")
    return_amount: Mapped[Decimal | None] = figure("The money returned, with interest.")
    comment: Mapped[str | None] = free_text("The trader's note.")


class DepositOffer(AboutTrade, Base):
    """The part of an offer, which is a trade on a deposit board, that went into a deposit."""

    __tablename__ = "deposit_offers"
    __table_args__ = (
        foreign_key(Deposit, "trading_day", "deposit_no"),
        foreign_key(Trade, "trade_day", "trade_no"),
    )

    deposit_no: Mapped[Id] = key("The deposit.")
    amount: Mapped[Decimal] = figure("The money included.")


class MarginCall(AboutTrade, Base):
    """A contribution that brings a repo's discount back within its bounds."""

    __tablename__ = "margin_calls"
    __table_args__ = (foreign_key(Loan, "trade_day", "trade_no"),)

    payer: Mapped[Direction] = choice(Direction, "The side that must contribute.")
    due_on: Mapped[date] = column("When.")
    discount: Mapped[Decimal] = figure("The discount now, in percent.")
    deficit: Mapped[Decimal | None] = figure("The margin that is lacking.")
    threshold: Mapped[Decimal | None] = figure("The revaluation that would have been tolerated.")
    amount: Mapped[Decimal | None] = figure("The contribution, if money, in the repo's currency.")
    quantity: Mapped[Decimal | None] = column("The contribution, if it is securities.")
    discount_after: Mapped[Decimal] = figure("The discount once it is made.")
    amount_after: Mapped[Decimal] = figure("The repo's amount then.")
    quantity_after: Mapped[Decimal] = column("Its pieces then.")
    return_price_after: Mapped[Decimal] = figure("Its second part's price then.")
    return_amount_after: Mapped[Decimal] = figure("Its second part's amount then.")


class CouponAdjustment(AboutTrade, Base):
    """A change in a repo's amounts because its bonds pay a coupon or a part of their principal."""

    __tablename__ = "coupon_adjustments"
    __table_args__ = (foreign_key(Loan, "trade_day", "trade_no"),)

    effective_on: Mapped[date] = column("When the amounts change.")
    principal_paid: Mapped[Decimal] = figure("The principal that the bonds repay.")
    coupon_paid: Mapped[Decimal] = figure("The coupon that they pay.")
    amount_before: Mapped[Decimal] = figure("The repo's amount before the payment.")
    return_amount_before: Mapped[Decimal] = figure("Its second part's amount before it.")
    amount_after: Mapped[Decimal] = figure("The repo's amount after the payment.")
    return_amount_after: Mapped[Decimal] = figure("Its second part's amount after it.")
    margin_amount: Mapped[Decimal | None] = figure("A margin contribution due on the same day.")
    amount_after_margin: Mapped[Decimal | None] = figure("The repo's amount after both.")
    return_amount_after_margin: Mapped[Decimal | None] = figure("Its second part's after both.")
    income_to_transfer: Mapped[Decimal | None] = figure("Income to pass on outside the exchange.")
    income_currency: Mapped[str | None] = column("Its currency.")
