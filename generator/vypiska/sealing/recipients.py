"""Finds each firm's certificate in a folder, and refuses one that is somebody else's."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from vypiska.sealing.certificates import Certificate, SealError, end_entities

_SUFFIXES = (".pem", ".cer", ".crt")
_COMMON_NAME, _ORGANIZATION = "2.5.4.3", "2.5.4.10"
_INN, _INNLE = "1.2.643.3.131.1.1", "1.2.643.100.4"
_COMPANY_INN_DIGITS = 10


@dataclass(frozen=True)
class Firm:
    """A venue's member, with what a certificate's subject may say of it."""

    firm_id: str
    entity: str
    """The code of the legal entity, which may have several ids."""
    head_firm_id: str | None = None
    inn: str | None = None
    names: tuple[str | None, ...] = ()

    @cached_property
    def marks(self) -> set[str]:
        """Returns its id, names and INN, in the form in which they are compared."""
        names = {_plain(name) for name in (self.firm_id, *self.names) if name}
        return (names | {_plain_inn(self.inn or "")}) - {""}


def certificate_of(folder: Path, venue: str, firm_id: str) -> Certificate:
    """Returns the certificate that is filed under a firm's id, or raises `SealError`.

    One in the venue's own subfolder comes first: two venues may give out the same id.
    """
    paths = (at / f"{firm_id}{suffix}" for at in (folder / venue, folder) for suffix in _SUFFIXES)
    first, *others = end_entities(next(filter(Path.is_file, paths), folder / f"{firm_id}.pem"))
    if any(other.subject != first.subject for other in others):
        raise SealError(f"{first.path} holds the certificates of several subjects; leave one")
    return first


class Recipients:
    """The certificates of one venue's firms, each judged against the others and the senders'."""

    def __init__(
        self, folder: Path, venue: str, firms: Sequence[Firm], senders: Sequence[Certificate]
    ) -> None:
        self._folder, self._venue, self._senders = folder, venue, senders
        self._firms = {firm.firm_id: firm for firm in firms}
        self._filed: dict[str, Certificate] = {}
        for firm_id in self._firms:
            # A fault is told when that firm's own package is sealed.
            with suppress(SealError):
                self._filed[firm_id] = certificate_of(folder, venue, firm_id)

    def certificate(self, firm_id: str) -> Certificate:
        """Returns a firm's certificate, or raises `SealError` if it is unfit or is another's."""
        found = self._filed.get(firm_id) or certificate_of(self._folder, self._venue, firm_id)
        found.require_fit_to_encrypt()
        firm = self._firm(firm_id)
        if fault := self._subject_fault(firm, found) or self._key_fault(firm, found):
            raise SealError(f"the certificate {found.path} {fault}")
        return found

    def of_others(self, firm_id: str) -> dict[str, Certificate]:
        """Returns by id the certificates of the other legal entities, less its own sub-firms."""
        entity = self._firm(firm_id).entity
        return {
            other: certificate
            for other, certificate in self._filed.items()
            if self._firms[other].entity != entity and self._firms[other].head_firm_id != firm_id
        }

    def _firm(self, firm_id: str) -> Firm:
        return self._firms.get(firm_id) or Firm(firm_id, firm_id)

    def _marks(self, firm: Firm) -> set[str]:
        """Returns the marks of a firm under all the ids of its legal entity."""
        return firm.marks.union(*(f.marks for f in self._firms.values() if f.entity == firm.entity))

    def _subject_fault(self, firm: Firm, certificate: Certificate) -> str | None:
        """Returns how the subject shows that a certificate is another firm's, or None."""
        stated, own = _stated_marks(certificate), self._marks(firm)
        foreign = stated.keys() - own
        for other in self._firms.values():
            if shared := foreign & other.marks:
                return f"is {other.firm_id}'s: its subject has {stated[min(shared)]}"
        # An employee's certificate may have only a person's INN, which says nothing of the firm.
        inns = [_plain_inn(inn) for inn in certificate.stated(_INN, _INNLE)]
        companies = [inn for inn in inns if len(inn) == _COMPANY_INN_DIGITS]
        if firm.inn and companies and own.isdisjoint(companies):
            return (
                f"is another firm's: its subject has the INN {companies[0]},"
                f" and the table firms gives {firm.firm_id} {firm.inn}"
            )
        return None

    def _key_fault(self, firm: Firm, certificate: Certificate) -> str | None:
        """Returns how the other certificates show that its key is not the firm's alone, or None."""
        others, stated = self.of_others(firm.firm_id), _stated_marks(certificate).keys()
        for other in (*others.values(), *self._senders):
            if certificate.has_issued(other):
                return f"is a certification authority's: it has issued {other.path}"
        own = stated & self._marks(firm)
        for other_id, other in others.items():
            # A stray copy of what is plainly this firm's certificate withholds only the other firm.
            if other.key == certificate.key and not (
                other.der == certificate.der and own - self._marks(self._firms[other_id])
            ):
                return f"has the same key as {other.path}, of the firm {other_id}"
        for sender in self._senders:
            if sender.key == certificate.key and not own:
                return f"has the sender's own key, that of {sender.path}"
        return None


def _stated_marks(certificate: Certificate) -> dict[str, str]:
    """Returns the subject's names and INNs as they are compared, each with its words."""
    names = certificate.stated(_COMMON_NAME, _ORGANIZATION)
    inns = certificate.stated(_INN, _INNLE)
    marks = {_plain(name): f"the name {name!r}" for name in names}
    return marks | {_plain_inn(inn): f"the INN {_plain_inn(inn)}" for inn in inns}


def _plain(name: str) -> str:
    """Returns a name without what differs between its spellings: case, quotes and spaces."""
    return re.sub(r"[\s\"'«»“”„]", "", name).casefold()


def _plain_inn(inn: str) -> str:
    """Returns an INN without the two zeros with which certificates pad a company's to 12 digits."""
    return re.sub(r"^00(?=\d{10}$)", "", inn.strip())
