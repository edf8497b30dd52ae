"""The identities of positions and cash over five simulated days, from the files alone."""

from collections import defaultdict
from decimal import Decimal
from functools import cache
from itertools import pairwise

import pytest

from tests.support import csv_rows

DAYS = ["2026/08/26", "2026/08/27", "2026/08/28", "2026/08/31", "2026/09/01"]
FIRMS = ["A100", "A101", "A102", "B100", "B101"]
WORDS = {"date", "settle_date", "kod", "account", "type", "isin", "du", "to", "asset"}
WORDS |= {"name", "comment", "purpose"}
ACCRUED = ("var_marg", "prem", "charges", "fut_sbor", "opt_sbor", "sbor_ex", "sbor_cc")


@pytest.fixture(scope="module")
def told(forts_week):
    """A form's rows as numbers, each with its recipient as `to`."""

    @cache
    def read(form):
        rows = [
            {name: text if name in WORDS else Decimal(text) for name, text in row.items()}
            | {"to": firm}
            for firm in FIRMS
            for day in DAYS
            for row in csv_rows(forts_week, form, firm, day.replace("/", "-"))
        ]
        assert {row["date"] for row in rows} == set(DAYS), form
        return rows

    return read


@pytest.fixture(scope="module")
def sections(told):
    """Each section's rows once, from its own firm's file."""
    return lambda *forms: [
        row
        for form in forms
        for row in told(form)
        if row["account"] == "CL" and row["kod"].startswith(row["to"])
    ]


def sums(rows, columns, by="date kod"):
    """The totals that are not zero; there must be some."""
    found = defaultdict(Decimal)
    for row in rows:
        found[tuple(row[name] for name in by.split())] += sum(row[c] for c in columns.split())
    totals = {key: total for key, total in found.items() if total}
    assert totals, f"no figures in {columns}"
    return totals


def carries(rows, closing, opening, by="kod"):
    next_day = dict(pairwise(DAYS))
    closed, opened = (sums(rows, column, f"date {by}") for column in (closing, opening))
    moved = {(next_day[day], *key): n for (day, *key), n in closed.items() if day in next_day}
    assert moved == {key: amount for key, amount in opened.items() if key[0] != DAYS[0]} != {}


def test_cash_adds_up(told):
    for row in told("mon") + told("monsettl"):
        paid = row["var_marg"] + row["prem"] + row["charges"]
        accrued = row["var_marg_mtm"] + row["prem_mtm"] + row["charges_mtm"]
        assert row["amount_end"] == row["amount_beg"] + row["in_out_netto"] + paid
        assert row["amount_end_mtm"] == row["amount_end"] + accrued
        assert row["amount_beg"] == row["rub_beg"] + row["com_pl_beg"]
        assert row["rub_end"] == row["rub_beg"] + row["rub_pay"]
        assert row["com_pl_end"] == row["com_pl_beg"] + row["com_pl_pay"]
    for row in told("mon"):
        assert row["free"] == row["amount_end_mtm"] - row["go"] + row["nov"] >= 0
        assert row["amount_end"] == row["rub_end"] + row["com_pl_end"]


def test_cash_carries_over_and_each_clearing_is_paid_at_the_next_settlement(sections):
    cash = sections("mon")
    for closing in ("amount_end", "rub_end", "com_pl_end"):
        carries(cash, closing, closing.replace("_end", "_beg"))
    for column in ACCRUED:
        carries(cash, f"{column}_mtm", column)
    for column in ("amount_beg", *ACCRUED):
        assert sums(sections("monsettl"), column) == sums(cash, column)
    assert sums(sections("monsettl"), "in_out_netto") != sums(cash, "in_out_netto")


@pytest.mark.parametrize(
    ("column", "forms", "parts"),
    [
        ("var_marg_mtm", "fpos opos", "var_marg_p var_marg_d"),
        ("prem_mtm", "opos", "prem"),
        ("fut_sbor_mtm", "fpos", "sbor"),
        ("opt_sbor_mtm", "opos", "sbor"),
        ("sbor_ex_mtm", "fpos opos", "sbor_ex"),
        ("sbor_cc_mtm", "fpos opos", "sbor_cc"),
        ("nov", "opos", "nov"),
        ("in_out_netto", "pay", "pay"),
        ("charges_mtm", "charges", "amount_charges_mtm"),
    ],
)
def test_cash_sums_the_other_reports(sections, column, forms, parts):
    assert sums(sections("mon"), column) == sums(sections(*forms.split()), parts)


@pytest.mark.parametrize(
    ("type_pay", "forms", "column", "sign"),
    [
        (11, "fpos opos", "sbor_ex", -1),
        (12, "fpos opos", "sbor_cc", -1),
        (13, "fpos opos", "sbor_exec", -1),
        (15, "fpos", "fee_exec", -1),
        (16, "fpos", "fine_exec", -1),
        (17, "fpos", "pay_enforcement_exec", 1),
    ],
)
def test_what_a_position_costs_is_charged(sections, type_pay, forms, column, sign):
    charged = [row for row in sections("charges") if row["type_pay"] == type_pay]
    costs = sums(sections(*forms.split()), column)
    assert sums(charged, "amount_charges_mtm") == {key: sign * n for key, n in costs.items()}


def test_operations_have_numbers_of_their_own_and_one_name_a_type(sections):
    rows = sections("pay", "charges")
    assert len({row["id_pay"] for row in rows}) == len(rows)
    named = {(row["type_pay"], row["name"]) for row in rows}
    assert len(named) == len(dict(named)) > 8


def test_collateral_carries_over_and_is_valued(told, sections):
    for row in told("moncb"):
        assert row["amount_end"] == row["amount_beg"] + row["pay"] >= 0
        assert row["amt_end_cb"] == row["amount_end"] * row["rate_cb"]
        assert row["go"] == row["amount_end"] * row["rate"]
        assert (row["rate_cb"] > 0) == (row["type"] == "USD")
    held = sections("moncb")
    assert sums(held, "pay", "date kod type") == sums(sections("paycb"), "pay", "date kod asset")
    carries(held, "amount_end", "amount_beg", "kod type")
    carries(held, "amt_end_cb", "amt_beg_cb", "kod type")


@pytest.mark.parametrize("form", ["mon", "monsettl", "fpos", "opos", "riskpos", "moncb"])
def test_sections_sum_to_their_firm_and_firms_to_their_code(forts_week, told, sections, form):
    apart = {"rate", "rate_cb", "com_ensure"} if form == "moncb" else {"go", "go_brutto", "free"}
    pools = {row["kod"][:4]: row["rk"] for row in csv_rows(forts_week, "clients") if row["rk"]}

    def figures(row):
        return {name: row[name] for name in row.keys() - WORDS - apart}

    expected = defaultdict(lambda: defaultdict(Decimal))
    for row in sections(form):
        firm, member, item = row["to"], f"{row['to'][:2]}00", row.get("isin") or row["type"]
        holders = {(to, "BF", f"{firm}000") for to in (firm, member)}
        for holder in holders | {(member, "RK", pools[firm])}:
            for name, amount in figures(row).items():
                expected[row["date"], *holder, item][name] += amount
    assert expected == {
        (r["date"], r["to"], r["account"], r["kod"], r.get("isin") or r["type"]): figures(r)
        for r in told(form)
        if r["account"] != "CL"
    }


def test_a_firm_needs_less_margin_than_its_sections_do_apart(told, sections):
    gross = sums(sections("mon"), "go", "date to")
    own = [row for row in told("mon") if (row["account"], row["kod"][:4]) == ("BF", row["to"])]
    netted = sums(own, "go", "date to")
    assert all(netted[key] <= gross[key] for key in netted)
    assert netted != gross


@pytest.mark.parametrize("form", ["mon", "monsettl", "fpos", "opos", "pay", "charges"])
def test_a_sections_file_repeats_its_rows_in_the_firms(told, sections, form):
    reporting = {row["kod"] for row in told("moncl")}
    assert told(f"{form}cl") == [row for row in sections(form) if row["kod"] in reporting]


def test_positions_carry_over_and_sum_to_nothing_over_the_market(sections):
    positions = sections("fpos", "opos")
    carries(positions, "pos_end", "pos_beg", "kod isin")
    for rows, columns in (
        (positions, "pos_end"),
        (positions, "var_marg_p"),
        (positions, "var_marg_d"),
        (sections("opos"), "prem"),
        (sections("fpos"), "pay_enforcement_exec"),
    ):
        market = defaultdict(Decimal)
        for (day, isin, _), amount in sums(rows, columns, "date isin kod").items():
            market[day, isin] += amount
        assert set(market.values()) == {0}, columns
    assert {row["pos_end"] for row in positions if row["pos_exec"]} == {0}


def test_margins_and_fees_are_the_sums_of_their_parts(sections):
    futures, by = sections("fpos"), "date kod isin"
    for whole in ("var_marg_p", "var_marg_d"):
        parts = [f"{whole}_{part}" for part in ("settl_price", "swap_rate", "index_div")]
        assert all(sums(futures, part) for part in parts)
        assert sums(futures, " ".join(parts), by) == sums(futures, whole, by)
    both = sections("fpos", "opos")
    assert sums(both, "sbor sbor_nosys", by) == sums(both, "sbor_ex sbor_cc", by)
    options = sections("opos")
    margined = sums(options, "var_marg_p", "isin kod") | sums(options, "var_marg_d", "isin kod")
    assert {key[0] for key in margined}.isdisjoint(
        key[0] for key in sums(options, "prem", "isin kod")
    )


def test_riskpos_repeats_the_other_two(told):
    def listed(rows, *columns):
        key = ("date", "to", "account", "kod", "isin", "pos_beg", "pos_end")
        return sorted(tuple(row[name] for name in (*key, *columns)) for row in rows)

    both = [
        row
        | {
            "go_brutto": row.get("go_brutto", row.get("go")),
            "sbor": row["sbor"] + row["sbor_nosys"],
        }
        for row in told("fpos") + told("opos")
    ]
    assert listed(told("riskpos"), "go_brutto", "sbor") == listed(both, "go_brutto", "sbor")
    assert {row["type"] for row in told("riskpos")} == {"F", "O", "K"}


def own_sides(out, form):
    """Each side of a trade once, from its own firm's file."""
    return [
        {
            "date": day,
            "kod": row[f"kod_{side}"],
            "isin": row["isin"],
            "type": row[f"type_{side}"],
            "change": sign * Decimal(row["vol"]),
            "var_marg_d": Decimal(row[f"var_marg_{side[0]}"] or 0),
            "sbor": Decimal(row[f"fee_{side}"] or 0),
            "sbor_nosys": Decimal(row[f"fee_ns_{side[0]}"] or 0),
            "prem": Decimal(row.get(f"prem_{side}") or 0),
        }
        for firm in FIRMS
        for day in DAYS
        for row in csv_rows(out, form, firm, day.replace("/", "-"))
        for side, sign in (("buy", 1), ("sell", -1))
        if row[f"kod_{side}"].startswith(firm)
    ]


@pytest.mark.parametrize(
    ("form", "trades", "endings", "more"),
    [
        ("fpos", "f04", {"pos_exec": "11"}, []),
        ("opos", "o04", {"pos_exec": "1", "pos_endcir": "4"}, ["prem"]),
    ],
)
def test_positions_follow_from_the_trades(forts_week, sections, form, trades, endings, more):
    sides, by = own_sides(forts_week, trades), "date kod isin"
    positions = [row | {"change": row["pos_end"] - row["pos_beg"]} for row in sections(form)]
    for column in ("change", "var_marg_d", "sbor", "sbor_nosys", *more):
        assert sums(positions, column, by) == sums(sides, column, by), column
    for column, code in endings.items():
        entries = [side for side in sides if side["type"] == code]
        assert sums(positions, column, by) == sums(entries, "change", by), column


def test_fees_for_faulty_transactions_are_charged(forts_week, sections):
    fees = [
        row | {"owed": -Decimal(row["sbortr"])}
        for firm in FIRMS
        for day in DAYS
        for row in csv_rows(forts_week, "tranfee", firm, day.replace("/", "-"))
        if (row["account"], row["kod"][:4]) == ("CL", firm)
    ]
    charged = [row for row in sections("charges") if row["type_pay"] == 14]
    assert sums(charged, "amount_charges_mtm") == sums(fees, "owed")
