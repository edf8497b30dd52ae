"""Checks that a provider has written the whole of the right CMS message, in any encoding."""

import base64
import hashlib
import os
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

from vypiska.sealing.ber import CONTEXT_0, CONTEXT_1, SEQUENCE, SET, TruncatedError, Value
from vypiska.sealing.certificates import Certificate

_SIGNED = ("1.2.840.113549.1.7.2",)
_ENVELOPED = ("1.2.840.113549.1.7.3", "1.2.840.113549.1.9.16.1.23")
_PEM_HEADER = re.compile(rb"(?:\xef\xbb\xbf)?\s*(-----BEGIN [ \w#]+-----)?")
_PEM_FOOTER = re.compile(rb"-----END [ \w#]+-----[\s\0]*\Z")
_PADDING = b"\0 \t\r\n"
_EDGE, _CHUNK = 1024, 1024 * 1024


def signature_fault(message: Path, document: Path, signer: Certificate) -> str | None:
    """Returns why a message is not the signer's signature with the document inside, or None."""

    def fault(fields: list[Value]) -> str | None:
        _, _, (_, *attached), *_, signatures = fields
        if not attached:
            return "is a detached signature, without the document"
        held = hashlib.sha256()
        for chunk in attached[0].chunks():
            held.update(chunk)
        with document.open("rb") as file:
            if hashlib.file_digest(file, "sha256").digest() != held.digest():
                return "does not hold the whole document, unchanged"
        if signer.identifiers.isdisjoint(_identifier(named) for _, named, *_ in signatures):
            return f"is not signed with the certificate {signer.path}"
        return None

    return _fault(message, _SIGNED, "a signed CMS message", fault)


def envelope_fault(
    message: Path, content: Path, reader: Certificate, others: Mapping[str, Certificate]
) -> str | None:
    """Returns why a message is not an envelope of the content for the reader, or None.

    It may have more addressees, as when the sender keeps a way in, but none of the `others`.
    """

    def fault(fields: list[Value]) -> str | None:
        _, addressees, (_, _, *encrypted), *_ = (f for f in fields if f.tag != CONTEXT_0)
        named = set(_addressees(addressees))
        if named.isdisjoint(reader.identifiers):
            return f"is not addressed to the certificate {reader.path}"
        for firm_id, other in others.items():
            if (named - reader.identifiers) & other.identifiers:
                return f"is addressed to {firm_id} too"
        # Only the recipient could compare the content, but no cipher shortens it.
        size = sum(len(chunk) for part in encrypted for chunk in part.chunks())
        return "does not hold the whole archive" if size < content.stat().st_size else None

    return _fault(message, _ENVELOPED, "an encrypted CMS message", fault)


@contextmanager
def in_binary(message: Path, scratch: Path) -> Iterator[Path]:
    """Gives a message's file, or for PEM and Base64 a decoded copy. Raises `ValueError`."""
    with message.open("rb") as text:
        if text.read(1) == bytes([SEQUENCE]):
            yield message
            return
        with TemporaryDirectory(dir=scratch) as folder:
            with Path(folder, "decoded").open("wb") as binary:
                binary.writelines(_decoded(text))
            yield Path(folder, "decoded")


def _fault(
    message: Path, types: tuple[str, ...], kind: str, judge: Callable[[list[Value]], str | None]
) -> str | None:
    """Returns why a message is not a complete one of a kind, or what `judge` says of its fields."""
    try:
        with in_binary(message, message.parent) as binary, binary.open("rb") as file:
            whole = Value.first_in(file)
            content_type, (content,) = whole
            if content_type.oid not in types:
                return f"is not {kind}"
            file.seek(whole.end)
            if file.read(_CHUNK).strip(_PADDING):
                return "has other bytes after the message"
            return judge(list(content))
    except TruncatedError:
        return "is cut short"
    except ValueError:
        return f"is not {kind}"


def _decoded(file: IO[bytes]) -> Iterator[bytes]:
    """Yields the bytes of a file in PEM or bare Base64."""
    file.seek(0)
    header = _PEM_HEADER.match(file.read(_EDGE))
    assert header
    end = file.seek(0, os.SEEK_END)
    if header[1]:
        tail = file.seek(max(end - _EDGE, 0))
        if not (footer := _PEM_FOOTER.search(file.read())):
            raise TruncatedError
        end = tail + footer.start()
    letters = b""
    for position in range(file.seek(header.end()), end, _CHUNK):
        letters += file.read(min(_CHUNK, end - position)).translate(None, _PADDING)
        whole = len(letters) // 4 * 4
        yield base64.b64decode(letters[:whole], validate=True)
        letters = letters[whole:]
    if letters:
        raise TruncatedError


def _addressees(infos: Value) -> Iterator[bytes]:
    """Yields the identifiers of the certificates to which a key is sent, or with which agreed."""
    if infos.tag != SET:
        raise ValueError("an envelope lists its recipients")
    for info in infos:
        if info.tag == SEQUENCE:
            _, named, *_ = info
            yield _identifier(named)
        elif info.tag == CONTEXT_1:
            *_, keys = info
            yield from (_identifier(named) for named, _ in keys)


def _identifier(named: Value) -> bytes:
    """Returns an issuer with a serial number, or a key's id, as `Certificate.identifiers` has."""
    if named.tag == SEQUENCE:
        return b"".join(part.encoded for part in named)
    if named.tag == CONTEXT_0:
        named, *_ = named
    return named.content
