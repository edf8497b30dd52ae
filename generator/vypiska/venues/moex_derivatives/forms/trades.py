"""Trades in futures, options and spreads."""

from vypiska.venues.code_lists import CodeList
from vypiska.venues.declaration import Form

CLEARED: tuple[Form, ...] = ()
WEEKEND: tuple[Form, ...] = ()

CODE_LISTS: dict[str, CodeList] = {}
