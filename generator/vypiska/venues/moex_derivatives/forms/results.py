"""The market's results."""

from vypiska.venues.code_lists import CodeList
from vypiska.venues.declaration import Form

CLEARED: tuple[Form, ...] = ()

CODE_LISTS: dict[str, CodeList] = {}
