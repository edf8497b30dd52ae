"""Starts and stops the workers of a run: a pool of processes, or a Dask cluster."""

import os
import signal
import threading
import time
from collections.abc import Callable, Collection, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from vypiska.errors import ArgumentError, DataError, UsageError
from vypiska.publish.parallel import worker

_PARENT_CHECK_SECONDS = 0.2


@dataclass(frozen=True)
class WorkerPool:
    """An executor, with the count of its workers."""

    executor: Executor
    size: int
    require_alive: Callable[[], None] = lambda: None
    """A check that is called while nothing finishes, and raises if nothing ever will."""


def usable_cores() -> int:
    """Returns the count of cores that this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def pool(size: int, venues: Collection[str]) -> Iterator[WorkerPool]:
    """Yields a pool of `size` processes on this machine, and kills them afterwards."""
    # Its workers are new interpreters, which inherit no lock or connection and, unlike
    # multiprocessing's, do not run the caller's script again.
    import loky

    executor = loky.ProcessPoolExecutor(
        size, initializer=_start_worker, initargs=(os.getpid(), venues)
    )
    try:
        # The first task starts the workers, which get ready while the tasks are queued.
        executor.submit(os.getpid)
        yield WorkerPool(executor, size)
    except loky.BrokenProcessPool:
        raise DataError("a worker process has died; the next run will finish the job") from None
    finally:
        executor.shutdown(kill_workers=True)


def _start_worker(parent: int, venues: Collection[str]) -> None:
    """Prepares a new worker, which leaves interrupts to its parent and does not outlive it."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(_PARENT_CHECK_SECONDS)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()
    worker.warm_up(venues)


@contextmanager
def cluster(address: str, timeout: float, run_id: str) -> Iterator[WorkerPool]:
    """Yields the workers of a Dask scheduler, waiting up to `timeout` seconds for the first."""
    try:
        import distributed
    except ImportError:
        raise ArgumentError("`scheduler` needs Dask: install the extra 'cluster'") from None
    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=timeout, set_as_default=False)
    except (OSError, ValueError):
        raise UsageError(f"there is no Dask scheduler at {address}") from None

    def has_workers() -> bool:
        with suppress(OSError):
            client.wait_for_workers(1, timeout=timeout)
            return True
        return False

    def require_alive() -> None:
        if client.status != "running" or not has_workers():
            raise DataError(f"{address} has no workers left; the next run will finish the job")

    with client:
        if not has_workers():
            raise UsageError(f"the Dask scheduler at {address} has had no worker for {timeout} s")
        executor = client.get_executor(pure=False)
        try:
            # The last worker may just have gone. `require_alive` then waits for another, or raises.
            yield WorkerPool(executor, max(len(client.nthreads()), 1), require_alive)
        except (dask.KilledWorker, dask.CancelledError) as error:
            cause = f"{address} has lost a task ({type(error).__name__})"
            raise DataError(f"{cause}; the next run will finish the job") from None
        finally:
            executor.shutdown(wait=False)
            with suppress(OSError):
                client.run(worker.close_run, run_id, on_error="ignore")
