"""Each section's turnover, fees and rebate on options, for the month so far."""

from decimal import Decimal

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.rebates import TIERS, RebateTier, RebateTurnover
from vypiska.model.sql import ExactSum
from vypiska.venues.moex_derivatives.views.hierarchy import OF_FIRM
from vypiska.views.engine.declaration import Entity, Member, Rows, Sql, View, formula, lookup
from vypiska.views.engine.scope import DAY, MONTH_START, VENUE

_MILLION = 10**6


def _sum(name: str, amount: sa.SQLColumnExpression[Decimal]) -> types.Expression:
    return sa.type_coerce(ExactSum(amount), types.Exact()).label(name)


_MONTH = (
    sa.select(
        RebateTurnover.firm_id,
        RebateTurnover.client_code,
        _sum("value", RebateTurnover.value),
        *(
            _sum(f"paid_{tier}", sa.case((RebateTurnover.tier == tier, RebateTurnover.fees)))
            for tier in TIERS
        ),
    )
    .where(RebateTurnover.venue == VENUE, RebateTurnover.trading_day.between(MONTH_START, DAY))
    .group_by(RebateTurnover.firm_id, RebateTurnover.client_code)
    .subquery("rebate_turnover")
)


def _rebate(percent: Decimal | None, fees: Decimal) -> Decimal | None:
    """Returns one tier's rebate on its fees. A tier that was not reached needs no rate."""
    if percent is None:
        return None if fees else Decimal(0)
    return fees * percent / 100


def _of_tier(tier: int) -> dict[str, Member]:
    """Returns the members for one tier's terms, fees and rebate."""
    return {
        f"number_{tier}": Sql(lambda _: sa.literal(tier), types.Count(), f"paid_{tier}"),
        f"tier_{tier}": lookup(Entity(RebateTier), f"number_{tier}"),
        f"fees_{tier}": formula(f"paid_{tier}?")(lambda paid: paid or Decimal(0)),
        f"rebate_{tier}": formula(f"tier_{tier}.percent?", f"fees_{tier}")(_rebate),
    }


def _over_tiers(name: str) -> Member:
    return formula(*(f"{name}_{tier}" for tier in TIERS))(lambda *amounts: sum(amounts))


REBATES = View(
    Entity(
        Rows(_MONTH, key=["firm_id", "client_code"]),
        **OF_FIRM,
        **{name: member for tier in TIERS for name, member in _of_tier(tier).items()},
        month=formula("day")(lambda day: day.month),
        year=formula("day")(lambda day: day.year),
        millions=formula("value")(lambda value: value / _MILLION),
        fees=_over_tiers("fees"),
        rebate=_over_tiers("rebate"),
    ),
    order=("client_code",),
    owner="firm_id",
)
