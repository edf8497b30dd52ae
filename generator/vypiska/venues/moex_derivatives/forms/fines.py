"""Fees for faulty transactions."""

from vypiska.venues.code_lists import CodeList
from vypiska.venues.declaration import Form

FORMS: tuple[Form, ...] = ()

CODE_LISTS: dict[str, CodeList] = {}
