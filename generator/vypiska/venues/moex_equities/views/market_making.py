"""Market makers' days, and the months that are their sums."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from vypiska.model.market_making import Obligation, ObligationDay, ObligationInterval, Programme
from vypiska.views.engine.declaration import Coalesce, Entity, Formula, View, formula, join, lookup
from vypiska.views.engine.scope import Scope, remembered
from vypiska.views.engine.selection import scan
from vypiska.views.instruments import INSTRUMENT
from vypiska.views.money.values import sum_of_given
from vypiska.views.participants import MEMBER, SUB_FIRM_ID

_DAY = Entity(
    ObligationDay,
    obligation=lookup(Entity(Obligation), "obligation_id"),
    instrument=lookup(INSTRUMENT, "instrument_id"),
    firm_id=Coalesce("obligation.firm_id"),
    contract_no=Coalesce("obligation.contract_no"),
    programme=Coalesce("obligation.programme"),
    required_instruments=Coalesce("obligation.required_instruments"),
    required_days=Coalesce("obligation.required_days"),
    member=lookup(MEMBER, "firm_id"),
    sub_firm_id=SUB_FIRM_ID,
)
_MONTH = View(_DAY, order=("trading_day",), is_monthly=True)


class _Result(NamedTuple):
    """A market maker's stored result for one obligation, instrument and day."""

    trading_day: date
    firm_id: str
    contract_no: str
    programme: Programme
    obligation_id: str
    instrument_id: str
    is_met: bool
    counted_value: Decimal | None
    reward: Decimal | None
    fixed_reward: Decimal | None
    required_instruments: int | None
    required_days: int | None


@dataclass(frozen=True)
class MonthTotals:
    """The totals of some of the month's results. A sum of nothing but empty cells is empty."""

    results: Sequence[_Result]

    def _sum(self, *names: str) -> Decimal | None:
        return sum_of_given(*(getattr(result, name) for result in self.results for name in names))

    @property
    def counted_value(self) -> Decimal | None:
        return self._sum("counted_value")

    @property
    def reward(self) -> Decimal | None:
        return self._sum("reward")

    @property
    def fixed_reward(self) -> Decimal:
        """Returns the total fixed reward, which is zero if none was awarded."""
        return self._sum("fixed_reward") or Decimal(0)

    @property
    def whole_reward(self) -> Decimal | None:
        """Returns the variable and the fixed reward together."""
        return self._sum("reward", "fixed_reward")

    @property
    def met(self) -> int:
        """Returns how many of the results met their obligation."""
        return sum(result.is_met for result in self.results)

    @property
    def makers_met(self) -> int:
        """Returns how many firms met an obligation."""
        return len({result.firm_id for result in self.results if result.is_met})

    @property
    def has_enough_instruments(self) -> bool:
        """Says whether one day's results met the obligation in enough instruments."""
        return self.met >= _required(self.results[0].required_instruments, len(self.results))

    @property
    def days(self) -> int:
        """Returns how many trading days have a result."""
        return len({result.trading_day for result in self.results})

    @property
    def days_met(self) -> int:
        """Returns on how many days enough of an obligation's instruments were met."""
        by_day = _grouped(self.results, lambda result: result.trading_day).values()
        return sum(day.has_enough_instruments for day in by_day)

    @property
    def percent_of_days_met(self) -> Decimal:
        return Decimal(100) * self.days_met / self.days

    @property
    def has_enough_days(self) -> bool:
        """Says whether `days_met` reaches the number that the obligation requires."""
        return self.days_met >= self._required_days

    @property
    def is_met_often_enough(self) -> bool:
        """Says whether one instrument was met on enough days, whatever the others did."""
        return self.met >= self._required_days

    @property
    def _required_days(self) -> int:
        return _required(self.results[0].required_days, self.days)


def _required(stated: int | None, all_of_them: int) -> int:
    return all_of_them if stated is None else stated


def _grouped(
    results: Sequence[_Result], key: Callable[[_Result], Hashable]
) -> dict[Hashable, MonthTotals]:
    groups = defaultdict(list)
    for result in results:
        groups[key(result)].append(result)
    return {group: MonthTotals(members) for group, members in groups.items()}


@remembered
def _totals(scope: Scope, names: tuple[str, ...]) -> dict[Hashable, MonthTotals]:
    results = [_Result(*row) for row in scan(_MONTH, scope, *_Result._fields)]
    return _grouped(results, lambda result: tuple(getattr(result, name) for name in names))


def _totals_by(*names: str) -> Formula:
    """Returns a formula for the totals of the month's results that share these paths' values."""

    def find(scope: Scope, *values: Any) -> MonthTotals:
        return _totals(scope, names)[values]

    return formula("scope", *names, reads=[ObligationDay])(find)


_INTERVAL_KEY = ("trading_day", "obligation_id", "instrument_id")

_RESULT = _DAY.extended(
    group_day=_totals_by("obligation_id", "trading_day"),
    group_month=_totals_by("obligation_id"),
    instrument_month=_totals_by("obligation_id", "instrument_id"),
    contract_month=_totals_by("firm_id", "contract_no", "instrument_id"),
    rivals=_totals_by("programme", "instrument_id", "trading_day"),
    makers_met=formula("rivals", reads=[ObligationDay])(lambda rivals: rivals.makers_met),
    whole_reward=formula("reward", "fixed_reward?")(lambda reward, fixed: reward + (fixed or 0)),
    minutes_compared=Coalesce("minutes_offered", "minutes_of_trading"),
    interval=join(Entity(ObligationInterval), *_INTERVAL_KEY, on=_INTERVAL_KEY),
)


def days_of(programme: Programme, *order: str) -> View:
    """Returns the view of the day's results in a programme. `order` adds paths to sort by."""
    return View(
        _RESULT,
        order=("obligation_id", "instrument_id", "trading_day", *order),
        owner="firm_id",
        where=lambda at: [at("programme") == programme],
    )


def month_of(programme: Programme) -> View:
    """Returns the view of the whole month's results in a programme."""
    return replace(days_of(programme), is_monthly=True)
