"""Gathers figures from several tables into one row a section, and totals them for its firm."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.base import Base, table_of
from vypiska.model.days import CalendarDay
from vypiska.model.enums import Funds
from vypiska.model.participants import SettlementCode
from vypiska.model.sections import Level
from vypiska.model.sql import ExactSum
from vypiska.venues.moex_derivatives.views.hierarchy import OF_SECTION, is_disclosed, with_totals
from vypiska.views.engine import declaration as d
from vypiska.views.engine.scope import DAY, FIRMS, SECTION, VENUE, Scope

_TOTAL_LEVELS = (Level.FIRM, Level.SETTLEMENT_CODE)


@dataclass(frozen=True)
class FigureSource:
    """Rows that have `firm_id` and `client_code`, and what each adds to which figure."""

    rows: sa.FromClause
    figures: dict[str, Any]


def of_scope(firm_id: Any, client_code: Any, is_one_section: bool) -> list[types.Expression]:
    """Returns the conditions that keep only the report's firms, or its one section.

    They are applied before anything is summed, so that no report adds up the whole market.
    """
    return [firm_id.in_(FIRMS), *([client_code == SECTION] if is_one_section else [])]


def stored_today(model: type[Base], is_one_section: bool, *where: Any) -> sa.Subquery:
    """Returns a subquery of a table's rows for the report's day, and its firms or section."""
    table = table_of(model)
    theirs = of_scope(table.c.firm_id, table.c.client_code, is_one_section)
    today = (table.c.venue == VENUE, table.c.trading_day == DAY)
    return sa.select(table).where(*today, *theirs, *where).subquery()


def as_stored(rows: sa.FromClause, *names: str) -> FigureSource:
    """Returns a source whose figures are the named columns, unchanged."""
    return FigureSource(rows, {name: rows.c[name] for name in names})


def totals_by_holder(
    name: str,
    sources: Sequence[FigureSource],
    is_one_section: bool,
    *,
    by: Sequence[str] = (),
    states: Collection[str] = (),
) -> d.Rows:
    """Sums the sources by section and, unless `is_one_section`, by firm and settlement code.

    `by` names more columns to group by. A total of one of the `states`, such as a balance, is empty
    if any section's is unknown.
    """
    keys = ("firm_id", "client_code", *by)
    figures = list(dict.fromkeys(figure for source in sources for figure in source.figures))
    nothing = sa.cast(sa.null(), types.Exact())

    def entries_of(source: FigureSource) -> types.Query:
        added = (source.figures.get(figure, nothing).label(figure) for figure in figures)
        return sa.select(*(source.rows.c[key] for key in keys), *added)

    entries = sa.union_all(*map(entries_of, sources)).subquery()
    section = [entries.c[key] for key in keys]
    sums = (ExactSum(entries.c[figure]).label(figure) for figure in figures)
    # A common table is worked out once, though each level reads it.
    sections = sa.select(*section, *sums).group_by(*section).cte()
    levels = (Level.SECTION, *(() if is_one_section else _TOTAL_LEVELS))
    return with_totals(sections, name, by, figures, levels, complete=states)


def net(*terms: str, reads: Sequence[type[Base]] = ()) -> d.Formula:
    """Returns a formula that adds up the paths in `terms`, subtracting those that start with `-`.

    One that ends in `?` counts as 0 where it is empty.
    """
    signs = [-1 if term.startswith("-") else 1 for term in terms]

    def add(*amounts: Decimal | None) -> Decimal:
        pairs = zip(signs, amounts, strict=True)
        return sum((sign * amount for sign, amount in pairs if amount), Decimal(0))

    return d.formula(*(term.lstrip("-") for term in terms), reads=reads)(add)


def zero_where_empty(*names: str, reads: Sequence[type[Base]] = ()) -> dict[str, d.Member]:
    """Returns members that make these figures 0 where nothing is stored, since nothing accrued."""
    return dict.fromkeys(names, d.formula("level", reads=reads)(lambda _: Decimal(0)))


def unless_hidden(at: d.PathResolver) -> list[types.Expression]:
    """Returns the condition that drops undisclosed sections. Their firm's totals stay."""
    return [(at("level") != Level.SECTION) | is_disclosed(at)]


@d.formula("scope", "day", reads=[CalendarDay])
def next_trading_day(scope: Scope, day: date) -> date:
    """Returns the working day after the row's."""
    return scope.calendar.shift(day, 1)


@d.formula("section.is_trust?", "level", "broker.pool.funds?", "pool.funds?")
def _is_trust(
    of_section: bool | None, level: Level, of_firm: Funds | None, of_pool: Funds | None
) -> bool:
    if level is Level.SECTION:
        return bool(of_section)
    return (of_firm if level is Level.FIRM else of_pool) is Funds.TRUST


OF_HOLDER: dict[str, d.Member] = OF_SECTION | {
    "pool": d.lookup(d.Entity(SettlementCode), "holder"),
    "is_trust": _is_trust,
    "settle_date": next_trading_day,
}
