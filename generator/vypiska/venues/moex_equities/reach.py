"""The reports show only the reference data that a day's rows name."""

from vypiska.model.reach import Reach

REACH = Reach()
