"""A cache that is as fast as a dictionary, and stays small."""

from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")

LIMIT = 5000
"""Answers, after which it starts afresh."""


class Memory(dict[Any, T]):
    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute = compute

    def __missing__(self, key: Any) -> T:
        if len(self) >= LIMIT:
            self.clear()
        answer = self[key] = self._compute(key)
        return answer
