"""Everything that a firm sent to be registered as an order, whether it was or not."""

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.enums import InstrumentKind, Segment
from vypiska.model.orders import Instruction, Order, RejectedOrder
from vypiska.views.cuts import in_cut
from vypiska.views.engine.declaration import Coalesce, Entity, PathResolver, Rows, Sql, View, join
from vypiska.views.engine.scope import DAY, FIRMS, VENUE
from vypiska.views.instruments import ON_BOARD, priced
from vypiska.views.money.values import PRICED_IN_OWN_CURRENCY
from vypiska.views.orders import ORDER
from vypiska.views.participants import PARTY, USER

REJECTED_ORDER = Entity(RejectedOrder, **priced("rejected_at"), **PARTY)

_NO_NUMBER = sa.cast(sa.null(), types.LongId())

_ARRIVALS = sa.union_all(
    *(
        sa.select(
            model.trading_day,
            model.firm_id,
            order_no.label("order_no"),
            refused.label("refused_no"),
        ).where(model.venue == VENUE, model.trading_day == DAY, model.firm_id.in_(FIRMS))
        for model, order_no, refused in (
            (Order, Order.order_no, _NO_NUMBER),
            (RejectedOrder, _NO_NUMBER, RejectedOrder.transaction_no),
        )
    )
).subquery("arrivals")

_SHARED = (
    "transaction_no session login account_id client_code board_id instrument_id direction"
    " price base_price quantity visible_quantity algo_order_no counterparty_firm_id"
    " is_market_maker client_order_id comment message"
)

TRANSACTIONS = View(
    Entity(
        Rows(_ARRIVALS, key=["trading_day", "firm_id"]),
        **{name: Coalesce(f"rejected.{name}", f"order.{name}") for name in _SHARED.split()},
        **ON_BOARD,
        **PARTY,
        order=join(ORDER, "trading_day", "order_no"),
        rejected=join(REJECTED_ORDER, "trading_day", "refused_no"),
        arrived_at=Coalesce("rejected.rejected_at", "order.entered_at"),
        is_registered=Sql(lambda at: at("order_no").is_not(None), types.Flag(), "order_no"),
        user=USER,
    ),
    order=("transaction_no",),
    owner="firm_id",
    in_cut=in_cut("session", "arrived_at"),
)

SPONSORED_TRANSACTIONS = TRANSACTIONS.narrowed(lambda at: [at("user.master_login").is_not(None)])

_REJECTED = View(
    REJECTED_ORDER.extended(**PRICED_IN_OWN_CURRENCY),
    order=("rejected_at", "transaction_no"),
    owner="firm_id",
    where=lambda at: [at("action") != Instruction.UNREADABLE],
)
_DERIVATIVES = (InstrumentKind.FUTURE, InstrumentKind.OPTION)


def _kind(at: PathResolver) -> types.Expression:
    """Returns SQL for the kind of instrument that a rejected order was for.

    An order for an unknown instrument goes by its board, and else among securities.
    """
    kinds = {
        Segment.FUTURES.value: InstrumentKind.FUTURE.value,
        Segment.OPTIONS.value: InstrumentKind.OPTION.value,
    }
    by_segment = sa.case(kinds, value=at("board.segment"), else_=InstrumentKind.SHARE.value)
    return sa.func.coalesce(at("instrument.kind"), by_segment)


REJECTED_SECURITY_ORDERS = _REJECTED.narrowed(lambda at: [_kind(at).not_in(_DERIVATIVES)])
REJECTED_FUTURES_ORDERS = _REJECTED.narrowed(lambda at: [_kind(at) == InstrumentKind.FUTURE])
REJECTED_OPTION_ORDERS = _REJECTED.narrowed(lambda at: [_kind(at) == InstrumentKind.OPTION])
