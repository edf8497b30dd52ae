"""Declares the identities of MOEX equities, deposits and credits."""

from vypiska.reports.reconciliation import terms as t
from vypiska.reports.reconciliation.checks import Lookup, Sides, Totals, Unique
from vypiska.reports.reconciliation.common_rules import IS_BUY, against_orders, no_record_twice
from vypiska.reports.reconciliation.selection import FormRows, OtherDays

_MONTH_SO_FAR = OtherDays("that month", lambda entry, day: day.replace(day=1) <= entry.day <= day)
_MONTH_END = OtherDays(
    "that month", lambda entry, day: entry.day.replace(day=1) <= day <= entry.day
)

_STANDS = t.lacks("IsCancel", "Y")
_ORDERED = t.all_of(t.has("OrderNo"), t.lacks("OrderNo", 0), _STANDS)
# A repo's order bounds its rate and its sum.
_OUTRIGHT = t.lacks("RepoRate")
_BY_AVERAGE_PRICE = ("NLEW", "NPMW", "NMW", "NLPW", "NLWW")
_HAS_LIMIT = t.all_of(_OUTRIGHT, t.lacks("Price", 0), t.lacks("OrdTypeCode", *_BY_AVERAGE_PRICE))
_MAY_BE_ON_A_QUOTE = t.has("TradeType", "N")
_TERMS = [
    *t.same("BuySell SecurityId TrdAccId ClientCode FirmID"),
    *t.within_limit("Price", t.only("Price", _HAS_LIMIT), IS_BUY),
]
_SIZE = t.pair("Quantity", t.only("Quantity", _OUTRIGHT), t.AT_MOST)
_MAKER = "ContractNumber SecurityId TRDACCID ClientCode"

CHECKS = [
    no_record_twice("moex-equities"),
    *(
        check
        for trades, orders in (("SEM03/001", "SEM02/002|SEM02/001"), ("SEM03/002", "SEM02/002"))
        for check in against_orders(
            FormRows(trades, "OrderNo", _ORDERED),
            FormRows(f"{orders} SEM02Q?", "OrderNo"),
            _TERMS,
            _SIZE,
            elsewhere=_MAY_BE_ON_A_QUOTE,
        )
    ),
    Totals(
        "SEM03 against SEM02: the order's quantity over both cuts",
        FormRows("SEM03/001 SEM03/002", "OrderNo", _ORDERED),
        FormRows("SEM02/002", "OrderNo", distinct_by="OrderNo"),
        [_SIZE],
        needs_both=True,
    ),
    *against_orders(
        FormRows("SEM03CR", "OrderNo", _ORDERED),
        FormRows("SEM02CR", "OrderNo"),
        t.same("BuySell TrdAccId CurrencyId FirmID"),
        t.pair("CrValue", relation=t.AT_MOST),
    ),
    Lookup(
        "SEM02/001 against SEM02/002",
        FormRows("SEM02/001"),
        FormRows("SEM02/002", where=t.lacks("SessionNo", 2)),
        t.same("BuySell SecurityId BoardId TrdAccId ClientCode Price Quantity Value EntryTime"),
        is_mutual=True,
    ),
    # The evening's cut repeats a trade that was cancelled in the evening.
    Unique("no trade in both cuts of SEM03", FormRows("SEM03/001 SEM03/002", where=_STANDS)),
    Lookup(
        "SEM03A against SEM03",
        FormRows("SEM03A"),
        FormRows("SEM03/001 SEM03/002"),
        t.same("SecurityId TrdAccId OrderNo Price Quantity Value"),
    ),
    Sides(
        "SEM03: both sides of a trade",
        FormRows("SEM03", "TradeNo IsCancel"),
        "BuySell",
        t.same("SecurityId BoardId Price Quantity Value Amount TradeTime SettleDate RepoRate"),
        # A depositor is told of its side in another form.
        may_be_alone=t.has("TradeType", "H", "J"),
    ),
    Sides(
        "SEM03CR: both sides of a trade",
        FormRows("SEM03CR", "TradeNo"),
        "BuySell",
        t.same("CurrencyId CrValue CrRate ReturnDate TradeTime"),
    ),
    Totals(
        "SEM80 against SEM81: the days' rewards are within the month's",
        FormRows("SEM80", _MAKER, days=_MONTH_SO_FAR),
        FormRows("SEM81", _MAKER),
        [t.pair(t.or_zero("AvgCash"), "SumVarCash", t.AT_MOST)],
    ),
    Totals(
        "SEM80 against SEM81: the last day's running total is the month's",
        FormRows("SEM81", _MAKER),
        FormRows("SEM80", _MAKER),
        [t.pair("SumVarCash", "AvgCashMonth")],
        needs_both=True,
    ),
    Lookup(
        "SEM85 against SEM86",
        FormRows("SEM85", "Contract TrdAcc ClientCode TradeDate", distinct_by="Contract"),
        FormRows("SEM86", "Contract TrdAcc ClientCode Date", days=_MONTH_END),
        t.same("Processed SuccessSecs"),
    ),
]
