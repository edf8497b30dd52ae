"""Each section's cash: yesterday's accruals are paid, today's are charged, and money moves."""

from collections import defaultdict
from datetime import date
from decimal import Decimal

from vypiska.model.cash import CashBalance, Payment
from vypiska.model.positions import Position
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.timetable import at
from vypiska.venues.moex_derivatives.simulation import day_totals
from vypiska.venues.moex_derivatives.simulation.collateral import record_collateral
from vypiska.venues.moex_derivatives.simulation.day_totals import SectionKey, Sums
from vypiska.venues.moex_derivatives.simulation.payments import PaymentReason, PaymentWriter

_FLOWS = ("margin", "premium", "charges")
_FEES = ("futures_fees", "option_fees", "exchange_fees", "clearing_fees")
_ROUND_SUM = 100_000


def record_cash(state: TradingDayState) -> None:
    """Records each section's balance, charges and payments of the day, and its collateral."""
    state.batch.flush()
    payments, last_day = PaymentWriter(state), day_totals.last_day_of(state, CashBalance)
    due, today = day_totals.accruals(state, last_day), day_totals.accruals(state, state.day)
    closed = _closing_balances(state, last_day)
    _charge(state, payments, today)
    trading = {(t.firm_id, t.client_code) for t in state.traders}
    for section in sorted(trading | closed.keys() | today.keys()):
        paid, accrued = due[section], today[section]
        needed = accrued["initial_margin"] - accrued["option_value"] - _flows(accrued)
        # A section that is opened later starts empty, and pays in what it needs.
        if last_day is None:
            spare = _ROUND_SUM * state.random.randint(5, 50)
            closed[section]["roubles"] = _rounded_up(needed) + spare
        opening = closed[section]
        state.record(
            CashBalance,
            firm_id=section[0],
            client_code=section[1],
            opening_roubles=opening["roubles"],
            opening_collateral=opening["collateral"],
            **{f"paid_{name}": paid[name] for name in (*_FLOWS, *_FEES)},
            initial_margin=accrued["initial_margin"],
            option_value_change=accrued["option_value"] - paid["option_value"],
        )
        _move_roubles(state, payments, section, opening["roubles"] + _flows(paid) - needed)
    depositors = [(m.firm_id, min(t.client_code for t in m.traders)) for m in state.members]
    record_collateral(state, payments, depositors)


def _flows(sums: Sums) -> Decimal:
    """Returns the net of variation margin, premiums and charges."""
    return sum((sums[name] for name in _FLOWS), Decimal(0))


def _rounded_up(amount: Decimal) -> Decimal:
    return (max(amount, Decimal(0)) // _ROUND_SUM + 1) * _ROUND_SUM


def _closing_balances(state: TradingDayState, day: date | None) -> dict[SectionKey, Sums]:
    """Returns each section's roubles and collateral at the end of a stored day."""
    found: dict[SectionKey, Sums] = defaultdict(lambda: defaultdict(Decimal))
    for row in day_totals.rows_of(state, CashBalance, day):
        paid = sum(getattr(row, f"paid_{name}") or 0 for name in _FLOWS)
        found[row.firm_id, row.client_code]["roubles"] = row.opening_roubles + paid
        found[row.firm_id, row.client_code]["collateral"] += row.opening_collateral or 0
    for payment in day_totals.rows_of(state, Payment, day):
        balance = "collateral" if payment.asset else "roubles"
        found[payment.firm_id, payment.client_code][balance] += payment.amount
    return found


def _charge(state: TradingDayState, payments: PaymentWriter, today: dict[SectionKey, Sums]) -> None:
    """Records the day's fees and fines as charges, and takes them into the sums of `today`."""

    def charge(section: SectionKey, reason: PaymentReason, owed: Decimal | None, note: str) -> None:
        payments.charge(section, reason, owed, note)
        today[section]["charges"] -= owed or 0

    of_day = f"за {state.day:%d.%m.%Y}"
    for section, sums in sorted(today.items()):
        charge(section, PaymentReason.EXCHANGE_FEE, sums["exchange_fees"], f"Сделки {of_day}")
        charge(section, PaymentReason.CLEARING_FEE, sums["clearing_fees"], f"Сделки {of_day}")
    for section, fine in sorted(state.fines.items()):
        charge(section, PaymentReason.TRANSACTION_FEE, fine, f"Транзакции {of_day}")
    for row in day_totals.rows_of(state, Position, state.day):
        for reason, owed in (
            (PaymentReason.EXECUTION_FEE, row.execution_fee),
            (PaymentReason.LATE_DELIVERY, row.late_delivery_penalty),
            (PaymentReason.FAILED_DELIVERY, row.failed_delivery_fine),
            (PaymentReason.PERPETUAL_EXIT, -(row.forced_exit_payment or Decimal(0))),
        ):
            charge((row.firm_id, row.client_code), reason, owed, row.instrument_id)


def _move_roubles(
    state: TradingDayState, payments: PaymentWriter, section: SectionKey, free: Decimal
) -> None:
    """Pays in enough to cover a shortfall; otherwise, occasionally pays roubles in or out.

    Nobody takes out more than is `free`.
    """
    if free >= 0 and not state.maybe(0.15):
        return
    random = state.random
    amount = _rounded_up(-free) * random.randint(1, 3)
    is_return = amount <= free and random.random() < 0.4
    payments.pay(
        section,
        PaymentReason.WITHDRAWAL if is_return else PaymentReason.DEPOSIT,
        -amount if is_return else amount,
        made_at=state.midnight + at(10, random.randrange(12 * 60)),
        document_no=str(random.randint(1, 9999)),
        purpose=f"{'Возврат' if is_return else 'Внесение'} обеспечения, раздел {section[1]}",
    )
