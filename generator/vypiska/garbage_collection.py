"""Keeps Python's cycle collector from taking a quarter of a call's time."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_ALLOCATIONS = 100_000


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """Makes the cycle collector run seldom, and puts the caller's own setting back afterwards.

    It has little to find: declarations live as long as the process, and rows form no cycles.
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
