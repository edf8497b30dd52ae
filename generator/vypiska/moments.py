"""Parses dates and times, and converts them to Moscow time, in which all are kept."""

import re
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta, timezone
from itertools import groupby

# Moscow has kept this offset since October 2014.
MOSCOW = timezone(timedelta(hours=3))

# Day first with slashes or dashes is not here: it cannot be told from month first.
_MOMENT = re.compile(
    r"(?:(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)"
    r"|(?P<ru_day>\d\d?)\.(?P<ru_month>\d\d?)\.(?P<ru_year>\d{4}|[0-49]\d))"
    r"(?:(?:T|,? +)(?P<hour>\d\d?)(?P<rest>:\d\d.*))?",
    re.ASCII,
)
_BARE_DATE = re.compile(r"^(\d{4})(\d\d)(\d\d)(?=$|[T ]|\d{6}$)", re.ASCII)
_BARE_TIME = re.compile(r"(?<=[-.]\d\d)(?:T| +|)(\d?\d)(\d\d)(\d\d)(?=$|[.Z+])", re.ASCII)
FIRST_YEAR = 1900
"""Earlier years are refused as typing errors, except the year 1, which stands for no date."""


def in_moscow(moment: datetime) -> datetime:
    """Returns a moment in Moscow time, without a zone. One with no zone is left as it is."""
    return moment.astimezone(MOSCOW).replace(tzinfo=None) if moment.tzinfo else moment


def moscow_now() -> datetime:
    """Returns the time in Moscow, in whole seconds and without a zone."""
    return in_moscow(datetime.now(MOSCOW)).replace(microsecond=0)


def parse_date(text: str) -> date:
    """Returns the date in a text, to which a spreadsheet may have added a time of midnight."""
    moment = _parse(text)
    if moment is None or moment.time() != time.min:
        raise ValueError("is not a date such as 2026-03-31 or 31.03.2026")
    return moment.date()


def parse_moment(text: str) -> datetime:
    """Returns the date and time in a text, in Moscow time."""
    moment = _parse(text)
    if moment is None:
        raise ValueError("is not a moment such as 2026-03-31 10:15:00 or 31.03.2026 10:15:00")
    return in_moscow(moment)


def parse_time(text: str) -> time:
    """Returns a time of day in whole seconds. It has no zone: it is Moscow's."""
    moment = _parse(f"2000-01-01 {text}") if re.fullmatch(r"\d\d?(:\d\d){1,2}", text) else None
    if moment is None:
        raise ValueError("is not a time such as 19:00")
    return moment.time()


def _parse(text: str) -> datetime | None:
    found = _MOMENT.fullmatch(text) or _MOMENT.fullmatch(
        _BARE_TIME.sub(r" \1:\2:\3", _BARE_DATE.sub(r"\1-\2-\3", text))
    )
    if not found:
        return None
    year, month, day = (found[part] or found[f"ru_{part}"] for part in ("year", "month", "day"))
    if len(year) == 2:
        year = ("19" if year[0] == "9" else "20") + year
    if 1 < int(year) < FIRST_YEAR:
        return None
    clock = f"T{found['hour']:0>2}{found['rest'].replace(' ', '')}" if found["hour"] else ""
    try:
        moment = datetime.fromisoformat(f"{year}-{month:0>2}-{day:0>2}{clock}")
    except ValueError:
        return None
    # Changing the zone at the very ends of the calendar would overflow.
    return None if moment.tzinfo and moment.year in (1, 9999) else moment


def listed_days(days: Sequence[date]) -> str:
    """Returns days in order as a text, with each unbroken run of them as `FIRST..LAST`."""
    runs = groupby(enumerate(sorted(days)), lambda pair: pair[1].toordinal() - pair[0])
    spans = ([day for _, day in run] for _, run in runs)
    return ", ".join(f"{span[0]}..{span[-1]}" if span[1:] else str(span[0]) for span in spans)
