"""Requests for stream, as their consumer sees them, and each firm's sides of quasi-trades."""

from vypiska.model.streams import QuasiTrade, QuasiTradeSide, StreamProvider, StreamRequest
from vypiska.model.trades import Trade
from vypiska.venues.moex_derivatives.views.order_logs import TRADING_SESSION, or_zero
from vypiska.views.engine.declaration import Entity, View, join
from vypiska.views.trade_facts import TRADE_FACTS

_REQUEST_KEY = ("trading_day", "request_no")

REQUESTS = View(
    Entity(
        StreamRequest,
        trading_session=TRADING_SESSION,
        provider=join(Entity(StreamProvider), *_REQUEST_KEY, on=_REQUEST_KEY),
    ),
    order=("opened_at", "request_no", "provider.provider_code"),
    owner="firm_id",
)

_QUASI_TRADE = Entity(
    QuasiTrade, trade=join(Entity(Trade, **TRADE_FACTS), "trading_day", "trade_no")
)

QUASI_TRADE_SIDES = View(
    Entity(
        QuasiTradeSide,
        match=join(_QUASI_TRADE, "trading_day", "quasi_trade_no", required=True),
        flags=or_zero("status_mask"),
    ),
    order=("quasi_trade_no", "direction"),
    owner="firm_id",
    where=lambda at: [at("match.trade.cancelled_at").is_(None)],
)
