"""What an auction's organiser is shown: the bids, their totals, and its own trades."""

from dataclasses import replace
from decimal import Decimal
from typing import Any, NamedTuple

import sqlalchemy as sa

from vypiska.model import enums as e
from vypiska.model import types
from vypiska.model.base import table_of
from vypiska.model.loans import LoanOrder
from vypiska.model.orders import Auction, Order
from vypiska.model.sql import ExactSum
from vypiska.model.trades import Trade
from vypiska.venues.moex_equities.views.fills import DEPOSIT_AUCTION_ORDERS, FILLED_ORDER, fills_of
from vypiska.venues.moex_equities.views.trade_kinds import CLASSIFIED_SIDE
from vypiska.views.engine import declaration as d
from vypiska.views.engine.scope import DAY, VENUE, Scope, remembered
from vypiska.views.engine.selection import scan
from vypiska.views.loans import FULL_RATE, rate_in_full
from vypiska.views.money.rates import converted
from vypiska.views.orders import AUCTION, FLEETING, ORDER, in_modes, orders_in
from vypiska.views.trades import SIDE, TRADE, sides_in

_Mode = e.TradingMode
_NEVER_ACTIVE = (e.OrderStatus.REJECTED, e.OrderStatus.UNFUNDED)


def _is_bid(at: d.PathResolver) -> list[types.Expression]:
    """Returns the conditions for another firm's order that was in the book at the auction.

    Where the times are not stored, only a withdrawal shows that it was not.
    """
    status, reason = at("status"), at("cancel_reason")
    return [
        at("firm_id") != at("auction.organiser_firm_id"),
        status.is_(None) | status.not_in(_NEVER_ACTIVE),
        sa.func.coalesce(at("entered_at") <= at("auction.activates_at"), sa.true()),
        sa.func.coalesce(
            at("cancelled_at") >= at("auction.activates_at"),
            reason.is_(None) | reason.not_in(e.WITHDRAWALS),
        ),
    ]


def _bare_column(path: str) -> types.Expression:
    """Resolves a path to a table's column, for a query that itself joins orders to auctions."""
    name = path.removeprefix("auction.")
    return (Order if name == path else Auction).__table__.c[name]


def _purchase_price(at: d.PathResolver) -> types.Expression:
    return sa.case((at("direction") == e.Direction.BUY, at("price")))


def _rests(at: d.PathResolver) -> types.Expression:
    return at("time_in_force").is_(None) | at("time_in_force").not_in(FLEETING)


_BID = ORDER.extended(
    purchase_price=d.Sql(_purchase_price, types.Exact(), "price"),
    rests=d.Sql(_rests, types.Flag(), "time_in_force"),
)

# Best first: the highest offers to buy, or the lowest offers to sell.
BIDS = d.View(_BID, order=("-purchase_price", "price", "order_no"), where=_is_bid)


class RunningTotal(NamedTuple):
    """The quantity and the value of a bid, with those of all better bids in its register."""

    quantity: Decimal
    value: Decimal


REGISTER_KEY = ("auction_no", "order_type", "direction", "is_addressed", "rests", "settle_code")
"""The paths that split bids into summary registers, each of which states them once for all."""


@remembered
def _running_totals(scope: Scope, *key: Any) -> dict[int, RunningTotal]:
    totals, total = {}, RunningTotal(Decimal(0), Decimal(0))
    register = dict(zip(REGISTER_KEY, key, strict=True))
    for order_no, quantity, value in scan(BIDS, scope, "order_no", "quantity", "value", **register):
        total = RunningTotal(total.quantity + (quantity or 0), total.value + (value or 0))
        totals[order_no] = total
    return totals


@d.formula("scope", "order_no", *REGISTER_KEY, reads=[Order])
def _running_total(scope: Scope, order_no: int, *register: Any) -> RunningTotal:
    return _running_totals(scope, *register)[order_no]


PLACEMENT_BIDS = orders_in(
    BIDS,
    *e.PLACEMENT_MODES,
    *e.BUYBACK_MODES,
    owner="auction.organiser_firm_id",
    entity=_BID.extended(
        running_total=_running_total,
        interest_today=converted(
            "instrument.accrued_interest", "instrument.own_face_currency", "currency"
        ),
    ),
)

REPO_BIDS = orders_in(
    BIDS,
    _Mode.REPO_AUCTION,
    owner="auction.organiser_firm_id",
    order=("-loan.summed_rate", "order_no"),
)

_LOAN = table_of(LoanOrder).c
_BIDS = (
    sa.select(
        Order.auction_no,
        *(_LOAN[name] for name in ("trading_day", "rate", "benchmark", "amount")),
        sa.type_coerce(
            rate_in_full(_LOAN.rate, _LOAN.benchmark, _LOAN.trading_day), types.Exact()
        ).label("summed_rate"),
    )
    .join_from(LoanOrder, Order)
    .join_from(Order, Auction)
    .where(LoanOrder.venue == VENUE, LoanOrder.trading_day == DAY)
    .where(*_is_bid(_bare_column))
    .subquery()
)
_BY_RATE = (
    sa.select(
        _BIDS.c.auction_no,
        _BIDS.c.trading_day,
        sa.func.min(_BIDS.c.rate).label("rate"),
        sa.func.min(_BIDS.c.benchmark).label("benchmark"),
        _BIDS.c.summed_rate,
        # One bid without an amount leaves the total unknown, not short.
        sa.type_coerce(
            sa.case((sa.func.count() == sa.func.count(_BIDS.c.amount), ExactSum(_BIDS.c.amount))),
            types.Exact(),
        ).label("amount"),
    )
    .group_by(_BIDS.c.auction_no, _BIDS.c.trading_day, _BIDS.c.summed_rate)
    .subquery("loan_orders_by_rate")
)

REPO_DEMAND = d.View(
    d.Entity(
        d.Rows(_BY_RATE, key=["auction_no", "rate"]),
        **FULL_RATE,
        auction=d.lookup(AUCTION, "trading_day", "auction_no"),
        board=d.Coalesce("auction.board"),
    ),
    order=("-summed_rate",),
    owner="auction.organiser_firm_id",
    where=lambda at: [in_modes(at, _Mode.REPO_AUCTION)],
)


def _is_issuers_side(at: d.PathResolver) -> list[types.Expression]:
    sells, buys = at("direction") == e.Direction.SELL, at("direction") == e.Direction.BUY
    return [(in_modes(at, *e.PLACEMENT_MODES) & sells) | (in_modes(at, *e.BUYBACK_MODES) & buys)]


def _is_organisers_side(at: d.PathResolver) -> list[types.Expression]:
    return [at("firm_id") == at("order.auction.organiser_firm_id")]


_RATE = ("loan.rate", "loan.benchmark", "loan.full_rate")


def _demand(
    scope: Scope, auction_no: int, least: Decimal, follows: str | None, least_full: Decimal | None
) -> Decimal | None:
    """Returns the money that borrowers bid for at the rate `least` or more; None if unknown.

    Spreads over one benchmark can be compared without its value.
    """
    to_borrow = {"auction_no": auction_no, "direction": e.Direction.SELL}
    wanted = []
    for rate, benchmark, full, amount in scan(BIDS, scope, *_RATE, "loan_amount", **to_borrow):
        bid, minimum = (rate, least) if benchmark == follows else (full, least_full)
        if rate is not None and (bid is None or minimum is None):
            return None
        if rate is not None and bid >= minimum:
            wanted.append(amount)
    return None if None in wanted else sum(wanted, Decimal(0))


def _demand_for(order: str) -> d.Formula:
    """Returns a formula for the demand at the rate of the organiser's order at that path."""
    rate, benchmark, full_rate = (order + path for path in _RATE)
    inputs = (f"{order}auction_no", rate, f"{benchmark}?", f"{full_rate}?")
    return d.formula("scope", *inputs, reads=[LoanOrder])(_demand)


PLACEMENT_SIDES = sides_in(*e.PLACEMENT_MODES, *e.BUYBACK_MODES).narrowed(_is_issuers_side)
REPO_AUCTION_SIDES = sides_in(_Mode.REPO_AUCTION).narrowed(
    _is_organisers_side, entity=CLASSIFIED_SIDE
)
DEPOSIT_AUCTION_SIDES = sides_in(_Mode.DEPOSIT_AUCTION).narrowed(_is_organisers_side)
SYMMETRIC_AUCTION_SIDES = sides_in(_Mode.SYMMETRIC_REPO_AUCTION).narrowed(
    _is_organisers_side,
    entity=CLASSIFIED_SIDE.extended(
        fills=d.formula("scope", "order_no", reads=[Trade])(fills_of),
        demand=_demand_for("order."),
        interest_on_one=converted(
            "instrument.accrued_interest",
            "instrument.own_face_currency",
            "trade.currency",
            "trade.rates",
        ),
        clearing_price=d.formula(
            "instrument.prices.clearing_price", "trade.valuation", "interest_on_one?"
        )(lambda price, valuation, accrued: valuation.worth(price) + (accrued or 0)),
    ),
)

_OFFER = SIDE.extended(trade=d.join(TRADE, "trading_day", "trade_no"))
_ITS_ORDER = ("trading_day", "firm_id", "order_no")
# An order that nobody took up is still reported, so this starts from the order and not its offers.
DEPOSIT_AUCTION_RESULTS = replace(
    DEPOSIT_AUCTION_ORDERS,
    order=("offer.trade_no",),
    entity=FILLED_ORDER.extended(
        demand=_demand_for(""), offer=d.join(_OFFER, *_ITS_ORDER, on=_ITS_ORDER)
    ),
)
