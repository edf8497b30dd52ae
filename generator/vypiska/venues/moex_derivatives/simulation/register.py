"""Clearing members XX00, their broker firms XXYY, and those firms' sections XXYYZZZ."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal
from string import ascii_uppercase, digits
from typing import Any

from vypiska.errors import UsageError
from vypiska.model import sections
from vypiska.model.enums import Funds
from vypiska.model.participants import Account, Client, SettlementCode
from vypiska.simulate import identifiers
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.firm_setup import FirmSetup, Row
from vypiska.simulate.population import invented_client
from vypiska.simulate.reference_data import MemberFirm
from vypiska.simulate.timetable import at
from vypiska.venues.moex_derivatives.simulation.streams import provider_code

_FIRMS_PER_MEMBER = 3
_SYMBOLS = digits + ascii_uppercase


@dataclass(frozen=True)
class SectionFirmSetup(FirmSetup):
    """The ids and accounts of the derivatives market, where every client is a section."""

    id_format: str = "{}{}{:02}"
    id_pattern: re.Pattern[str] = re.compile("[A-Za-z0-9]{4}")
    id_rule: str = "four Latin letters and digits, such as A100"
    has_sub_firms: bool = False
    usual_id: str = r"\w\w\d\d"

    def firm_id(self, number: int) -> str:
        member, firm = divmod(number - 1, _FIRMS_PER_MEMBER)
        group, letter = divmod(member, len(ascii_uppercase))
        if group + 1 >= len(_SYMBOLS):
            raise UsageError(f"the derivatives market has ids for only {number - 1} invented firms")
        return self.id_format.format(ascii_uppercase[letter], _SYMBOLS[group + 1], firm)

    def clearer(
        self, firm_id: str, number: int, first: str | None, admitted: Collection[str]
    ) -> str | None:
        member = f"{firm_id[:2]}00"
        return member if member != firm_id and member in admitted else None

    def accounts(self, firm_id: str, number: int, clearer: str | None) -> Iterator[Row]:
        """Yields a firm's account, after its settlement codes if it is a clearing member.

        A member has a code for its own firm, and one that pools the others.
        """
        member = clearer or firm_id
        own, pooled = (f"{member}{letter}" for letter in "SL")
        if not clearer:
            yield SettlementCode, {"settlement_code": own, "firm_id": member}
            pool = {"funds": Funds.CLIENT, "is_single_pool": True}
            yield SettlementCode, {"settlement_code": pooled, "firm_id": member, **pool}
        code = pooled if clearer else own
        account = {"account_id": firm_id + sections.MAIN_SECTION, "settlement_code": code}
        yield Account, {"firm_id": firm_id, "clearing_firm_id": clearer, **account}

    def client_code(self, firm_id: str, number: int, index: int) -> str:
        return f"{firm_id}{index:03}"

    def client_fault(self, firm_id: str, code: str) -> str | None:
        is_section = re.fullmatch(f"{firm_id}[A-Za-z0-9]{{3}}", code)
        return None if is_section else f"a client here is a section, such as {firm_id}001"

    def login_terms(self, number: int, is_sponsored: bool) -> dict[str, Any]:
        return {"message_limit": 60 if is_sponsored else 30, "is_gateway": is_sponsored}


def enter_firms(state: TradingDayState) -> None:
    """Gives each firm that is not yet a broker firm its terms, limits, links and sections."""
    known = {row.firm_id for row in state.stored(sections.BrokerFirm)}
    entered = {(row.firm_id, row.client_code) for row in state.stored(sections.Section)}
    for index, member in enumerate(state.members):
        if member.firm_id not in known:
            for model, columns in (*_terms(state, member, index), *_links(member)):
                state.add(model, firm_id=member.firm_id, **columns)
            codes = sorted({trader.client_code for trader in member.traders})
            for place, code in enumerate(codes):
                if (member.firm_id, code) not in entered:
                    terms = _section_terms(state, codes, place)
                    _open_section(state, member.firm_id, code, **terms)
    state.batch.flush()


def _terms(state: TradingDayState, member: MemberFirm, index: int) -> Iterator[Row]:
    rules = ("account_netting", "calendar_netting", "contract_netting")
    terms = {
        "keeps_own_register": index % _FIRMS_PER_MEMBER == 2,
        "is_segregated": index % _FIRMS_PER_MEMBER == 2,
        "address_code": f"RT{member.firm_id}",
        **{rule: state.random.choice(list(sections.Netting)) for rule in rules},
    }
    yield sections.BrokerFirm, terms
    for is_per_section in (True, False) if index % 2 == 0 else ():
        limit = {
            "is_per_section": is_per_section,
            "coefficient": Decimal(state.random.randint(5, 20)) / 10,
            "restriction": state.random.choice(list(sections.Restriction)),
            "cancels_orders": is_per_section,
        }
        yield sections.TradingLimit, limit


def _links(member: MemberFirm) -> Iterator[Row]:
    """Yields the links to a firm's accounts for delivery on the stock and currency markets."""
    firm_id, markets = member.firm_id, {"stock": "L01", "fx": "MB0"}
    trader = member.traders[-1]
    if firm_id.endswith("00"):
        usual = {
            f"{market}_{funds}_account": f"{prefix}+{firm_id}{funds[0].upper()}00"
            for market, prefix in markets.items()
            for funds in Funds
        }
        yield (
            sections.DeliveryLink,
            {"level": sections.Level.MEMBER, "holder": firm_id + sections.MAIN_SECTION, **usual},
        )
    own: dict[str, Any] = {"level": sections.Level.SECTION, "holder": trader.client_code}
    for market, prefix in markets.items():
        own[f"{market}_account"] = f"{prefix}+{firm_id}C00"
        own[f"{market}_client_code"] = f"K{trader.client_code}"
        own[f"{market}_comment"] = f"поставка {trader.client_code}"
    yield sections.DeliveryLink, own


def _section_terms(state: TradingDayState, codes: list[str], place: int) -> dict[str, Any]:
    """Returns the columns of a firm's section, by its place among the firm's `codes`.

    The first client orders files of its own, at the cost of the main section.
    """
    terms: dict[str, Any] = {"opened_on": state.day - timedelta(state.random.randint(30, 3000))}
    if place == 0:
        return terms | {"provider_code": provider_code(codes[0])}
    terms |= {"risk_level": state.random.choice(list(sections.RiskLevel)), "is_trust": place == 3}
    if place == 1:
        first, last = state.day - timedelta(20), state.day + timedelta(365)
        period = {"reports_from": first, "reports_until": last}
        return terms | period | {"reports_payer": codes[0], "cancels_resting_cross": True}
    return terms


def _open_section(state: TradingDayState, firm_id: str, code: str, **terms: Any) -> None:
    state.add(sections.Section, firm_id=firm_id, client_code=code, name=f"Раздел {code}", **terms)


def register_online(state: TradingDayState) -> None:
    """Occasionally opens an investment account for a person, who may trade from the next day."""
    firm_id = state.any_trader().firm_id
    taken = {client.client_code for client in state.stored(Client, Client.firm_id == firm_id)}
    free = iter(sorted({f"{firm_id}{number}" for number in range(500, 1000)} - taken))
    if state.maybe(0.5) and (code := next(free, None)):
        person = invented_client(state.random, identifiers.company_inn(state.random))
        key = {"firm_id": firm_id, "client_code": code, "valid_from": state.midnight + at(12)}
        state.add(Client, **key, **person | {"has_investment_account": True})
        _open_section(
            state, firm_id, code, valid_from=state.day, opened_on=state.day, is_opened_online=True
        )
