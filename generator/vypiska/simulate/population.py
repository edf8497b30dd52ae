"""Takes the firms, accounts, clients and logins that are loaded, and invents the rest."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from functools import cache
from itertools import count, cycle, islice
from random import Random
from typing import Any

import sqlalchemy as sa

from vypiska.errors import UsageError
from vypiska.model.enums import Access
from vypiska.model.participants import (
    RUSSIA,
    Account,
    Client,
    Firm,
    Login,
    Membership,
    SettlementCode,
)
from vypiska.model.store import Batch
from vypiska.simulate import identifiers
from vypiska.simulate.profile import Profile
from vypiska.simulate.reference_data import MemberFirm, Trader, fill_blanks, in_force, stored

_LEGAL_FORMS = {
    "АО": "Акционерное общество",
    "ООО": "Общество с ограниченной ответственностью",
    "ПАО": "Публичное акционерное общество",
}
_NAME_ENDINGS = ("Капитал", "Инвест", "Брокер", "Финанс", "Траст", "Банк")
_KAZAKHSTAN = "398"
_CATEGORIES = ("КСУР", "КПУР")
# Every so many invented firms, one is a sub-firm of the first.
_SUB_FIRM_EVERY = 5


@cache
def _faker() -> Any:
    from faker import Faker

    return Faker("ru_RU", providers=["faker.providers.person"])


def populate(
    batch: Batch, profile: Profile, day: date, seed: int, firm_count: int, named: Sequence[str]
) -> None:
    """Admits firms until there are `firm_count` of them, the `named` ones among them."""
    connection, venue = batch.connection, profile.venue
    ever = stored(connection, Membership, venue)
    admitted = [row.firm_id for row in _admitted(connection, venue, day)]
    taken = {row.firm_id for row in ever}
    for firm_id in named:
        if firm_id in taken and firm_id not in admitted:
            raise UsageError(f"{firm_id} is not admitted to {venue} on {day}")
    new_ids = [firm_id for firm_id in dict.fromkeys(named) if firm_id not in taken]
    usual_ids = map(profile.firm_setup.firm_id, count(1))
    free_ids = (i for i in usual_ids if i not in taken and i not in new_ids)
    new_ids += islice(free_ids, max(firm_count - len(admitted) - len(new_ids), 0))

    known = dict.fromkeys(row.firm_code for row in stored(connection, Firm, venue))
    unattached = iter([code for code in known if code not in {row.firm_code for row in ever}])
    free_codes = (code for n in count(1) if (code := f"SIM{n:03}") not in known)
    head = next((firm_id for firm_id in new_ids if firm_id not in named), None)
    for number, firm_id in enumerate(new_ids, len(taken) + 1):
        firm_code = next(unattached, None) or _invent_firm(batch, next(free_codes), seed)
        is_sub_firm = number % _SUB_FIRM_EVERY == 0 and firm_id not in (*named, head)
        batch.add(
            Membership,
            venue=venue,
            firm_id=firm_id,
            firm_code=firm_code,
            screen_name=f"Фирма {number}",
            edo_code=f"ED{number:05}",
            head_firm_id=head if is_sub_firm and profile.firm_setup.has_sub_firms else None,
            regulator_code=identifiers.company_inn(Random(f"{seed}:{firm_code}")),
        )
    batch.flush()
    _complete_firms(batch, profile, day, seed, first=head)
    _complete_rows(batch, profile, seed)


def _admitted(connection: sa.Connection, venue: str, day: date) -> list[Membership]:
    return [m for m in in_force(connection, Membership, venue, day) if m.access is Access.ADMITTED]


def _invent_firm(batch: Batch, firm_code: str, seed: int) -> str:
    random = Random(f"{seed}:{firm_code}")
    inn = identifiers.company_inn(random)
    form = random.choice(list(_LEGAL_FORMS))
    _faker().seed_instance(f"{seed}:{firm_code}")
    name = f"«{_faker().last_name_male()[:14]} {random.choice(_NAME_ENDINGS)}»"
    short_name, full_name = f"{form} {name}", f"{_LEGAL_FORMS[form]} {name}"
    names = {"short_name": short_name, "full_name": full_name, "full_name_en": f"Firm {firm_code}"}
    batch.add(Firm, firm_code=firm_code, inn=inn, **names)
    return firm_code


def _complete_firms(
    batch: Batch, profile: Profile, day: date, seed: int, first: str | None
) -> None:
    """Gives each firm whichever it lacks of accounts, clients and logins."""
    connection, venue = batch.connection, profile.venue
    has = {
        m: set(connection.scalars(sa.select(m.firm_id).where(m.venue == venue)))
        for m in (Account, Client, Login)
    }
    inns = {row.firm_code: row.inn for row in in_force(connection, Firm, venue, day)}
    admitted, firm_setup = _admitted(connection, venue, day), profile.firm_setup
    ids = {member.firm_id for member in admitted}
    for number, member in enumerate(admitted, 1):
        random = Random(f"{seed}:{venue}:{member.firm_id}")
        own = {"venue": venue, "firm_id": member.firm_id}
        if member.firm_id not in has[Account]:
            clearer = firm_setup.clearer(member.firm_id, number, first, ids)
            for model, columns in firm_setup.accounts(member.firm_id, number, clearer):
                batch.add(model, venue=venue, **columns)
        if member.firm_id not in has[Client]:
            inn = inns.get(member.firm_code) or identifiers.company_inn(random)
            code = firm_setup.client_code(member.firm_id, number, 0)
            batch.add(Client, **own, **_itself(inn), client_code=code, is_firm_itself=True)
            for index in range(1, random.randrange(3, 7)):
                code = firm_setup.client_code(member.firm_id, number, index)
                client = invented_client(random, inn)
                if index == 1:
                    # A foreign broker, trading for a client of its own.
                    passport = identifiers.passport_number(random)
                    client |= {"country_code": _KAZAKHSTAN, "sub_details": passport}
                batch.add(Client, **own, client_code=code, **client)
        if member.firm_id not in has[Login]:
            master, terms = f"MU{number:05}00001", firm_setup.login_terms(number, False)
            batch.add(Login, **own, login=master, master_login=None, **terms)
            # Some forms are for the firms that sponsor nobody.
            if number % 5 != 2:
                sponsored, terms = f"MS{number:05}00002", firm_setup.login_terms(number, True)
                batch.add(Login, **own, login=sponsored, master_login=master, **terms)
    batch.flush()


def _complete_rows(batch: Batch, profile: Profile, seed: int) -> None:
    """Fills in what the forms need of loaded rows that have only their required columns."""
    connection, venue, setup = batch.connection, profile.venue, profile.firm_setup
    members = stored(connection, Membership, venue)
    numbers = {firm_id: n for n, firm_id in enumerate(dict.fromkeys(m.firm_id for m in members), 1)}
    inns = {m.firm_code: identifiers.company_inn(Random(f"{seed}:{m.firm_code}")) for m in members}
    for firm in (firm for firm in stored(connection, Firm, venue) if firm.firm_code in inns):
        fill_blanks(connection, firm, inn=inns[firm.firm_code])
        inns[firm.firm_code] = firm.inn or ""
    for member in members:
        edo_code = f"EL{numbers[member.firm_id]:05}"
        fill_blanks(connection, member, edo_code=edo_code, regulator_code=inns[member.firm_code])
    inn_of = {member.firm_id: inns[member.firm_code] for member in members}
    for client in stored(connection, Client, venue):
        if not (client.client_type and client.details and client.regulator_code):
            random = Random(f"{seed}:{client.firm_id}:{client.client_code}")
            inn = inn_of[client.firm_id]
            details = _itself(inn) if client.is_firm_itself else invented_client(random, inn)
            fill_blanks(connection, client, **{name: details[name] for name in _itself(inn)})
    for login in stored(connection, Login, venue):
        terms = setup.login_terms(numbers[login.firm_id], bool(login.master_login))
        fill_blanks(connection, login, **terms)
    codes = {row.settlement_code for row in stored(connection, SettlementCode, venue)}
    for account in stored(connection, Account, venue):
        # A number beyond the invented firms' keeps these codes apart from theirs.
        rows = list(setup.accounts(account.firm_id, 90_000 + numbers[account.firm_id], None))
        like = next(columns for model, columns in rows if model is Account)
        if any(value and getattr(account, name) is None for name, value in like.items()):
            for model, columns in rows:
                if model is SettlementCode and columns["settlement_code"] not in codes:
                    codes.add(columns["settlement_code"])
                    batch.write_now(model, venue=venue, **columns)
            fill_blanks(connection, account, **like)


def _itself(inn: str) -> dict[str, Any]:
    """Returns the details of the client that stands for a firm's own trading."""
    return {"client_type": "0L", "details": inn, "regulator_code": inn}


def invented_client(random: Random, firm_inn: str) -> dict[str, Any]:
    """Returns the columns of a random client, a person or a company, without its key."""
    is_person, is_qualified = random.random() < 0.7, random.random() < 0.3
    details = identifiers.passport_number(random) if is_person else identifiers.company_inn(random)
    client_type = "3" if is_person else "1"
    bars = [column.name for column in Client.__table__.columns if column.name.startswith("no_")]
    return {
        "client_type": client_type,
        "details": details,
        "regulator_code": f"{firm_inn}/{details}/{client_type}",
        "category": random.choice(_CATEGORIES),
        "country_code": RUSSIA,
        "is_qualified": is_qualified,
        "may_cross_trade": random.random() < 0.2,
        "has_investment_account": is_person and random.random() < 0.3,
        **{bar: not is_qualified and random.random() < 0.5 for bar in bars},
    }


def members(connection: sa.Connection, profile: Profile, day: date) -> list[MemberFirm]:
    """Returns the firms that can trade, weighted so that the first few do most of it."""
    venue = profile.venue
    accounts, clients, logins = (defaultdict[str, list[Any]](list) for _ in range(3))
    for account in stored(connection, Account, venue):
        accounts[account.firm_id].append(account)
    for client in in_force(connection, Client, venue, day):
        if client.access is Access.ADMITTED:
            clients[client.firm_id].append(client)
    for login in sorted(stored(connection, Login, venue), key=lambda row: bool(row.master_login)):
        logins[login.firm_id].append(login)
    able = [member for member in _admitted(connection, venue, day) if clients[member.firm_id]]
    return [
        MemberFirm(
            member.firm_id,
            1 / rank,
            _traders(profile, *(rows[member.firm_id] for rows in (accounts, clients, logins))),
            is_sub_firm=member.head_firm_id is not None,
        )
        for rank, member in enumerate(able, 1)
    ]


def _traders(
    profile: Profile, accounts: list[Account], clients: list[Client], logins: list[Login]
) -> list[Trader]:
    """Returns enough traders to use every account and every client of a firm."""
    own = [client for client in clients if client.is_firm_itself]
    others = [client for client in clients if not client.is_firm_itself]
    # The firm's own trades take the last account, which for an invented firm is its own.
    pools = [(own, accounts[-1:]), (others, accounts[:-1] or accounts)]
    pairs = [
        pair
        for codes, ids in (pools if own and others else [(clients, accounts)])
        for pair in islice(zip(cycle(codes), cycle(ids)), max(len(codes), len(ids)))
    ]
    return [
        Trader(
            client.firm_id,
            account.account_id,
            client.client_code,
            login.login,
            subaccount=f"{index:04}" if profile.has_subaccounts and index % 3 == 2 else None,
            master_login=login.master_login,
            has_all_details=bool(client.sub_details and account.clearing_firm_id),
        )
        for index, ((client, account), login) in enumerate(zip(pairs, cycle(logins)))
    ]
