"""How a venue names and equips an invented firm."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

from vypiska.model.base import Base
from vypiska.model.participants import Account

INVENTED_CLIENT = "SC"
"""Starts the code of every invented client."""

Row = tuple[type[Base], dict[str, Any]]


@dataclass(frozen=True)
class FirmSetup:
    """That of a stock exchange. `number` is a firm's ordinal on the venue."""

    id_format: str
    id_pattern: re.Pattern[str] = re.compile(r"[A-Za-z0-9_]{1,12}")
    id_rule: str = "up to 12 Latin letters and digits"
    has_sub_firms: bool = True

    def firm_id(self, number: int) -> str:
        return self.id_format.format(number)

    def clearer(
        self, firm_id: str, number: int, first: str | None, admitted: Collection[str]
    ) -> str | None:
        """`first` is the first invented firm."""
        return first if number % 2 == 0 and firm_id != first else None

    def accounts(self, firm_id: str, number: int, clearer: str | None) -> Iterator[Row]:
        """With any rows that they refer to. The account that sorts last is the firm's own."""
        for letter, purpose in (("S", "Собственный счет"), ("L", "Клиентский счет")):
            columns = {"account_id": f"{letter}01+{number:05}F00", "description": purpose}
            yield Account, {"firm_id": firm_id, "clearing_firm_id": clearer, **columns}

    def client_code(self, firm_id: str, number: int, index: int) -> str:
        """The index 0 is for the firm itself."""
        return f"{INVENTED_CLIENT}{number:03}{index:03}" if index else f"OWN{number:04}"

    def login_terms(self, number: int, is_sponsored: bool) -> dict[str, Any]:
        return {}
