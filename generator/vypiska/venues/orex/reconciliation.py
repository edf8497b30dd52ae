"""Declares the identities of OREX."""

from vypiska.reports.reconciliation import terms as t
from vypiska.reports.reconciliation.checks import Check, Totals
from vypiska.reports.reconciliation.common_rules import IS_BUY, against_orders, no_record_twice
from vypiska.reports.reconciliation.selection import FormRows
from vypiska.venues._rts.reconciliation import market_checks, securities_checks

# A repo's second part comes of no order, and its order bounds the rate, not the price.
_ORDERED = t.all_of(t.has("PrimaryOrderID"), t.lacks("PrimaryOrderID", 0), t.lacks("RepoPart", 2))
_LIMIT = t.only("PRICE", t.all_of(t.lacks("REPO_PRICE"), t.lacks("ORDER_TYPE", 1)))


def _against_extract(form: str, extract: str, columns: str) -> list[Check]:
    """Returns the checks of a form's trades against an extract from the register of orders."""
    trades = FormRows(form, "PrimaryOrderID", _ORDERED)
    terms = t.same(f"BuySell=BUY_SELL ClrAccCode=TRD_ACCID {columns}")
    return [
        *against_orders(
            trades,
            FormRows(extract, "REG_NO"),
            [*terms, *t.within_limit("Price", _LIMIT, IS_BUY)],
            t.pair("Balance", "QUANTITY", t.AT_MOST),
        ),
        Totals(
            f"{extract} against {form}: an execution for each trade",
            FormRows(extract, "REG_NO", t.has("ACTION", "Exec")),
            trades,
            # A trade that was cancelled keeps its execution.
            [t.pair(t.COUNT, relation=t.AT_LEAST)],
        ),
    ]


CHECKS = [
    no_record_twice("orex"),
    *_against_extract("EXC03", "ORDERS_SEC", "SecurityId=SECURITYID ClientCode=CLIENT_ALIAS"),
    *_against_extract("EXC01", "ORDERS_FUT", "FuturesCode=SECURITYID ClientCode=CLIENT_CODE"),
    *_against_extract("EXC02", "ORDERS_OPT", "OptionCode=OPTIONID ClientCode=CLIENT_CODE"),
    *securities_checks("EXC03", "EXC21"),
    *market_checks(
        "EXC01", "EXC23", "FuturesCode", order_book=21, negotiated=(22,), in_result=(21, 22)
    ),
    *market_checks(
        "EXC02", "EXC22", "OptionCode", order_book=21, negotiated=(22,), in_result=(21, 22)
    ),
]
