"""The messages about orders that the trading system refused."""

from collections.abc import Sequence
from decimal import Decimal

import sqlalchemy as sa

from vypiska.model.enums import InstrumentKind
from vypiska.model.order_details import RefusalDetails
from vypiska.model.orders import Instruction, RejectedOrder
from vypiska.venues.moex_derivatives.views.hierarchy import BROKER
from vypiska.views.engine import declaration as d
from vypiska.views.transactions import REJECTED_ORDER


def _criterion(path: str, everything: object) -> d.Formula:
    """Returns a formula for what a mass cancellation was limited to, or else `everything`."""

    @d.formula("action", f"{path}?", rounds=False)
    def choose(action: Instruction, limit: object) -> object:
        if action is not Instruction.MASS_CANCELLATION:
            return None
        return everything if limit is None else limit

    return choose


@d.formula("price", "action", "instrument.kind")
def _spread_price(price: Decimal, action: Instruction, kind: InstrumentKind) -> Decimal | None:
    return price if action is Instruction.ENTRY and kind is InstrumentKind.SPREAD else None


ANY = "any"


def _only_in(actions: Sequence[Instruction], *names: str) -> dict[str, d.Member]:
    """Returns the members that empty these columns in any other kind of message."""

    def column(name: str) -> d.Adjusted:
        return d.Adjusted(lambda stored, at: sa.case((at("action").in_(actions), stored[name])))

    return {name: column(name) for name in names}


_ENTRY, _MOVE = Instruction.ENTRY, Instruction.MOVE

_DETAILS = d.Entity(
    RefusalDetails,
    refusal=d.join(d.Entity(RejectedOrder), "trading_day", "transaction_no"),
    action=d.Coalesce("refusal.action"),
    **_only_in([_MOVE, Instruction.CANCELLATION], "order_no"),
    **_only_in([_MOVE], "move_mode", "second_order_no", "second_price"),
    **_only_in([_MOVE], "second_quantity", "second_extra_ref"),
    **_only_in(
        [Instruction.MASS_CANCELLATION], "only_section", "only_underlying_id", "only_instrument_id"
    ),
)

_REFUSAL = REJECTED_ORDER.extended(
    **_only_in([_ENTRY, _MOVE], "quantity", "visible_quantity", "price", "extra_ref"),
    **_only_in([_ENTRY], "comment", "counterparty_firm_id", "expires_on", "match_ref"),
    details=d.join(_DETAILS, "trading_day", "transaction_no"),
    addressed_broker=d.lookup(BROKER, "counterparty_firm_id"),
    addressee_code=d.Coalesce("addressed_broker.address_code", "counterparty_firm_id"),
    shown_quantity=d.Coalesce("visible_quantity", "quantity"),
    iceberg_quantity=d.formula("quantity", "visible_quantity")(lambda whole, _: whole),
    spread_price=_spread_price,
    cancels_direction=_criterion("details.only_direction", ANY),
    cancels_addressed=_criterion("details.only_addressed", ANY),
    cancels_extra_ref=_criterion("details.only_extra_ref", 0),
)

REFUSALS = d.View(_REFUSAL, order=("rejected_at", "transaction_no"), owner="firm_id")
