"""Builds the checks that several venues share."""

from dataclasses import replace

from vypiska import registry
from vypiska.reports.reconciliation.checks import Alike, Check, Lookup, Totals, Unique
from vypiska.reports.reconciliation.selection import CheckScope, FormRows
from vypiska.reports.reconciliation.terms import PART, Pair, RowTest, has

IS_BUY = has("BuySell", "B")


def no_record_twice(venue: str) -> Check:
    """Returns the check that no key repeats within any one of a venue's reports."""
    declared = registry.declared_venue(venue).forms.values()
    forms = [form.code for form in declared if not (form.may_repeat or form.is_notice)]
    rows = FormRows(" ".join(forms), where=has(PART, 0))
    return Unique("no record twice in a report", rows, scope=CheckScope.REPORT)


def alike_for_all(forms: str) -> list[Check]:
    """Returns, for each form named, the check that every recipient's copy is the same."""
    return [Alike(f"{form} alike for all recipients", FormRows(form)) for form in forms.split()]


def against_orders(
    trades: FormRows,
    orders: FormRows,
    terms: list[Pair],
    size: Pair,
    elsewhere: RowTest | None = None,
) -> list[Check]:
    """Returns the checks that trades keep to their orders' `terms` and total `size`.

    Both sets of rows must be keyed by the order's number. `elsewhere` is as in `Lookup`.
    """
    name = f"{trades.names[0]} against {orders.names[0]}"
    each_once = replace(orders, distinct_by=orders.key)
    return [
        Lookup(f"{name}: the order's terms", trades, orders, terms, elsewhere=elsewhere),
        Totals(f"{name}: the order's quantity", trades, each_once, [size], needs_both=True),
    ]
