"""The logs of orders for futures, options and spreads."""

from collections.abc import Callable
from decimal import Decimal

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.enums import InstrumentKind, OrderAction
from vypiska.model.instruments import Leg
from vypiska.model.order_details import IcebergPart, MasterLogin, OrderDetails, SessionNumber
from vypiska.model.orders import Order
from vypiska.model.trades import Trade
from vypiska.venues.moex_derivatives.views import contracts
from vypiska.venues.moex_derivatives.views.hierarchy import BROKER
from vypiska.venues.moex_derivatives.views.icebergs import EVENTS_WITH_PARTS, IN_SEQUENCE
from vypiska.views.activity import has_kinds
from vypiska.views.engine import declaration as d
from vypiska.views.order_events import events_of
from vypiska.views.orders import ORDER
from vypiska.views.weekends import is_on_day_off

TRADING_SESSION = d.lookup(d.Entity(SessionNumber), "trading_day")

_CLEARING_HOUSE = "CCNC"
_NAME_LENGTH = 20


def or_zero(path: str) -> d.Formula:
    """Returns a formula that gives 0 for an empty mask of flags, or a like number."""
    return d.formula(f"{path}?", rounds=False)(lambda number: number or 0)


@d.formula("board.is_addressed", "is_addressed")
def _open_addressee(is_negotiated: bool, names_a_firm: bool) -> str | None:
    """Returns the clearing house's code for an addressed order that names no firm.

    Such an order goes to the clearing house, which pairs it with another by a code word.
    """
    return _CLEARING_HOUSE if is_negotiated and not names_a_firm else None


@d.formula("board.is_addressed", "broker.address_code?", "address_code?")
def _sender_code(is_negotiated: bool, registered: str | None, given: str | None) -> str | None:
    return (registered or given) if is_negotiated else None


_LEG = d.Entity(Leg, instrument=d.lookup(contracts.CONTRACT, "leg_instrument_id"))


def _leg(name: str, number: int) -> dict[str, d.Member]:
    """Returns the members that link a spread to its leg of that number."""
    leg_no = d.Sql(lambda _: sa.literal_column(str(number)), types.Count(), "instrument_id")
    return {f"{name}_no": leg_no, name: d.lookup(_LEG, "instrument_id", f"{name}_no")}


_ORDER = ORDER.extended(
    **_leg("near", 1),
    **_leg("far", 2),
    days_between_legs=contracts.DAYS_BETWEEN_LEGS,
    instrument=d.lookup(contracts.CONTRACT, "instrument_id"),
    price_rub=contracts.CONTRACT_TRADE.members["price_rub"],
    details=d.join(d.Entity(OrderDetails), "trading_day", "order_no"),
    master=d.lookup(d.Entity(MasterLogin), "firm_id", "user.master_login"),
    broker=d.lookup(BROKER, "firm_id"),
    section=d.Coalesce("client_code", "broker.main_section"),
    addressed_broker=d.lookup(BROKER, "counterparty_firm_id"),
    open_addressee=_open_addressee,
    sender_code=_sender_code,
    addressee_code=d.Coalesce(
        "addressed_broker.address_code", "counterparty_address_code", "open_addressee"
    ),
    addressee_short_name=d.formula("addressee.screen_name")(lambda name: name[:_NAME_LENGTH]),
    addressee_name=d.Coalesce("addressee_short_name", "open_addressee"),
    lasting_order_no=d.formula("order_no", "expires_on", rounds=False)(lambda number, _: number),
    first_order_no=d.Coalesce("details.first_order_no", "lasting_order_no"),
    status_mask=or_zero("details.status_mask"),
)

Amount = Decimal | None


@d.formula("order.quantity", "filled?", "quantity?", rounds=False)
def _affected(ordered: Decimal, filled: Amount, own: Amount) -> Amount:
    """Returns how many contracts the event adds, shows, trades or removes."""
    return ordered - (filled or 0) if own is None else own


def _of_part(function: Callable[[OrderAction, Decimal, Amount], Amount]) -> d.Formula:
    """Returns a formula for a quantity of the iceberg's part that an event concerns.

    `function` takes the action, what is left unfilled of the part, and the pieces traded.
    """

    @d.formula(
        "action", "part.quantity", "part.filled_before", "filled?", "quantity?", rounds=False
    )
    def compute(
        action: OrderAction, shown: Decimal, before: Decimal, filled: Amount, traded: Amount
    ) -> Amount:
        # An iceberg that takes from the book as it arrives may trade more than it shows.
        return function(action, max(shown + before - (filled or 0), Decimal(0)), traded)

    return compute


_EVENT = events_of(EVENTS_WITH_PARTS, _ORDER).extended(
    trading_session=TRADING_SESSION,
    trade=d.join(d.Entity(Trade), "trading_day", "trade_no"),
    part=d.join(d.Entity(IcebergPart), "trading_day", "order_no", "part_no"),
    affected=_affected,
    part_affected=_of_part(
        lambda action, left, traded: traded if action is OrderAction.FILL else left
    ),
    part_rest=_of_part(
        lambda action, left, _: Decimal(0) if action is OrderAction.CANCELLATION else left
    ),
    shown_no=d.Coalesce("part_no", "order_no"),
    shown_affected=d.Coalesce("part_affected", "affected"),
    shown_rest=d.Coalesce("part_rest", "rest"),
)


def _log_of(kind: InstrumentKind) -> d.View:
    return d.View(
        _EVENT,
        order=IN_SEQUENCE,
        owner="order.firm_id",
        where=lambda at: [at("instrument.kind") == kind],
        may_have_rows=has_kinds(Order, kind),
    )


def of_day_off(log: d.View) -> d.View:
    """Narrows a log to the events of the report's day off."""
    return log.narrowed(lambda at: [is_on_day_off(at("at"))])


FUTURES_LOG = _log_of(InstrumentKind.FUTURE)
OPTIONS_LOG = _log_of(InstrumentKind.OPTION)
# Its layout has no place for an iceberg's parts.
SPREAD_LOG = _log_of(InstrumentKind.SPREAD).narrowed(lambda at: [at("stage") == at("action")])
