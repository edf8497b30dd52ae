"""Breaks a text into lines."""

import re
from collections.abc import Callable, Iterator

Measure = Callable[[str], float]
"""Returns the width of a text."""

_SLACK = 1e-6
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\xad\u200b-\u200f\u202a-\u202e\u2066-\u2069]")
_WORDS = re.compile(r" *[^ ]+")
# A field's name may break between its words: TRADE_DATE, TradeDate.
_PARTS = re.compile(r"(?<=[^ ])(?= )|(?<=[^ ]{2}[_/-])(?=[^ ])|(?<=[a-z])(?=[A-Z])")
_VOWEL, _CONSONANT = "[аеёиоуыэюя]", "[бвгджзклмнпрстфхцчшщ]"
_SYLLABLES = re.compile(
    rf"(?<=\w{_VOWEL})(?={_CONSONANT}{_VOWEL})"
    rf"|(?<={_VOWEL}{_CONSONANT})(?={_CONSONANT}+{_VOWEL})"
    rf"|(?<=\w[йьъ])(?={_CONSONANT}+{_VOWEL})",
    re.IGNORECASE,
)


def paragraphs(text: str) -> list[str]:
    """Splits a text at its line breaks.

    Any other control character would move the print head, so it becomes a space.
    """
    if text.isprintable():
        return [text]
    return [_CONTROLS.sub(" ", line) for line in text.splitlines()] or [""]


def heading_words(text: str) -> list[str]:
    """Splits a heading wherever a line may break. Each part keeps the space before it."""
    return _PARTS.split(" ".join(text.split()))


def syllables(word: str) -> list[str]:
    """Splits a Russian word wherever it may be hyphenated."""
    return _SYLLABLES.split(word)


def wrapped(text: str, width: float, measure: Measure, *, is_heading: bool = False) -> list[str]:
    """Breaks a text into lines that fit `width`.

    Only a heading is hyphenated, since nothing may be added to a value's characters.
    """
    if text.isprintable() and measure(text) <= width + _SLACK:
        return [text]

    def fits(line: str) -> bool:
        return measure(line) <= width + _SLACK

    return [line for part in paragraphs(text) for line in _lines(part, fits, is_heading)]


def _lines(text: str, fits: Callable[[str], bool], is_heading: bool) -> Iterator[str]:
    line = ""
    for word in heading_words(text) if is_heading else _WORDS.findall(text):
        if fits(line + word):
            line += word
            continue
        if line:
            yield line
        line = word.lstrip(" ")
        while len(line) > 1 and not fits(line):
            start, line = (_hyphenated(line, fits) if is_heading else None) or _cut(line, fits)
            yield start
    yield line


def _hyphenated(word: str, fits: Callable[[str], bool]) -> tuple[str, str] | None:
    """Splits a word after the last syllable that fits with a hyphen; None if none does."""
    parts = syllables(word)
    for count in range(len(parts) - 1, 0, -1):
        if fits(start := "".join(parts[:count]) + "-"):
            return start, "".join(parts[count:])
    return None


def _cut(word: str, fits: Callable[[str], bool]) -> tuple[str, str]:
    """Splits a word that is too long after the last character that fits."""
    end = 1
    while fits(word[: end + 1]):
        end += 1
    return word[:end], word[end:]
