"""Orders, event by event, and refusals."""

from vypiska.venues.code_lists import CodeList
from vypiska.venues.declaration import Form

SPREAD_LOG: tuple[Form, ...] = ()
FUTURES_LOG: tuple[Form, ...] = ()
OPTIONS_LOG: tuple[Form, ...] = ()
ERROR_LOG: tuple[Form, ...] = ()
WEEKEND: tuple[Form, ...] = ()

CODE_LISTS: dict[str, CodeList] = {}
