"""Declares the identities of positions: against trades, the day before, and the market."""

from vypiska.reports.reconciliation import terms as t
from vypiska.reports.reconciliation.checks import Check, Lookup, RowFormula, Totals
from vypiska.reports.reconciliation.selection import CheckScope, FormRows
from vypiska.venues.moex_derivatives.reconciliation import rows

_HELD = "kod isin"
_SUMMED = "pos_beg pos_end var_marg_p var_marg_d sbor sbor_nosys sbor_ex sbor_cc pos_exec sbor_exec"
_SIZE = t.Term("|pos_end|", lambda row: (held := t.number(row, "pos_end")) and abs(held))


def _position_checks(form: str, trades: str, results: str, endings: dict[str, int]) -> list[Check]:
    """Returns the checks of the positions in futures or in options.

    `endings` maps each column of ended positions to the type of trade that it adds up.
    """
    margin = "go" if form == "opos" else "go_brutto"
    summed = f"{_SUMMED} prem nov pos_endcir" if form == "opos" else _SUMMED
    ended = {name: t.only("sign * vol", t.has("type", code), 0) for name, code in endings.items()}
    held, market = rows.sections(form, _HELD), rows.sections(form, "isin")
    return [
        Totals(
            f"{form} against {trades}",
            held,
            FormRows(trades, _HELD, split=rows.own_sides),
            [
                t.pair("pos_end - pos_beg", t.Term("bought - sold", t.term("sign * vol").of)),
                *(t.pair(name, traded) for name, traded in ended.items()),
                t.pair("var_marg_d", t.or_zero("var_marg"), rounding="0.01"),
                t.pair("sbor", t.or_zero("fee")),
                t.pair("sbor_nosys", t.or_zero("fee_ns")),
                t.pair("prem", t.or_zero("prem"), rounding="0.01"),
            ],
            is_inferred=True,
        ),
        rows.carried_over(form, _HELD, {"pos_beg": "pos_end"}),
        RowFormula(
            f"{form}: fees are their parts",
            FormRows(form),
            [t.pair("sbor + sbor_nosys", "sbor_ex + sbor_cc")],
            is_inferred=True,
        ),
        Totals(
            f"{form}: the market sums to nothing",
            market,
            FormRows(results, "contract", distinct_by="contract"),
            [
                t.pair("pos_end", t.ZERO),
                t.pair("var_marg_p + var_marg_d", t.ZERO, rounding="0.01"),
                t.pair("prem", t.ZERO, rounding="0.01"),
            ],
            scope=CheckScope.MARKET,
            needs_both=True,
            is_signed=True,
            is_inferred=True,
        ),
        Totals(
            f"{form} against {results}: open interest",
            market,
            FormRows(results, "contract", t.lacks("multileg", 1), distinct_by="contract"),
            [t.pair(_SIZE, "interest")],
            scope=CheckScope.MARKET,
            needs_both=True,
            is_inferred=True,
        ),
        Lookup(
            f"{form} against riskpos",
            FormRows(form),
            FormRows("riskpos"),
            [
                *t.same("pos_beg pos_end"),
                t.pair("sbor + sbor_nosys", "sbor"),
                t.pair(margin, "go_brutto"),
            ],
            is_inferred=True,
        ),
        rows.client_files(form, _HELD),
        *rows.hierarchy(form, "isin", summed),
    ]


CHECKS = [
    *_position_checks("fpos", "f04", "f07", {"pos_exec": 11}),
    *_position_checks("opos", "o04", "o07", {"pos_exec": 1, "pos_endcir": 4}),
    *rows.hierarchy("riskpos", "isin", "pos_beg pos_end sbor"),
    RowFormula(
        "fpos: a margin is its parts",
        FormRows("fpos"),
        [
            t.pair(name, f"{name}_settl_price + {name}_swap_rate? + {name}_index_div?")
            for name in ("var_marg_p", "var_marg_d")
        ],
        is_inferred=True,
    ),
    Totals(
        "fpos against f07: nothing is held after execution",
        rows.sections("fpos", "isin"),
        FormRows("f07", "contract", lambda row: row.get("execution") == row.get("date")),
        [t.pair(_SIZE, t.ZERO)],
        needs_both=True,
    ),
    Lookup(
        "opos against o07: an option has a margin or a premium",
        rows.sections("opos", "isin"),
        FormRows("o07", "contract"),
        [
            t.pair("prem", t.only(t.ZERO, t.has("fut_type", 1))),
            t.pair("var_marg_p", t.only(t.ZERO, t.has("fut_type", 0))),
            t.pair("var_marg_d", t.only(t.ZERO, t.has("fut_type", 0))),
        ],
    ),
]
