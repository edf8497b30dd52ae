"""Reads X.509 certificates, and checks that they are in force and fit for their use."""

import base64
import hashlib
import io
import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from vypiska.sealing.ber import CONTEXT_0, CONTEXT_3, SEQUENCE, Value

_NOTICE = timedelta(days=30)
_PEM = re.compile(rb"-----BEGIN (?:X509 |TRUSTED )?CERTIFICATE-----([^-]*)")
_KEY_ID, _KEY_USAGE, _BASIC_CONSTRAINTS = "2.5.29.14", "2.5.29.15", "2.5.29.19"
# Bits of the key usage: digitalSignature and nonRepudiation; keyEncipherment, dataEncipherment
# and keyAgreement; keyCertSign.
_SIGNS, _ENCRYPTS, _CERTIFIES = 0xC0, 0x38, 0x04
_UTC_TIME = 0x17
_WIDE_TEXTS = {0x1C: "utf-32-be", 0x1E: "utf-16-be"}


class SealError(Exception):
    """A file cannot be sealed or opened. The text says why, in one line."""


@dataclass(frozen=True, kw_only=True)
class Certificate:
    """An X.509 certificate, and the file that it came from."""

    path: Path
    is_alone: bool
    """Whether the file holds no other, and is in PEM or DER, so that any program can read it."""
    der: bytes
    issuer: bytes
    subject: bytes
    attributes: tuple[tuple[str, str], ...]
    """The parts of the subject, each as its OID and its text."""
    key_algorithm: str
    key: bytes
    identifiers: frozenset[bytes]
    """How a CMS message may name it: by its issuer and serial number, or by its key's id."""
    usage: int | None
    """The first byte of its key usage, if it states one."""
    is_authority: bool
    """Whether it says that it is for issuing certificates."""
    valid_from: datetime
    valid_until: datetime

    @property
    def is_gost(self) -> bool:
        """Says whether its key is of a Russian standard."""
        return self.key_algorithm.startswith("1.2.643.")

    def stated(self, *oids: str) -> list[str]:
        """Returns the texts of those parts of the subject."""
        return [text for oid, text in self.attributes if oid in oids]

    def has_issued(self, other: "Certificate") -> bool:
        """Says whether another subject's certificate names this one's subject as its issuer."""
        return other.issuer == self.subject != other.subject

    def require_fit_to_sign(self) -> None:
        """Raises `SealError` unless it is in force, and its key may sign."""
        self._require_fit(_SIGNS, "signing")

    def require_fit_to_encrypt(self) -> None:
        """Raises `SealError` unless it is in force, and a message may be encrypted to it."""
        if self.is_authority:
            raise SealError(f"the certificate {self.path} is a certification authority's")
        self._require_fit(_ENCRYPTS, "encryption")

    def _require_fit(self, usage: int, use: str) -> None:
        # The real clock, and not the run's, dates a signature.
        now = datetime.now(UTC)
        if now > self.valid_until:
            raise SealError(f"the certificate {self.path} expired on {self.valid_until:%Y-%m-%d}")
        if now < self.valid_from:
            raise SealError(
                f"the certificate {self.path} is not valid until {self.valid_from:%Y-%m-%d}"
            )
        if self.usage is not None and not self.usage & usage:
            raise SealError(f"the key usage of the certificate {self.path} forbids {use}")

    def expiry_warning(self) -> str | None:
        """Returns a warning in the last 30 days of its validity."""
        if timedelta(0) <= self.valid_until - datetime.now(UTC) <= _NOTICE:
            return f"the certificate {self.path} expires on {self.valid_until:%Y-%m-%d}"
        return None


def end_entities(path: Path) -> list[Certificate]:
    """Returns a file's certificates, less the authorities of their chains. There is one at least.

    The file is in PEM, DER or bare Base64. No GOST engine is needed, so a provider's keys serve.
    """
    if not path.is_file():
        raise SealError(f"there is no certificate {path}")
    try:
        data = path.read_bytes()
        blocks = [base64.b64decode(text) for text in _PEM.findall(data)]
        is_der = not blocks and data[:1] == bytes([SEQUENCE])
        is_alone = is_der or len(blocks) == 1
        blocks = blocks or [data if is_der else base64.b64decode(data)]
        found = [_parsed(block, path, is_alone) for block in dict.fromkeys(blocks)]
    except OSError as error:
        raise SealError(f"cannot read the certificate {path}: {error.strerror}") from None
    except ValueError:
        raise SealError(f"cannot read the certificate {path}: it is not X.509, or is cut") from None
    ends = [each for each in found if not any(map(each.has_issued, found))] or found
    # A root whose intermediate is left out has issued nothing that the file holds.
    return [each for each in ends if not each.is_authority] or ends


def _parsed(der: bytes, path: Path, is_alone: bool) -> Certificate:
    whole = _value(der)
    body, _, _ = whole
    serial, _, issuer, (since, until), subject, ((algorithm, *_), key), *rest = (
        part for part in body if part.tag != CONTEXT_0
    )
    extensions = {
        oid.oid: value.content
        for part in rest
        if part.tag == CONTEXT_3
        for listed in part
        for oid, *_, value in listed
    }
    usage, constraints, key_id = None, [], hashlib.sha1(key.content[1:]).digest()
    if _KEY_USAGE in extensions:
        usage = int.from_bytes(_value(extensions[_KEY_USAGE]).content[1:2])
    if _BASIC_CONSTRAINTS in extensions:
        constraints = [part.content for part in _value(extensions[_BASIC_CONSTRAINTS])]
    if _KEY_ID in extensions:
        key_id = _value(extensions[_KEY_ID]).content
    # CA:TRUE alone proves nothing, since `openssl req -x509` gives it to anyone. An authority also
    # has a limit to its chains' length, or the usage keyCertSign.
    is_ca = bool(constraints) and any(constraints[0])
    return Certificate(
        path=path,
        is_alone=is_alone,
        der=whole.encoded,
        issuer=issuer.encoded,
        subject=subject.encoded,
        attributes=tuple((oid.oid, _text(text)) for part in subject for oid, text in part),
        key_algorithm=algorithm.oid,
        key=key.content,
        identifiers=frozenset([issuer.encoded + serial.encoded, key_id]),
        usage=usage,
        is_authority=is_ca and bool(constraints[1:] or (usage or 0) & _CERTIFIES),
        valid_from=_moment(since),
        valid_until=_moment(until),
    )


def _value(der: bytes) -> Value:
    return Value.first_in(io.BytesIO(der))


def _text(value: Value) -> str:
    return value.content.decode(_WIDE_TEXTS.get(value.tag, "utf-8"), "replace")


def _moment(value: Value) -> datetime:
    text = _text(value)
    if value.tag == _UTC_TIME:
        text = ("20" if text < "50" else "19") + text
    return datetime.strptime(text, "%Y%m%d%H%M%S%z").astimezone(UTC)
