"""Builds the identities of the forms with the root RTS_DOC, which OREX and SPB share."""

from vypiska.reports.reconciliation.checks import Check, Excerpt, Lookup, Sides, Totals
from vypiska.reports.reconciliation.common_rules import alike_for_all
from vypiska.reports.reconciliation.selection import CheckScope, FormRows
from vypiska.reports.reconciliation.terms import COUNT, Pair, all_of, has, lacks, pair, same
from vypiska.reports.report import Row

_BEFORE_EVENING = lacks("TradePeriod", "EVE")
_NEGOTIATED_PURCHASES = (2, 5, 7, 8)

_PERIOD_TOTALS = "PeriodTotalCount PeriodTotalAmount PeriodTotalVolume"
_ADDRESS_TOTALS = " ".join(f"Address{name}" for name in _PERIOD_TOTALS.split())


def _from_orders(row: Row) -> bool:
    """Says whether a trade came of orders, and was not made by the clearing house.

    EXC01 has no code for a trade that the clearing house made, and leaves its type out.
    """
    return row["TradeType"] != "D" if "TradeType" in row else "PrimaryOrderID" in row


def market_checks(
    trades: str,
    results: str,
    code: str,
    order_book: int,
    negotiated: tuple[int, ...],
    in_result: tuple[int, ...],
) -> list[Check]:
    """Returns the checks of one market's forms of `trades` and `results`, and their M forms.

    `code` is the instrument's column. The rest are values of `TradeModeId`: the order book's, the
    negotiated modes, and those that count in the day's total.
    """
    # An instrument has results of its own in each currency.
    instrument = f"{code} CurrencyId"
    checks = [
        Excerpt(
            f"{trades}M against {trades}",
            FormRows(f"{trades}M", where=_BEFORE_EVENING),
            FormRows(trades, where=_BEFORE_EVENING),
            is_mutual=True,
            excluding="Margin",
        ),
        Lookup(
            f"{results}M against {results}",
            FormRows(f"{results}M", f"{instrument} TradePeriod", has("TradePeriod")),
            FormRows(results, f"{instrument} TradePeriod"),
            same(f"{_PERIOD_TOTALS} {_ADDRESS_TOTALS}"),
        ),
        *alike_for_all(f"{results} {results}M"),
    ]
    for cut in ("", "M"):
        terms = same(f"{code} Price Quantity Balance Value TradeDate TradeTime TradePeriod")
        checks.append(
            Sides(
                f"{trades}{cut}: both sides of a trade",
                FormRows(trades + cut, "TradeNo RepoPart"),
                "BuySell",
                [*terms, *same("SettleDate TradeModeId")],
                # The central counterparty is the other side of a technical trade.
                may_be_alone=lambda row: "Type" in row or "PrimaryOrderID" not in row,
            )
        )
        period = f"{instrument} TradePeriod"
        for title, key, modes, prefix, count in (
            ("order book", period, (order_book,), "PeriodTotal", "PeriodTotalCount"),
            ("negotiated", period, negotiated, "AddressPeriodTotal", "AddressPeriodTotalCount"),
            ("result", instrument, in_result, "Total", "TotalDealCount"),
        ):
            is_counted = all_of(has("TradeModeId", *modes), _from_orders)
            parts = FormRows(trades + cut, key, is_counted, distinct_by="TradeNo")
            totals = FormRows(results + cut, key, distinct_by=key)
            name, pairs = f"{trades}{cut} against {results}{cut}: {title}", _turnover(prefix, count)
            checks.append(Totals(name, parts, totals, pairs, scope=CheckScope.MARKET))
    return checks


def securities_checks(trades: str, results: str) -> list[Check]:
    """Returns the `market_checks` of securities, whose modes have the same codes on both venues."""
    return market_checks(trades, results, "SecurityId", 1, _NEGOTIATED_PURCHASES, in_result=(1,))


def _turnover(prefix: str, count: str) -> list[Pair]:
    """Pairs the trades' count, quantity and value with their totals in the results."""
    return [
        pair(COUNT, count),
        pair("Balance", f"{prefix}Amount"),
        pair("Value", f"{prefix}Volume", rounding="0.01"),
    ]
