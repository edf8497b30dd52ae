"""The reports list no reference data but the day's changes to clients."""

from vypiska.model.participants import Client
from vypiska.model.reach import Reach
from vypiska.venues._rts.reach import first_as_a_change

REACH = Reach({Client: first_as_a_change})
