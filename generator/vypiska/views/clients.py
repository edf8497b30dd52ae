"""The day's changes in the register of clients."""

from datetime import datetime, time
from enum import StrEnum, auto

import sqlalchemy as sa
from sqlalchemy.orm import aliased

from vypiska.model import types
from vypiska.model.enums import Access
from vypiska.model.participants import Client
from vypiska.views.engine.declaration import At, Entity, Rows, Sql, View, formula, lookup
from vypiska.views.engine.scope import VENUE, parameter
from vypiska.views.participants import MEMBER

REGISTER_CLOSES_AT = time(2)

_OPENS = parameter(
    "register_opens", types.Moment(), lambda scope: datetime.combine(scope.day, REGISTER_CLOSES_AT)
)
_CLOSES = parameter(
    "register_closes",
    types.Moment(),
    lambda scope: datetime.combine(scope.calendar.shift(scope.day, 1), REGISTER_CLOSES_AT),
)


class Change(StrEnum):
    ADDED = auto()
    UPDATED = auto()
    DELETED = auto()


def _latest_before(at: At, column: str, moment: types.Expression) -> types.Expression:
    """A column of this client's last version before a moment."""
    other = aliased(Client)
    same_client = (other.firm_id == at("firm_id"), other.client_code == at("client_code"))
    return (
        sa.select(getattr(other, column))
        .where(other.venue == VENUE, *same_client, other.valid_from < moment)
        .order_by(other.valid_from.desc())
        .limit(1)
        .scalar_subquery()
    )


def _net_change(at: At) -> types.Expression:
    before = sa.func.coalesce(_latest_before(at, "access", _OPENS), Access.TERMINATED)
    return sa.case(
        (at("access") == Access.TERMINATED, Change.DELETED.value),
        (before == Access.TERMINATED, Change.ADDED.value),
        else_=Change.UPDATED.value,
    )


@formula("is_firm_itself", "access", "member.access?")
def _holder_access(is_firm_itself: bool, of_code: Access, of_firm: Access | None) -> Access:
    """A firm's own code shows the firm's admission, not the state of the code."""
    return of_firm if is_firm_itself and of_firm else of_code


CLIENT_CHANGES = View(
    Entity(
        Rows(Client, every_version=True),
        change=Sql(_net_change, types.Choice(Change), "access"),
        member=lookup(MEMBER, "firm_id"),
        holder_access=_holder_access,
    ),
    order=("client_code", "firm_id"),
    owner="firm_id",
    where=lambda at: [
        at("valid_from") >= _OPENS,
        at("valid_from") == _latest_before(at, "valid_from", _CLOSES),
    ],
)
