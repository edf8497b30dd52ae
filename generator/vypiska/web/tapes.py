"""Which forms and columns hold each venue's trades."""

from collections.abc import Callable
from dataclasses import dataclass

from vypiska.model.enums import VenueKey
from vypiska.reports.reconciliation.books.moex_derivatives.rows import ENTRIES
from vypiska.reports.reconciliation.terms import Test, both, has, lacks
from vypiska.reports.report import Row

CONTRACTS = "contracts"


@dataclass(frozen=True, kw_only=True)
class Tape:
    market: str
    forms: tuple[str, ...]
    """A firm's trades are in the first of these that it was sent: the later ones only repeat it."""
    instrument: str
    is_in_book: Test
    """Only the order book's outright trades make the price."""
    size: str = "Value"
    currency: str | None = "CurrencyId"
    """The column that names the size's currency; None where the size is in contracts."""
    sides: Callable[[Row], int] = lambda row: 1
    """How many of a row's sides add to the recipient's turnover."""
    legs_of: tuple[str, ...] = ()
    """The columns that a swap's two legs share. The one that settles first is counted."""
    price: str = "Price"
    number: str = "TradeNo"
    day: str = "TradeDate"
    time: str = "TradeTime"


def _securities(form: str) -> Tape:
    return Tape(
        market="Securities",
        forms=(form, f"{form}M"),
        instrument="SecurityId",
        is_in_book=both(has("TradeModeId", 1), lacks("RepoPart")),
        sides=lacks("RepoPart", 2),
    )


def _orex_contracts(market: str, form: str, instrument: str) -> Tape:
    return Tape(
        market=market,
        forms=(form, f"{form}M"),
        instrument=instrument,
        is_in_book=has("TradeModeId", 21),
        size="Balance",
        currency=None,
    )


def _moex_contracts(market: str, form: str) -> Tape:
    def own_trades(row: Row) -> int:
        # Another firm's side has no section. An exercise or an expiry is not a trade.
        return sum(
            f"kod_{side}" in row and row.get(f"type_{side}") not in ENTRIES[form]
            for side in ("buy", "sell")
        )

    return Tape(
        market=market,
        forms=(form, f"{form}_trade"),
        instrument="isin",
        is_in_book=both(has("type_buy", 0), has("type_sell", 0)),
        size="vol",
        currency=None,
        sides=own_trades,
        price="price",
        number="id_deal",
        day="date",
        time="time",
    )


_STANDS = lacks("IsCancel", "Y")

TAPES: dict[str, tuple[Tape, ...]] = {
    VenueKey.OREX: (
        _securities("EXC03"),
        _orex_contracts("Futures", "EXC01", "FuturesCode"),
        _orex_contracts("Options", "EXC02", "OptionCode"),
    ),
    VenueKey.SPB: (_securities("SPB03"),),
    VenueKey.MOEX_EQUITIES: (
        Tape(
            market="Securities",
            forms=("SEM03",),
            instrument="SecurityId",
            # The weekend's trades have a time, but not their date.
            is_in_book=both(_STANDS, has("TradeType", "T"), lacks("SessionNo", 5)),
            sides=_STANDS,
        ),
    ),
    VenueKey.MOEX_FX: (
        Tape(
            market="Currencies",
            forms=("CUX23",),
            instrument="SecurityId",
            is_in_book=both(has("TradeType", "T"), lacks("Price", 0)),
            currency="CoCurrencyId",
            legs_of=("RepoTradeNo", "OrderNo"),
        ),
    ),
    VenueKey.MOEX_DERIVATIVES: (
        _moex_contracts("Futures", "f04"),
        _moex_contracts("Options", "o04"),
    ),
}
