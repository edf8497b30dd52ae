"""How market makers quoted, and what they traded against their targets and limits."""

from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.enums import InstrumentKind
from vypiska.model.instruments import Contract, Instrument, Option
from vypiska.model.market_making import Obligation, ObligationDay, Programme, TurnoverTerms
from vypiska.model.quoting import QuotingWindow, SeriesWindow
from vypiska.model.sql import ExactSum
from vypiska.views.engine import declaration as d
from vypiska.views.engine.scope import DAY, MONTH_START, VENUE


def _midnight(day: date) -> datetime:
    return datetime.combine(day, time.min)


_CONTRACT = d.Entity(Contract)
_UNDERLYING = d.Entity(Instrument, contract=d.lookup(_CONTRACT, "instrument_id"))


@d.formula("underlying.kind", "option.margin_style")
def _is_on_future(kind: InstrumentKind, _: object) -> bool:
    """Says whether an option is on a future. The unused input leaves it empty for a non-option."""
    return kind is InstrumentKind.FUTURE


@d.formula("is_on_future", "underlying.instrument_id")
def _future_id(is_on_future: bool, underlying_id: str) -> str | None:
    return underlying_id if is_on_future else None


_QUOTED = d.Entity(
    Instrument,
    contract=d.lookup(_CONTRACT, "instrument_id"),
    option=d.lookup(d.Entity(Option), "instrument_id"),
    underlying=d.lookup(_UNDERLYING, "contract.underlying_id"),
    is_on_future=_is_on_future,
    future_id=_future_id,
    expires_at=d.formula("contract.expiry_date")(_midnight),
)


# The members of any row that names a trading day and an instrument.
_OF_DAY: dict[str, d.Member] = {
    "midnight": d.formula("trading_day")(_midnight),
    "instrument": d.lookup(_QUOTED, "instrument_id"),
    "asset_id": d.Coalesce(
        "instrument.underlying.contract.underlying_id", "instrument.contract.underlying_id"
    ),
}


@d.formula("starts_at", "ends_at")
def _seconds(starts_at: datetime, ends_at: datetime) -> Decimal:
    return Decimal((ends_at - starts_at) // timedelta(microseconds=1)) / 10**6


def _percent(quoted: int, seconds: Decimal, windows: int = 1) -> Decimal:
    return 100 * quoted / (seconds * windows)


_OF_WINDOW: dict[str, d.Member] = _OF_DAY | {
    "obligation": d.lookup(d.Entity(Obligation), "obligation_id"),
    "seconds": _seconds,
}
_BY_AGREEMENT = ("obligation.contract_no", "obligation.client_code", "obligation_id")

_WINDOWS = d.View(
    d.Entity(
        QuotingWindow,
        **_OF_WINDOW,
        percent=d.formula("seconds_quoted", "seconds")(_percent),
        least_percent_or_zero=d.formula("least_percent?")(lambda percent: percent or 0),
    ),
    order=(*_BY_AGREEMENT, "instrument_id", "starts_at"),
    owner="obligation.firm_id",
)
FUTURES_WINDOWS = _WINDOWS.narrowed(lambda at: [at("instrument.kind") != InstrumentKind.OPTION])
STRIKE_WINDOWS = _WINDOWS.narrowed(lambda at: [at("instrument.kind") == InstrumentKind.OPTION])


def _same(name: str, left: Any, right: Any) -> types.Expression:
    """Returns the condition that joins two tables on the venue and the column `name`."""
    return sa.and_(left.venue == right.venue, getattr(left, name) == getattr(right, name))


_SERIES_KEY = ("obligation_id", "underlying_id", "expiry_date", "starts_at")
_ONE_SERIES = (
    QuotingWindow.trading_day,
    QuotingWindow.obligation_id,
    Contract.underlying_id,
    Contract.expiry_date,
    Option.margin_style,
    QuotingWindow.starts_at,
    QuotingWindow.ends_at,
)
_THRESHOLDS = (
    QuotingWindow.least_percent,
    QuotingWindow.partial_percent,
    QuotingWindow.full_percent,
)
_SERIES = (
    sa.select(
        *_ONE_SERIES,
        # Any of the strikes tells what the series is on.
        sa.func.min(QuotingWindow.instrument_id).label("instrument_id"),
        sa.cast(sa.func.count(), types.Count()).label("strikes"),
        sa.cast(sa.func.sum(QuotingWindow.seconds_quoted), types.Count()).label("seconds_quoted"),
        sa.func.min(QuotingWindow.seconds_quoted).label("least_quoted"),
        *(sa.func.min(threshold).label(threshold.key) for threshold in _THRESHOLDS),
    )
    .join_from(QuotingWindow, Option, _same("instrument_id", QuotingWindow, Option))
    .join(Contract, _same("instrument_id", Option, Contract))
    .where(QuotingWindow.venue == VENUE, QuotingWindow.trading_day == DAY)
    .group_by(*_ONE_SERIES)
    .subquery("quoting_windows")
)
SERIES_WINDOWS = d.View(
    d.Entity(
        d.Rows(_SERIES, key=_SERIES_KEY),
        **_OF_WINDOW,
        assessed=d.join(d.Entity(SeriesWindow), "trading_day", *_SERIES_KEY),
        mean_percent=d.formula("seconds_quoted", "seconds", "strikes")(_percent),
        average_percent=d.Coalesce("assessed.average_percent", "mean_percent"),
        lowest_percent=d.formula("least_quoted", "seconds")(_percent),
    ),
    order=(*_BY_AGREEMENT, *_SERIES_KEY[1:], "ends_at", "margin_style"),
    owner="obligation.firm_id",
)


def _agreement_days(first_day: types.Expression, *by: Any) -> d.Entity:
    """Returns an agreement's days in each instrument, with its sections' figures added up."""
    key = (ObligationDay.trading_day, Obligation.contract_no, ObligationDay.instrument_id, *by)
    figures = (ObligationDay.contracts, ObligationDay.fees, ObligationDay.net_turnover)
    has_terms = sa.exists().where(
        _same("obligation_id", TurnoverTerms, ObligationDay),
        TurnoverTerms.instrument_id == ObligationDay.instrument_id,
        TurnoverTerms.valid_from <= DAY,
    )
    # The terms are the agreement's, whichever of its obligations they were given for.
    with_terms = sa.func.min(sa.case((has_terms, ObligationDay.obligation_id)))
    rows = (
        sa.select(
            Obligation.firm_id,
            *key,
            sa.type_coerce(with_terms, types.Text()).label("obligation_id"),
            *(sa.type_coerce(ExactSum(item), types.Exact()).label(item.key) for item in figures),
        )
        .join_from(ObligationDay, Obligation, _same("obligation_id", ObligationDay, Obligation))
        .where(ObligationDay.venue == VENUE, ObligationDay.trading_day.between(first_day, DAY))
        .group_by(Obligation.firm_id, *key)
        .subquery("obligation_days")
    )
    terms = d.lookup(d.Entity(TurnoverTerms), "obligation_id", "instrument_id")
    return d.Entity(d.Rows(rows, key=[column.key for column in key]), **_OF_DAY, terms=terms)


def _has_limits(at: d.PathResolver) -> list[types.Expression]:
    return [at("terms.net_buying_limit").is_not(None) | at("terms.net_selling_limit").is_not(None)]


MONTH_TURNOVER = d.View(
    _agreement_days(MONTH_START, Obligation.programme, Obligation.group_code),
    order=("trading_day", "contract_no", "group_code", "instrument_id"),
    owner="firm_id",
    where=lambda at: [at("programme") == Programme.TURNOVER],
    is_monthly=True,
)
NET_TURNOVER = d.View(
    _agreement_days(DAY, ObligationDay.quoted_sides),
    order=("contract_no", "instrument_id", "quoted_sides"),
    owner="firm_id",
    where=_has_limits,
)
