"""Fees for faulty transactions: by the second, by the login, and as they are charged."""

from enum import StrEnum, auto

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.fines import LEAST_PAYABLE, ErrorBurst, ErrorCount, Flood
from vypiska.model.participants import Login
from vypiska.model.sections import Level
from vypiska.model.sql import ByMagnitude, ExactSum
from vypiska.venues.moex_derivatives.views.hierarchy import OF_FIRM, with_totals
from vypiska.views.engine.declaration import Coalesce, Entity, Rows, View, formula, join, lookup
from vypiska.views.engine.scope import DAY, VENUE


class FineReason(StrEnum):
    """What a login is fined for: erroneous transactions, or too many of them."""

    ERRORS = auto()
    FLOODING = auto()


_TABLES: dict[FineReason, type[ErrorBurst | Flood]] = {
    FineReason.ERRORS: ErrorBurst,
    FineReason.FLOODING: Flood,
}
_SECOND = ("firm_id", "login", "sent_at")
_BY_TIME = ("sent_at", "login")

_ERRORS = sa.cast(sa.func.sum(ErrorCount.error_count), types.Count()).label("error_count")
_COUNTED = (
    sa.select(ErrorCount.firm_id, ErrorCount.login, ErrorCount.sent_at, _ERRORS)
    .where(ErrorCount.venue == VENUE, ErrorCount.trading_day == DAY)
    .group_by(*_SECOND)
    .subquery("error_counts")
)
_BURST = Entity(
    ErrorBurst,
    counted=join(Entity(Rows(_COUNTED, key=_SECOND)), *_SECOND),
    error_count=Coalesce("counted.error_count"),
)

BURSTS = View(_BURST, order=_BY_TIME, owner="firm_id")
FLOODS = View(Entity(Flood), order=_BY_TIME, owner="firm_id")
ERROR_COUNTS = View(
    Entity(ErrorCount, burst=join(_BURST, "trading_day", *_SECOND, required=True)),
    order=(*_BY_TIME, "transaction_type", "error_code"),
    owner="firm_id",
)


def _of_logins(reason: FineReason) -> types.Query:
    """Returns a query of each login's fee for the day, which is empty where it is waived."""
    table = _TABLES[reason]
    payer = (table.firm_id, table.client_code, table.level, table.login)
    fee = ExactSum(table.fee)
    least = sa.cast(sa.literal(LEAST_PAYABLE, types.Exact()), types.Exact())
    is_payable = ByMagnitude(fee) >= least
    return (
        sa.select(
            *payer,
            sa.cast(sa.literal(reason.value), types.Choice(FineReason)).label("fault"),
            sa.type_coerce(sa.case((is_payable, fee)), types.Exact()).label("fee"),
        )
        .where(table.venue == VENUE, table.trading_day == DAY)
        .group_by(*payer)
    )


_PAYABLE = {"payable": formula("fee?")(lambda fee: fee or 0)}


def logins_fined_for(reason: FineReason) -> View:
    """Returns the view of each login's fee for the day, for one reason."""
    key = ("client_code", "level", "login")
    rows = Rows(_of_logins(reason).subquery(_TABLES[reason].__tablename__), key=key)
    user = lookup(Entity(Login), "firm_id", "login")
    return View(Entity(rows, **OF_FIRM, **_PAYABLE, user=user), order=key, owner="firm_id")


_CHARGED = with_totals(
    sa.union_all(*map(_of_logins, FineReason)).subquery(),
    "error_fees",
    by=["fault"],
    sums=["fee"],
    levels=[Level.MEMBER, Level.FIRM, Level.SECTION],
)
CHARGED = View(
    Entity(_CHARGED, **OF_FIRM, **_PAYABLE),
    order=("level", "holder", "fault"),
    owner="firm_id",
    where=lambda at: [at("fee").is_not(None)],
)
