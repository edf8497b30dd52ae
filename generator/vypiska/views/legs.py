"""Sides of trades in securities, with a row for each of a repo's two parts."""

from dataclasses import replace
from typing import Any

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.enums import Direction, InstrumentKind
from vypiska.views.engine.declaration import Entity, First, Member, Rows, Sql, formula, join
from vypiska.views.loans import with_interest
from vypiska.views.trades import SIDE, sides_of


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
).subquery("loans")

# A side of a repo becomes two rows, one for each part; any other side stays one.
LEG = SIDE.extended(
    part=join(Entity(Rows(_PARTS, key=[])), when=lambda at: at("trade.loan.trade_no").is_not(None)),
    part_direction=_part_direction,
    settle_date=_part_column("trade.return_date", "trade.settle_date", types.Day()),
    price=_part_column("trade.loan.return_price", "trade.price", types.Exact()),
    value=_by_part("trade.return_value", "trade.value"),
    accrued_interest=_by_part("trade.return_accrued_interest", "trade.accrued_interest"),
    stored_amount=_part_column("trade.loan.return_amount", "trade.loan.amount", types.Exact()),
    priced_amount=formula("value", "accrued_interest?")(with_interest),
    amount=First("stored_amount", "priced_amount"),
    part_exchange_fee=_first_part_only("exchange_fee"),
    part_clearing_fee=_first_part_only("clearing_fee"),
    part_stamp_duty=_first_part_only("stamp_duty"),
    part_stamp_duty_price=_first_part_only("stamp_duty_price"),
)


SECURITY_LEGS = replace(
    sides_of(InstrumentKind.SHARE, InstrumentKind.BOND),
    entity=LEG,
    order=("trade_no", "part.number", "direction"),
)
