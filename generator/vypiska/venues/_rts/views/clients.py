"""The day's changes in the register of clients."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date, datetime
from enum import StrEnum, auto

import sqlalchemy as sa
from sqlalchemy.orm import aliased

from vypiska.model import types
from vypiska.model.enums import Access
from vypiska.model.participants import Client, Membership
from vypiska.venues._rts.reach import REGISTER_CLOSES_AT
from vypiska.views.engine.declaration import Entity, PathResolver, Rows, Sql, View, formula, lookup
from vypiska.views.engine.scope import VENUE, Scope, parameter
from vypiska.views.participants import MEMBER


class ClientChange(StrEnum):
    """The net change to a client's registration over a report's period."""

    ADDED = auto()
    UPDATED = auto()
    DELETED = auto()


def _latest_before(at: PathResolver, column: str, moment: types.Expression) -> types.Expression:
    """Returns SQL for a column of this client's last version before a moment."""
    other = aliased(Client)
    same_client = (other.firm_id == at("firm_id"), other.client_code == at("client_code"))
    return (
        sa.select(getattr(other, column))
        .where(other.venue == VENUE, *same_client, other.valid_from < moment)
        .order_by(other.valid_from.desc())
        .limit(1)
        .scalar_subquery()
    )


@formula("is_firm_itself", "access", "member.access?")
def _holder_access(is_firm_itself: bool, of_code: Access, of_firm: Access | None) -> Access:
    """Returns the state to show: for a firm's own code the firm's admission, else the code's."""
    return of_firm if is_firm_itself and of_firm else of_code


def _changes(
    opens: types.Expression,
    closes: types.Expression,
    also: Callable[[PathResolver], types.Expression],
) -> View:
    """Returns each client that changed between two moments, or of which `also` is true, once."""

    def net_change(at: PathResolver) -> types.Expression:
        before = sa.func.coalesce(_latest_before(at, "access", opens), Access.TERMINATED)
        return sa.case(
            (at("access") == Access.TERMINATED, ClientChange.DELETED.value),
            (before == Access.TERMINATED, ClientChange.ADDED.value),
            (also(at) & ~_was_admitted(at), ClientChange.ADDED.value),
            else_=ClientChange.UPDATED.value,
        )

    return View(
        Entity(
            Rows(Client, every_version=True),
            change=Sql(net_change, types.Choice(ClientChange), "access"),
            member=lookup(MEMBER, "firm_id"),
            holder_access=_holder_access,
        ),
        order=("client_code", "firm_id"),
        owner="firm_id",
        where=lambda at: [
            (at("valid_from") >= opens) | also(at),
            at("valid_from") == _latest_before(at, "valid_from", closes),
        ],
    )


def _previous_day(scope: Scope) -> date:
    return scope.calendar.shift(scope.day, -1)


_PREVIOUS_DAY = parameter("previous_day", types.Day(), _previous_day)


def _previous_access(at: PathResolver) -> types.Expression:
    """Returns SQL for the admission of the client's firm on the working day before."""
    earlier = aliased(Membership)
    latest = (
        sa.select(earlier.access)
        .where(earlier.venue == VENUE, earlier.firm_id == at("firm_id"))
        .where(earlier.valid_from <= _PREVIOUS_DAY)
        .order_by(earlier.valid_from.desc())
        .limit(1)
    )
    return sa.func.coalesce(latest.scalar_subquery(), Access.TERMINATED)


def _was_admitted(at: PathResolver) -> types.Expression:
    return _previous_access(at) != Access.TERMINATED


def _admission_changed(at: PathResolver) -> types.Expression:
    """Returns SQL for whether this is a firm's own code, in use, and its admission has changed."""
    is_own = at("is_firm_itself") & (at("access") != Access.TERMINATED)
    return is_own & (at("member.access") != _previous_access(at))


def _moment(name: str, value: Callable[[Scope], datetime]) -> types.Expression:
    return parameter(name, types.Timestamp(), value)


CLIENT_CHANGES = _changes(
    _moment("register_opens", lambda scope: datetime.combine(scope.day, REGISTER_CLOSES_AT)),
    _moment(
        "register_closes",
        lambda scope: datetime.combine(scope.calendar.shift(scope.day, 1), REGISTER_CLOSES_AT),
    ),
    also=_admission_changed,
)
"""The changes up to the next working day, and a firm's own code if its admission has changed."""

TRADING_DAYS_CHANGES = _changes(
    _moment("previous_day_ends", lambda scope: replace(scope, day=_previous_day(scope)).day_ends),
    _moment("day_ends", lambda scope: scope.day_ends),
    also=lambda _: sa.false(),
)
"""The changes from the end of one trading day to the end of the next."""
