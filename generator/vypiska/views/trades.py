"""Trades, and each firm's sides of them."""

from datetime import date
from decimal import Decimal
from enum import StrEnum, auto
from typing import Any

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.enums import ADDRESSED_MODES, Collateral, Direction, InstrumentKind, TradingMode
from vypiska.model.trades import Repo, Trade, TradeSide
from vypiska.views import bonds
from vypiska.views.engine.declaration import (
    At,
    Entity,
    First,
    Member,
    Rows,
    Sql,
    View,
    formula,
    join,
    lookup,
)
from vypiska.views.instruments import BOARD, CURRENCY, INSTRUMENT
from vypiska.views.orders import ORDER
from vypiska.views.participants import ACCOUNT, CLIENT, MEMBER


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


def value(price: Decimal, pieces: Decimal, point_value: Decimal) -> Decimal:
    return price * pieces * point_value


def amount(value: Decimal, accrued_interest: Decimal | None) -> Decimal:
    return value + (accrued_interest or 0)


def lots(pieces: Decimal, lot_size: Decimal) -> Decimal:
    return pieces / lot_size


@formula("return_date", "settle_date")
def _term_days(return_date: date, settle_date: date) -> int:
    return (return_date - settle_date).days


@formula("board.mode", "technical_reason?")
def _origin(mode: TradingMode, technical_reason: object) -> Origin:
    if technical_reason:
        return Origin.NO_ORDERS
    return Origin.ADDRESSED_ORDERS if mode in ADDRESSED_MODES else Origin.ORDER_BOOK


@formula("board.collateral?", "repo.return_date?", "pair_no?")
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


@formula("instrument.price_decimals?", "board.rate_decimals?", "repo.return_date?")
def _decimals(of_price: int | None, of_rate: int | None, return_date: date | None) -> int | None:
    """A repo is quoted as a rate."""
    return of_rate if return_date else of_price


TRADE = Entity(
    Trade,
    board=lookup(BOARD, "board_id"),
    instrument=lookup(INSTRUMENT, "instrument_id"),
    repo=join(Entity(Repo), "trading_day", "trade_no"),
    currency=First("board.currency", "instrument.currency"),
    currency_names=lookup(CURRENCY, "currency"),
    settle_code=First("board.settle_code"),
    value=formula("price", "quantity", "instrument.point_value")(value),
    accrued_interest=formula("scope", "instrument_id", "settle_date", "quantity")(
        bonds.accrued_interest
    ),
    amount=formula("value", "accrued_interest?")(amount),
    lots=formula("quantity", "instrument.lot_size", rounds=False)(lots),
    decimals=_decimals,
    origin=_origin,
    structure=_structure,
    return_date=First("repo.return_date"),
    term_days=_term_days,
    scheduled_return_interest=formula("scope", "instrument_id", "return_date", "quantity")(
        bonds.accrued_interest
    ),
    return_accrued_interest=First("repo.return_accrued_interest", "scheduled_return_interest"),
    return_value=formula("repo.return_price", "quantity", "instrument.point_value")(value),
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
    trade=join(TRADE, "trading_day", "trade_no", required=True),
    instrument=First("trade.instrument"),
    board=First("trade.board"),
    order=join(ORDER, "trading_day", "order_no"),
    account=lookup(ACCOUNT, "firm_id", "account_id"),
    client=lookup(CLIENT, "firm_id", "client_code"),
    disclosed_direction=Sql(_disclosed_direction, _DIRECTION, "direction"),
    counterparty=join(_OTHER_SIDE, "trading_day", "trade_no", "disclosed_direction"),
)


def _by_part(second: str, first: str) -> Member:
    """`second` in a repo's second part; `first` in its first part and in any other trade."""

    @formula(f"{first}?", f"{second}?", "part.number?")
    def choose(in_first: object, in_second: object, part: int | None) -> object:
        return in_second if part == 2 else in_first

    return choose


def _first_part_only(path: str) -> Member:
    return formula(path, "part.number?")(lambda figure, part: None if part == 2 else figure)


@formula("direction", "part.number?")
def _part_direction(direction: Direction, part: int | None) -> Direction:
    return direction.opposite if part == 2 else direction


def _part_column(second: str, first: str, kind: types.ValueType[Any]) -> Sql:
    return Sql(
        lambda at: sa.case((at("part.number") == 2, at(second)), else_=at(first)), kind, first
    )


_PARTS = sa.union_all(
    *(sa.select(sa.literal_column(number, types.Count()).label("number")) for number in "12")
).subquery("repos")

# A side of a repo becomes two rows, one for each part; any other side stays one.
LEG = SIDE.extended(
    part=join(Entity(Rows(_PARTS, key=[])), when=lambda at: at("trade.repo.trade_no").is_not(None)),
    part_direction=_part_direction,
    settle_date=_part_column("trade.return_date", "trade.settle_date", types.Day()),
    price=_part_column("trade.repo.return_price", "trade.price", types.Exact()),
    value=_by_part("trade.return_value", "trade.value"),
    accrued_interest=_by_part("trade.return_accrued_interest", "trade.accrued_interest"),
    amount=formula("value", "accrued_interest?")(amount),
    part_exchange_fee=_first_part_only("exchange_fee"),
    part_clearing_fee=_first_part_only("clearing_fee"),
    part_stamp_duty=_first_part_only("stamp_duty"),
    part_stamp_duty_price=_first_part_only("stamp_duty_price"),
)


def _standing(entity: Entity, *kinds: InstrumentKind, then: tuple[str, ...] = ()) -> View:
    """The sides of trades in these kinds of instrument that were not cancelled."""
    return View(
        entity,
        order=("trade_no", *then, "direction"),
        owner="firm_id",
        session="trade.session",
        where=lambda at: [at("trade.cancelled_at").is_(None), at("instrument.kind").in_(kinds)],
    )


SECURITY_LEGS = _standing(LEG, InstrumentKind.SHARE, InstrumentKind.BOND, then=("part.number",))
FUTURES_SIDES = _standing(SIDE, InstrumentKind.FUTURE)
OPTION_SIDES = _standing(SIDE, InstrumentKind.OPTION)
