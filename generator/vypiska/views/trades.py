"""Trades, and each firm's sides of them."""

import operator
from datetime import date
from decimal import Decimal
from enum import StrEnum, auto

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.enums import (
    ADDRESSED_MODES,
    DEPOSIT_MODES,
    Collateral,
    Direction,
    InstrumentKind,
    TradingMode,
)
from vypiska.model.instruments import Coupon
from vypiska.model.trades import Trade, TradeSide
from vypiska.views import bonds
from vypiska.views.activity import has_kinds, has_modes
from vypiska.views.engine.declaration import (
    At,
    Entity,
    First,
    Sql,
    View,
    formula,
    join,
    lookup,
)
from vypiska.views.instruments import SETTLING, value
from vypiska.views.loans import AS_LOAN, LOAN, with_interest
from vypiska.views.orders import ORDER, in_modes, is_deposit, is_in_securities
from vypiska.views.participants import MEMBER, PARTY

_BILATERAL_LOANS = (
    TradingMode.NEGOTIATED_REPO_WITHOUT_CCP,
    TradingMode.BASKET_REPO,
    TradingMode.REPO_AUCTION,
)


class Origin(StrEnum):
    """What a trade was made from."""

    ORDER_BOOK = auto()
    ADDRESSED_ORDERS = auto()
    NO_ORDERS = auto()


class Structure(StrEnum):
    OUTRIGHT_FULLY_COLLATERALISED = auto()
    OUTRIGHT_PARTLY_COLLATERALISED = auto()
    REPO = auto()
    LINKED_PAIR = auto()


@formula("board.mode", "technical_reason?")
def _origin(mode: TradingMode, technical_reason: object) -> Origin:
    if technical_reason:
        return Origin.NO_ORDERS
    return Origin.ADDRESSED_ORDERS if mode in ADDRESSED_MODES else Origin.ORDER_BOOK


@formula("board.collateral?", "loan.return_date?", "pair_no?")
def _structure(
    collateral: Collateral | None, return_date: date | None, pair_no: int | None
) -> Structure | None:
    if return_date:
        return Structure.REPO
    if pair_no is not None:
        return Structure.LINKED_PAIR
    if collateral is Collateral.FULL:
        return Structure.OUTRIGHT_FULLY_COLLATERALISED
    return Structure.OUTRIGHT_PARTLY_COLLATERALISED if collateral else None


@formula("return_amount", "loan.is_floating?", "board.mode")
def _known_return_amount(
    amount: Decimal, is_floating: bool | None, mode: TradingMode
) -> Decimal | None:
    """The central counterparty does not state what a floating rate will come to."""
    return None if is_floating and mode not in _BILATERAL_LOANS else amount


TRADE = Entity(
    Trade,
    **SETTLING,
    **AS_LOAN,
    loan=join(LOAN, "trading_day", "trade_no"),
    origin=_origin,
    structure=_structure,
    is_cancelled=formula("cancelled_at")(lambda _: True),
    face_amount=formula("quantity", "instrument.face_value")(operator.mul),
    return_date=First("loan.return_date"),
    scheduled_return_interest=formula(
        "scope", "instrument_id", "return_date", "quantity", reads=[Coupon]
    )(bonds.accrued_interest),
    return_accrued_interest=First("loan.return_accrued_interest", "scheduled_return_interest"),
    return_value=formula("loan.return_price", "quantity", "instrument.point_value")(value),
    priced_return_amount=formula("return_value", "return_accrued_interest?")(with_interest),
    return_amount=First("loan.return_amount", "priced_return_amount"),
    known_return_amount=_known_return_amount,
)


def _opposite(at: At) -> types.Expression:
    return sa.case(
        (at("direction") == Direction.BUY, Direction.SELL.value), else_=Direction.BUY.value
    )


def _disclosed_direction(at: At) -> types.Expression:
    """Empty in an anonymous trade, so that the other side cannot be reached at all."""
    return sa.case((at("trade.board.mode").in_(ADDRESSED_MODES), _opposite(at)))


_DIRECTION = types.Choice(Direction)

_OTHER_SIDE = Entity(TradeSide, member=lookup(MEMBER, "firm_id"))

SIDE = Entity(
    TradeSide,
    **PARTY,
    trade=join(TRADE, "trading_day", "trade_no", required=True),
    instrument=First("trade.instrument"),
    board=First("trade.board"),
    order=join(ORDER, "trading_day", "order_no"),
    disclosed_direction=Sql(_disclosed_direction, _DIRECTION, "direction"),
    counterparty=join(_OTHER_SIDE, "trading_day", "trade_no", "disclosed_direction"),
    # For the forms that name the other firm whatever the mode, such as an auction organiser's.
    opposite_direction=Sql(_opposite, _DIRECTION, "direction"),
    other_side=join(_OTHER_SIDE, "trading_day", "trade_no", "opposite_direction"),
)


SIDES = View(SIDE, order=("trade_no", "direction"), owner="firm_id", session="trade.session")
STANDING_SIDES = SIDES.narrowed(lambda at: [at("trade.cancelled_at").is_(None)])


def sides_in(*modes: TradingMode) -> View:
    return STANDING_SIDES.narrowed(
        lambda at: [in_modes(at, *modes)], may_have_rows=has_modes(Trade, *modes)
    )


def sides_of(*kinds: InstrumentKind) -> View:
    return STANDING_SIDES.narrowed(
        lambda at: [at("instrument.kind").in_(kinds)], may_have_rows=has_kinds(Trade, *kinds)
    )


FUTURES_SIDES = sides_of(InstrumentKind.FUTURE)
OPTION_SIDES = sides_of(InstrumentKind.OPTION)
SECURITY_SIDES_WITH_CANCELLED = SIDES.narrowed(lambda at: [is_in_securities(at)])
DEPOSIT_OFFERS = sides_in(*DEPOSIT_MODES).narrowed(lambda at: [is_deposit(at)])
CREDIT_SIDES = sides_in(TradingMode.CREDIT)
