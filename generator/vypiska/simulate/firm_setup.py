"""How a venue names and equips an invented firm."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

from vypiska.model.base import Base
from vypiska.model.participants import Account

INVENTED_CLIENT = "SC"
"""The prefix of every invented client's code."""

Row = tuple[type[Base], dict[str, Any]]


@dataclass(frozen=True)
class FirmSetup:
    """The ids, accounts, client codes and logins of invented firms, as on a stock exchange.

    Other venues subclass it. In every method, `number` is the firm's ordinal on the venue.
    """

    id_format: str
    id_pattern: re.Pattern[str] = re.compile(r"[A-Za-z0-9_]{1,12}")
    id_rule: str = "up to 12 Latin letters and digits"
    """What `id_pattern` allows, in words for an error message."""
    has_sub_firms: bool = True
    usual_id: str = ""
    """The pattern of ids that belong to this venue and no other, if it has such."""

    def firm_id(self, number: int) -> str:
        return self.id_format.format(number)

    def clearer(
        self, firm_id: str, number: int, first: str | None, admitted: Collection[str]
    ) -> str | None:
        """Returns the firm that clears for this one, or None if it clears for itself.

        `first` is the first invented firm, which clears for every second one.
        """
        return first if number % 2 == 0 and firm_id != first else None

    def accounts(self, firm_id: str, number: int, clearer: str | None) -> Iterator[Row]:
        """Yields a firm's accounts, with any rows that they refer to.

        The account that sorts last is the firm's own.
        """
        for letter, purpose in (("S", "Собственный счет"), ("L", "Клиентский счет")):
            columns = {"account_id": f"{letter}01+{number:05}F00", "description": purpose}
            yield Account, {"firm_id": firm_id, "clearing_firm_id": clearer, **columns}

    def client_code(self, firm_id: str, number: int, index: int) -> str:
        """Returns the code of a firm's client. The index 0 stands for the firm itself."""
        return f"{INVENTED_CLIENT}{number:03}{index:03}" if index else f"OWN{number:04}"

    def client_fault(self, firm_id: str, code: str) -> str | None:
        """Returns why a code cannot be that of a firm's client, or None if it can."""
        return None

    def login_terms(self, number: int, is_sponsored: bool) -> dict[str, Any]:
        """Returns the venue's further columns of an invented login."""
        return {}
