"""Declares the identities of MOEX derivatives."""

from vypiska.reports.reconciliation.common_rules import alike_for_all, no_record_twice
from vypiska.venues.moex_derivatives.reconciliation import cash, fees, positions, results, trades

CHECKS = [
    no_record_twice("moex-derivatives"),
    *alike_for_all("f07 o07 volat multileg_dict"),
    *trades.CHECKS,
    *results.CHECKS,
    *positions.CHECKS,
    *cash.CHECKS,
    *fees.CHECKS,
]
