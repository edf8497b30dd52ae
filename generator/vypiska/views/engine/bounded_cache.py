"""Caches that are as fast as dictionaries, and together stay small."""

from collections.abc import Callable
from typing import Any, ClassVar, TypeVar
from weakref import WeakValueDictionary

T = TypeVar("T")

LIMIT = 100_000
"""Answers in all the caches, after which they start afresh.

It is shared because a few fields need most of it: those that depend on both price and size.
"""


class BoundedCache(dict[Any, T]):
    _all: ClassVar[WeakValueDictionary[int, "BoundedCache[Any]"]] = WeakValueDictionary()
    # In a list, since assigning to a class makes Python look up all its attributes anew.
    _answers: ClassVar[list[int]] = [0]

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute = compute
        self._all[id(self)] = self

    def __missing__(self, key: Any) -> T:
        if self._answers[0] >= LIMIT:
            self._forget_everything()
        self._answers[0] += 1
        answer = self[key] = self._compute(key)
        return answer

    def _forget_everything(self) -> None:
        self._answers[0] = 0
        for reference in self._all.valuerefs():
            if memory := reference():
                memory.clear()
