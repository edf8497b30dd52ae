"""The messages about orders that the trading system refused."""

from decimal import Decimal

from vypiska.model.enums import InstrumentKind
from vypiska.model.order_details import RefusalDetails
from vypiska.model.orders import Instruction
from vypiska.views.derivatives.hierarchy import BROKER
from vypiska.views.engine.declaration import Entity, First, Formula, View, formula, join, lookup
from vypiska.views.transactions import REJECTED_ORDER


def _criterion(path: str, everything: object) -> Formula:
    """What a mass cancellation was limited to, or `everything`."""

    @formula("action", f"{path}?", rounds=False)
    def choose(action: Instruction, limit: object) -> object:
        if action is not Instruction.MASS_CANCELLATION:
            return None
        return everything if limit is None else limit

    return choose


@formula("price", "action", "instrument.kind")
def _spread_price(price: Decimal, action: Instruction, kind: InstrumentKind) -> Decimal | None:
    return price if action is Instruction.ENTRY and kind is InstrumentKind.SPREAD else None


ANY = "any"

_REFUSAL = REJECTED_ORDER.extended(
    details=join(Entity(RefusalDetails), "trading_day", "transaction_no"),
    addressed_broker=lookup(BROKER, "counterparty_firm_id"),
    addressee_code=First("addressed_broker.address_code", "counterparty_firm_id"),
    shown_quantity=First("visible_quantity", "quantity"),
    iceberg_quantity=formula("quantity", "visible_quantity")(lambda whole, _: whole),
    spread_price=_spread_price,
    cancels_direction=_criterion("details.only_direction", ANY),
    cancels_addressed=_criterion("details.only_addressed", ANY),
    cancels_extra_ref=_criterion("details.only_extra_ref", 0),
)

REFUSALS = View(_REFUSAL, order=("rejected_at", "transaction_no"), owner="firm_id")
