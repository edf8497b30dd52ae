"""The reports list no reference data but the changes to clients, up to the next working day."""

from vypiska.model.participants import Client
from vypiska.model.reach import Reach
from vypiska.venues._rts.reach import REGISTER_CLOSES_AT, first_as_a_change

REACH = Reach({Client: first_as_a_change}, REGISTER_CLOSES_AT)
