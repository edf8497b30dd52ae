"""Keeps Python's cycle collector from taking a quarter of a call's time."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_ALLOCATIONS = 100_000


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """Makes the cycle collector run seldom, and puts the caller's own setting back afterwards.

    Declarations stay and rows leave no cycles, so there is little for it to find.
    """
    usual = gc.get_threshold()
    if not 0 < usual[0] < _ALLOCATIONS:
        yield
        return
    gc.set_threshold(_ALLOCATIONS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)
