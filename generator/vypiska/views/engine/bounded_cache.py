"""Caches that are as fast as dictionaries, and share one limit on their size."""

from collections.abc import Callable
from typing import Any, ClassVar, TypeVar
from weakref import WeakValueDictionary

T = TypeVar("T")

LIMIT = 100_000
"""The most entries in all the caches together. When it is reached, they are all emptied.

It is shared because a few fields need most of it: those that depend on both price and size.
"""


class BoundedCache(dict[Any, T]):
    """A dictionary that computes the value of a missing key, and keeps it."""

    _all: ClassVar[WeakValueDictionary[int, "BoundedCache[Any]"]] = WeakValueDictionary()
    # The count of entries in all caches. It is in a list, since assigning to a class makes
    # Python look up all its attributes anew.
    _size: ClassVar[list[int]] = [0]

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute = compute
        self._all[id(self)] = self

    def __missing__(self, key: Any) -> T:
        if self._size[0] >= LIMIT:
            self._clear_all()
        self._size[0] += 1
        value = self[key] = self._compute(key)
        return value

    def _clear_all(self) -> None:
        self._size[0] = 0
        for reference in self._all.valuerefs():
            if cache := reference():
                cache.clear()
