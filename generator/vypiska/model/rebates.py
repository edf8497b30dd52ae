"""The programme that returns a part of the fees on options, which grows with turnover."""

from datetime import date
from decimal import Decimal

from sqlalchemy.orm import Mapped

from vypiska.model.base import (
    HISTORY,
    Base,
    OfDay,
    OfVenue,
    check,
    column,
    figure,
    foreign_key,
    key,
    valid_from_column,
)
from vypiska.model.participants import Client

TIERS = range(5)


class RebateTier(OfVenue, Base):
    """One step of the scale of rebates."""

    __tablename__ = "rebate_tiers"
    __table_args__ = (check("tier_is_on_the_scale", f"tier < {len(TIERS)}"),)

    tier: Mapped[int] = key("From 0, for a month's first trades, to 4.")
    valid_from: Mapped[date] = valid_from_column()
    percent: Mapped[Decimal] = column("The part of the fees that is returned.")


class RebateTurnover(OfDay, Base):
    """Those of a section's option trades of one day that fell in one tier."""

    __tablename__ = "rebate_turnover"
    __table_args__ = (
        foreign_key(Client, "firm_id", "client_code"),
        foreign_key(RebateTier, "tier"),
        HISTORY,
    )

    firm_id: Mapped[str] = key("The firm.")
    client_code: Mapped[str] = key("The section.")
    tier: Mapped[int] = key("The tier.")
    value: Mapped[Decimal] = figure("The trades' volume, in roubles.")
    fees: Mapped[Decimal] = figure("The fees paid on them.")
