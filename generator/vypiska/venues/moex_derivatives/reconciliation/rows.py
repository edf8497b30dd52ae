"""Selects the sides, sections and days in derivatives reports, and builds their common checks."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime

from vypiska.model.calendar import ONE_DAY, dates_between
from vypiska.reports.reconciliation.checks import Check, Excerpt, Totals
from vypiska.reports.reconciliation.inventory import GivenReport
from vypiska.reports.reconciliation.selection import FormRows, OtherDays
from vypiska.reports.reconciliation.terms import FIRM, SECTION, RowTest, all_of, has, lacks, pair
from vypiska.reports.report import Row

_FIRM_WIDTH, _SATURDAY = 4, 5

# Values of a side's type: exercise, expiry and collateral entries, and trades on request.
ENTRIES = {"f04": (1, 11, 17), "o04": (1, 4), "multilegf04": (-1,)}
ON_REQUEST = {"f04": (18, 19, 20), "o04": (5,)}
# Trades that the clearing house imposes, which set no price.
IMPOSED = {"f04": (3, 21, 22, 23, 24, 25, 26), "o04": (3, 6, 7)}
IS_LEG = all_of(has("id_mult"), lacks("id_mult", 0))


def _side_columns(word: str) -> dict[str, str]:
    """Maps a side's columns from their names without the side: `fee` to `fee_buy`."""
    long = ("kod", "type", "no", "fee", "prem")
    short = ("var_marg", "fee_ns", "fee_ex", "fee_cc")
    parts = ("settl_price", "swap_rate", "index_div")
    return {
        **{name: f"{name}_{word}" for name in long},
        **{name: f"{name}_{word[0]}" for name in short},
        **{f"var_marg_{part}": f"var_marg_{word[0]}_{part}" for part in parts},
    }


_SIDES = ((1, 1, _side_columns("buy")), (2, -1, _side_columns("sell")))


def own_sides(trade: Row) -> Iterator[Row]:
    """Yields the recipient's sides of a trade's row, each with the logs' `dir` and a `sign`."""
    for direction, sign, columns in _SIDES:
        if str(trade.get(columns["kod"], "")).startswith(str(trade[SECTION] or trade[FIRM])):
            side = {name: trade[column] for name, column in columns.items() if column in trade}
            yield trade | side | {"dir": direction, "sign": sign}


def sides(form: str, key: str, where: RowTest | None = None) -> FormRows:
    """Selects the recipient's sides of a form's trades, a row for each side."""
    return FormRows(form, key, where, split=own_sides)


def is_own_section(row: Row) -> bool:
    """Says whether a row is of one of the recipient's own sections.

    A clearing member's copy has its other firms' rows too.
    """
    return row.get("account") == "CL" and str(row.get("kod", "")).startswith(str(row[FIRM]))


def sections(forms: str, key: str = "kod", days: OtherDays | None = None) -> FormRows:
    """Selects the rows of the recipient's own sections."""
    return FormRows(forms, key, is_own_section, days=days)


def _is_day_before(entry: GivenReport, day: date) -> bool:
    """Says whether a report is of the trading day before `day`.

    A clearing is settled on the next trading day, so its report tells which that is.
    """
    return entry.first.get("settle_date", entry.day + ONE_DAY if entry.day < day else None) == day


def _follows_day_off(entry: GivenReport, day: date) -> bool:
    """Says whether a report is of the first trading day after the day off `day`."""
    if entry.day <= day:
        return False
    began = entry.first.get("date") or entry.first.get("moment")
    began = began.date() if isinstance(began, datetime) else began
    between = dates_between(day + ONE_DAY, entry.day - ONE_DAY)
    is_next_weekday = all(other.weekday() >= _SATURDAY for other in between)
    return (isinstance(began, date) and began <= day) or is_next_weekday


DAY_BEFORE = OtherDays("the trading day before", _is_day_before)
NEXT_TRADING_DAY = OtherDays("the next trading day", _follows_day_off)


def carried_over(form: str, key: str, columns: dict[str, str]) -> Check:
    """Returns the check that each key of `columns` today is its value of the day before."""
    return Totals(
        f"{form} from day to day",
        sections(form, key),
        sections(form, key, DAY_BEFORE),
        [pair(today, before) for today, before in columns.items()],
        is_inferred=True,
    )


def client_files(form: str, key: str) -> Check:
    """Returns the check that the clients' files hold just the sections' rows of the firm's."""
    rows = FormRows(form, key, lambda row: row.get("account") == "CL")
    name = f"{form}cl against {form}"
    return Excerpt(name, replace(rows, forms=f"{form}cl"), rows, is_mutual=True)


def _under_firm(row: Row) -> Iterator[Row]:
    """Yields a row with a `firm` column added, if it belongs to the recipient."""
    if str(row.get("kod", ""))[:_FIRM_WIDTH] == row[FIRM]:
        yield row | {"firm": row[FIRM]}


def hierarchy(form: str, key: str, columns: str, *, has_codes: bool = True) -> list[Check]:
    """Returns the checks that sections sum to their firm, and firms to their settlement codes.

    `key` is the rest of a row's key, besides its holder. Without `has_codes`, the form has no rows
    of settlement codes.
    """
    pairs = [pair(name) for name in columns.split()]

    def level(account: str, by: str, *, own: bool) -> FormRows:
        split = _under_firm if own else None
        return FormRows(form, by, lambda row: row.get("account") == account, split=split)

    parts, firm = (level(account, f"firm {key}", own=True) for account in ("CL", "BF"))
    checks: list[Check] = [Totals(f"{form}: sections sum to their firm", parts, firm, pairs)]
    if has_codes:
        # Only a clearing member's copy has settlement codes.
        firms, codes = (level(account, key, own=False) for account in ("BF", "RK"))
        name = f"{form}: firms sum to their settlement codes"
        checks.append(Totals(name, firms, codes, pairs, needs_both=True))
    return checks
