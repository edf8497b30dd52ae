"""The nightly revaluation of margined repos, and the coupons that their bonds pay."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import sqlalchemy as sa

from vypiska.model import formulas
from vypiska.model.decimals import round_half_up
from vypiska.model.enums import Direction
from vypiska.model.loans import CouponAdjustment, Loan, MarginCall
from vypiska.model.trades import Trade
from vypiska.simulate import loans
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.reference_data import TradedInstrument


@dataclass(frozen=True)
class _Repo:
    """An open repo's stored row, with its collateral as it trades today."""

    row: Any
    listing: TradedInstrument

    @property
    def key(self) -> dict[str, Any]:
        """Returns the columns that refer to the repo's trade."""
        return {"trade_day": self.row.trading_day, "trade_no": self.row.trade_no}

    def returned_on(self, amount: Decimal) -> Decimal:
        """Returns what is repaid, with this repo's interest, on a loan of `amount`."""
        return round_half_up(amount * self.row.return_amount / self.row.amount, 2)


def revalue_repos(state: TradingDayState) -> None:
    """Records margin calls and coupon adjustments on the open margined repos.

    Each repo is adjusted on one day at most, so that its stored terms are still its own.
    """
    state.batch.flush()
    untouched = (
        ~sa.exists().where(
            m.venue == Loan.venue, m.trade_day == Loan.trading_day, m.trade_no == Loan.trade_no
        )
        for m in (MarginCall, CouponAdjustment)
    )
    query = (
        sa.select(Loan.__table__, Trade.instrument_id, Trade.quantity)
        .join_from(Loan, Trade)
        .where(Loan.venue == state.venue, Loan.lower_discount.is_not(None), *untouched)
        .where(Loan.trading_day <= state.day, Loan.return_date > state.calendar.shift(state.day, 1))
        .order_by(Loan.trading_day, Loan.trade_no)
    )
    listed = {listing.id: listing for listing in state.listings}
    for row in state.batch.connection.execute(query).all():
        if row.instrument_id in listed:
            repo = _Repo(row, listed[row.instrument_id])
            _pass_on_coupon(state, repo, _call_margin(state, repo))


def _call_margin(state: TradingDayState, repo: _Repo) -> Decimal | None:
    """Records a margin call that restores the initial discount, if it has left its limits.

    It returns the contribution, if that is made in money.
    """
    row, listing = repo.row, repo.listing
    worth = listing.fair_price * listing.point_value + loans.accrued(listing, state.day)
    discount = 100 - 100 * row.amount / (worth * row.quantity)
    if row.lower_discount <= discount <= row.upper_discount:
        return None
    covered = round_half_up(worth * row.quantity * (100 - row.discount) / 100, 2)
    amount, quantity, cash = row.amount, row.quantity, None
    if discount < row.lower_discount:
        amount, cash = covered, row.amount - covered
    else:
        quantity -= (covered - row.amount) * row.quantity // covered
    threshold = worth * row.quantity * (row.discount - row.lower_discount) / 100
    returned = repo.returned_on(amount)
    state.record(
        MarginCall,
        **repo.key,
        payer=Direction.SELL if cash else Direction.BUY,
        due_on=state.calendar.shift(state.day, 1),
        discount=round_half_up(discount, 6),
        deficit=abs(row.amount - covered),
        threshold=round_half_up(threshold, 2),
        amount=cash,
        quantity=None if cash else row.quantity - quantity,
        discount_after=round_half_up(100 - 100 * amount / (worth * quantity), 6),
        amount_after=amount,
        quantity_after=quantity,
        return_price_after=loans.return_price(listing, returned, quantity, row.return_date),
        return_amount_after=returned,
    )
    return cash


def _pass_on_coupon(state: TradingDayState, repo: _Repo, margin: Decimal | None) -> None:
    """Records a coupon due by tomorrow: the lender keeps it, and the borrower owes less by it."""
    row, listing, tomorrow = repo.row, repo.listing, state.calendar.shift(state.day, 1)
    due = [period for period in listing.coupons if state.day < period.paid_on <= tomorrow]
    if not due:
        return
    initial = listing.instrument.initial_face_value
    before, after = (
        formulas.face_value_on(initial, listing.amortisations, day) or 0
        for day in (state.day, tomorrow)
    )
    coupon, principal = due[0].amount * row.quantity, (before - after) * row.quantity
    amount = row.amount - coupon - principal
    columns: dict[str, Any] = {}
    if margin:
        columns = {"margin_amount": margin, "amount_after_margin": amount - margin}
        columns["return_amount_after_margin"] = repo.returned_on(amount - margin)
    if row.notice_days is not None:
        # With no fixed return date to net it against, the income is passed on directly.
        amount = row.amount
        currency = listing.instrument.currency
        columns = {"income_to_transfer": coupon + principal, "income_currency": currency}
    state.record(
        CouponAdjustment,
        **repo.key,
        effective_on=due[0].paid_on,
        principal_paid=principal,
        coupon_paid=coupon,
        amount_before=row.amount,
        return_amount_before=row.return_amount,
        amount_after=amount,
        return_amount_after=repo.returned_on(amount),
        **columns,
    )
