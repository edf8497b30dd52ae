"""Adds up the market's turnover, counting each trade once, in one pass over the day."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from functools import cache, cached_property
from itertools import islice
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple

from vypiska.model.decimals import round_half_up
from vypiska.model.enums import Session, TradingMode
from vypiska.views.cuts import in_cut
from vypiska.views.engine.declaration import View
from vypiska.views.engine.scope import Scope, remembered
from vypiska.views.engine.selection import Selection, root_of
from vypiska.views.money.values import PRICED_IN_OWN_CURRENCY, Valuation
from vypiska.views.trades import TRADE

_MAX_PENDING, _BATCH = 20_000, 2000

# A trade that the clearing house made came from no orders, in the book or addressed.
_COUNTED = View(
    TRADE.extended(**PRICED_IN_OWN_CURRENCY),
    order=(),
    in_cut=in_cut("session", "executed_at"),
    where=lambda at: [
        at("cancelled_at").is_(None),
        at("price").is_not(None),
        at("clearing_reason").is_(None),
    ],
)


class TurnoverKey(NamedTuple):
    """The terms that the trades of one tally share. The fields are the paths in `_TERMS`."""

    instrument_id: str
    currency: str
    session: Session
    mode: TradingMode
    settle_code: str | None
    valuation: Valuation


_TERMS = ("instrument_id", "price_currency", "session", "board.mode", "settle_code", "valuation")


class TradeFigures(NamedTuple):
    """A trade's own figures. The last two are empty unless they are stored."""

    price: Decimal
    quantity: Decimal
    value: Decimal | None
    price_rub: Decimal | None


@dataclass(frozen=True)
class ValuedTrade:
    """A trade as the results show it. A figure in roubles needs a rate only if it is read."""

    executed_at: datetime
    trade_no: int
    _figures: TradeFigures
    _valuation: Valuation

    @property
    def price(self) -> Decimal:
        return self._figures.price

    @property
    def quantity(self) -> Decimal:
        return self._figures.quantity

    @property
    def value(self) -> Decimal:
        """Returns the stored value, or else the one that the price and the quantity give."""
        return _value(self._figures, self._valuation)

    @property
    def price_rub(self) -> Decimal:
        """Returns the stored price in roubles, or else the converted one."""
        return _price_rub(self._figures, self._valuation)

    @property
    def value_rub(self) -> Decimal:
        """Returns the value in roubles."""
        return _value_rub(self._figures, self._valuation)


def _value(figures: TradeFigures, valuation: Valuation) -> Decimal:
    stored = figures.value
    return valuation.value(figures.price, figures.quantity) if stored is None else stored


def _price_rub(figures: TradeFigures, valuation: Valuation) -> Decimal:
    stored = figures.price_rub
    return valuation.worth_in_roubles(figures.price) if stored is None else stored


def _value_rub(figures: TradeFigures, valuation: Valuation) -> Decimal:
    if figures.value is not None:
        return valuation.in_roubles(figures.value)
    return abs(_price_rub(figures, valuation)) * figures.quantity


class Tally:
    """The running totals of trades with the same terms. Nothing is converted until it is read."""

    def __init__(self) -> None:
        self.count = 0
        self.pieces = self.price_by_pieces = Decimal(0)
        # The sums of prices, values and prices in roubles, by which of the last two are stored.
        self.sums: dict[tuple[bool, bool], list[Decimal]] = defaultdict(lambda: [Decimal(0)] * 3)
        self.extremes: list[TradeFigures] = []
        self.first: tuple[Any, ...] = ()
        self.last: tuple[Any, ...] = ()

    def add(self, figures: TradeFigures, times: int) -> None:
        """Adds `times` trades with these figures."""
        pieces = figures.quantity * times
        self.count += times
        self.pieces += pieces
        self.price_by_pieces += figures.price * pieces
        sums = self.sums[figures.value is not None, figures.price_rub is not None]
        sums[0] += abs(figures.price) * pieces
        sums[1] += (figures.value or 0) * times
        sums[2] += abs(figures.price_rub or Decimal(0)) * pieces
        low, high = self.extremes or (figures, figures)
        self.extremes = [min(low, figures, key=_by_price), max(high, figures, key=_by_price)]

    def totals(self) -> list[TradeFigures]:
        """Returns stand-ins, each of one piece, that are worth together what the trades are."""
        return [
            TradeFigures(prices, Decimal(1), value if has_value else None, rub if has_rub else None)
            for (has_value, has_rub), (prices, value, rub) in self.sums.items()
        ]


def _by_price(figures: TradeFigures) -> tuple[Decimal, Decimal]:
    """Returns a sort key by price. The price in roubles breaks ties alike on every database."""
    return figures.price, Decimal("-Infinity") if figures.price_rub is None else figures.price_rub


def _figures(texts: Iterable[str | None]) -> TradeFigures:
    return TradeFigures._make(None if text is None else Decimal(text) for text in texts)


@cache
def _selection() -> Selection:
    paths = (*_TERMS, *TradeFigures._fields, "executed_at")
    return Selection(_COUNTED, map(root_of(_COUNTED).source, paths))


@remembered
def tallies(scope: Scope) -> dict[str, list[tuple[TurnoverKey, Tally]]]:
    """Returns the cut's tallies by instrument.

    Trades of one price and size recur all day, so they are counted before any arithmetic.
    """
    selection = _selection()
    source, layout = selection.root.source, selection.layout
    terms = [source(path) for path in _TERMS]
    terms_of = itemgetter(*{layout[leaf] for item in terms for leaf in item.leaves})
    figures_of = itemgetter(*(layout[source(name).leaves[0]] for name in TradeFigures._fields))
    at, number = layout[source("executed_at")], layout[source("trade_no")]
    by_terms: dict[Any, Tally] = defaultdict(Tally)
    pending: Counter[tuple[Any, Any]] = Counter()

    def add_up() -> None:
        for (key, figures), times in pending.items():
            by_terms[key].add(_figures(figures), times)
        pending.clear()

    rows = selection.rows(scope)
    while batch := list(islice(rows, _BATCH)):
        keys = list(map(terms_of, batch))
        pending.update(zip(keys, map(figures_of, batch), strict=True))
        for key, row in zip(keys, batch, strict=True):
            tally, trade = by_terms[key], (row[at], int(row[number]), row)
            if trade > tally.last:
                tally.last = trade
            if trade < tally.first or not tally.first:
                tally.first = trade
        if len(pending) > _MAX_PENDING:
            add_up()
    add_up()

    found = defaultdict(list)
    readers = [item.quick_reader(layout, scope) for item in terms]
    for tally in by_terms.values():
        row = tally.first[-1]
        shared = TurnoverKey._make(read(row) for read in readers)
        tally.first, tally.last = (
            (datetime.fromisoformat(moment), trade_no, _figures(figures_of(raw)))
            for moment, trade_no, raw in (tally.first, tally.last)
        )
        found[shared.instrument_id].append((shared, tally))
    return found


class Turnover:
    """The figures of some trades. With no trades the totals are zero and there are no prices."""

    def __init__(
        self, parts: Iterable[tuple[TurnoverKey, Tally]], price_decimals: int | None
    ) -> None:
        self._parts = parts = list(parts)
        self.count = sum(tally.count for _, tally in parts)
        self.quantity = sum((tally.pieces for _, tally in parts), Decimal(0))
        ends = [
            ValuedTrade(at, number, figures, terms.valuation)
            for terms, tally in parts
            for at, number, figures in (tally.first, tally.last)
        ]
        self.first = min(ends, key=_IN_SEQUENCE, default=None)
        self.last = max(ends, key=_IN_SEQUENCE, default=None)
        extremes = [
            (figures, terms.valuation) for terms, tally in parts for figures in tally.extremes
        ]
        self._low = min(extremes, key=lambda item: _by_price(item[0]), default=None)
        self._high = max(extremes, key=lambda item: _by_price(item[0]), default=None)
        self.low, self.high = (item and item[0].price for item in (self._low, self._high))
        self.average_price = None
        if parts:
            average = sum(tally.price_by_pieces for _, tally in parts) / self.quantity
            if price_decimals is not None:
                average = round_half_up(average, price_decimals)
            self.average_price = average

    @cached_property
    def value(self) -> Decimal:
        """Returns the total value, in the trades' currency."""
        return sum((_value(*item) for item in self._totals()), Decimal(0))

    @cached_property
    def value_rub(self) -> Decimal:
        """Returns the total value in roubles."""
        return sum((_value_rub(*item) for item in self._totals()), Decimal(0))

    @property
    def low_rub(self) -> Decimal | None:
        """Returns the lowest price, in roubles."""
        return _price_rub(*self._low) if self._low else None

    @property
    def high_rub(self) -> Decimal | None:
        """Returns the highest price, in roubles."""
        return _price_rub(*self._high) if self._high else None

    @cached_property
    def board(self) -> tuple[TradingMode, str | None] | None:
        """Returns the mode and the settlement code in which most of the pieces traded."""
        pieces: dict[tuple[TradingMode, str | None], Decimal] = defaultdict(Decimal)
        for terms, tally in self._parts:
            pieces[terms.mode, terms.settle_code] += tally.pieces
        return min(pieces, key=lambda board: (-pieces[board], str(board)), default=None)

    def _totals(self) -> list[tuple[TradeFigures, Valuation]]:
        return [
            (figures, terms.valuation) for terms, tally in self._parts for figures in tally.totals()
        ]


_IN_SEQUENCE = attrgetter("executed_at", "trade_no")
