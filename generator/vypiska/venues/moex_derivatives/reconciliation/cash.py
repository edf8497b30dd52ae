"""Declares the identities of cash and collateral: in a row, against sources, and between days."""

from vypiska.reports.reconciliation.checks import Check, Lookup, RowFormula, Totals
from vypiska.reports.reconciliation.selection import FormRows
from vypiska.reports.reconciliation.terms import Pair, pair, same
from vypiska.venues.moex_derivatives.reconciliation.rows import (
    carried_over,
    client_files,
    hierarchy,
    sections,
)

# Accrued at a clearing, as `_mtm`, and paid at the next settlement.
_ACCRUED = ("var_marg", "prem", "charges", "fut_sbor", "opt_sbor", "sbor_ex", "sbor_cc")
_SUMMED = " ".join(
    [
        "amount_beg in_out_netto amount_end amount_end_mtm nov",
        "rub_beg rub_pay rub_end com_pl_beg com_pl_pay com_pl_end",
        *(f"{name} {name}_mtm" for name in _ACCRUED),
    ]
)
_BALANCE = [
    pair("amount_end", "amount_beg + in_out_netto + var_marg + prem + charges"),
    pair("amount_end_mtm", "amount_end + var_marg_mtm + prem_mtm + charges_mtm"),
]
_ROUBLES_AND_COLLATERAL = [
    pair("amount_beg", "rub_beg + com_pl_beg"),
    pair("amount_end", "rub_end + com_pl_end"),
    pair("rub_end", "rub_beg + rub_pay"),
    pair("com_pl_end", "com_pl_beg + com_pl_pay"),
]


def _cash_against(forms: str, *pairs: Pair) -> Check:
    """Returns a check of each section's figures in `mon` against their sums in other forms."""
    name = f"mon against {forms.replace(' ', ' and ')}"
    return Totals(name, sections("mon"), sections(forms), pairs, is_inferred=True)


CHECKS = [
    RowFormula(
        "mon: the balance", FormRows("mon"), [*_BALANCE, pair("free", "amount_end_mtm - go + nov")]
    ),
    RowFormula("monsettl: the balance", FormRows("monsettl"), _BALANCE),
    RowFormula(
        "mon: roubles and collateral", FormRows("mon"), _ROUBLES_AND_COLLATERAL, is_inferred=True
    ),
    carried_over(
        "mon", "kod", {"amount_beg": "amount_end"} | {name: f"{name}_mtm" for name in _ACCRUED}
    ),
    _cash_against("monsettl", *(pair(name) for name in ("amount_beg", *_ACCRUED))),
    _cash_against(
        "fpos opos",
        pair("var_marg_mtm", "var_marg_p? + var_marg_d?"),
        pair("sbor_ex_mtm", "sbor_ex"),
        pair("sbor_cc_mtm", "sbor_cc"),
    ),
    _cash_against("fpos", pair("fut_sbor_mtm", "sbor")),
    _cash_against("opos", pair("opt_sbor_mtm", "sbor"), pair("prem_mtm", "prem"), pair("nov")),
    _cash_against("pay", pair("in_out_netto", "pay")),
    _cash_against("charges", pair("charges_mtm", "amount_charges_mtm")),
    RowFormula(
        "moncb: the balance and its value",
        FormRows("moncb"),
        [
            # Balances are shown in whole units.
            pair("amount_end", "amount_beg + pay", rounding="0.99"),
            pair("amt_end_cb", "amount_end * rate_cb", rounding="0.01"),
            pair("go", "amount_end * rate", rounding="0.01"),
        ],
        is_inferred=True,
    ),
    Totals(
        "moncb against paycb",
        sections("moncb", "kod type"),
        sections("paycb", "kod asset"),
        [pair("pay")],
        is_inferred=True,
    ),
    carried_over("moncb", "kod type", {"amount_beg": "amount_end"}),
    *(check for form in ("mon", "monsettl") for check in hierarchy(form, "type", _SUMMED)),
    *(
        Lookup(f"{rows.forms}: a type has one name", rows, rows, same("name"))
        for rows in (FormRows("pay", "type_pay"), FormRows("charges", "type_pay"))
    ),
    *hierarchy("moncb", "type", "amount_beg pay amount_end"),
    *(client_files(form, "kod") for form in ("mon", "monsettl")),
    *(client_files(form, "kod id_pay") for form in ("pay", "charges")),
]
