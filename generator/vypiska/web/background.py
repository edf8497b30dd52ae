"""Runs work that may take minutes. A page asks for it, waits a moment, and asks again later."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from concurrent.futures import Future, wait
from threading import Lock, Thread
from typing import Generic, TypeVar

T = TypeVar("T")

WAIT_SECONDS = 2.0
_KEPT = 8


class Background(Generic[T]):
    """Does one piece of work at a time, and keeps the latest results."""

    def __init__(self) -> None:
        self._results: OrderedDict[Hashable, Future[T]] = OrderedDict()
        self._results_lock, self._work_lock = Lock(), Lock()

    def result(self, key: Hashable, work: Callable[[], T]) -> T | None:
        """Starts the work for a key unless it has begun; returns its result, or None for now.

        It waits for up to `WAIT_SECONDS`. A failure is raised, and the next call tries again.
        """
        with self._results_lock:
            if key not in self._results:
                self._results[key] = Future()
                # The thread is a daemon, so that stopping the viewer does not wait for it.
                Thread(target=self._run, args=(self._results[key], work), daemon=True).start()
            self._results.move_to_end(key)
            future = self._results[key]
            if len(self._results) > _KEPT:
                self._results.popitem(last=False)[1].cancel()
        if not wait([future], WAIT_SECONDS).done or future.cancelled():
            return None
        if future.exception():
            with self._results_lock:
                self._results.pop(key, None)
        return future.result()

    def _run(self, future: Future[T], work: Callable[[], T]) -> None:
        with self._work_lock:
            if future.set_running_or_notify_cancel():
                try:
                    future.set_result(work())
                except Exception as error:
                    future.set_exception(error)
