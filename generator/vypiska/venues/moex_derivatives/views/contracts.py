"""Contracts with their figures of the day, and trades with their prices in roubles."""

from datetime import date
from decimal import Decimal

import sqlalchemy as sa

from vypiska.model import contract_prices, types
from vypiska.model.base import Base, table_of
from vypiska.model.contract_days import ContractDay, LevelMargin
from vypiska.model.decimals import round_half_up
from vypiska.model.enums import Quotation
from vypiska.model.sections import RiskLevel
from vypiska.model.trades import Trade
from vypiska.views.engine.declaration import Coalesce, Entity, Link, Rows, Sql, formula, lookup
from vypiska.views.engine.scope import Scope, parameter
from vypiska.views.instruments import BOARD, INSTRUMENT
from vypiska.views.money.rates import in_roubles
from vypiska.views.trade_facts import TRADE_FACTS


def _last_cleared_day(scope: Scope) -> date:
    """Returns the day whose figures apply: for a day off, the working day before it."""
    return scope.calendar.shift(scope.day_off, -1) if scope.day_off else scope.day


_FIGURES_DAY = parameter("figures_day", types.Day(), _last_cleared_day)


def _todays(model: type[Base], *where: types.Expression) -> Link:
    """Returns a link from an instrument to its row of `model` for the last cleared day."""
    table = table_of(model)
    rows = sa.select(table).where(table.c.trading_day == _FIGURES_DAY, *where).subquery()
    return lookup(Entity(Rows(rows, key=["instrument_id"])), "instrument_id")


@formula("converted_point", "price_step")
def _converted_step(point: Decimal, step: Decimal) -> Decimal:
    return contract_prices.step_price(point, step)


@formula("scope", "contract.quotation", "execution_date")
def _discount_days(scope: Scope, quotation: Quotation, execution: date) -> int | None:
    """Returns the days left until an interest-rate future is executed; None for other contracts."""
    return (execution - scope.day).days if quotation is Quotation.INTEREST_RATE else None


@formula("settlement_price", "roubles_a_point?", "discount_days?")
def _settlement_value(price: Decimal, point: Decimal | None, days: int | None) -> Decimal | None:
    if days is not None:
        notional = contract_prices.discounted_notional(price, days)
        return notional and round_half_up(notional, 2)
    return None if point is None else contract_prices.contract_value(price, point)


CONTRACT = INSTRUMENT.extended(
    figures=_todays(ContractDay),
    **{
        f"{level}_risk": _todays(LevelMargin, LevelMargin.risk_level == level)
        for level in RiskLevel
    },
    execution_date=Coalesce(
        "contract.execution_date", "contract.expiry_date", "contract.last_trading_day"
    ),
    converted_point=in_roubles("point_value", "value_currency"),
    converted_step=_converted_step,
    step_price_rub=Coalesce("figures.step_price_rub", "converted_step"),
    margin_step_price=Coalesce("figures.margin_step_price", "step_price_rub"),
    stepped_point=formula("step_price_rub", "price_step")(contract_prices.roubles_a_point),
    roubles_a_point=Coalesce("stepped_point", "converted_point"),
    discount_days=_discount_days,
    settlement_price=Coalesce("prices.settlement_price", "prices.theoretical_price"),
    settlement_value=_settlement_value,
)


@formula("price", "instrument.roubles_a_point?", "instrument.discount_days?")
def _price_rub(price: Decimal, point: Decimal | None, days: int | None) -> Decimal | None:
    if days is not None:
        return contract_prices.discounted_notional(price, days)
    return None if point is None else contract_prices.trade_price(price, point)


@formula("scope", "trading_day")
def _next_trading_day(scope: Scope, day: date) -> date:
    return scope.calendar.shift(day, 1)


DAYS_BETWEEN_LEGS = formula("near.instrument.execution_date", "far.instrument.execution_date")(
    lambda near, far: (far - near).days
)

CONTRACT_TRADE = Entity(
    Trade,
    **TRADE_FACTS,
    board=lookup(BOARD, "board_id"),
    instrument=lookup(CONTRACT, "instrument_id"),
    price_rub=_price_rub,
    settle_date=_next_trading_day,
    is_leg=Sql(lambda at: at("parent_trade_no").is_not(None), types.Flag(), "parent_trade_no"),
)
