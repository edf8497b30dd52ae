"""Orders with what is left of them, and the transactions of sponsored users."""

import operator
from dataclasses import replace
from decimal import Decimal

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.participants import Login
from vypiska.model.sql import ExactSum
from vypiska.model.trades import Trade, TradeSide
from vypiska.venues.moex_fx.views.pairs import PAIR, is_swap
from vypiska.views import orders, transactions
from vypiska.views.engine.declaration import Coalesce, Entity, Rows, Sql, formula, join
from vypiska.views.engine.scope import DAY, FIRMS, VENUE, Scope
from vypiska.views.instruments import as_shown, decimals_of

# A swap fills its order once, though its legs name the order too.
_FILLS = (
    sa.select(
        TradeSide.order_no, sa.type_coerce(ExactSum(Trade.quantity), types.Exact()).label("filled")
    )
    .join_from(TradeSide, Trade)
    .where(
        TradeSide.venue == VENUE,
        TradeSide.trading_day == DAY,
        TradeSide.firm_id.in_(FIRMS),
        Trade.parent_trade_no.is_(None),
    )
    .group_by(TradeSide.order_no)
    .subquery("fills")
)

_HIDDEN = formula("quantity", "visible_quantity")(operator.sub)


@formula("quantity", "fills.filled?", rounds=False)
def _balance(quantity: Decimal, filled: Decimal | None) -> Decimal:
    return quantity - (filled or 0)


ORDERS = replace(
    orders.ORDERS,
    entity=orders.ORDER.extended(
        pair=PAIR,
        is_swap=Sql(is_swap, types.Flag(), "instrument_id"),
        fills=join(Entity(Rows(_FILLS, key=["order_no"])), "order_no"),
        balance=_balance,
        hidden_quantity=_HIDDEN,
    ),
)

SPONSORED_TRANSACTIONS = replace(
    transactions.SPONSORED_TRANSACTIONS,
    entity=transactions.SPONSORED_TRANSACTIONS.entity.extended(
        hidden_quantity=_HIDDEN,
        # A refused order may name an instrument that does not exist.
        usual_decimals=Coalesce("instrument.price_decimals"),
        shown_price=as_shown("price"),
        decimals=decimals_of("shown_price"),
    ),
)

_SPONSORS = sa.select(Login.firm_id).where(Login.venue == VENUE, Login.master_login.is_not(None))


def sponsors(scope: Scope) -> set[str]:
    """Returns the firms that have sponsored logins."""
    return set(scope.execute(_SPONSORS).scalars())
