"""Sides of trades in securities, with a row for each of a repo's two parts."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.decimals import round_half_up
from vypiska.model.enums import Direction, InstrumentKind
from vypiska.views.engine.declaration import Coalesce, Entity, Member, Rows, Sql, formula, join
from vypiska.views.instruments import decimals_of
from vypiska.views.money.rates import converted
from vypiska.views.money.values import PRICED_IN_OWN_CURRENCY, with_interest
from vypiska.views.settlement import with_second_part
from vypiska.views.trades import SIDE, TRADE, sides_of

_PRICE_PLACES = 6


def _by_part(second: str, first: str) -> Member:
    """Returns a member that is `second` in a repo's second part, and `first` in any other row."""

    @formula(f"{first}?", f"{second}?", "part.number?", needs=[first])
    def choose(in_first: object, in_second: object, part: int | None) -> object:
        return in_second if part == 2 else in_first

    return choose


def _first_part_only(path: str) -> Member:
    """Returns a member that is empty in a repo's second part."""
    return formula(path, "part.number?")(lambda figure, part: None if part == 2 else figure)


@formula("direction", "part.number?")
def _part_direction(direction: Direction, part: int | None) -> Direction:
    return direction.opposite if part == 2 else direction


def _part_column(second: str, first: str, kind: types.ValueType[Any]) -> Sql:
    """Returns a member like `_by_part`'s that makes its choice in SQL."""
    return Sql(
        lambda at: sa.case((at("part.number") == 2, at(second)), else_=at(first)), kind, first
    )


@formula(
    "stored_price?",
    "trade.derived_return_price?",
    "part.number?",
    rounds=False,
    needs=["stored_price"],
)
def _part_price(
    stored: Decimal | None, derived: Decimal | None, part: int | None
) -> Decimal | None:
    return round_half_up(derived, _PRICE_PLACES) if derived and part == 2 else stored


@formula("instrument.kind", "instrument.own_face_currency", "trade.price_currency", recurs=True)
def _stated_fee_currency(kind: InstrumentKind, of_face: str, of_price: str) -> str:
    """Returns the currency in which fees are shown: a bond's face currency, or else the price's."""
    return of_face if kind is InstrumentKind.BOND else of_price


def _stated_fee(name: str) -> Member:
    return converted(name, "fee_currency", "stated_fee_currency", "trade.rates")


SECURITIES = (InstrumentKind.SHARE, InstrumentKind.BOND)

QUOTED_TRADE = with_second_part(TRADE.extended(**PRICED_IN_OWN_CURRENCY)).extended(
    quoted_figure=Coalesce("loan.rate", "price"),
    decimals=decimals_of("quoted_figure"),
)

_PARTS = sa.union_all(
    *(sa.select(sa.literal_column(number, types.Count()).label("number")) for number in "12")
).subquery("loans")

# A side of a repo becomes two rows, one for each part; any other side stays one.
LEG = SIDE.extended(
    trade=join(QUOTED_TRADE, "trading_day", "trade_no", required=True),
    period=Coalesce("trade.session"),
    stated_fee_currency=_stated_fee_currency,
    stated_exchange_fee=_stated_fee("exchange_fee"),
    stated_clearing_fee=_stated_fee("clearing_fee"),
    part=join(Entity(Rows(_PARTS, key=[])), when=lambda at: at("trade.loan.trade_no").is_not(None)),
    part_direction=_part_direction,
    settle_date=_part_column("trade.return_date", "trade.settle_date", types.Day()),
    stored_price=_part_column("trade.loan.return_price", "trade.price", types.Exact()),
    price=_part_price,
    value=_by_part("trade.return_value", "trade.value"),
    accrued_interest=_by_part("trade.return_accrued_interest", "trade.accrued_interest"),
    stored_amount=_part_column("trade.loan.return_amount", "trade.loan.amount", types.Exact()),
    priced_amount=formula("value", "accrued_interest?")(with_interest),
    amount=Coalesce("stored_amount", "priced_amount"),
    part_exchange_fee=_first_part_only("stated_exchange_fee"),
    part_clearing_fee=_first_part_only("stated_clearing_fee"),
    part_stamp_duty=_first_part_only("stamp_duty"),
    part_stamp_duty_price=_first_part_only("stamp_duty_price"),
)


SECURITY_LEGS = replace(
    sides_of(*SECURITIES), entity=LEG, order=("trade_no", "part.number", "direction")
)
