"""Turns a finished archive into a sealed one: its members signed, and the whole encrypted."""

import shutil
import zipfile
from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime
from functools import cached_property, partial
from pathlib import Path
from tempfile import TemporaryDirectory

from vypiska.errors import UsageError
from vypiska.publish.building.zip_files import add_member
from vypiska.publish.planning.jobs import Job
from vypiska.sealing.certificates import Certificate, SealError, certificate_of
from vypiska.sealing.provider import ENCRYPTED, SIGNED, Provider
from vypiska.settings import SealSettings, Settings

_CHUNK = 1024 * 1024


def require_keys(seal: SealSettings) -> None:
    """Raises `UsageError` unless the keys and certificates that sealing needs are there."""
    needed = {"certificate": seal.certificate, "certificates": seal.certificates}
    needed |= {} if seal.sign else {"key": seal.key}
    if seal.clearing_key or seal.clearing_certificate:
        needed["clearing_certificate"] = seal.clearing_certificate
        needed |= {} if seal.sign else {"clearing_key": seal.clearing_key}
    for name, path in needed.items():
        if path is None:
            raise UsageError(f"sealing needs the setting seal.{name}")
        if not path.exists():
            raise UsageError(f"seal.{name}: there is no {path}")


def signer_warnings(jobs: Iterable[Job], seal: SealSettings) -> list[str]:
    """Returns a warning if the exchange's key is to sign what the clearing house should."""
    if not seal.always or seal.clearing_certificate:
        return []
    venues = sorted({job.venue for job in jobs if job.is_from_clearing_house})
    return [
        f"{venue}: the exchange's key signs the clearing house's packages too;"
        " see the setting seal.clearing_certificate"
        for venue in venues
    ]


class Sealer:
    """Seals archives as the exchange, or as its clearing house."""

    def __init__(self, settings: Settings, as_clearing_house: bool) -> None:
        if as_clearing_house:
            settings = replace(settings, seal=settings.seal.of_clearing_house())
        self._seal, self._provider = settings.seal, Provider(settings)
        self._recipient_certificates: dict[tuple[str, str], Certificate] = {}

    @cached_property
    def _signer(self) -> Certificate:
        """Returns the signer's certificate, after a trial signature if OpenSSL is to sign."""
        assert self._seal.certificate
        signer = Certificate.read(self._seal.certificate)
        # So that `check` finds a wrong key or password. A provider's key signs only documents.
        if not self._seal.sign:
            with TemporaryDirectory() as scratch:
                self._provider.sign(signer.path, Path(scratch, "trial"), signer)
        return signer

    def require_signer(self) -> None:
        """Raises `SealError` unless the signer's certificate is in force and its key works."""
        self._signer.require_valid()

    def recipient_certificate(self, job: Job) -> Certificate:
        """Returns the recipient's certificate, or raises `SealError` if none is in force."""
        assert self._seal.certificates
        key = (job.venue, job.recipient)
        if key not in self._recipient_certificates:
            self._recipient_certificates[key] = certificate_of(self._seal.certificates, *key)
        self._recipient_certificates[key].require_valid()
        return self._recipient_certificates[key]

    def seal(self, job: Job, plain: Path, moment: datetime) -> tuple[Path, Path]:
        """Returns the sealed archive, and the signed one inside it. The plain one is removed."""
        signed, sealed = plain.with_suffix(".signed"), plain.with_suffix(ENCRYPTED)
        document, signature = plain.with_suffix(".document"), plain.with_suffix(SIGNED)
        try:
            with zipfile.ZipFile(plain) as source, zipfile.ZipFile(signed, "x") as target:
                for name in source.namelist():
                    with source.open(name) as member, document.open("wb") as file:
                        shutil.copyfileobj(member, file)
                    signature.unlink(missing_ok=True)
                    self._provider.sign(document, signature, self._signer)
                    with signature.open("rb") as file:
                        chunks = iter(partial(file.read, _CHUNK), b"")
                        add_member(target, moment, name + SIGNED, signature.stat().st_size, chunks)
            self._provider.encrypt(signed, sealed, self.recipient_certificate(job), job.recipient)
        except SealError:
            signed.unlink()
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
