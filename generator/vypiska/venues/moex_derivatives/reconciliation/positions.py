"""Declares the identities of positions: against trades, the day before, and the market."""

from vypiska.reports.reconciliation.checks import Check, Lookup, RowFormula, Totals
from vypiska.reports.reconciliation.selection import CheckScope, FormRows
from vypiska.reports.reconciliation.terms import (
    ZERO,
    Term,
    has,
    lacks,
    number,
    only,
    or_zero,
    pair,
    same,
    term,
)
from vypiska.venues.moex_derivatives.reconciliation.rows import (
    carried_over,
    client_files,
    hierarchy,
    own_sides,
    sections,
)

_HELD = "kod isin"
_SUMMED = "pos_beg pos_end var_marg_p var_marg_d sbor sbor_nosys sbor_ex sbor_cc pos_exec sbor_exec"
_SIZE = Term("|pos_end|", lambda row: (held := number(row, "pos_end")) and abs(held))


def _position_checks(form: str, trades: str, results: str, endings: dict[str, int]) -> list[Check]:
    """Returns the checks of the positions in futures or in options.

    `endings` maps each column of ended positions to the type of trade that it adds up.
    """
    margin = "go" if form == "opos" else "go_brutto"
    held, market = sections(form, _HELD), sections(form, "isin")
    return [
        Totals(
            f"{form} against {trades}",
            held,
            FormRows(trades, _HELD, split=own_sides),
            [
                pair("pos_end - pos_beg", Term("bought - sold", term("sign * vol").of)),
                *(pair(n, only("sign * vol", has("type", code), 0)) for n, code in endings.items()),
                pair("var_marg_d", or_zero("var_marg"), rounding="0.01"),
                pair("sbor", or_zero("fee")),
                pair("sbor_nosys", or_zero("fee_ns")),
                pair("prem", or_zero("prem"), rounding="0.01"),
            ],
            is_inferred=True,
        ),
        carried_over(form, _HELD, {"pos_beg": "pos_end"}),
        RowFormula(
            f"{form}: fees are their parts",
            FormRows(form),
            [pair("sbor + sbor_nosys", "sbor_ex + sbor_cc")],
            is_inferred=True,
        ),
        Totals(
            f"{form}: the market sums to nothing",
            market,
            FormRows(results, "contract", distinct_by="contract"),
            [
                pair("pos_end", ZERO),
                pair("var_marg_p + var_marg_d", ZERO, rounding="0.01"),
                pair("prem", ZERO, rounding="0.01"),
            ],
            scope=CheckScope.MARKET,
            needs_both=True,
            is_signed=True,
            is_inferred=True,
        ),
        Totals(
            f"{form} against {results}: open interest",
            market,
            FormRows(results, "contract", lacks("multileg", 1), distinct_by="contract"),
            [pair(_SIZE, "interest")],
            scope=CheckScope.MARKET,
            needs_both=True,
            is_inferred=True,
        ),
        Lookup(
            f"{form} against riskpos",
            FormRows(form),
            FormRows("riskpos"),
            [
                *same("pos_beg pos_end"),
                pair("sbor + sbor_nosys", "sbor"),
                pair(margin, "go_brutto"),
            ],
            is_inferred=True,
        ),
        client_files(form, _HELD),
        *hierarchy(form, "isin", f"{_SUMMED} prem nov pos_endcir" if form == "opos" else _SUMMED),
    ]


CHECKS = [
    *_position_checks("fpos", "f04", "f07", {"pos_exec": 11}),
    *_position_checks("opos", "o04", "o07", {"pos_exec": 1, "pos_endcir": 4}),
    *hierarchy("riskpos", "isin", "pos_beg pos_end sbor"),
    RowFormula(
        "fpos: a margin is its parts",
        FormRows("fpos"),
        [
            pair(name, f"{name}_settl_price + {name}_swap_rate? + {name}_index_div?")
            for name in ("var_marg_p", "var_marg_d")
        ],
        is_inferred=True,
    ),
    Totals(
        "fpos against f07: nothing is held after execution",
        sections("fpos", "isin"),
        FormRows("f07", "contract", lambda row: row.get("execution") == row.get("date")),
        [pair(_SIZE, ZERO)],
        needs_both=True,
    ),
    Lookup(
        "opos against o07: an option has a margin or a premium",
        sections("opos", "isin"),
        FormRows("o07", "contract"),
        [
            pair("prem", only(ZERO, has("fut_type", 1))),
            *(pair(name, only(ZERO, has("fut_type", 0))) for name in ("var_marg_p", "var_marg_d")),
        ],
    ),
]
