"""Boards and instruments, with the terms and official prices of each."""

from decimal import Decimal

from vypiska.model import formulas
from vypiska.model.enums import ADDRESSED_MODES, PriceUnit, TradingMode
from vypiska.model.instruments import Board, Contract, Coupon, Currency, Instrument, Option
from vypiska.settings import Language
from vypiska.views import bonds, prices
from vypiska.views.engine.declaration import Entity, First, formula, lookup
from vypiska.views.engine.scope import Scope


@formula("scope", "name", "name_en?")
def _currency_title(scope: Scope, russian: str, english: str | None) -> str:
    return english if english and scope.lang is Language.EN else russian


CURRENCY = Entity(Currency, title=_currency_title)


@formula("mode")
def _is_addressed(mode: TradingMode) -> bool:
    return mode in ADDRESSED_MODES


BOARD = Entity(Board, is_addressed=_is_addressed)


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
