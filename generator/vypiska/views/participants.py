"""Firms, their accounts, clients and logins, as they stood on the report's date."""

from vypiska.model.participants import Account, Client, Firm, Login, Membership
from vypiska.views.engine.declaration import Entity, First, View, lookup
from vypiska.views.engine.scope import RECIPIENT

FIRM = Entity(Firm, full_name=First("short_name"))

MEMBER = Entity(
    Membership,
    firm=lookup(FIRM, "firm_code"),
    short_name=First("firm.short_name"),
    full_name=First("firm.full_name"),
    inn=First("firm.inn"),
)

ACCOUNT = Entity(Account, clearing_member_id=First("clearing_firm_id", "firm_id"))

CLIENT = Entity(Client)

LOGIN = Entity(Login, answering_login=First("master_login", "login"))

MEMBERS = View(MEMBER, order=("firm_id",))

THE_RECIPIENT = View(MEMBER, order=(), where=lambda at: [at("firm_id") == RECIPIENT])
