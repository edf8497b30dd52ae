"""Who holds what, who may see it, and the totals from a section up to its clearing member.

What a recipient may see is decided in SQL: values computed in Python are shared between them.
"""

from collections.abc import Collection, Sequence
from typing import Any

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.participants import Account, SettlementCode
from vypiska.model.sections import MAIN_SECTION, BrokerFirm, Level, Section
from vypiska.model.sql import ExactSum
from vypiska.views.engine import declaration as d
from vypiska.views.engine.scope import DAY, RECIPIENT, SECTION, VENUE

_CLEARING = (
    sa.select(
        Account.firm_id,
        sa.func.min(Account.settlement_code).label("settlement_code"),
        sa.func.min(sa.func.coalesce(Account.clearing_firm_id, Account.firm_id)).label("member_id"),
    )
    .where(Account.venue == VENUE)
    .group_by(Account.firm_id)
    .subquery("accounts")
)

BROKER = d.Entity(
    d.Rows(_CLEARING, key=["firm_id"]),
    terms=d.lookup(d.Entity(BrokerFirm), "firm_id"),
    pool=d.lookup(d.Entity(SettlementCode), "settlement_code"),
    main_section=d.formula("firm_id")(lambda firm_id: firm_id + MAIN_SECTION),
    address_code=d.Coalesce("terms.address_code"),
)


def _has_reports(at: d.PathResolver) -> list[types.Expression]:
    return [at("reports_from") <= DAY, sa.func.coalesce(at("reports_until"), DAY) >= DAY]


SECTION_TERMS = d.Entity(Section)
SECTIONS_WITH_REPORTS = d.View(
    SECTION_TERMS, order=("client_code",), owner="firm_id", where=_has_reports
)

# The members of any row that names a firm...
OF_FIRM: dict[str, d.Member] = {
    "broker": d.lookup(BROKER, "firm_id"),
    "day": d.Sql(lambda _: sa.cast(DAY, types.Day()), types.Day(), "firm_id"),
}
# ...and of one that names its section too.
OF_SECTION = OF_FIRM | {"section": d.lookup(SECTION_TERMS, "firm_id", "client_code")}


def is_disclosed(at: d.PathResolver) -> types.Expression:
    """Returns SQL for whether the recipient may see the row's section.

    A clearing member is not shown the sections of a firm that keeps its own register.
    """
    is_private = sa.func.coalesce(at("broker.terms.keeps_own_register"), sa.false())
    return (at("firm_id") == RECIPIENT) | sa.not_(is_private)


def of_one_section(view: d.View) -> d.View:
    """Narrows a view to the rows of the section that the file is for."""
    return view.narrowed(lambda at: [at("client_code") == SECTION])


def with_totals(
    rows: sa.FromClause,
    name: str,
    by: Sequence[str],
    sums: Sequence[str],
    levels: Sequence[Level],
    complete: Collection[str] = (),
) -> d.Rows:
    """Sums rows that have `firm_id` and `client_code` for each holder of these levels.

    Besides `by` and `sums`, the result has `level`, the `holder`'s code, `client_code` on a
    section's row, and as `firm_id` the firm that the row belongs to. Those of the `sums` that
    are named in `complete` are empty unless every row under them has a value.
    """
    clearing = _CLEARING.alias()
    keys: dict[Level, tuple[Any, Any]] = {
        Level.SECTION: (rows.c.firm_id, rows.c.client_code),
        Level.FIRM: (rows.c.firm_id, rows.c.firm_id),
        Level.SETTLEMENT_CODE: (clearing.c.member_id, clearing.c.settlement_code),
        Level.MEMBER: (clearing.c.member_id, clearing.c.member_id),
    }

    def total(column: str) -> types.Expression:
        summed: types.Expression = ExactSum(rows.c[column])
        if column in complete:
            summed = sa.case((sa.func.count(rows.c[column]) == sa.func.count(), summed))
        return sa.type_coerce(summed, types.Exact()).label(column)

    def of(level: Level) -> types.Query:
        owner, code = keys[level]
        holder = code.concat(MAIN_SECTION) if level in (Level.FIRM, Level.MEMBER) else code
        section = code if level is Level.SECTION else sa.cast(sa.null(), types.Text())
        return (
            sa.select(
                sa.cast(sa.literal(level.value), types.Choice(Level)).label("level"),
                sa.type_coerce(holder, types.Text()).label("holder"),
                owner.label("firm_id"),
                section.label("client_code"),
                *(rows.c[column] for column in by),
                *map(total, sums),
            )
            .join_from(rows, clearing, rows.c.firm_id == clearing.c.firm_id)
            .where(code.is_not(None))
            .group_by(owner, code, *(rows.c[column] for column in by))
        )

    return d.Rows(sa.union_all(*map(of, levels)).subquery(name), key=["level", "holder", *by])
