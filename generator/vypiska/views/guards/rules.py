"""The classes and functions with which guards are declared."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from vypiska.errors import Place
from vypiska.model.enums import Session
from vypiska.views.engine.declaration import Formula, View, formula
from vypiska.views.engine.scope import Scope
from vypiska.views.engine.selection import having_values, scan


class Effect(Enum):
    """What a problem does to a run."""

    WARNS = auto()
    """It is only a warning."""
    FAILS_CHECK = auto()
    """It is an error for `check`, and a warning for `generate`."""
    WITHHOLDS = auto()
    """The reports of the firms concerned must not go out."""
    WITHHOLDS_TOTALS = auto()
    """Those reports must not go out, nor the market's results, which would lack the row."""
    WITHHOLDS_PACKAGES = auto()
    """No package may go to the firms concerned, whatever it holds."""


@dataclass(frozen=True)
class Problem:
    """What is wrong with one row."""

    cause: Hashable
    """What kind of problem it is. Problems of one cause are reported together."""
    place: Place
    text: str
    effect: Effect = Effect.WARNS
    firms: Sequence[str | None] = ()
    """The firms that the row concerns."""
    session: Session | None = None

    def __str__(self) -> str:
        return f"{self.place}: {self.text}"


Guard = Callable[[Scope], Iterator[Problem]]
"""A function that yields the problems in a scope's data."""


@dataclass(frozen=True)
class Rule:
    """A test of one row, which returns what is wrong with it, if anything."""

    test: Formula
    column: str | None
    effect: Effect
    table: str | None
    """The table of the column, if it is not the view's own."""


def rule(
    column: str | None, *inputs: str, effect: Effect = Effect.WARNS, table: str | None = None
) -> Callable[[Callable[..., str | None]], Rule]:
    """Returns a decorator that makes a function a rule, whose problems name `column`.

    Its `inputs` are those of a `formula`, so a row is not tested where one without `?` is absent.
    """

    def declare(test: Callable[..., str | None]) -> Rule:
        # A missing rate is for the forms to report, if they need it.
        lenient = replace(formula(*inputs, recurs=True)(test), is_lenient=True)
        return Rule(lenient, column, effect, table)

    return declare


class RuleGuard:
    """A guard that tests the rows of a view against some rules.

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
        """Adds the rules to the view, and widens it to the rows of all firms.

        `key` has the columns that identify a row of `table`. `firms` and `session` are the paths to
        the firms that a row concerns, and to its session.
        """
        self._rules = {f"rule_{index}": item for index, item in enumerate(rules)}
        tests = {name: item.test for name, item in self._rules.items()}
        self._view = replace(view, entity=view.entity.extended(**tests), owner=None)
        self._table, self._key, self._firms = table, key, firms
        self._session = [session] if session else []

    def __call__(self, scope: Scope) -> Iterator[Problem]:
        broken = having_values(self._view, scope, tuple(self._rules))
        for name in (name for name in self._rules if name in broken):
            broken_rule, paths = self._rules[name], (*self._key, *self._firms, *self._session)
            for text, *values in scan(self._view, scope, name, *paths):
                if text:
                    row = dict(zip(paths, values, strict=True))
                    key = {column: row[column] for column in self._key}
                    yield Problem(
                        (self, name),
                        scope.place(broken_rule.table or self._table, broken_rule.column, **key),
                        text,
                        broken_rule.effect,
                        [row[path] for path in self._firms],
                        row[self._session[0]] if self._session else None,
                    )
