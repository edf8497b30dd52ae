"""Declares the identities of the day's results: against trades, and among their own figures."""

from dataclasses import replace
from decimal import Decimal

from vypiska.reports.reconciliation import terms as t
from vypiska.reports.reconciliation.checks import Check, Derived, Lookup, RowFormula, Totals
from vypiska.reports.reconciliation.selection import CheckScope, FormRows
from vypiska.reports.report import Row
from vypiska.venues.moex_derivatives.reconciliation import rows

_IN_POINTS = t.all_of(t.lacks("multileg", 1), t.has("is_percent", 0))
_SPREAD_ZEROS = "interest poses_rubl risk_wr coffout is_spread is_percent settl_rur"


def _turnover(row: Row) -> Decimal | None:
    size, price = t.number(row, "vol"), t.number(row, "price_rur")
    return None if size is None or price is None else size * abs(price)


_TURNOVER = t.Term("vol * |price_rur|", _turnover)


def _against_results(form: str, results: str) -> list[Check]:
    """Returns the checks of a form's trades against the results' contracts, range and turnover."""
    is_firm = t.lacks("type", *rows.ON_REQUEST[form])
    is_traded = t.lacks("type", *rows.ENTRIES[form])
    is_agreed = [t.lacks(f"type_{side}", *rows.IMPOSED[form]) for side in ("buy", "sell")]
    traded = rows.sides(form, "isin", is_traded)
    sets_price = t.all_of(is_traded, is_firm, *is_agreed, lambda row: not rows.IS_LEG(row))
    return [
        Lookup(f"{form} against {results}: known contracts", traded, FormRows(results, "contract")),
        Lookup(
            f"{form} against {results}: prices within the day's range",
            replace(traded, where=sets_price),
            FormRows(results, "contract"),
            [t.pair("price", "high", t.AT_MOST), t.pair("price", "low", t.AT_LEAST)],
        ),
        Totals(
            f"{form} against {results}: turnover",
            replace(traded, distinct_by="id_deal"),
            FormRows(results, "contract", t.lacks("multileg", 1), distinct_by="contract"),
            [
                t.pair(t.COUNT, "trades"),
                t.pair(t.only("vol", is_firm, 0), "volume"),
                t.pair(t.only(_TURNOVER, is_firm, 0), "vol_rubl", rounding="0.01"),
            ],
            scope=CheckScope.MARKET,
        ),
    ]


def _in_roubles(row: Row, column: str, places: int) -> Decimal | None:
    """Converts a column's price from points to roubles, rounded to so many places."""
    price, worth, tick = (t.number(row, name) for name in (column, "tick_price", "tick"))
    if price is None or worth is None or not tick:
        return None
    # Formatting rounds as the context does, and unlike `quantize` takes a number of any length.
    point = Decimal(f"{worth / tick:.5f}")
    return Decimal(f"{price * point:.{places}f}")


def _roubles(column: str, places: int) -> t.Term:
    return t.Term(f"{column} * tick_price / tick", lambda row: _in_roubles(row, column, places))


def _gain(row: Row) -> Decimal | None:
    """Returns a buyer's gain in roubles from the trade's price to the settlement price."""
    paid = _in_roubles(row, "price", 2)
    worth, size = t.number(row, "settl_rur"), t.number(row, "vol")
    return None if paid is None or worth is None or size is None else size * (worth - paid)


# Type 17 is a transfer of collateral, which has no price.
_FUTURES_TRADES = rows.sides("f04", "isin", t.lacks("type", 17))

CHECKS = [
    *_against_results("f04", "f07"),
    *_against_results("o04", "o07"),
    Derived(
        "f04 against f07: the price in roubles",
        _FUTURES_TRADES,
        FormRows("f07", "contract", _IN_POINTS),
        [t.pair("price_rur", _roubles("price", 5))],
        using=("price price_rur", "tick_price tick"),
    ),
    Derived(
        "f04 against f07: the margin on the price",
        _FUTURES_TRADES,
        FormRows("f07", "contract", _IN_POINTS),
        [t.pair("sign * var_marg_settl_price", t.Term("vol * (settl_rur - its price)", _gain))],
        using=("price vol sign var_marg_settl_price", "tick_price tick settl_rur"),
        is_inferred=True,
    ),
    RowFormula(
        "f07: the settlement price in roubles",
        FormRows("f07", where=_IN_POINTS),
        [t.pair("settl_rur", _roubles("settl", 2))],
    ),
    RowFormula(
        "f07: the open interest in roubles",
        FormRows("f07"),
        [t.pair("poses_rubl", "interest * settl_rur", rounding="0.01")],
        is_inferred=True,
    ),
    RowFormula(
        "f07: a spread has no positions",
        FormRows("f07", where=t.has("multileg", 1)),
        [t.pair(name, t.ZERO) for name in _SPREAD_ZEROS.split()],
    ),
]
