"""How long jobs tell a caller where they are."""

from typing import Protocol, runtime_checkable


@runtime_checkable
class Progress(Protocol):
    """A function that a long job calls as it goes."""

    def __call__(self, done: int, total: int, /) -> object:
        """Takes the number of steps done so far, and the number of steps in all."""


def unobserved(done: int, total: int) -> None:
    """Does nothing: it is the `Progress` of a caller who does not watch."""
