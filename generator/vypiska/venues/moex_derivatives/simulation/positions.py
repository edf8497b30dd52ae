"""Each section's positions, with what the clearing accrues on them and what they tie up."""

from collections import defaultdict
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from vypiska.model.contract_days import ContractDay
from vypiska.model.decimals import round_half_up
from vypiska.model.enums import Delivery, Direction, InstrumentKind, Session, TechnicalReason
from vypiska.model.participants import Account
from vypiska.model.positions import NettedMargin, NettedPosition, Position
from vypiska.model.results import OfficialPrice
from vypiska.model.sections import MAIN_SECTION, Level
from vypiska.model.trades import Trade, TradeSide
from vypiska.simulate.clearing import Holder, carried_positions
from vypiska.simulate.day_state import TradingDayState
from vypiska.venues.moex_derivatives.simulation import day_totals
from vypiska.venues.moex_derivatives.simulation.valuation import ContractValuation, valuations

_Reason = TechnicalReason
_KEY = ("firm_id", "account_id", "client_code", "instrument_id")
_SECURITIES = (InstrumentKind.SHARE, InstrumentKind.BOND)
_EXECUTION_FEE = Decimal(1)
_LATE_PENALTY_RATE = Decimal("0.001")

Entries = Mapping[TechnicalReason, Decimal]
"""How the clearing house's own entries changed a position."""


def record_positions(state: TradingDayState) -> None:
    """Records each position with its margins and fees, then the netted margins."""
    state.batch.flush()
    opening, entries, valued = carried_positions(state), _entries(state), valuations(state)
    kinds = day_totals.kinds_of_instruments(state)
    tariffs = {row.instrument_id: row for row in day_totals.rows_of(state, ContractDay, state.day)}
    before = day_totals.rows_of(state, OfficialPrice, day_totals.last_day_of(state, OfficialPrice))
    prices = {p.instrument_id: p.settlement_price for p in before if p.session is Session.MAIN}
    failing = _failing_to_deliver(state, entries)
    for holder, closing in state.positions.items():
        code, carried = holder[-1], opening.get(holder, Decimal(0))
        row: dict[str, Any] = {
            "opening_quantity": carried,
            "closing_quantity": closing,
            "initial_margin": _initial_margin(tariffs.get(code), closing),
        }
        if valuation := valued.get(code):
            listing = valuation.listing
            margins = valuation.margins(prices.get(code) or listing.fair_price, carried)
            row |= {
                "carried_margin": margins["variation_margin"],
                "carried_swap_margin": margins["swap_margin"],
                "carried_dividend_margin": margins["dividend_margin"],
            }
            underlying = listing.contract and kinds.get(listing.contract.underlying_id)
            if valuation.has_premium and underlying in _SECURITIES:
                row["option_value"] = valuation.value(listing.fair_price) * closing
            if holder in entries:
                row |= _endings(valuation, tariffs[code], entries[holder], holder == failing)
        state.record(Position, **dict(zip(_KEY, holder, strict=True)), **row)
    _record_netting(state, tariffs)


def _entries(state: TradingDayState) -> dict[Holder, Entries]:
    """Returns how the clearing house's own entries changed each position today, by reason."""
    side = TradeSide
    by = [side.firm_id, side.account_id, side.client_code, Trade.instrument_id]
    by_kind = [Trade.technical_reason, side.technical_reason, side.direction]
    is_entry = Trade.technical_reason.is_not(None)
    found: dict[Holder, dict[TechnicalReason, Decimal]] = defaultdict(lambda: defaultdict(Decimal))
    rows = day_totals.summed_sides(state, state.day, [*by, *by_kind], [Trade.quantity], is_entry)
    for row in rows:
        firm_id, account_id, client_code, code, reason, own_reason, direction, quantity = row
        change = quantity if direction is Direction.BUY else -quantity
        found[firm_id, account_id, client_code, code][own_reason or reason] += change
    return dict(found)


def _failing_to_deliver(state: TradingDayState, entries: Mapping[Holder, Entries]) -> Holder | None:
    """Occasionally returns one of those who were short of a future that was delivered in kind."""
    in_kind = {
        listing.id
        for listing in state.listings
        if listing.contract and listing.contract.delivery is Delivery.PHYSICAL
    }
    sellers = sorted(
        holder
        for holder, changes in entries.items()
        if holder[-1] in in_kind and changes[_Reason.FUTURE_EXECUTION] > 0
    )
    return state.random.choice(sellers) if sellers and state.maybe(0.1) else None


def _endings(
    valuation: ContractValuation, tariff: ContractDay, changes: Entries, fails: bool
) -> dict[str, Decimal]:
    """Returns the columns that say how much of a position ended today, and at what cost.

    To a future, an option's exercise is a trade like any other.
    """
    listing = valuation.listing
    executed = changes[_Reason.OPTION_EXERCISE if listing.option else _Reason.FUTURE_EXECUTION]
    forced, willing = (
        abs(changes[reason]) for reason in (_Reason.FORCED_PERPETUAL_EXIT, _Reason.PERPETUAL_EXIT)
    )
    endings = {
        "executed_quantity": executed,
        "expired_quantity": changes[_Reason.OPTION_EXPIRY],
        "execution_fee": abs(executed) * _EXECUTION_FEE,
        "forced_exit_quantity": forced,
        "forced_exit_payment": (forced - willing) * (tariff.forced_exit_payment or 0),
    }
    if fails:
        undelivered = valuation.value(listing.fair_price) * executed
        endings["late_delivery_penalty"] = round_half_up(undelivered * _LATE_PENALTY_RATE, 2)
        endings["failed_delivery_fine"] = valuation.base_margin * executed
    return endings


def _initial_margin(tariff: ContractDay | None, quantity: Decimal) -> Decimal:
    each = tariff and (tariff.buy_margin if quantity > 0 else tariff.sell_margin)
    return abs(quantity) * (each or 0)


def _record_netting(state: TradingDayState, tariffs: Mapping[str, ContractDay]) -> None:
    """Records initial margin by firm and by settlement code, in which long and short offset."""
    by_key = {(account.firm_id, account.account_id): account for account in state.stored(Account)}
    pools: dict[tuple[Level, str, str], day_totals.Sums] = defaultdict(lambda: defaultdict(Decimal))
    for (firm_id, account_id, _, code), quantity in state.positions.items():
        account = by_key[firm_id, account_id]
        pools[Level.FIRM, firm_id + MAIN_SECTION, firm_id][code] += quantity
        if account.settlement_code:
            member = account.clearing_firm_id or firm_id
            pools[Level.SETTLEMENT_CODE, account.settlement_code, member][code] += quantity
    for (level, holder, firm_id), held in pools.items():
        key = {"level": level, "holder": holder, "firm_id": firm_id}
        margins = {code: _initial_margin(tariffs.get(code), net) for code, net in held.items()}
        for code, margin in margins.items():
            state.record(NettedPosition, **key, instrument_id=code, initial_margin=margin)
        state.record(NettedMargin, **key, initial_margin=sum(margins.values()))
