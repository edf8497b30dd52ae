"""Sides with the period and the kind of their trade, where the stored row only implies them."""

from dataclasses import replace

from vypiska.model.enums import InstrumentKind, Phase, TradingMode
from vypiska.views.engine.declaration import formula
from vypiska.views.trades import SECURITY_SIDES_WITH_CANCELLED, SIDE

_WITH_PERIODS = (
    TradingMode.ORDER_BOOK,
    TradingMode.ORDER_BOOK_REPO,
    TradingMode.ORDER_BOOK_DEPOSIT,
)
_REPOS_WITHOUT_CCP = (TradingMode.NEGOTIATED_REPO_WITHOUT_CCP, TradingMode.REPO_AUCTION)


@formula("board.mode", "trade.phase?")
def _phase(mode: TradingMode, stored: Phase | None) -> Phase | None:
    """Returns the trade's period. A mode that is not divided into periods is all continuous."""
    return stored if stored or mode in _WITH_PERIODS else Phase.CONTINUOUS


@formula("board.mode", "instrument.kind?")
def _business(mode: TradingMode, kind: InstrumentKind | None) -> TradingMode:
    """Returns the mode to report: a bilateral repo against a basket is a basket repo anywhere."""
    is_basket_repo = kind is InstrumentKind.BASKET and mode in _REPOS_WITHOUT_CCP
    return TradingMode.BASKET_REPO if is_basket_repo else mode


CLASSIFIED_SIDE = SIDE.extended(phase=_phase, business=_business)

CLASSIFIED_SIDES = replace(SECURITY_SIDES_WITH_CANCELLED, entity=CLASSIFIED_SIDE)
