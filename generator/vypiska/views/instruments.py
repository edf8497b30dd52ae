"""Boards and instruments, with the terms and official prices of each."""

from decimal import Decimal

from vypiska.model import formulas
from vypiska.model.enums import ADDRESSED_MODES, LOAN_MODES, MarginStyle, PriceUnit, TradingMode
from vypiska.model.instruments import (
    Board,
    ClearingHouse,
    Contract,
    Coupon,
    Currency,
    Instrument,
    Option,
)
from vypiska.settings import Language
from vypiska.views import bonds, prices
from vypiska.views.engine.declaration import Entity, First, Member, formula, lookup
from vypiska.views.engine.scope import Scope


@formula("scope", "name", "name_en?")
def _currency_title(scope: Scope, russian: str, english: str | None) -> str:
    return english if english and scope.lang is Language.EN else russian


CURRENCY = Entity(Currency, title=_currency_title)


@formula("mode")
def _is_addressed(mode: TradingMode) -> bool:
    return mode in ADDRESSED_MODES


BOARD = Entity(
    Board, is_addressed=_is_addressed, clearer=lookup(Entity(ClearingHouse), "clearing_house")
)


@formula("isin?")
def _has_isin(isin: str | None) -> bool:
    return isin is not None


UNDERLYING = Entity(
    Instrument,
    name=First("short_name"),
    board=lookup(BOARD, "board_id"),
    has_isin=_has_isin,
    identifier=First("isin", "instrument_id"),
)

CONTRACT = Entity(Contract, underlying=lookup(UNDERLYING, "underlying_id"))


@formula("scope", "instrument_id", "initial_face_value?")
def _face_value(scope: Scope, instrument_id: str, initial: Decimal | None) -> Decimal | None:
    return formulas.face_value_on(initial, bonds.amortisations(scope, instrument_id), scope.day)


@formula("price_unit", "face_value?")
def _security_point_value(unit: PriceUnit, face_value: Decimal | None) -> Decimal | None:
    return formulas.point_value(unit, face_value, None, None)


@formula("price_unit", "price_step", "contract.step_price")
def _contract_point_value(unit: PriceUnit, step: Decimal, step_price: Decimal) -> Decimal | None:
    return formulas.point_value(unit, None, step, step_price)


@formula("scope", "instrument_id", reads=[Coupon])
def _accrued_today(scope: Scope, instrument_id: str) -> Decimal | None:
    return bonds.accrued_interest(scope, instrument_id, scope.day)


INSTRUMENT = Entity(
    Instrument,
    name=First("short_name"),
    price_decimals=formula("price_step")(formulas.decimal_places),
    board=lookup(BOARD, "board_id"),
    currency_names=lookup(CURRENCY, "currency"),
    contract=lookup(CONTRACT, "instrument_id"),
    terms=lookup(Entity(Option), "instrument_id"),
    underlying=First("contract.underlying"),
    prices=lookup(prices.PRICES_AT_CUT, "instrument_id"),
    main_prices=lookup(prices.PRICES_AFTER_MAIN, "instrument_id"),
    previous_prices=lookup(prices.PREVIOUS_PRICES, "instrument_id"),
    face_value=_face_value,
    security_point_value=_security_point_value,
    contract_point_value=_contract_point_value,
    point_value=First("contract_point_value", "security_point_value"),
    value_currency=First("contract.step_currency", "currency"),
    central_bank_rate=prices.central_bank_rate,
    scheduled_accrued_interest=_accrued_today,
    accrued_interest=First("prices.accrued_interest", "scheduled_accrued_interest"),
)


@formula("board.mode", "instrument.price_decimals?", "board.rate_decimals?")
def _decimals(mode: TradingMode, of_price: int | None, of_rate: int | None) -> int | None:
    """A loan is quoted as a rate."""
    return of_rate if mode in LOAN_MODES else of_price


@formula("settle_code", "instrument.terms.margin_style")
def _premium_settle_code(code: str, style: MarginStyle) -> str | None:
    return code if style is MarginStyle.PREMIUM else None


# The members of any row that names a board and an instrument...
ON_BOARD: dict[str, Member] = {
    "board": lookup(BOARD, "board_id"),
    "instrument": lookup(INSTRUMENT, "instrument_id"),
    "currency": First("board.currency", "instrument.currency"),
    "currency_names": lookup(CURRENCY, "currency"),
    "settle_code": First("board.settle_code"),
    "premium_settle_code": _premium_settle_code,
    "decimals": _decimals,
}


def value(price: Decimal, pieces: Decimal, point_value: Decimal) -> Decimal:
    return price * pieces * point_value


def lots(pieces: Decimal, lot_size: Decimal) -> Decimal:
    return pieces / lot_size


@formula("instrument.price_unit", "currency")
def _quote_unit(unit: PriceUnit, currency: str) -> PriceUnit | str:
    return currency if unit is PriceUnit.MONEY else unit


# ...of one that has a price and a quantity too...
PRICED: dict[str, Member] = ON_BOARD | {
    "value": formula("price", "quantity", "instrument.point_value")(value),
    "quote_unit": _quote_unit,
    "lots": formula("quantity", "instrument.lot_size", rounds=False)(lots),
}

# ...and of one that settles on a date as well.
SETTLING: dict[str, Member] = PRICED | {
    "accrued_interest": formula(
        "scope", "instrument_id", "settle_date", "quantity", reads=[Coupon]
    )(bonds.accrued_interest),
    "yield_percent": bonds.yield_at_price,
}
