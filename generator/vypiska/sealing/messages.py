"""Checks that a provider has written the right kind of CMS message, in DER, PEM or bare Base64."""

import base64
import re
from pathlib import Path

_PKCS7 = "06092a864886f70d0107"
_SIGNED_DATA = bytes.fromhex(f"{_PKCS7}02")
_ENVELOPED_DATA = bytes.fromhex(f"{_PKCS7}03")
_AUTH_ENVELOPED_DATA = bytes.fromhex("060b2a864886f70d0109100117")
# The type comes within the first bytes, and an attached document before the certificates.
_TYPE_WITHIN, _HEAD, _SAMPLE = 24, 2048, 16


def signature_fault(message: Path, document: Path) -> str | None:
    """Returns why a message is not a signature with the document attached, or None if it is."""
    head = _head(message)
    if _SIGNED_DATA not in head[:_TYPE_WITHIN]:
        return "is not a signed CMS message"
    with document.open("rb") as file:
        is_attached = file.read(_SAMPLE) in head
    return None if is_attached else "is a detached signature, without the document"


def envelope_fault(message: Path) -> str | None:
    """Returns why a message is not an encrypted one, or None if it is."""
    start = _head(message)[:_TYPE_WITHIN]
    is_encrypted = _ENVELOPED_DATA in start or _AUTH_ENVELOPED_DATA in start
    return None if is_encrypted else "is not an encrypted CMS message"


def _head(message: Path) -> bytes:
    """Returns the first bytes of a message as DER, decoding Base64 if need be."""
    with message.open("rb") as file:
        head = file.read(_HEAD)
    if head.startswith(b"\x30"):
        return head
    letters = re.sub(rb"-----[ \w#]+-----|[^A-Za-z0-9+/]", b"", head)
    return base64.b64decode(letters[: len(letters) // 4 * 4])
