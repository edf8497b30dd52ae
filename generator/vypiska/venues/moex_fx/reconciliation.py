"""Declares the identities of MOEX currencies and precious metals."""

from vypiska.reports.reconciliation import terms as t
from vypiska.reports.reconciliation.checks import Lookup, Sides, Totals, Unique
from vypiska.reports.reconciliation.common_rules import IS_BUY, against_orders, no_record_twice
from vypiska.reports.reconciliation.selection import FormRows

_IS_SWAP, _IS_OUTRIGHT = t.has("TradeGroup", "S"), t.lacks("TradeGroup", "S")
_BOTH_ISSUES = "CUX23/D01 CUX23/M01"
_ORDERS = FormRows("CUX22", "OrderNo")
# Other kinds of order bound their average price, or none.
_HAS_LIMIT = t.all_of(t.has("OrderType", "LS", "LSW", "LSN", "NO"), t.lacks("FixingDate"))
_WITHIN_LIMIT = t.within_limit("Price", t.only("Price", _HAS_LIMIT), IS_BUY)
_TERMS = [*t.same("BuySell SecurityId TrdAccId ClientCode"), *_WITHIN_LIMIT]
_SIZE = t.pair("Quantity", relation=t.AT_MOST)
_SHARED_TERMS = t.same("SecurityId Price Quantity Value TradeTime BoardId RepoTradeNo")

CHECKS = [
    no_record_twice("moex-fx"),
    Unique("no trade in both issues of CUX23", FormRows(_BOTH_ISSUES)),
    *against_orders(FormRows("CUX23", "OrderNo", _IS_OUTRIGHT), _ORDERS, _TERMS, _SIZE),
    *against_orders(FormRows("CUX33", "OrderNo"), _ORDERS, _TERMS, _SIZE),
    Lookup(
        "CUX23 against CUX22: a leg's order",
        FormRows("CUX23", "OrderNo", _IS_SWAP),
        _ORDERS,
        t.same("MainSecurityId=SecurityId TrdAccId ClientCode"),
    ),
    Totals(
        "CUX33 against CUX23: a swap is two legs",
        FormRows("CUX33", "TradeNo OrderNo", _IS_SWAP),
        FormRows(_BOTH_ISSUES, "RepoTradeNo OrderNo", _IS_SWAP),
        [
            t.pair(t.Term("the number of legs", lambda _: 2), t.COUNT),
            t.pair("Quantity", t.only("Quantity", IS_BUY, 0)),
            t.pair("Quantity", t.only("Quantity", t.has("BuySell", "S"), 0)),
        ],
    ),
    Lookup(
        "CUX33 against CUX23: trades at a fixing",
        FormRows("CUX33", where=t.all_of(_IS_OUTRIGHT, t.has("Price"), t.lacks("Price", 0))),
        FormRows(_BOTH_ISSUES),
        t.same("SecurityId OrderNo Price Quantity Value"),
    ),
    Sides(
        "CUX23: both sides of a trade",
        FormRows("CUX23", "TradeNo"),
        "BuySell",
        [*_SHARED_TERMS, *t.same("SettleDate")],
    ),
    Sides(
        "CUX33: both sides of a trade",
        FormRows("CUX33", "TradeNo"),
        "BuySell",
        [*_SHARED_TERMS, *t.same("BasePrice")],
        # Only subscribers get this form.
        may_be_alone=lambda _: True,
    ),
]
