"""The views that any venue's forms may name. Each gives a recipient only its own rows."""

from vypiska.views import orders, trades, transactions

VIEWS = {
    "trades": trades.STANDING_SIDES,
    "trades_with_cancelled": trades.SIDES,
    "orders": orders.ORDERS,
    "transactions": transactions.TRANSACTIONS,
}
