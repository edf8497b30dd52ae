"""Accounts under two levels of settlement codes: the clearing member's, and the firm's."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from vypiska.model.enums import Funds
from vypiska.model.participants import Account, SettlementCode
from vypiska.simulate.firm_setup import FirmSetup, Row

_ACCOUNTS = (("L", Funds.CLIENT, "Клиентский счет"), ("S", Funds.OWN, "Собственный счет"))
_REGIONS = ("MOSC", "SPBG", "EKAT")


@dataclass(frozen=True)
class CurrencyFirmSetup(FirmSetup):
    """The ids, accounts and logins of invented firms on the currency market."""

    id_format: str = "MB{:05}00000"
    usual_id: str = r"MB\d{10}"

    def accounts(self, firm_id: str, number: int, clearer: str | None) -> Iterator[Row]:
        for letter, funds, purpose in _ACCOUNTS:
            upper, lower = f"{number:05}{letter}", f"{number:05}{letter}01"
            # To its clearing member, all of a cleared firm's money is a client's.
            pooled = {"firm_id": clearer or firm_id, "funds": Funds.CLIENT if clearer else funds}
            yield SettlementCode, {"settlement_code": upper, **pooled}
            yield SettlementCode, {"settlement_code": lower, "firm_id": firm_id, "funds": funds}
            account = {"account_id": f"MB{number:05}{letter}0001", "description": purpose}
            codes = {"clearing_firm_id": clearer, "settlement_code": upper, "trading_code": lower}
            yield Account, {"firm_id": firm_id, **account, **codes}

    def login_terms(self, number: int, is_sponsored: bool) -> dict[str, Any]:
        return {"region": _REGIONS[(number - 1) % len(_REGIONS)]}
