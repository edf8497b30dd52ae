"""Declares the identities of trades: against orders, spreads, and their other copies."""

from vypiska.reports.reconciliation import terms as t
from vypiska.reports.reconciliation.checks import Check, Excerpt, Lookup, RowFormula, Sides, Totals
from vypiska.reports.reconciliation.common_rules import against_orders
from vypiska.reports.reconciliation.selection import FormRows
from vypiska.venues.moex_derivatives.reconciliation import rows

_ORDERED = t.all_of(t.has("no"), t.lacks("no", 0), lambda row: not rows.IS_LEG(row))
_IS_BUY = t.has("dir", 1)
_ACCRUED = [t.or_zero(name) for name in ("fee_ex", "fee_cc", "var_marg")]


def _against_log(form: str, log: str) -> list[Check]:
    """Returns the checks of a form's trades against an order log, both ways."""
    # A trade at the settlement price (type 28), or on request, comes of no order in the log.
    ordered = t.all_of(_ORDERED, t.lacks("type", *rows.ON_REQUEST[form], 28))
    # In a log, action 1 is an order's entry and 2 is a fill.
    fills = FormRows(log, "id_deal dir", t.has("action", 2))
    return [
        *against_orders(
            rows.sides(form, "no", ordered),
            FormRows(log, "private_order_id"),
            [*t.same("dir isin kod=client_code"), *t.within_limit("price", "price", _IS_BUY)],
            t.pair("vol", t.only("private_amount", t.has("action", 1)), t.AT_MOST),
        ),
        Lookup(
            f"{log} against {form}: a trade for each fill",
            fills,
            rows.sides(form, "id_deal dir"),
            t.same("isin amount=vol deal_price=price private_order_id=no"),
            skip_if_alone="some fills have no trade, as a cancelled one has none",
            is_inferred=True,
        ),
    ]


def _trade_checks(form: str) -> list[Check]:
    """Returns the checks of a form of trades, with its clients' and weekend files."""
    opposite = [t.pair("var_marg", "0 - var_marg"), t.pair("prem", "0 - prem")]
    fees = t.pair("fee_ex + fee_cc", "fee? + fee_ns?")
    checks: list[Check] = [
        RowFormula(f"{form}: fees are their parts", rows.sides(form, "id_deal dir"), [fees]),
        Sides(
            f"{form}: the sides' margins and premiums cancel out",
            rows.sides(form, "id_deal"),
            "dir",
            opposite,
            may_be_alone=lambda _: True,
            is_inferred=True,
        ),
        Excerpt(
            f"{form}_trade against {form}",
            FormRows(f"{form}_trade"),
            FormRows(form, days=rows.NEXT_TRADING_DAY),
            may_omit=True,
            # A day off goes by the rates of the day before it.
            excluding="price_rur price_rur1",
            is_inferred=True,
        ),
    ]
    for suffix in ("", "_trade"):
        checks += [
            Sides(
                f"{form}{suffix}: both sides of a trade",
                rows.sides(form + suffix, "id_deal"),
                "dir",
                t.same("isin price vol date time price_rur id_mult"),
                may_be_alone=t.has("type", *rows.ENTRIES[form]),
            ),
            Excerpt(
                f"{form}cl{suffix} against {form}{suffix}",
                rows.sides(f"{form}cl{suffix}", "kod id_deal dir"),
                rows.sides(form + suffix, "kod id_deal dir"),
                t.same("no fee fee_ns var_marg prem"),
                is_mutual=True,
                may_omit=True,
            ),
        ]
    return checks


CHECKS = [
    *(check for form in rows.ENTRIES for check in _trade_checks(form)),
    *_against_log("f04", "fordlog"),
    *_against_log("o04", "oordlog"),
    *against_orders(
        rows.sides("multilegf04", "no", _ORDERED),
        FormRows("multilegordlog", "numb_order"),
        [*t.same("dir=tip isin kod"), *t.within_limit("price", "price", _IS_BUY)],
        t.pair("vol", relation=t.AT_MOST),
    ),
    *(
        Excerpt(
            f"{log}_trade against {log}",
            FormRows(f"{log}_trade"),
            FormRows(log, days=rows.NEXT_TRADING_DAY),
            may_omit=True,
            excluding="price_rur",
            is_inferred=True,
        )
        for log in ("fordlog", "oordlog", "multilegordlog")
    ),
    Lookup(
        "multilegf04 against f04: the first leg",
        FormRows("multilegf04", "id_trade"),
        FormRows("f04", "id_deal", rows.IS_LEG),
        t.same("id_deal=id_mult price1=price"),
    ),
    Lookup(
        "f04: each leg names the other",
        FormRows("f04", "repo_id", rows.IS_LEG),
        FormRows("f04", "id_deal", rows.IS_LEG),
        t.same("id_deal=repo_id id_mult"),
    ),
    Totals(
        "multilegf04 against f04: a spread is the sum of its legs",
        rows.sides("multilegf04", "id_deal kod"),
        rows.sides("f04", "id_mult kod", rows.IS_LEG),
        [*map(t.pair, _ACCRUED), t.pair("sign * price")],
        is_inferred=True,
    ),
    RowFormula(
        "f04: a margin is its parts",
        rows.sides("f04", "id_deal dir"),
        [t.pair("var_marg", "var_marg_settl_price + var_marg_swap_rate? + var_marg_index_div?")],
        is_inferred=True,
    ),
    Lookup(
        "ind04 against indlink04",
        FormRows("ind04"),
        FormRows("indlink04"),
        t.same("isin qprice qamount code quote_id"),
        is_mutual=True,
        is_inferred=True,
    ),
    Lookup(
        "indlink04 against f04 and o04",
        FormRows("indlink04", "deal_id", t.has("state", 4)),
        FormRows("f04 o04 multilegf04", "id_deal"),
        t.same("isin price amount=vol"),
        is_inferred=True,
    ),
]
