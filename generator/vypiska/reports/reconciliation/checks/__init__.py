"""The kinds of check from which each venue declares its identities."""

from vypiska.reports.reconciliation.checks.base import Check
from vypiska.reports.reconciliation.checks.between import Derived, Excerpt, Lookup, Totals
from vypiska.reports.reconciliation.checks.within import Alike, RowFormula, Sides, Unique

__all__ = [
    "Alike",
    "Check",
    "Derived",
    "Excerpt",
    "Lookup",
    "RowFormula",
    "Sides",
    "Totals",
    "Unique",
]
