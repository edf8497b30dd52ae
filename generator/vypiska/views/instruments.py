"""Boards and instruments, with the terms and official prices of each."""

from decimal import Decimal

from vypiska.model import formulas, instruments
from vypiska.model.decimals import round_half_up
from vypiska.model.enums import ADDRESSED_MODES, LOAN_MODES, MarginStyle, PriceUnit, TradingMode
from vypiska.settings import Language
from vypiska.views import bonds, prices
from vypiska.views.engine.declaration import Coalesce, Entity, Formula, Member, formula, lookup
from vypiska.views.engine.scope import Scope
from vypiska.views.money.rates import RATES_OF_REPORT, Rates, rates_when_made
from vypiska.views.money.values import VALUED, VALUED_WITH_INTEREST

_SHOWN_PLACES = 6


@formula("scope", "name", "name_en?")
def _currency_title(scope: Scope, russian: str, english: str | None) -> str:
    return english if english and scope.lang is Language.EN else russian


CURRENCY = Entity(instruments.Currency, title=_currency_title)


@formula("mode")
def _is_addressed(mode: TradingMode) -> bool:
    return mode in ADDRESSED_MODES


BOARD = Entity(
    instruments.Board,
    is_addressed=_is_addressed,
    clearer=lookup(Entity(instruments.ClearingHouse), "clearing_house"),
)


@formula("isin?")
def _has_isin(isin: str | None) -> bool:
    return isin is not None


UNDERLYING = Entity(
    instruments.Instrument,
    name=Coalesce("short_name"),
    board=lookup(BOARD, "board_id"),
    has_isin=_has_isin,
    identifier=Coalesce("isin", "instrument_id"),
)

CONTRACT = Entity(instruments.Contract, underlying=lookup(UNDERLYING, "underlying_id"))


@formula("scope", "instrument_id", "initial_face_value?")
def _face_value(scope: Scope, instrument_id: str, initial: Decimal | None) -> Decimal | None:
    amortisations = bonds.amortisations(scope, instrument_id)
    return formulas.face_value_on(initial, amortisations, scope.report_day)


@formula("price_unit", "face_value?")
def _security_point_value(unit: PriceUnit, face_value: Decimal | None) -> Decimal | None:
    return formulas.point_value(unit, face_value, None, None)


@formula("price_unit", "price_step", "contract.step_price")
def _contract_point_value(unit: PriceUnit, step: Decimal, step_price: Decimal) -> Decimal | None:
    return formulas.point_value(unit, None, step, step_price)


@formula("price_unit", "own_face_currency", "value_currency")
def _point_currency(unit: PriceUnit, of_face: str, of_step: str) -> str | None:
    """Returns the currency of a point's worth; None for a price in money.

    Such a price has the currency of the board that it was made on.
    """
    return {PriceUnit.PERCENT: of_face, PriceUnit.POINTS: of_step}.get(unit)


@formula("scope", "instrument_id", reads=[instruments.Coupon])
def _accrued_today(scope: Scope, instrument_id: str) -> Decimal | None:
    return bonds.accrued_interest(scope, instrument_id, scope.report_day)


INSTRUMENT = Entity(
    instruments.Instrument,
    name=Coalesce("short_name"),
    price_unit=formula("kind", "contract.step_price?")(formulas.usual_price_unit),
    price_decimals=formula("price_step")(formulas.decimal_places),
    board=lookup(BOARD, "board_id"),
    currency_names=lookup(CURRENCY, "currency"),
    contract=lookup(CONTRACT, "instrument_id"),
    terms=lookup(Entity(instruments.Option), "instrument_id"),
    underlying=Coalesce("contract.underlying"),
    prices=lookup(prices.PRICES_AT_CUT, "instrument_id"),
    main_prices=lookup(prices.PRICES_AFTER_MAIN, "instrument_id"),
    previous_prices=lookup(prices.PREVIOUS_PRICES, "instrument_id"),
    face_value=_face_value,
    own_face_currency=Coalesce("face_currency", "currency"),
    security_point_value=_security_point_value,
    contract_point_value=_contract_point_value,
    point_value=Coalesce("contract_point_value", "security_point_value"),
    value_currency=Coalesce("contract.step_currency", "currency"),
    point_currency=_point_currency,
    rates=RATES_OF_REPORT,
    central_bank_rate=formula("rates", "value_currency")(Rates.published),
    scheduled_accrued_interest=_accrued_today,
    accrued_interest=Coalesce("prices.accrued_interest", "scheduled_accrued_interest"),
)

LISTING = Entity(instruments.Listing, price_decimals=formula("price_step")(formulas.decimal_places))


@formula(
    "board.mode", "price_decimals?", "board.rate_decimals?", recurs=True, needs=["price_decimals"]
)
def _usual_decimals(mode: TradingMode, of_price: int | None, of_rate: int | None) -> int | None:
    """Returns the usual places of a price, or of a rate for a loan, which is quoted as one."""
    return of_rate if mode in LOAN_MODES else of_price


def decimals_of(*figures: str) -> Formula:
    """Returns the member `decimals`: the board's usual places, or more if a figure has more."""

    @formula("usual_decimals?", *(f"{path}?" for path in figures), needs=["usual_decimals"])
    def decimals(usual: int | None, *shown: Decimal | None) -> int | None:
        places = [formulas.decimal_places(figure) for figure in shown if figure is not None]
        return max(places + ([] if usual is None else [usual]), default=None)

    return decimals


def as_shown(path: str) -> Formula:
    """Returns a member with a calculated price as the MOEX forms round it."""
    return formula(path)(lambda figure: round_half_up(figure, _SHOWN_PLACES))


@formula("settle_code", "instrument.terms.margin_style")
def _premium_settle_code(code: str, style: MarginStyle) -> str | None:
    return code if style is MarginStyle.PREMIUM else None


def _or_zero(path: str) -> Formula:
    return formula(f"{path}?", "instrument_id")(lambda figure, _: figure or Decimal(0))


@formula("instrument.own_face_currency", "instrument.face_value?", "currency")
def _stated_face_currency(own: str, face_value: Decimal | None, of_settlement: str) -> str:
    return own if face_value else of_settlement


# The members of any row that names a board and an instrument.
ON_BOARD: dict[str, Member] = {
    "board": lookup(BOARD, "board_id"),
    "instrument": lookup(INSTRUMENT, "instrument_id"),
    "listing": lookup(LISTING, "instrument_id", "board_id"),
    "currency": Coalesce("listing.currency", "board.currency", "instrument.currency"),
    "currency_names": lookup(CURRENCY, "currency"),
    "price_currency": Coalesce("currency"),
    "price_currency_names": lookup(CURRENCY, "price_currency"),
    "lot_size": Coalesce("listing.lot_size", "instrument.lot_size"),
    "price_decimals": Coalesce("listing.price_decimals", "instrument.price_decimals"),
    "settle_code": Coalesce("board.settle_code"),
    "premium_settle_code": _premium_settle_code,
    "usual_decimals": _usual_decimals,
    "decimals": Coalesce("usual_decimals"),
    # For a field that is mandatory, though fund units and receipts have no face value.
    "stated_initial_face_value": _or_zero("instrument.initial_face_value"),
    "stated_face_value": _or_zero("instrument.face_value"),
    "stated_face_currency": _stated_face_currency,
}


def lots(pieces: Decimal, lot_size: Decimal) -> Decimal:
    """Returns a number of pieces in lots."""
    return pieces / lot_size


@formula("instrument.price_unit", "price_currency")
def _quote_unit(unit: PriceUnit, currency: str) -> PriceUnit | str:
    return currency if unit is PriceUnit.MONEY else unit


def priced(moment: str, *figures: str) -> dict[str, Member]:
    """Returns the members of a row on a board that has a price and a quantity.

    `moment` is the path to when it was made. Its `decimals` are enough for its price, and for the
    paths `figures`.
    """
    return {
        **ON_BOARD,
        **rates_when_made(moment),
        **VALUED,
        "decimals": decimals_of("price", *figures),
        "quote_unit": _quote_unit,
        "lots": formula("quantity", "lot_size", rounds=False)(lots),
    }


def settling(moment: str, *figures: str) -> dict[str, Member]:
    """Returns the members of a `priced` row that has a settlement date too."""
    return priced(moment, *figures) | VALUED_WITH_INTEREST | {"yield_percent": bonds.yield_at_price}
