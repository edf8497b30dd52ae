"""The checks that the currency market's data must pass before reports go out."""

from datetime import datetime

from vypiska.model.enums import InstrumentKind
from vypiska.venues.moex_fx.views.trades import TRADE
from vypiska.views.cuts import NIGHT_ENDS
from vypiska.views.engine.scope import Scope
from vypiska.views.guards.rules import Effect, rule
from vypiska.views.guards.trades import inspect_trades, trade_guards, without_two_legs


@rule("cancelled_at", "cancelled_at", "scope")
def _cancelled_after_its_issue(cancelled_at: datetime, scope: Scope) -> str | None:
    if cancelled_at <= scope.main_ends:
        return None
    return "is after the issue D01 of CUX23, which keeps the trade; no later form tells its firms"


GUARDS = (
    *trade_guards(TRADE),
    # A swap settles through its legs, so without them it is in no CUX23.
    without_two_legs(InstrumentKind.SWAP, Effect.WITHHOLDS),
    inspect_trades(
        _cancelled_after_its_issue,
        entity=TRADE,
        where=lambda at: [at("cancelled_at") <= NIGHT_ENDS, at("is_due_today"), ~at("is_swap")],
    ),
)
