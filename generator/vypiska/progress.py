"""How long jobs tell a caller where they are."""

from collections.abc import Callable

Progress = Callable[[int, int], None]
"""Called with the steps done so far and the steps in all."""


def unobserved(done: int, total: int) -> None:
    """The progress callback of a caller who does not watch."""
