"""Turns a finished archive into a sealed one: its members signed, and the whole encrypted."""

import shutil
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime
from functools import lru_cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory

from vypiska import registry
from vypiska.errors import UsageError, suggestion
from vypiska.publish.building.zip_files import add_member
from vypiska.publish.planning.jobs import Job
from vypiska.sealing.certificates import Certificate, SealError, end_entities
from vypiska.sealing.provider import ENCRYPTED, SIGNED, Provider
from vypiska.sealing.recipients import Firm, Recipients, certificate_of
from vypiska.settings import SealSettings, Settings
from vypiska.settings.signer import Signer
from vypiska.views.engine.scope import Scope, Snapshot
from vypiska.views.engine.selection import scan
from vypiska.views.participants import MEMBERS

_CHUNK = 1024 * 1024
_FIRM_PATHS = (
    *("firm_id", "firm_code", "head_firm_id"),
    *("firm.inn", "firm.short_name", "firm.full_name", "firm.full_name_en"),
)


def require_keys(seal: SealSettings) -> None:
    """Raises `UsageError` unless the keys and certificates that sealing needs are there."""
    pairs = {"": (seal.certificate, seal.key)}
    if seal.clearing_key or seal.clearing_certificate:
        pairs["clearing_"] = (seal.clearing_certificate, seal.clearing_key)
    for number, signer in enumerate(seal.signers, 1):
        _require_packages(signer, f"seal.signers[{number}].packages")
        pairs[f"signers[{number}]."] = (signer.certificate, signer.key)
    needed = {f"{prefix}certificate": certificate for prefix, (certificate, _) in pairs.items()}
    needed["certificates"] = seal.certificates
    needed |= {} if seal.sign else {f"{prefix}key": key for prefix, (_, key) in pairs.items()}
    for name, path in needed.items():
        if path is None:
            raise UsageError(f"sealing needs the setting seal.{name}")
        if not path.exists():
            raise UsageError(f"seal.{name}: there is no {path}")


def _require_packages(signer: Signer, setting: str) -> None:
    """Raises `UsageError` for a venue or a package that there is not, which nobody would sign."""
    (key,) = registry.venue_keys([signer.venue])
    venue = registry.declared_venue(key)
    labels = [*(package.label for package in venue.packages), venue.mailing_label or ""]
    known = sorted({_package_name(label) for label in labels} - {""})
    for name in signer.packages:
        if name not in known:
            raise UsageError(f"{setting}: {key} has no package {name}{suggestion(name, known)}")


def _package_name(label: str) -> str:
    """Returns a package's label up to its date, such as `TR_UPD`."""
    return label.partition("{")[0].rstrip("_").upper()


def _signers_of_package(seal: SealSettings, job: Job) -> list[Signer]:
    name = _package_name(job.label)
    return [s for s in seal.signers if s.venue == job.venue and name in s.packages]


def _as_signer(seal: SealSettings, job: Job, as_clearing_house: bool) -> SealSettings:
    """Returns the settings with the key that signs a job in place of the exchange's."""
    signers = _signers_of_package(seal, job)
    if not signers and as_clearing_house and seal.clearing_certificate:
        return replace(
            seal,
            key=seal.clearing_key,
            certificate=seal.clearing_certificate,
            key_password_variable=seal.clearing_key_password_variable,
        )
    signers += [s for s in seal.signers if s.venue == job.venue and not s.packages]
    if not signers:
        return seal
    own = signers[0]
    return replace(
        seal,
        key=own.key,
        certificate=own.certificate,
        key_password_variable=own.key_password_variable,
    )


def signer_warnings(jobs: Iterable[Job], seal: SealSettings) -> list[str]:
    """Returns warnings of certificates that expire soon, and of a clearing house with no key."""
    if not (seal.always and seal.certificates):
        return []
    jobs = list(jobs)
    venues = {
        job.venue
        for job in jobs
        if job.is_from_clearing_house
        and not (seal.clearing_certificate or _signers_of_package(seal, job))
    }
    warnings: list[str | None] = [
        f"{venue}: the exchange's key signs the clearing house's packages too;"
        " see the setting seal.clearing_certificate"
        for venue in sorted(venues)
    ]
    signers = (_as_signer(seal, job, job.is_from_clearing_house).certificate for job in jobs)
    warnings += [certificate.expiry_warning() for certificate in _readable(signers)]
    for venue, recipient in dict.fromkeys((job.venue, job.recipient) for job in jobs):
        with suppress(SealError):
            warnings.append(certificate_of(seal.certificates, venue, recipient).expiry_warning())
    return list(dict.fromkeys(filter(None, warnings)))


def _readable(paths: Iterable[Path | None]) -> Iterator[Certificate]:
    """Yields the signers' certificates. A faulty one is told of when it is to sign."""
    for path in dict.fromkeys(filter(None, paths)):
        with suppress(SealError):
            yield end_entities(path)[0]


class Sealer:
    """Seals archives as the exchange or as its clearing house, unless the settings name a signer.

    The snapshot has the firms, among which a certificate may have been mixed up.
    """

    def __init__(self, settings: Settings, as_clearing_house: bool, snapshot: Snapshot) -> None:
        self._settings, self._snapshot = settings, snapshot
        self._as_clearing_house = as_clearing_house
        self._signers: dict[SealSettings, tuple[Provider, Certificate]] = {}
        self._recipients_on = lru_cache(1)(self._read_recipients)

    def _signer(self, job: Job) -> tuple[Provider, Certificate]:
        """Returns a job's signer, after a trial signature if OpenSSL is to sign."""
        seal = _as_signer(self._settings.seal, job, self._as_clearing_house)
        if seal not in self._signers:
            assert seal.certificate
            provider = Provider(replace(self._settings, seal=seal))
            signer = end_entities(seal.certificate)[0]
            # So that `check` finds a wrong key or password. A provider's key signs only documents.
            if not seal.sign:
                with TemporaryDirectory() as scratch:
                    provider.sign(signer.path, Path(scratch, "trial"), signer)
            self._signers[seal] = provider, signer
        return self._signers[seal]

    def require_signer(self, job: Job) -> None:
        """Raises `SealError` unless the signer's certificate is fit for use and its key works."""
        self._signer(job)[1].require_fit_to_sign()

    def _read_recipients(self, venue: str, day: date) -> Recipients:
        seal = self._settings.seal
        assert seal.certificates
        rows = scan(MEMBERS, Scope(self._snapshot, venue, day), *_FIRM_PATHS)
        firms = [Firm(id_, code, head, inn, tuple(names)) for id_, code, head, inn, *names in rows]
        own = [seal.certificate, seal.clearing_certificate, *(s.certificate for s in seal.signers)]
        return Recipients(seal.certificates, venue, firms, list(_readable(own)))

    def recipient_certificate(self, job: Job) -> Certificate:
        """Returns the recipient's certificate, or raises `SealError` if unfit or another's."""
        return self._recipients_on(job.venue, job.day).certificate(job.recipient)

    def seal(self, job: Job, plain: Path, moment: datetime) -> tuple[Path, Path]:
        """Returns the sealed archive, and the signed one inside it. The plain one is removed."""
        provider, signer = self._signer(job)
        signer.require_fit_to_sign()
        signed, sealed = plain.with_suffix(".signed"), plain.with_suffix(ENCRYPTED)
        document, signature = plain.with_suffix(".document"), plain.with_suffix(SIGNED)
        try:
            with zipfile.ZipFile(plain) as source, zipfile.ZipFile(signed, "x") as target:
                for name in source.namelist():
                    with source.open(name) as member, document.open("wb") as file:
                        shutil.copyfileobj(member, file)
                    signature.unlink(missing_ok=True)
                    provider.sign(document, signature, signer)
                    with signature.open("rb") as file:
                        chunks = iter(partial(file.read, _CHUNK), b"")
                        add_member(target, moment, name + SIGNED, signature.stat().st_size, chunks)
            others = self._recipients_on(job.venue, job.day).of_others(job.recipient)
            provider.encrypt(signed, sealed, self.recipient_certificate(job), job.recipient, others)
        except SealError:
            signed.unlink()
            sealed.unlink(missing_ok=True)
            raise
        finally:
            for path in (plain, document, signature):
                path.unlink(missing_ok=True)
        return sealed, signed


def sealed_name(archive: str, member: str) -> str:
    """Returns a sealed archive's name. One named after its only member shows the signature too."""
    if archive == f"{member}.zip":
        archive = f"{member}{SIGNED}.zip"
    return archive + ENCRYPTED
