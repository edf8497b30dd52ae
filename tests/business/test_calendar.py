"""The exchange's calendar, which is not the state's."""

from datetime import date, datetime

import pytest

import vypiska
from tests.sample import CURRENCIES, DERIVATIVES, EQUITIES
from tests.support import DAY, ROOT
from vypiska.model import database
from vypiska.model.calendar import Calendar
from vypiska.model.enums import Session


def calendar_of(db, venue):
    with database.writing(db) as connection:
        return Calendar.read(connection, venue)


def kind_of(calendar, day):
    day = date.fromisoformat(day)
    if calendar.is_working(day):
        return "ordinary"
    return "weekend session" if calendar.has_weekend_session(day) else "closed"


ANNOUNCED = {
    "ordinary": "2025-01-03 2025-05-02 2025-06-13 2025-11-01 2025-11-03 2026-01-05 2026-01-09"
    " 2026-03-09 2026-05-11",
    "weekend session": "2025-03-01 2026-02-23 2026-03-28 2026-05-01 2026-06-12 2026-11-04",
    "closed": "2025-02-22 2025-11-02 2025-11-04 2025-11-22 2026-01-01 2026-01-07 2026-01-10"
    " 2026-03-08 2026-03-21 2026-05-09 2026-12-05 2026-12-31",
}


@pytest.mark.parametrize("kind", ANNOUNCED)
def test_the_shipped_days_are_the_announced_ones(db, kind):
    calendar, days = calendar_of(db, EQUITIES), ANNOUNCED[kind].split()
    assert {day: kind_of(calendar, day) for day in days} == dict.fromkeys(days, kind)


def test_a_year_that_is_not_shipped_goes_by_the_states_holidays(db):
    calendar = calendar_of(db, EQUITIES)
    days = ("2024-03-07", "2024-03-08", "2024-04-27", "2024-12-31")
    assert [kind_of(calendar, day) for day in days] == ["ordinary", "closed", "ordinary", "closed"]


def test_currencies_trade_but_do_not_settle_on_a_day_off(db):
    assert calendar_of(db, CURRENCIES).settle_date(date(2026, 5, 8), 1) == date(2026, 5, 12)


def test_the_derivatives_evening_moved_to_its_own_day(db):
    calendar = calendar_of(db, DERIVATIVES)
    starts = [
        calendar.periods(date(2026, 3, day), Session.EVENING)[0].starts_at for day in (20, 24)
    ]
    assert starts == [datetime(2026, 3, 19, 19), datetime(2026, 3, 24, 19)]


def test_an_operators_rows_win_over_the_shipped_ones(sample):
    market = sample(EQUITIES)
    market.add("calendar", day="2026-01-05", is_working=False)
    market.add("calendar", day="2026-03-21", is_working=False, has_weekend_session=True)
    market.load()
    calendar = calendar_of(market.db, EQUITIES)
    assert [kind_of(calendar, day) for day in ("2026-01-05", "2026-03-21")] == [
        "closed",
        "weekend session",
    ]


def test_the_shipped_files_are_ones_that_load_reads(db):
    shipped = calendar_of(db, EQUITIES)
    vypiska.load_files(db, ROOT / "calendars" / EQUITIES)
    stored = calendar_of(db, EQUITIES)
    assert stored.stored[date(2026, 12, 31)] is False
    assert stored.days == shipped.days


def test_decembers_monthly_forms_go_out_on_the_thirtieth(sample):
    market, last = sample(EQUITIES), date(2026, 12, 30)
    market.copy("obligation_days", {"trading_day": DAY}, trading_day=last)
    market.add("closings", trading_day=last, cut="day")
    outcome = market.generate(last, now=datetime(2026, 12, 31, 3), firms=[market.first_firm])
    assert outcome.errors == []
    assert {"SEM30", "SEM31", "SEM81", "SEM86", "SEM87"} <= {
        form for p in outcome.packages for form in p.forms
    }
