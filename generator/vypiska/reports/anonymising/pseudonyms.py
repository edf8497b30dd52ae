"""Replaces codes, names and numbers by others of the same shape, under a secret key.

Each character is exchanged for another of its class, by a permutation that the key and the
characters before it choose. So no two texts get the same pseudonym, and texts that begin alike
still do: a section still starts with its firm's id, and a name cut short matches the whole one.
"""

import hmac
import re
from functools import lru_cache
from string import ascii_lowercase, ascii_uppercase, digits

_RUSSIAN = "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ"
_CLASSES = {
    character: letters
    for letters in (digits, ascii_uppercase, ascii_lowercase, _RUSSIAN, _RUSSIAN.lower())
    for character in letters
}
_NON_ZERO = digits[1:]
_KEPT_SIGNS = "«»№–—…"
# Moscow Exchange's ids of firms and users begin with their market or their kind.
_MOEX_ID = re.compile(r"M[A-Z]\d{10}", re.ASCII)
_LONG_NUMBER = re.compile(r"\d{19,}", re.ASCII)
_TYPE_OR_COUNTRY = re.compile(r"\d[A-Z\d]?|\d{3}", re.ASCII)
_INN_WEIGHTS = (3, 7, 2, 4, 10, 3, 5, 9, 4, 6, 8)
_INN_BODIES = {10: 9, 12: 10}
_REMEMBERED = 2**16


class Pseudonyms:
    """The replacements that one key gives."""

    def __init__(self, key: bytes) -> None:
        self._key = key
        self._successors = lru_cache(_REMEMBERED)(self._permutation)
        self.by_mark = {
            mark: lru_cache(_REMEMBERED)(replace)
            for mark, replace in (
                ("code", self.code),
                ("document", self.document),
                ("private", self.text),
            )
        }
        """The function for each of a schema's marks but `safe`."""

    def code(self, text: str) -> str:
        """Replaces the code of a firm, an account, a client or a login.

        Its zeros stay, since they mean something: `000` is a firm's main section.
        """
        if _MOEX_ID.fullmatch(text):
            return self._exchanged(text, keeps_zeros=True, kept=2)
        while _MOEX_ID.fullmatch(text := self._exchanged(text, keeps_zeros=True)):
            pass
        return text

    def text(self, text: str) -> str:
        """Replaces a name, a comment, a reference, or the number of a trade or an order."""
        # With its first digit, a long id keeps fitting in 64 bits.
        is_long = bool(_LONG_NUMBER.fullmatch(text))
        return text if text == "-1" else self._exchanged(text, kept=is_long)

    def document(self, text: str) -> str:
        """Replaces taxpayer and passport numbers, also several joined by slashes.

        The kind of client and the country, which follow them, stay.
        """
        parts = enumerate(text.split("/"))
        return "/".join(
            p if at and _TYPE_OR_COUNTRY.fullmatch(p) else self._number(p) for at, p in parts
        )

    def _number(self, text: str) -> str:
        """Replaces a valid INN by another valid one, and any other text by one that is no INN."""
        if _is_inn(text):
            return _with_check_digits(self._exchanged(text[: _INN_BODIES[len(text)]]), len(text))
        while _is_inn(text := self._exchanged(text)):
            pass
        return text

    def _exchanged(self, text: str, *, keeps_zeros: bool = False, kept: int = 0) -> str:
        replaced = [text[:kept]]
        for at, character in enumerate(text[kept:], kept):
            letters = _CLASSES.get(character, "")
            if letters == digits and (keeps_zeros or not text[:at].lstrip("-")):
                letters = _NON_ZERO
            if character in letters:
                character = self._successors(text[:at], letters)[character]
            elif not (character.isascii() or character.isspace() or character in _KEPT_SIGNS):
                character = "x"
            replaced.append(character)
        return "".join(replaced)

    def _permutation(self, before: str, letters: str) -> dict[str, str]:
        """Returns a secret cycle through some characters, so that none stands for itself."""
        seed = hmac.digest(self._key, before.encode(errors="replace"), "sha512")
        order = sorted(letters, key=lambda each: seed[letters.index(each)])
        return dict(zip(order, [*order[1:], order[0]], strict=True))


def _with_check_digits(body: str, length: int) -> str:
    while len(body) < length:
        weighted = zip(body, _INN_WEIGHTS[-len(body) :], strict=True)
        body += str(sum(int(digit) * weight for digit, weight in weighted) % 11 % 10)
    return body


def _is_inn(text: str) -> bool:
    is_shaped = len(text) in _INN_BODIES and text.isascii() and text.isdigit()
    return is_shaped and text == _with_check_digits(text[: _INN_BODIES[len(text)]], len(text))
