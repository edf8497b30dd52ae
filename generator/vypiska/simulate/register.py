"""The day's changes to the register of clients."""

from vypiska.model.enums import Access
from vypiska.model.participants import Client
from vypiska.simulate.floor import Floor
from vypiska.simulate.population import invented_client
from vypiska.simulate.profile import at
from vypiska.simulate.registry import INVENTED_CLIENT
from vypiska.simulate.world import in_force


def change_clients(floor: Floor) -> None:
    """Changes are made after the last session, and touch invented clients only."""
    random, venue = floor.random, floor.profile.venue
    moment = floor.midnight + at(25, 50)
    clients = in_force(floor.batch.connection, Client, venue, floor.day)
    active = [client for client in clients if client.access is Access.ADMITTED]
    invented = [
        client
        for client in active
        if client.client_code.startswith(INVENTED_CLIENT) and not client.sub_details
    ]
    owners = {c.firm_id: c.details for c in active if c.is_firm_itself and c.details}
    for index, (firm_id, inn) in enumerate(owners.items()):
        if any(client.firm_id == firm_id for client in invented) and floor.maybe(0.3):
            code = f"{INVENTED_CLIENT}{floor.day:%y%m%d}{index:03}"
            key = {"venue": venue, "firm_id": firm_id, "client_code": code, "valid_from": moment}
            floor.batch.add(Client, **key, **invented_client(random, inn))
    changes: tuple[dict[str, object], ...] = (
        {"may_cross_trade": True},
        {"access": Access.SUSPENDED},
        {"access": Access.TERMINATED},
    )
    for client, change in zip(
        random.sample(invented, min(len(invented), 3)), changes, strict=False
    ):
        if floor.maybe(0.3):
            columns = {
                column.name: getattr(client, column.name) for column in Client.__table__.columns
            }
            floor.batch.add(Client, **columns | change | {"valid_from": moment})
