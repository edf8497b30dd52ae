"""Says from which day a newly loaded client can show among the changes in the register."""

from datetime import date, time

from vypiska.model.base import BEGINNING, VALID_FROM
from vypiska.model.changes import Row
from vypiska.model.participants import Membership
from vypiska.model.reach import NEVER, NewRows, day_in

REGISTER_CLOSES_AT = time(2)


def first_as_a_change(new: NewRows, client: Row) -> date:
    """Returns the first day that may list a new client, apart from its own `valid_from`.

    An undated one is no change, but a firm's own code is listed when the firm's admission changes.
    """
    if day_in(client, VALID_FROM) > BEGINNING:
        return BEGINNING
    if not client["is_firm_itself"]:
        return NEVER
    # A new firm's admission stamps the days by itself.
    return NEVER if new.find(Membership, client) else BEGINNING
