"""Declares the identities of fees for faulty transactions, market makers' figures and rebates."""

from decimal import Decimal

from vypiska.reports.reconciliation import terms as t
from vypiska.reports.reconciliation.checks import Check, Lookup, RowFormula, Totals
from vypiska.reports.reconciliation.selection import FormRows
from vypiska.reports.report import Row
from vypiska.venues.moex_derivatives.reconciliation.rows import hierarchy

_SERIES = "agreement_number code underlying futures expiration_date quant_start margin_style"


def _error_fee_checks(logins: str, seconds: str, fee: str, kind: int) -> list[Check]:
    """Returns the checks that a fee adds up from seconds to logins, and from logins to sections."""
    return [
        Totals(
            f"{logins} against {seconds}",
            FormRows(logins, "login"),
            FormRows(seconds, "login"),
            # A small fee is waived, and shown as 0.
            [t.pair(t.only("sbor_err", t.lacks("sbor_err", 0)), fee)],
            needs_both=True,
            is_inferred=True,
        ),
        Totals(
            f"tranfee against {logins}",
            FormRows("tranfee", "kod", t.all_of(t.has("account", "CL"), t.has("trantype", kind))),
            FormRows(logins, "kod"),
            [t.pair("sbortr", "sbor_err")],
            is_inferred=True,
        ),
    ]


def _share_quoted(row: Row) -> Decimal | None:
    """Returns the percentage of the due time for which a market maker kept its spread."""
    quoted, due = t.number(row, "spread_maintenance_seconds"), t.number(row, "quant_seconds")
    return Decimal(f"{100 * quoted / due:.4f}") if quoted is not None and due else None


_SHARE = t.pair(
    "spread_maintenance_%", t.Term("its seconds' share", _share_quoted), rounding="0.01"
)

CHECKS = [
    Totals(
        "tranerrfee against tranerr",
        FormRows("tranerrfee", "login moment"),
        FormRows("tranerr", "login moment"),
        [t.pair("err_count", "err_cnt")],
        is_inferred=True,
    ),
    *_error_fee_checks("users", "tranerrfee", "sbor_err", 1),
    *_error_fee_checks("usersfc", "tranfcfee", "sbor_fc", 2),
    *hierarchy("tranfee", "trantype", "sbortr", has_codes=False),
    *(
        RowFormula(
            f"{form}: the share of the time quoted", FormRows(form), [_SHARE], is_inferred=True
        )
        for form in ("mmfut", "mmopt_strikes")
    ),
    Lookup(
        "mmopt_strikes against mmopt_average: none is below the lowest",
        FormRows("mmopt_strikes", _SERIES),
        FormRows("mmopt_average", _SERIES),
        [t.pair("spread_maintenance_%", "lowest_maintenance_strike_%", t.AT_LEAST)],
    ),
    RowFormula(
        "rebate_options: the fee is its levels",
        FormRows("rebate_options"),
        [t.pair("Fee Total", " + ".join(f"Fee ({level})?" for level in range(5)))],
    ),
]
