"""Dollars and shares that firms lodge in place of roubles."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from vypiska.model.cash import CollateralAsset, CollateralBalance, CollateralRate, Payment
from vypiska.model.decimals import round_half_up
from vypiska.model.results import ExchangeRate
from vypiska.simulate.derivatives import books
from vypiska.simulate.derivatives.till import Grounds, Till
from vypiska.simulate.floor import Floor
from vypiska.simulate.profile import at
from vypiska.simulate.world import stored

_CURRENCY, _SHARE, _USUAL_SHARE_PRICE = "USD", "VLGN", Decimal(250)
_CURRENCY_COUNTED, _SHARE_COUNTED = Decimal("0.9"), Decimal("0.75")
_PARCEL = 100
_REVALUED_AT = at(23, 55)


def record_collateral(floor: Floor, till: Till, lodgers: Iterable[books.SectionKey]) -> None:
    last_day = books.last_day_of(floor, CollateralRate)
    before = {row.asset: row.rate for row in books.rows_of(floor, CollateralRate, last_day)}
    rates = before | _todays_rates(floor)
    for asset, rate in rates.items():
        floor.record(CollateralRate, asset=asset, rate=rate)

    held: dict[tuple[books.SectionKey, str], Decimal] = defaultdict(Decimal)
    for row in books.rows_of(floor, CollateralBalance, last_day):
        held[(row.firm_id, row.client_code), row.asset] += row.opening_quantity
    for paid in books.rows_of(floor, Payment, last_day):
        if paid.asset and paid.quantity:
            held[(paid.firm_id, paid.client_code), paid.asset] += paid.quantity
    moving = {(section, asset) for section in lodgers for asset in rates if floor.maybe(0.2)}

    for section, asset in sorted(moving | {key for key, units in held.items() if units}):
        opening, rate = held[section, asset], rates.get(asset, Decimal(0))
        firm_id, code = section
        floor.record(
            CollateralBalance,
            firm_id=firm_id,
            client_code=code,
            asset=asset,
            opening_quantity=opening,
        )
        if (section, asset) in moving:
            _move(floor, till, section, asset, opening, rate)
        change = round_half_up(opening * (rate - before.get(asset, rate)), 2)
        made_at = floor.midnight + _REVALUED_AT
        till.pay(section, Grounds.REVALUATION, change, asset=asset, made_at=made_at)


def _todays_rates(floor: Floor) -> dict[str, Decimal]:
    connection, venue = floor.batch.connection, floor.profile.venue
    known = {row.asset for row in stored(connection, CollateralAsset, venue)}
    for asset, currency in ((_CURRENCY, _CURRENCY), (_SHARE, None)):
        if asset not in known:
            floor.batch.add(CollateralAsset, venue=venue, asset=asset, currency=currency)
    today = (ExchangeRate.day == floor.day, ExchangeRate.currency == _CURRENCY)
    (official,) = stored(connection, ExchangeRate, venue, *today)
    prices = {
        item.contract.underlying_id: item.underlying_price
        for item in floor.listings
        if item.contract
    }
    return {
        _CURRENCY: round_half_up(official.rate * _CURRENCY_COUNTED, 2),
        _SHARE: round_half_up((prices.get(_SHARE) or _USUAL_SHARE_PRICE) * _SHARE_COUNTED, 2),
    }


def _move(
    floor: Floor, till: Till, section: books.SectionKey, asset: str, held: Decimal, rate: Decimal
) -> None:
    units = Decimal(_PARCEL * floor.random.randint(1, 50))
    is_return = units <= held and floor.random.random() < 0.6
    quantity = -units if is_return else units
    till.pay(
        section,
        Grounds.ASSET_WITHDRAWAL if is_return else Grounds.ASSET_DEPOSIT,
        round_half_up(quantity * rate, 2),
        asset=asset,
        quantity=quantity,
        made_at=floor.midnight + at(11, floor.random.randrange(360)),
        purpose=None if is_return else f"Обеспечение по разделу {section[1]}",
    )
