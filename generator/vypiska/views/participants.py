"""Firms, their accounts, clients and logins, as they stood on the report's date."""

import sqlalchemy as sa

from vypiska.model import participants, types
from vypiska.views.engine.declaration import Coalesce, Entity, Member, Sql, View, formula, lookup
from vypiska.views.engine.scope import RECIPIENT

FIRM = Entity(participants.Firm, full_name=Coalesce("short_name"))

MEMBER = Entity(
    participants.Membership,
    firm=lookup(FIRM, "firm_code"),
    short_name=Coalesce("firm.short_name"),
    full_name=Coalesce("firm.full_name"),
    full_name_en=Coalesce("firm.full_name_en"),
    inn=Coalesce("firm.inn"),
    screen_name=Coalesce("short_name"),
)

ACCOUNT = Entity(
    participants.Account,
    clearing_member_id=Coalesce("clearing_firm_id", "firm_id"),
    clearing_member=lookup(MEMBER, "clearing_member_id"),
    trading_pool=lookup(Entity(participants.SettlementCode), "trading_code"),
)


@formula("details", "sub_details?")
def _full_details(details: str, sub_details: str | None) -> str:
    return f"{details}/{sub_details}" if sub_details else details


@formula("country_code")
def _foreign_country_code(code: str) -> str | None:
    return None if code == participants.RUSSIA else code


CLIENT = Entity(
    participants.Client, full_details=_full_details, foreign_country_code=_foreign_country_code
)

LOGIN = Entity(participants.Login, answering_login=Coalesce("master_login", "login"))

# The links of any row that names a firm, its account and its client.
PARTY: dict[str, Member] = {
    "member": lookup(MEMBER, "firm_id"),
    "account": lookup(ACCOUNT, "firm_id", "account_id"),
    "client": lookup(CLIENT, "firm_id", "client_code"),
}
USER = lookup(LOGIN, "firm_id", "login")

SUB_FIRM_ID = Sql(
    lambda at: sa.case((at("member.head_firm_id") != at("firm_id"), at("firm_id"))),
    types.Text(),
    "firm_id",
)
"""A member with the id of a row's firm; empty for a firm that gets its own reports."""

MEMBERS = View(MEMBER, order=("firm_id",))

THE_RECIPIENT = View(MEMBER, order=(), where=lambda at: [at("firm_id") == RECIPIENT])
