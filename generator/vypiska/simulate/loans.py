"""Loans of money: repos against securities or a basket, offers of deposits, and credits."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from vypiska.model import enums as e
from vypiska.model import formulas
from vypiska.model.calendar import dates_between
from vypiska.model.decimals import round_half_up
from vypiska.model.instruments import Board
from vypiska.model.loans import Deposit, DepositOffer, Loan, LoanOrder
from vypiska.simulate import refunds
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.negotiated import addressed_orders, two_firms
from vypiska.simulate.pending import PendingOrder, without_orders
from vypiska.simulate.rates import BENCHMARK, BENCHMARK_RATE
from vypiska.simulate.reference_data import TradedInstrument, Trader

BASKET = "KSU_GCB"
COLLATERAL_SET = "BONDS_FIRST"
_DISCOUNTS = {"discount": Decimal(10), "lower_discount": Decimal(8), "upper_discount": Decimal(12)}
_Mode = e.TradingMode
_AUCTIONS = (_Mode.REPO_AUCTION, _Mode.SYMMETRIC_REPO_AUCTION)
_CLEARED_REPOS = (_Mode.ORDER_BOOK_REPO, _Mode.NEGOTIATED_REPO)
_MARGINED = (_Mode.NEGOTIATED_REPO_WITHOUT_CCP, _Mode.BASKET_REPO, *_AUCTIONS)


@dataclass(frozen=True)
class LoanAgreement:
    """The terms that both sides of a loan agree on."""

    board: Board
    listing: TradedInstrument | None
    """The collateral, or None for a loan of a round sum, against a basket or against nothing."""
    starts: date
    ends: date
    working_days: int
    """From the trading day to `ends`."""
    rate: Decimal
    size: int
    """The loan's size: in hundreds of lots of the collateral, or else in millions."""
    price: Decimal | None = None
    extras: dict[str, Any] = field(default_factory=dict)
    pieces: Decimal | None = None
    """The exact quantity of the collateral, in place of `size`."""

    @property
    def settle_code(self) -> str | None:
        """Returns the codes of a cleared repo's two parts, such as `Y0/Y1W`; else None."""
        if self.board.mode not in _CLEARED_REPOS:
            return None
        days = (self.ends - self.starts).days
        second = f"{days // 7}W" if days and not days % 7 else self.working_days
        return f"{(self.board.settle_code or 'Y0').partition('/')[0]}/Y{second}"

    @property
    def instrument_id(self) -> str | None:
        """Returns the id of the security or basket, or None for an unsecured credit."""
        if self.listing:
            return self.listing.id
        return None if self.board.mode is _Mode.CREDIT else BASKET

    @property
    def quantity(self) -> Decimal | None:
        return self.pieces or self.listing.lot * 100 * self.size if self.listing else None

    @property
    def amount(self) -> Decimal:
        """Returns the sum that is lent."""
        if not (self.listing and self.price and self.quantity):
            return Decimal(self.size * 10**6)
        return _amount(self.listing, self.price, self.quantity, self.starts)

    @property
    def return_amount(self) -> Decimal:
        """Returns the sum that is repaid, with interest."""
        rate = self.rate + (BENCHMARK_RATE if "benchmark" in self.extras else 0)
        days = (self.ends - self.starts).days
        return round_half_up(self.amount * (1 + rate / 100 * days / 365), 2)

    def order_columns(self) -> dict[str, Any]:
        """Returns the terms that go in the row of an order."""
        return {
            "instrument_id": self.instrument_id,
            "price": self.price,
            "quantity": self.quantity,
            "settle_date": self.starts,
            "settle_code": self.settle_code,
        }

    def loan_columns(self) -> dict[str, Any]:
        """Returns the terms that go in the row of a loan, or of a loan order."""
        return {"rate": self.rate, "amount": self.amount, "return_date": self.ends, **self.extras}


def accrued(listing: TradedInstrument, day: date) -> Decimal:
    """Returns the coupon interest accrued on one security, in the settlement currency."""
    return (formulas.accrued_interest(listing.coupons, day) or 0) * listing.face_rate


def _amount(listing: TradedInstrument, price: Decimal, quantity: Decimal, day: date) -> Decimal:
    """Returns what `quantity` securities are worth on a day at a clean price, with interest."""
    on_one = price * listing.point_value_on(day) + accrued(listing, day)
    return round_half_up(on_one * quantity, 2)


def return_price(
    listing: TradedInstrument, amount: Decimal, quantity: Decimal, day: date
) -> Decimal:
    """Returns the clean price at which `quantity` securities are worth `amount` on a day."""
    clean = amount / quantity - accrued(listing, day)
    return round_half_up(clean / listing.point_value_on(day), 6)


def propose(
    state: TradingDayState,
    board: Board,
    listing: TradedInstrument | None,
    floats: bool = False,
    markup: int = 0,
) -> LoanAgreement:
    """Draws the terms of a loan, whose rate is over the benchmark if it `floats`.

    `markup` overvalues the collateral by that many percent, as if its price had since moved.
    """
    random, starts = state.random, state.settle_date(board)
    ends = state.calendar.shift(starts, 10 if state.full_coverage else random.choice([1, 1, 5, 10]))
    rate = Decimal(random.randint(10, 90) if floats else random.randint(1400, 1700)) / 100
    extras: dict[str, Any] = {"benchmark": BENCHMARK} if floats else {}
    price = listing.last_price if listing else None
    if board.mode in _MARGINED:
        extras |= _DISCOUNTS
        if listing:
            worth = listing.fair_price * listing.point_value_on(starts) + accrued(listing, starts)
            lent = worth * (100 + markup) / 100 * (100 - _DISCOUNTS["discount"]) / 100
            price = return_price(listing, lent, Decimal(1), starts)
        if floats or not listing:
            extras |= {"collateral_set_id": COLLATERAL_SET, "notice_days": 1}
    days, size = working_days_until(state, ends), random.randint(1, 20)
    return LoanAgreement(board, listing, starts, ends, days, rate, size, price, extras)


def working_days_until(state: TradingDayState, last: date) -> int:
    """Returns how many working days after the trading day a date is."""
    return sum(map(state.calendar.is_working, dates_between(state.day, last)[1:]))


def enter(
    state: TradingDayState,
    trader: Trader,
    terms: LoanAgreement,
    direction: e.Direction,
    **columns: Any,
) -> PendingOrder:
    """Returns a new order for a loan, and records the loan's terms beside it."""
    columns = {"order_type": e.OrderType.LIMIT, "time_in_force": e.TimeInForce.DAY} | columns
    if not terms.listing and state.maybe(0.1):
        columns["visible_value"] = terms.amount / 10
    columns |= terms.order_columns()
    order = state.enter(trader, terms.board, terms.listing, direction, **columns)
    state.record(LoanOrder, order_no=order.number, **terms.loan_columns())
    return order


def conclude(
    state: TradingDayState, terms: LoanAgreement, parties: Sequence[PendingOrder], **columns: Any
) -> int:
    """Writes a loan's trade, its terms and any fixed refund, and returns the trade's number."""
    listing, price, quantity = terms.listing, terms.price, terms.quantity
    columns |= {
        "phase": e.Phase.CONTINUOUS,
        "settle_date": terms.starts,
        "settle_code": terms.settle_code,
    }
    returned: dict[str, Any] = {"return_amount": terms.return_amount}
    if listing and price and quantity:
        has_yield = state.maybe(0.1)
        columns["yield_percent"] = _yield(listing, price, terms.starts) if has_yield else None
        trade_no = state.trade(terms.board, listing, price, quantity, parties, **columns)
        returned["return_price"] = return_price(listing, terms.return_amount, quantity, terms.ends)
        # What is returned follows from the price as it was rounded.
        returned["return_amount"] = _amount(listing, returned["return_price"], quantity, terms.ends)
    else:
        basket = terms.instrument_id
        trade_no = state.money_trade(terms.board, basket, terms.amount, parties, **columns)
    state.record(Loan, trade_no=trade_no, **terms.loan_columns(), **returned)
    refunds.fixed(state, trade_no, parties[0], terms.amount, terms.starts)
    return trade_no


def _yield(listing: TradedInstrument, price: Decimal, day: date) -> Decimal | None:
    face_value, maturity = listing.instrument.initial_face_value, listing.instrument.maturity_date
    if not (face_value and maturity):
        return None
    schedules = listing.coupons, listing.amortisations
    found = formulas.bond_yield(*schedules, face_value, maturity, price, day)
    return found and round_half_up(found, 2)


def lend(
    state: TradingDayState,
    mode: e.TradingMode,
    kind: e.InstrumentKind | None = None,
    *,
    floats: bool = False,
    markup: int = 0,
    listing: TradedInstrument | None = None,
) -> None:
    """Makes one loan between two firms, if the venue has a board for it.

    It is against `listing`, or against a security of this `kind`, or else of a round sum.
    """
    listing = listing or (state.any_listing(lambda item: item.kind is kind) if kind else None)
    board = state.board(listing.board.segment if listing else e.Segment.RUSSIAN, mode)
    if not board or (kind and not listing):
        return
    terms, firms = propose(state, board, listing, floats, markup), two_firms(state)
    if mode is _Mode.CREDIT:
        # Sponsored access does not reach the credit market.
        firms = (firms[0].unsponsored(), firms[1].unsponsored())
    if state.maybe(0.1):
        for order in _orders(state, terms, firms):
            state.finish(order, e.CancelReason.USER)
    orders = _orders(state, terms, firms)
    trade_no = conclude(state, terms, orders)
    if mode in e.DEPOSIT_MODES:
        open_deposit(state, orders[0], [(trade_no, terms)])
    for order in orders:
        state.finish(order)


def _orders(
    state: TradingDayState, terms: LoanAgreement, firms: tuple[Trader, Trader]
) -> list[PendingOrder]:
    """Enters the lender's order and the borrower's, and returns them in that order."""
    if terms.board.mode not in e.ADDRESSED_MODES:
        return [enter(state, t, terms, d) for t, d in zip(firms, e.Direction, strict=True)]
    orders = addressed_orders(state, terms.board, terms.listing, firms, **terms.order_columns())
    for order in orders:
        state.record(LoanOrder, order_no=order.number, **terms.loan_columns())
    return orders


def open_deposit(
    state: TradingDayState, lender: PendingOrder, offers: Sequence[tuple[int, LoanAgreement]]
) -> None:
    """Records one order's trades as one deposit with the central counterparty.

    The deposit bears their average rate. `offers` holds each trade's number and terms.
    """
    number, trader, terms = next(state.numbers), lender.trader, offers[0][1]
    amount = sum(offer.amount for _, offer in offers)
    average_rate = sum(offer.rate * offer.amount for _, offer in offers) / Decimal(amount)
    state.record(
        Deposit,
        deposit_no=number,
        executed_at=state.tick(),
        **trader.columns(),
        board_id=terms.board.board_id,
        settle_date=terms.starts,
        return_date=terms.ends,
        rate=round_half_up(average_rate, 7),
        benchmark=terms.extras.get("benchmark"),
        amount=amount,
        return_amount=sum(offer.return_amount for _, offer in offers),
        comment=lender.columns.get("comment"),
    )
    for trade_no, offer in offers:
        key = {"deposit_no": number, "trade_day": state.day, "trade_no": trade_no}
        state.record(DepositOffer, **key, amount=offer.amount)


def default_repo(state: TradingDayState) -> None:
    """Makes the repo, with no orders, by which the clearing house rolls over a failed delivery."""
    listing = state.any_listing(lambda item: not item.is_derivative)
    board = listing and state.board(listing.board.segment, _Mode.NEGOTIATED_REPO)
    if listing and board:
        orders = without_orders(*two_firms(state))
        reason = e.TechnicalReason.MEMBER_DEFAULT_REPO
        conclude(state, propose(state, board, listing), orders, technical_reason=reason)
