"""Orders, and the registers that they fall into."""

from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from vypiska.model import enums as e
from vypiska.model.orders import Auction, Order
from vypiska.model.types import Expression, Flag
from vypiska.views.activity import has_modes
from vypiska.views.engine import declaration as d
from vypiska.views.instruments import ON_BOARD, decimals_of, settling
from vypiska.views.loans import AS_LOAN, LOAN_FIGURES, LOAN_ORDER
from vypiska.views.order_states import ORDER_AT_CUT, ORDERS_IN_CUT
from vypiska.views.participants import MEMBER, PARTY, USER

ICEBERG = "iceberg"
"""The type that forms give to a limit order that shows only a part of itself."""

FLEETING = (e.TimeInForce.IMMEDIATE_OR_CANCEL, e.TimeInForce.FILL_OR_KILL)
"""The times in force with which an order never waits in the book."""


@dataclass(frozen=True)
class Nature:
    """The properties of an order that trading rules go by when they name its kind."""

    order_type: e.OrderType
    mode: e.TradingMode
    direction: e.Direction
    instrument_kind: e.InstrumentKind | None
    time_in_force: e.TimeInForce | None
    phase: e.Phase | None
    is_addressed: bool
    is_market_maker: bool | None
    is_price_support: bool | None
    has_quantity: bool
    has_price: bool

    @property
    def rests(self) -> bool:
        """Says whether the order may wait in the book."""
        return self.time_in_force not in FLEETING

    def __str__(self) -> str:
        return f"a {self.order_type} order in the mode {self.mode}"


def system_type(order_type: e.OrderType, time_in_force: e.TimeInForce | None) -> str:
    """Returns an order's three letters: limit or market; one price or several; queued or not."""
    is_market = order_type in (e.OrderType.MARKET, e.OrderType.NON_COMPETITIVE)
    at_one_price = order_type is e.OrderType.NEGOTIATED
    rest = {e.TimeInForce.IMMEDIATE_OR_CANCEL: "W", e.TimeInForce.FILL_OR_KILL: "N"}
    return "LM"[is_market] + "SO"[at_one_price] + rest.get(time_in_force or e.TimeInForce.DAY, "Q")


def _is_set(path: str) -> d.Sql:
    """Returns a member that says whether a path has a value.

    It has far fewer distinct values than the column itself, which keeps derived texts reusable.
    """
    return d.Sql(lambda at: at(path).is_not(None), Flag(), path)


@d.formula("status", "cancel_reason?", needs=["cancel_reason"])
def outcome(status: e.OrderStatus, reason: e.CancelReason | None) -> e.OrderStatus | e.CancelReason:
    """Returns why an order was cancelled, if it was and that is known, or else its status."""
    return reason if reason and status is e.OrderStatus.CANCELLED else status


def _is_iceberg(at: d.PathResolver) -> Expression:
    shows_part = at("visible_quantity").is_not(None) | at("visible_value").is_not(None)
    return sa.case((at("order_no").is_not(None), shows_part))


@d.formula("order_type", "is_iceberg")
def _type_or_iceberg(order_type: e.OrderType, is_iceberg: bool) -> str:
    return ICEBERG if is_iceberg and order_type is e.OrderType.LIMIT else order_type


AUCTION = d.Entity(Auction, **ON_BOARD, organiser=d.lookup(MEMBER, "organiser_firm_id"))

ORDER = d.Entity(
    Order,
    **settling("entered_at", *LOAN_FIGURES),
    **ORDER_AT_CUT,
    **AS_LOAN,
    **PARTY,
    user=USER,
    loan=d.join(LOAN_ORDER, "trading_day", "order_no"),
    auction=d.lookup(AUCTION, "trading_day", "auction_no"),
    addressee=d.lookup(MEMBER, "counterparty_firm_id"),
    transaction_no=d.Coalesce("order_no"),
    lent_less_interest=d.formula("loan.amount", "accrued_interest?")(
        lambda amount, interest: amount - (interest or 0)
    ),
    rate_decimals=decimals_of("loan.full_rate"),
    stated_value=d.Coalesce("value", "lent_less_interest"),
    derived_system_type=d.formula("order_type", "time_in_force?")(system_type),
    system_type=d.Coalesce("derived_system_type"),
    outcome=outcome,
    is_iceberg=d.Sql(_is_iceberg, Flag(), "visible_quantity"),
    type_or_iceberg=_type_or_iceberg,
    is_addressed=_is_set("counterparty_firm_id"),
    has_price=_is_set("price"),
    has_quantity=_is_set("quantity"),
    nature=d.formula(
        "order_type",
        "board.mode",
        "direction",
        "instrument.kind?",
        "time_in_force?",
        "phase?",
        "is_addressed",
        "is_market_maker?",
        "is_price_support?",
        "has_quantity",
        "has_price",
    )(Nature),
)


def in_modes(at: d.PathResolver, *modes: e.TradingMode) -> Expression:
    """Returns SQL for whether a row's board has one of these modes."""
    return at("board.mode").in_(modes)


def is_deposit(at: d.PathResolver) -> Expression:
    """Returns SQL for whether a row is a deposit. For the borrower, the same trade is a repo."""
    return in_modes(at, *e.DEPOSIT_MODES) & (at("direction") == e.Direction.BUY)


def is_in_securities(at: d.PathResolver) -> Expression:
    """Returns SQL for whether a row is neither a deposit nor a credit."""
    return sa.not_(is_deposit(at) | in_modes(at, e.TradingMode.CREDIT))


def orders_in(orders: d.View, *modes: e.TradingMode, **changes: Any) -> d.View:
    """Returns a view of orders narrowed to these modes, with `changes` to its other fields."""
    return orders.narrowed(
        lambda at: [in_modes(at, *modes)], may_have_rows=has_modes(Order, *modes), **changes
    )


ORDERS = d.View(ORDER, order=("order_no",), owner="firm_id", in_cut=ORDERS_IN_CUT)

SECURITY_ORDERS = ORDERS.narrowed(
    lambda at: [is_in_securities(at), at("order_type") != e.OrderType.RFQ_QUOTE]
)
FIRM_QUOTES = ORDERS.narrowed(lambda at: [at("order_type") == e.OrderType.RFQ_QUOTE])
DEPOSIT_ORDERS = orders_in(ORDERS, *e.DEPOSIT_MODES).narrowed(lambda at: [is_deposit(at)])
CREDIT_ORDERS = orders_in(ORDERS, e.TradingMode.CREDIT)
SYMMETRIC_AUCTION_ORDERS = orders_in(ORDERS, e.TradingMode.SYMMETRIC_REPO_AUCTION)
