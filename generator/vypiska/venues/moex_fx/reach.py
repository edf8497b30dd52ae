"""The reports list no reference data, but a sponsored login decides which form its firm gets."""

from vypiska.model.base import BEGINNING
from vypiska.model.participants import Login
from vypiska.model.reach import NEVER, Reach

REACH = Reach({Login: lambda _, login: BEGINNING if login.get("master_login") else NEVER})
