"""The day's changes to the register of clients."""

from vypiska.model.enums import Access
from vypiska.model.participants import Client
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.firm_setup import INVENTED_CLIENT
from vypiska.simulate.population import invented_client
from vypiska.simulate.timetable import at


def change_clients(state: TradingDayState) -> None:
    """Occasionally adds, amends, suspends and terminates clients, after the last session.

    It touches invented clients only.
    """
    random, moment = state.random, state.midnight + at(25, 50)
    active = [client for client in state.in_force(Client) if client.access is Access.ADMITTED]
    invented = [
        client
        for client in active
        if client.client_code.startswith(INVENTED_CLIENT) and not client.sub_details
    ]
    owners = {c.firm_id: c.details for c in active if c.is_firm_itself and c.details}
    for index, (firm_id, inn) in enumerate(owners.items()):
        if any(client.firm_id == firm_id for client in invented) and state.maybe(0.3):
            code = f"{INVENTED_CLIENT}{state.day:%y%m%d}{index:03}"
            key = {"firm_id": firm_id, "client_code": code, "valid_from": moment}
            state.add(Client, **key, **invented_client(random, inn))
    changes: tuple[dict[str, object], ...] = (
        {"may_cross_trade": True},
        {"access": Access.SUSPENDED},
        {"access": Access.TERMINATED},
    )
    chosen = random.sample(invented, min(len(invented), 3))
    for client, change in zip(chosen, changes, strict=False):
        if state.maybe(0.3):
            columns = {c.name: getattr(client, c.name) for c in Client.__table__.columns}
            state.batch.add(Client, **columns | change | {"valid_from": moment})
