"""Reads a gettext catalogue, and translates finished messages by its entries.

An entry such as `{0} has no column {1}` is a pattern. A message is covered with as much of the
entries' fixed text as can be: by one entry, whose values are translated in turn, or in two parts
around a colon or the like. What stands in quotes is the user's own text, and is never touched.
"""

import re
from functools import cache, lru_cache
from gettext import GNUTranslations
from io import BytesIO
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import polib

_PLACE = re.compile(r"\{\d+\}")
_QUOTED = re.compile(r"""(?<!\w)('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")(?!\w)""")
_MASK = re.compile("\ue000(\\d+)\ue001")
_JOINT = re.compile(r"[:;.,] | \(")
_WORD = re.compile("[a-z]{2}")
_MOST_JOINTS = 14
_LONGEST = 600


class _Pattern(NamedTuple):
    longest_piece: str
    weight: int
    """The length of its fixed text."""
    pieces: list[str]
    translation: str


class _Cover(NamedTuple):
    weight: int
    """How much of the English text was recognised."""
    text: str


class Catalogue:
    """One language's texts."""

    def __init__(self, code: str) -> None:
        entries = polib.pofile(str(Path(__file__).with_name(f"{code}.po")))
        self.texts = GNUTranslations(BytesIO(entries.to_binary()))
        singular = {it.msgid: it.msgstr for it in entries if it.msgstr}
        self._fixed = {key: text for key, text in singular.items() if not _PLACE.search(key)}
        self._patterns = [
            _Pattern(max(pieces, key=len), sum(map(len, pieces)), pieces, text)
            for key, text in singular.items()
            if len(pieces := _PLACE.split(key)) > 1
        ]
        self._own_quotations = {it for key in singular for it in _QUOTED.findall(key)}
        self._cover = lru_cache(20_000)(self._best_cover)

    def translate(self, message: str) -> str:
        """Translates a message, a line at a time."""
        return self._fixed.get(message) or "\n".join(map(self._line, message.split("\n")))

    def _line(self, line: str) -> str:
        """Translates one line, with its quotations hidden behind private-use characters."""
        if "\ue000" in line:
            return line
        pieces = _QUOTED.split(line)
        masked = "".join(
            f"\ue000{at}\ue001" if at % 2 and piece not in self._own_quotations else piece
            for at, piece in enumerate(pieces)
        )
        # Only the start is translated: what goes on for longer is a list of names.
        end = masked.rfind(" ", 0, _LONGEST) + 1 if len(masked) > _LONGEST else _LONGEST
        text = self._cover(masked[:end]).text + masked[end:]
        return _MASK.sub(lambda found: pieces[int(found[1])], text)

    def _best_cover(self, text: str) -> _Cover:
        """Returns the translation that recognises the most of a text."""
        # A lone word with a capital is more likely a field's name than a heading.
        if text in self._fixed and (" " in text or (text.islower() and len(text) > 3)):
            return _Cover(len(text), self._fixed[text])
        best = _Cover(0, text)
        if " " not in text or not _WORD.search(text):
            return best
        for left, joint, right in _halves(text):
            first, second = self._cover(left), self._cover(right)
            if first.weight + second.weight > best.weight:
                best = _Cover(first.weight + second.weight, first.text + joint + second.text)
        for pattern in (it for it in self._patterns if it.longest_piece in text):
            for found in filter(None, (it.fullmatch(text) for it in _expressions(*pattern.pieces))):
                values = [self._cover(value) for value in found.groups()]
                if (weight := pattern.weight + sum(it.weight for it in values)) > best.weight:
                    best = _Cover(weight, _filled(pattern.translation, values))
        return best


def _halves(text: str) -> list[tuple[str, str, str]]:
    """Returns the ways to cut a text in two: at a joint, after its first word, or at its end."""
    cuts = [found.span() for found in islice(_JOINT.finditer(text), _MOST_JOINTS)]
    # The entry for an added piece, such as a hint, begins with its joint: cut before that too.
    cuts += [(start, start) for start, _ in cuts if start]
    cuts.append((text.index(" "), text.index(" ") + 1))
    if text.endswith((")", ".", " ")):
        cuts.append((len(text) - 1, len(text)))
    return [(text[:start], text[start:end], text[end:]) for start, end in cuts]


@cache
def _expressions(*pieces: str) -> list[re.Pattern[str]]:
    """Returns an entry's two regular expressions: with the shortest values, and the longest."""
    return [re.compile(value.join(map(re.escape, pieces))) for value in ("(.*?)", "(.*)")]


def _filled(translation: str, values: list[_Cover]) -> str:
    return _PLACE.sub(lambda found: values[int(found[0][1:-1])].text, translation)
