"""The checks that the derivatives market's data must pass before reports go out."""

from collections.abc import Sequence

from vypiska.model.enums import InstrumentKind
from vypiska.venues.moex_derivatives.views.contracts import CONTRACT, CONTRACT_TRADE
from vypiska.views.engine.declaration import lookup
from vypiska.views.guards.rules import Effect, Guard
from vypiska.views.guards.sides import fees_without_a_rate
from vypiska.views.guards.trades import trade_guards, without_two_legs
from vypiska.views.trades import TRADE

_TRADE = TRADE.extended(
    instrument=lookup(CONTRACT, "instrument_id"),
    derived_price_rub=CONTRACT_TRADE.members["price_rub"],
)
_REPORTED = (
    *(InstrumentKind.FUTURE, InstrumentKind.COLLATERAL),
    *(InstrumentKind.OPTION, InstrumentKind.SPREAD),
)

GUARDS: Sequence[Guard] = (
    *trade_guards(_TRADE, _REPORTED),
    without_two_legs(InstrumentKind.SPREAD, Effect.FAILS_CHECK),
    fees_without_a_rate,
)
