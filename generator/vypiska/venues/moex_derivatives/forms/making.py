"""Market makers and rebates."""

from vypiska.venues.code_lists import CodeList
from vypiska.venues.declaration import Form

DAILY: tuple[Form, ...] = ()
MONTHLY: tuple[Form, ...] = ()
REBATES: tuple[Form, ...] = ()

CODE_LISTS: dict[str, CodeList] = {}
