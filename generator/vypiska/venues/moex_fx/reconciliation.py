"""Declares the identities of MOEX currencies and precious metals."""

from vypiska.reports.reconciliation.checks import Lookup, Sides, Totals, Unique
from vypiska.reports.reconciliation.common_rules import IS_BUY, against_orders, no_record_twice
from vypiska.reports.reconciliation.selection import FormRows
from vypiska.reports.reconciliation.terms import (
    AT_MOST,
    COUNT,
    Term,
    all_of,
    has,
    lacks,
    only,
    pair,
    same,
    within_limit,
)

_IS_SWAP, _IS_OUTRIGHT = has("TradeGroup", "S"), lacks("TradeGroup", "S")
_BOTH_ISSUES = "CUX23/D01 CUX23/M01"
_ORDERS = FormRows("CUX22", "OrderNo")
# Other kinds of order bound their average price, or none.
_LIMIT = only("Price", all_of(has("OrderType", "LS", "LSW", "LSN", "NO"), lacks("FixingDate")))
_TERMS = [*same("BuySell SecurityId TrdAccId ClientCode"), *within_limit("Price", _LIMIT, IS_BUY)]
_SIZE = pair("Quantity", relation=AT_MOST)
_SHARED_TERMS = same("SecurityId Price Quantity Value TradeTime BoardId RepoTradeNo")

CHECKS = [
    no_record_twice("moex-fx"),
    Unique("no trade in both issues of CUX23", FormRows(_BOTH_ISSUES)),
    *against_orders(FormRows("CUX23", "OrderNo", _IS_OUTRIGHT), _ORDERS, _TERMS, _SIZE),
    *against_orders(FormRows("CUX33", "OrderNo"), _ORDERS, _TERMS, _SIZE),
    Lookup(
        "CUX23 against CUX22: a leg's order",
        FormRows("CUX23", "OrderNo", _IS_SWAP),
        _ORDERS,
        same("MainSecurityId=SecurityId TrdAccId ClientCode"),
    ),
    Totals(
        "CUX33 against CUX23: a swap is two legs",
        FormRows("CUX33", "TradeNo OrderNo", _IS_SWAP),
        FormRows(_BOTH_ISSUES, "RepoTradeNo OrderNo", _IS_SWAP),
        [
            pair(Term("the number of legs", lambda _: 2), COUNT),
            pair("Quantity", only("Quantity", IS_BUY, 0)),
            pair("Quantity", only("Quantity", has("BuySell", "S"), 0)),
        ],
    ),
    Lookup(
        "CUX33 against CUX23: trades at a fixing",
        FormRows("CUX33", where=all_of(_IS_OUTRIGHT, has("Price"), lacks("Price", 0))),
        FormRows(_BOTH_ISSUES),
        same("SecurityId OrderNo Price Quantity Value"),
    ),
    Sides(
        "CUX23: both sides of a trade",
        FormRows("CUX23", "TradeNo"),
        "BuySell",
        [*_SHARED_TERMS, *same("SettleDate")],
    ),
    Sides(
        "CUX33: both sides of a trade",
        FormRows("CUX33", "TradeNo"),
        "BuySell",
        [*_SHARED_TERMS, *same("BasePrice")],
        # Only subscribers get this form.
        may_be_alone=lambda _: True,
    ),
]
