"""An executor with no workers."""

from concurrent.futures import Executor, Future
from typing import Any


class InlineExecutor(Executor):
    """An executor that does each task in the caller's thread, as it is submitted."""

    def submit(self, function: Any, /, *arguments: Any, **options: Any) -> Future[Any]:
        future: Future[Any] = Future()
        try:
            future.set_result(function(*arguments, **options))
        except Exception as error:
            future.set_exception(error)
        return future
