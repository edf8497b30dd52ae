"""The vocabulary in which guards are declared."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from vypiska.errors import Place
from vypiska.model.enums import Session
from vypiska.views.engine.declaration import Formula, View, formula
from vypiska.views.engine.scope import Scope
from vypiska.views.engine.selection import having_values, scan


class Effect(Enum):
    WARNS = auto()
    FAILS_CHECK = auto()
    """An error for `check`, and a warning for `generate`."""
    WITHHOLDS = auto()
    """The reports of the firms concerned must not go out."""
    WITHHOLDS_TOTALS = auto()
    """Nor must the market's results, which would lack the row."""


@dataclass(frozen=True)
class Problem:
    """What is wrong with one row."""

    cause: Hashable
    """Problems of one cause are reported together."""
    place: Place
    text: str
    effect: Effect = Effect.WARNS
    firms: Sequence[str | None] = ()
    session: Session | None = None

    def __str__(self) -> str:
        return f"{self.place}: {self.text}"


Guard = Callable[[Scope], Iterator[Problem]]


@dataclass(frozen=True)
class Rule:
    """A test of one row, which returns what is wrong with it, if anything."""

    test: Formula
    column: str | None
    effect: Effect
    table: str | None
    """That of the column, if it is not the view's own."""


def rule(
    column: str | None, *inputs: str, effect: Effect = Effect.WARNS, table: str | None = None
) -> Callable[[Callable[..., str | None]], Rule]:
    """Declares a rule that blames `column`. Its `inputs` are those of a `formula`."""

    def declare(test: Callable[..., str | None]) -> Rule:
        # A missing rate is for the forms to report, if they need it.
        lenient = replace(formula(*inputs, recurs=True)(test), is_lenient=True)
        return Rule(lenient, column, effect, table)

    return declare


class Inspection:
    """A guard that puts the rows of a view to some rules.

    Sound data costs one query, over the distinct values that the rules read.
    """

    def __init__(
        self,
        view: View,
        table: str,
        key: Sequence[str],
        rules: Sequence[Rule],
        *,
        firms: Sequence[str] = (),
        session: str | None = None,
    ) -> None:
        """`key` has the columns that name a row; `firms`, the paths to those that it concerns."""
        self._rules = {f"rule_{index}": item for index, item in enumerate(rules)}
        tests = {name: item.test for name, item in self._rules.items()}
        self._view = replace(view, entity=view.entity.extended(**tests), owner=None)
        self._table, self._key, self._firms = table, key, firms
        self._session = [session] if session else []

    def __call__(self, scope: Scope) -> Iterator[Problem]:
        broken = having_values(self._view, scope, tuple(self._rules))
        for name in (name for name in self._rules if name in broken):
            its, paths = self._rules[name], (*self._key, *self._firms, *self._session)
            for text, *values in scan(self._view, scope, name, *paths):
                if text:
                    row = dict(zip(paths, values, strict=True))
                    key = {column: row[column] for column in self._key}
                    yield Problem(
                        (self, name),
                        scope.place(its.table or self._table, its.column, **key),
                        text,
                        its.effect,
                        [row[path] for path in self._firms],
                        row[self._session[0]] if self._session else None,
                    )
