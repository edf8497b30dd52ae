"""Tells which ids would be one name on a disk."""

import unicodedata


def folded(name: str) -> str:
    """Returns a text that is equal for names that Windows or macOS takes for the same.

    Windows compares capitals, and macOS case-folded, decomposed text.
    """
    return unicodedata.normalize("NFD", unicodedata.normalize("NFD", name).upper().casefold())
