"""Tells a text file's encoding from its bytes."""

import codecs
import re
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from vypiska.load.sheet import UnreadableSheetError

_BLOCK = 1024 * 1024
_NOT_TEXT = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"\x1f\x8b")

# Any bytes can be read as windows-1251, so cp866 and KOI8-R are told by the words that result.
_CAPITALISED = re.compile(rb"[\xc0-\xdf][\xe0-\xff]{2}")
_CASE_REVERSED = re.compile(rb"(?<![\xc0-\xff])[\xe0-\xff][\xc0-\xdf]{3,}")
_NO_DOS_LETTER = re.compile(rb"[\xc0-\xdf\xf2-\xfb\xfe]")
_THREE_DOS_LETTERS = re.compile(rb"([\x80-\xaf])(?!\1)([\x80-\xaf])(?!\1|\2)[\x80-\xaf]")


def encoding_of(path: Path) -> str:
    """Returns a text file's encoding: UTF-8, UTF-16 or windows-1251.

    Raises `UnreadableSheetError` for a binary file, and for one that seems to be cp866 or KOI8-R.
    """
    with path.open("rb") as file:
        start = file.read(4096)
        if start.startswith(_NOT_TEXT):
            raise UnreadableSheetError(f"{path}: is not a text file; save it as CSV or XLSX")
        if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            return "utf-16"
        if start.count(0) > len(start) // 8:
            return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
        if start.startswith(codecs.BOM_UTF8):
            return "utf-8-sig"
        file.seek(0)
        sample = _single_byte_sample(file)
    if sample and (other := _other_russian_encoding(sample)):
        raise UnreadableSheetError(f"{path}: seems to be in {other}; save it again as UTF-8")
    return "cp1251" if sample else "utf-8"


def _single_byte_sample(file: BinaryIO) -> bytes | None:
    """Returns the first block that is not UTF-8, or None if the file is to be read as UTF-8.

    Russian text in a one-byte encoding is never valid UTF-8, but it may first occur far down.
    """
    decoder, seen_utf8 = codecs.getincrementaldecoder("utf-8")(), False
    try:
        while block := file.read(_BLOCK):
            seen_utf8 |= not decoder.decode(block).isascii()
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        with suppress(UnicodeDecodeError):
            seen_utf8 |= bool(re.search("[а-я]{3}", error.object[: error.start].decode()))
        return None if seen_utf8 else error.object
    return None


def _other_russian_encoding(sample: bytes) -> str | None:
    """Names the encoding that a sample seems to be in, or returns None for windows-1251."""
    if not _NO_DOS_LETTER.search(sample) and _THREE_DOS_LETTERS.search(sample):
        return "the DOS encoding, cp866"
    # KOI8-R reads as windows-1251 with its case reversed, but one such word may be a brand.
    if not _CAPITALISED.search(sample) and len(set(_CASE_REVERSED.findall(sample))) > 1:
        return "KOI8-R"
    return None
