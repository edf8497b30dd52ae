"""Dollars and shares that firms lodge in place of roubles."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from vypiska.model.cash import CollateralAsset, CollateralBalance, CollateralRate, Payment
from vypiska.model.decimals import round_half_up
from vypiska.model.results import ExchangeRate
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.timetable import at
from vypiska.venues.moex_derivatives.simulation import day_totals
from vypiska.venues.moex_derivatives.simulation.payments import PaymentReason, PaymentWriter

_CURRENCY, _SHARE, _USUAL_SHARE_PRICE = "USD", "VLGN", Decimal(250)
_CURRENCY_COUNTED, _SHARE_COUNTED = Decimal("0.9"), Decimal("0.75")
_ROUND_QUANTITY = 100
_REVALUED_AT = at(23, 55)


def record_collateral(
    state: TradingDayState, payments: PaymentWriter, depositors: Iterable[day_totals.SectionKey]
) -> None:
    """Records the day's rates of collateral, and each holding's balance, moves and revaluation."""
    last_day = day_totals.last_day_of(state, CollateralRate)
    before = {row.asset: row.rate for row in day_totals.rows_of(state, CollateralRate, last_day)}
    rates = before | _todays_rates(state)
    for asset, rate in rates.items():
        state.record(CollateralRate, asset=asset, rate=rate)

    held: dict[tuple[day_totals.SectionKey, str], Decimal] = defaultdict(Decimal)
    for row in day_totals.rows_of(state, CollateralBalance, last_day):
        held[(row.firm_id, row.client_code), row.asset] += row.opening_quantity
    for paid in day_totals.rows_of(state, Payment, last_day):
        if paid.asset and paid.quantity:
            held[(paid.firm_id, paid.client_code), paid.asset] += paid.quantity
    moving = {(section, asset) for section in depositors for asset in rates if state.maybe(0.2)}

    for section, asset in sorted(moving | {key for key, units in held.items() if units}):
        opening, rate = held[section, asset], rates.get(asset, Decimal(0))
        key = {"firm_id": section[0], "client_code": section[1], "asset": asset}
        state.record(CollateralBalance, **key, opening_quantity=opening)
        if (section, asset) in moving:
            _move(state, payments, section, asset, opening, rate)
        change = round_half_up(opening * (rate - before.get(asset, rate)), 2)
        made_at = state.midnight + _REVALUED_AT
        payments.pay(section, PaymentReason.REVALUATION, change, asset=asset, made_at=made_at)


def _todays_rates(state: TradingDayState) -> dict[str, Decimal]:
    """Returns the roubles that a unit of each asset counts for, and adds any missing asset."""
    known = {row.asset for row in state.stored(CollateralAsset)}
    for asset, currency in ((_CURRENCY, _CURRENCY), (_SHARE, None)):
        if asset not in known:
            state.add(CollateralAsset, asset=asset, currency=currency)
    today = (ExchangeRate.day == state.day, ExchangeRate.currency == _CURRENCY)
    (official,) = state.stored(ExchangeRate, *today)
    prices = {c.underlying_id: it.underlying_price for it in state.listings if (c := it.contract)}
    return {
        _CURRENCY: round_half_up(official.rate * _CURRENCY_COUNTED, 2),
        _SHARE: round_half_up((prices.get(_SHARE) or _USUAL_SHARE_PRICE) * _SHARE_COUNTED, 2),
    }


def _move(
    state: TradingDayState,
    payments: PaymentWriter,
    section: day_totals.SectionKey,
    asset: str,
    held: Decimal,
    rate: Decimal,
) -> None:
    """Records a deposit or a withdrawal of a random quantity of an asset."""
    units = Decimal(_ROUND_QUANTITY * state.random.randint(1, 50))
    is_return = units <= held and state.random.random() < 0.6
    quantity = -units if is_return else units
    payments.pay(
        section,
        PaymentReason.ASSET_WITHDRAWAL if is_return else PaymentReason.ASSET_DEPOSIT,
        round_half_up(quantity * rate, 2),
        asset=asset,
        quantity=quantity,
        made_at=state.midnight + at(11, state.random.randrange(360)),
        purpose=None if is_return else f"Обеспечение по разделу {section[1]}",
    )
