"""The register of sections, and the restrictions on firms."""

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.enums import Access
from vypiska.model.participants import Client, Membership
from vypiska.model.sections import DeliveryLink, Level, TradingLimit
from vypiska.venues.moex_derivatives.views.hierarchy import (
    BROKER,
    OF_FIRM,
    OF_SECTION,
    SECTION_TERMS,
    is_disclosed,
)
from vypiska.views.engine import declaration as d
from vypiska.views.engine.scope import DAY
from vypiska.views.participants import CLIENT


def _disclosed_flag(path: str) -> d.Member:
    """Returns a member for a flag: false if never stored, and empty for an undisclosed section."""
    return d.formula("disclosed_firm_id", f"{path}?")(lambda _, flag: bool(flag))


@d.formula("may_cross_trade?", "section.cancels_resting_cross?")
def _cross_trade_rule(is_allowed: bool | None, cancels_resting: bool | None) -> tuple[bool, bool]:
    return bool(is_allowed), bool(cancels_resting)


_REGISTERED = d.Entity(
    Client,
    **OF_SECTION,
    cross_trade_rule=_cross_trade_rule,
    disclosed_firm_id=d.Sql(
        lambda at: sa.case((is_disclosed(at), at("firm_id"))), types.Text(), "firm_id"
    ),
    level=d.formula("disclosed_firm_id")(lambda _: Level.SECTION),
    client=d.lookup(CLIENT, "disclosed_firm_id", "client_code"),
    terms=d.lookup(SECTION_TERMS, "disclosed_firm_id", "client_code"),
    firm=d.lookup(BROKER, "disclosed_firm_id"),
    has_reports=d.formula(
        "disclosed_firm_id", "terms.reports_from?", "terms.reports_until?", "day"
    )(lambda _, first, last, day: bool(first) and first <= day <= (last or day)),
    is_trust=_disclosed_flag("terms.is_trust"),
    is_segregated=_disclosed_flag("firm.terms.is_segregated"),
    is_special=_disclosed_flag("firm.terms.is_special"),
    keeps_own_register=_disclosed_flag("firm.terms.keeps_own_register"),
    risk_level=d.formula("disclosed_firm_id", "terms.risk_level?")(lambda _, level: level or ""),
)

SECTIONS = d.View(
    _REGISTERED,
    order=("client_code",),
    owner="firm_id",
    where=lambda at: [at("access") != Access.TERMINATED],
)
INVESTMENT_ACCOUNTS = SECTIONS.narrowed(lambda at: [at("has_investment_account"), is_disclosed(at)])
OPENED_ONLINE = SECTIONS.narrowed(
    lambda at: [at("section.is_opened_online"), at("section.opened_on") == DAY]
)


def _of_member_only(name: str) -> d.Adjusted:
    """Returns a member that empties a column except on a clearing member's row."""
    return d.Adjusted(lambda stored, _: sa.case((stored.level == Level.MEMBER, stored[name])))


_USUAL_ACCOUNTS = {
    name: _of_member_only(name)
    for market in ("stock", "fx")
    for name in (f"{market}_{funds}_account" for funds in ("own", "client", "trust"))
}

DELIVERY_LINKS = d.View(
    d.Entity(DeliveryLink, **OF_FIRM, **_USUAL_ACCOUNTS), order=("level", "holder"), owner="firm_id"
)


def _limit(flag: str) -> d.Link:
    return d.lookup(d.Entity(TradingLimit), "firm_id", flag)


TRADING_LIMITS = d.View(
    d.Entity(
        Membership,
        **OF_FIRM,
        per_section=d.Sql(lambda _: sa.true(), types.Flag(), "firm_id"),
        per_firm=d.Sql(lambda _: sa.false(), types.Flag(), "firm_id"),
        section_limit=_limit("per_section"),
        firm_limit=_limit("per_firm"),
    ),
    order=("firm_id",),
    owner="firm_id",
)
