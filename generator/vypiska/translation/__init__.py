"""Gives the user's language to what is shown: help, messages and pages.

The program works in English, and the journal keeps its messages so. They are translated only when
they are shown, by the catalogue `ru.po`.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from vypiska.translation.catalogue import Catalogue

LANGUAGES = ("en", "ru")
VARIABLE = "VYPISKA_UI_LANG"

chosen: ContextVar[str | None] = ContextVar("language", default=None)
"""The language of the present command or request, if one has been chosen."""


def language() -> str:
    """Returns the code of the present language."""
    return chosen.get() or "en"


@contextmanager
def in_language(code: str | None) -> Iterator[None]:
    """Chooses a language for the length of a block."""
    token = chosen.set(code)
    try:
        yield
    finally:
        chosen.reset(token)


@cache
def _catalogue(code: str) -> "Catalogue":
    # Imported here, so that a run in English starts without it.
    from vypiska.translation.catalogue import Catalogue

    return Catalogue(code)


def gettext(text: str, *values: object) -> str:
    """Returns a fixed text in the present language, with the values in its `{0}`, `{1}`…"""
    if language() != "en":
        text = _catalogue(language()).texts.gettext(str(text))
    return text.format(*values) if values else text


def translated(message: object) -> str:
    """Returns a finished English message in the present language; unknown parts stay English."""
    text = str(message)
    return text if language() == "en" else _catalogue(language()).translate(text)


def localised(number: str) -> str:
    """Respells a number such as `1,200.5` for the present language."""
    return number if language() == "en" else number.replace(",", "\u00a0").replace(".", ",")


def counted(count: int, noun: str) -> str:
    """Returns a number with its noun, such as "1 archive" or "1,200 archives"."""
    if language() == "en":
        return f"{count:,} {noun}{'s' * (count != 1)}"
    form = _catalogue(language()).texts.ngettext(f"{{0}} {noun}", f"{{0}} {noun}s", count)
    return form.format(localised(f"{count:,}"))
