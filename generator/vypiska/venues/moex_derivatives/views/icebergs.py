"""Order events with the iceberg's part that each concerns, and an entry for each later part."""

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.enums import OrderAction
from vypiska.model.order_details import IcebergPart
from vypiska.model.orders import Order
from vypiska.model.sql import ByMagnitude
from vypiska.views.engine.scope import DAY, FIRMS, VENUE
from vypiska.views.order_events import EVENTS

_ACTION = types.Choice(OrderAction)
_OF_THE_DAY = (IcebergPart.venue == VENUE, IcebergPart.trading_day == DAY)
_BEFORE = ByMagnitude(IcebergPart.filled_before)
_FILLED = sa.func.coalesce(EVENTS.c.filled, sa.cast(sa.literal("0"), types.Exact()))


def _action(action: OrderAction) -> types.Expression:
    return sa.cast(sa.literal(action.value), _ACTION)


# A fill belongs to the part that it traded from; any other event, to the visible part.
_PART_NO = (
    sa.select(IcebergPart.part_no)
    .where(
        *_OF_THE_DAY,
        IcebergPart.order_no == EVENTS.c.order_no,
        sa.case((EVENTS.c.action == OrderAction.FILL, _BEFORE < _FILLED), else_=_BEFORE <= _FILLED),
    )
    .order_by(_BEFORE.desc())
    .limit(1)
    .scalar_subquery()
)

_LATER_PARTS = (
    sa.select(
        IcebergPart.trading_day,
        IcebergPart.order_no,
        _action(OrderAction.ENTRY),
        IcebergPart.shown_at,
        sa.cast(sa.null(), types.LongId()),
        IcebergPart.quantity,
        IcebergPart.filled_before,
        sa.cast(sa.null(), types.Count()),
        IcebergPart.part_no,
        _action(OrderAction.FILL),
    )
    .join_from(IcebergPart, Order)
    .where(
        *_OF_THE_DAY, Order.firm_id.in_(FIRMS), sa.cast(IcebergPart.filled_before, sa.Numeric) > 0
    )
)

EVENTS_WITH_PARTS = sa.union_all(
    sa.select(EVENTS, _PART_NO.label("part_no"), EVENTS.c.action.label("stage")), _LATER_PARTS
).subquery("order_events")

# A later part sorts among the fills of its moment, after the one that used up the part before.
IN_SEQUENCE = ("at", "stage", "order_no", "filled", "-action")
