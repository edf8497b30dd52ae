"""Finds who gets a venue's reports on a day, and for which firms."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import sqlalchemy as sa

from vypiska.errors import DataError, Place
from vypiska.model.correspondence import Subscription
from vypiska.model.enums import Access
from vypiska.model.participants import Account, Membership
from vypiska.views.engine.scope import DAY, VENUE, Scope
from vypiska.views.engine.selection import scan
from vypiska.views.participants import MEMBERS

_EVER_ADMITTED = sa.select(Membership.firm_id).where(Membership.venue == VENUE).distinct()
_CLEARED = (
    sa.select(Account.clearing_firm_id, Account.firm_id)
    .where(Account.venue == VENUE, Account.clearing_firm_id != Account.firm_id)
    .distinct()
    .order_by(Account.firm_id)
)
_SUBSCRIPTIONS = sa.select(Subscription.form, Subscription.firm_id).where(
    Subscription.venue == VENUE,
    Subscription.first_day <= DAY,
    sa.func.coalesce(Subscription.last_day, DAY) >= DAY,
)


@dataclass(frozen=True)
class Recipient:
    """A firm that gets packages, for itself and its sub-firms."""

    firms: tuple[str, ...]
    """Its own id, then those of its sub-firms."""
    access: Access
    cleared: tuple[str, ...] = ()
    """The other firms whose accounts it clears."""
    is_clearer: bool = True
    """Whether it clears for itself: no other firm clears an account of its own."""

    @property
    def firm_id(self) -> str:
        """Returns its own id."""
        return self.firms[0]


def recipients(scope: Scope) -> list[Recipient]:
    """Returns the head firms admitted on the day, by id. A circle of heads is a `DataError`."""
    members = {
        firm_id: (head, access)
        for firm_id, head, access in scan(MEMBERS, scope, "firm_id", "head_firm_id", "access")
    }
    hierarchies: dict[str, list[str]] = {}
    for firm_id in members:
        chain = [firm_id]
        while (head := members[chain[-1]][0]) in members and head != chain[-1]:
            if head in chain:
                place = Place("memberships", {"firm_id": firm_id}, "head_firm_id")
                raise DataError(
                    f"{place}: the head firms go in a circle: {', '.join([*chain, head])}"
                )
            chain.append(head)
        hierarchies.setdefault(chain[-1], [chain[-1]])
        if len(chain) > 1:
            hierarchies[chain[-1]].append(firm_id)
    cleared_by: dict[str, list[str]] = defaultdict(list)
    for clearer, firm_id in scope.execute(_CLEARED):
        cleared_by[clearer].append(firm_id)
    cleared = {firm_id for firms in cleared_by.values() for firm_id in firms}
    return [
        Recipient(tuple(firms), members[head][1], tuple(cleared_by[head]), head not in cleared)
        for head, firms in sorted(hierarchies.items())
        if members[head][1] is not Access.TERMINATED
    ]


def unserved_firms(scope: Scope, served: Sequence[Recipient]) -> tuple[str, ...]:
    """Returns the firms that the venue knows, but whose rows would reach nobody on this day."""
    covered = {firm_id for recipient in served for firm_id in recipient.firms}
    return tuple(sorted(set(scope.execute(_EVER_ADMITTED).scalars()) - covered))


def subscribers(scope: Scope) -> dict[str, set[str]]:
    """Returns the firms that subscribe to each form on the day, by its code in lower case."""
    found = defaultdict(set)
    for form, firm_id in scope.execute(_SUBSCRIPTIONS):
        found[form.lower()].add(firm_id)
    return dict(found)


def addresses(scope: Scope) -> dict[str, str | None]:
    """Returns the address that each of the venue's firms has on the scope's day."""
    return dict(scan(MEMBERS, scope, "firm_id", "delivery_address"))
