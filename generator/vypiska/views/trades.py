"""Trades, and each firm's sides of them."""

import operator
from datetime import date
from decimal import Decimal
from enum import StrEnum, auto

from vypiska.model import enums as e
from vypiska.model.trades import Trade, TradeSide
from vypiska.views.activity import has_kinds, has_modes
from vypiska.views.cuts import in_cut, is_since_previous_cut
from vypiska.views.disclosure import OTHER_FIRM
from vypiska.views.engine.declaration import Coalesce, Entity, Member, View, formula, join
from vypiska.views.instruments import as_shown, decimals_of, settling
from vypiska.views.loans import AS_LOAN, LOAN, LOAN_FIGURES
from vypiska.views.money.rates import in_roubles
from vypiska.views.money.values import Valuation, part_settling_on, with_paid_interest
from vypiska.views.orders import ORDER, in_modes, is_deposit, is_in_securities
from vypiska.views.participants import PARTY, USER
from vypiska.views.settlement import SETTLE_DATE, with_second_part
from vypiska.views.trade_facts import TRADE_FACTS

_BILATERAL_LOANS = (
    e.TradingMode.NEGOTIATED_REPO_WITHOUT_CCP,
    e.TradingMode.BASKET_REPO,
    e.TradingMode.REPO_AUCTION,
)


class Origin(StrEnum):
    """What a trade was made from."""

    ORDER_BOOK = auto()
    ADDRESSED_ORDERS = auto()
    NO_ORDERS = auto()


class Structure(StrEnum):
    """Whether a trade is a repo, one of a linked pair, or outright with some kind of collateral."""

    OUTRIGHT_FULLY_COLLATERALISED = auto()
    OUTRIGHT_PARTLY_COLLATERALISED = auto()
    REPO = auto()
    LINKED_PAIR = auto()


@formula("board.mode", "clearing_reason?")
def _origin(mode: e.TradingMode, clearing_reason: object) -> Origin:
    if clearing_reason:
        return Origin.NO_ORDERS
    return Origin.ADDRESSED_ORDERS if mode in e.ADDRESSED_MODES else Origin.ORDER_BOOK


@formula("board.collateral?", "loan.return_date?", "pair_no?", needs=["board.collateral"])
def _structure(
    collateral: e.Collateral | None, return_date: date | None, pair_no: int | None
) -> Structure | None:
    if return_date:
        return Structure.REPO
    if pair_no is not None:
        return Structure.LINKED_PAIR
    if collateral is e.Collateral.FULL:
        return Structure.OUTRIGHT_FULLY_COLLATERALISED
    return Structure.OUTRIGHT_PARTLY_COLLATERALISED if collateral else None


@formula("return_amount", "loan.is_floating?", "board.mode")
def _known_return_amount(
    amount: Decimal, is_floating: bool | None, mode: e.TradingMode
) -> Decimal | None:
    """Returns a loan's return amount, where a form states it.

    The central counterparty does not state what a floating rate will come to.
    """
    return None if is_floating and mode not in _BILATERAL_LOANS else amount


# Every form that shows a trade demands its settlement date.
_PAID_ON: dict[str, Member] = {"paid_on": Coalesce("settle_date", "rate_day")}

_TRADE = Entity(
    Trade,
    settle_date=SETTLE_DATE,
    **settling("executed_at", "shown_return_price", *LOAN_FIGURES) | _PAID_ON,
    **TRADE_FACTS,
    **AS_LOAN,
    **part_settling_on("return_date", "return_price", prefix="return_"),
    loan=join(LOAN, "trading_day", "trade_no"),
    origin=_origin,
    derived_price_rub=formula("valuation", "price")(Valuation.worth_in_roubles),
    structure=_structure,
    is_cancelled=formula("cancelled_at")(lambda _: True),
    face_amount=formula("quantity", "paid_face_value")(operator.mul),
    return_date=Coalesce("loan.return_date"),
    # SEM05FT goes out with just the spread, and a warning, where the benchmark is not stored.
    stated_rate=Coalesce("loan.full_rate", "loan.rate"),
    rate_decimals=decimals_of("stated_rate"),
    return_price=Coalesce("loan.return_price", "derived_return_price"),
    shown_return_price=as_shown("return_price"),
    return_accrued_interest=Coalesce("loan.return_accrued_interest", "return_derived_interest"),
    return_value=Coalesce("return_derived_value"),
    priced_return_amount=formula("return_value", "return_accrued_interest?")(with_paid_interest),
    return_amount=Coalesce("loan.return_amount", "priced_return_amount", "derived_return_amount"),
    known_return_amount=_known_return_amount,
)
TRADE = with_second_part(_TRADE)

FEES = ("exchange_fee", "clearing_fee", "technology_fee")

SIDE = Entity(
    TradeSide,
    **PARTY,
    **OTHER_FIRM,
    **{f"{fee}_rub": in_roubles(fee, "fee_currency", "trade.rates", is_paid=True) for fee in FEES},
    trade=join(TRADE, "trading_day", "trade_no", required=True),
    instrument=Coalesce("trade.instrument"),
    board=Coalesce("trade.board"),
    order=join(ORDER, "trading_day", "order_no", same=("firm_id",)),
    login=Coalesce("order.login"),
    user=USER,
    technical_reason=Coalesce("trade.technical_reason"),
    is_hidden=formula("order.is_iceberg?")(bool),
)

SIDES = View(
    SIDE,
    order=("trade_no", "direction"),
    owner="firm_id",
    in_cut=in_cut("trade.session", "trade.executed_at"),
)
STANDING_SIDES = SIDES.narrowed(lambda at: [at("trade.cancelled_at").is_(None)])


def sides_in(*modes: e.TradingMode) -> View:
    """Returns the view of the sides of uncancelled trades in these modes."""
    return STANDING_SIDES.narrowed(
        lambda at: [in_modes(at, *modes)], may_have_rows=has_modes(Trade, *modes)
    )


def sides_of(*kinds: e.InstrumentKind) -> View:
    """Returns the view of the sides of uncancelled trades in these kinds of instrument."""
    return STANDING_SIDES.narrowed(
        lambda at: [at("instrument.kind").in_(kinds)], may_have_rows=has_kinds(Trade, *kinds)
    )


SECURITY_SIDES_WITH_CANCELLED = SIDES.narrowed(
    lambda at: [is_in_securities(at)],
    in_cut=in_cut(
        "trade.session",
        "trade.executed_at",
        lambda at: is_since_previous_cut(at("trade.cancelled_at")),
    ),
)
DEPOSIT_OFFERS = sides_in(*e.DEPOSIT_MODES).narrowed(lambda at: [is_deposit(at)])
CREDIT_SIDES = sides_in(e.TradingMode.CREDIT)
