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


def require_keys(own: SealSettings) -> None:
    needed = {"certificate": own.certificate, "certificates": own.certificates}
    needed |= {} if own.sign else {"key": own.key}
    if own.clearing_key or own.clearing_certificate:
        needed["clearing_certificate"] = own.clearing_certificate
        needed |= {} if own.sign else {"clearing_key": own.clearing_key}
    for name, path in needed.items():
        if path is None:
            raise UsageError(f"sealing needs the setting seal.{name}")
        if not path.exists():
            raise UsageError(f"seal.{name}: there is no {path}")


def signer_warnings(jobs: Iterable[Job], own: SealSettings) -> list[str]:
    """Returns a warning if the exchange's key is to sign what the clearing house should."""
    if not own.always or own.clearing_certificate:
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
        self._own, self._provider = settings.seal, Provider(settings)
        self._readers: dict[tuple[str, str], Certificate] = {}

    @cached_property
    def _signer(self) -> Certificate:
        assert self._own.certificate
        signer = Certificate.read(self._own.certificate)
        # So that `check` finds a wrong key or password. A provider's key signs only documents.
        if not self._own.sign:
            with TemporaryDirectory() as scratch:
                self._provider.sign(signer.path, Path(scratch, "trial"), signer)
        return signer

    def require_signer(self) -> None:
        self._signer.require_valid()

    def reader(self, job: Job) -> Certificate:
        """The recipient's certificate, which must be in force."""
        assert self._own.certificates
        whose = (job.venue, job.recipient)
        if whose not in self._readers:
            self._readers[whose] = certificate_of(self._own.certificates, *whose)
        self._readers[whose].require_valid()
        return self._readers[whose]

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
            self._provider.encrypt(signed, sealed, self.reader(job), job.recipient)
        except SealError:
            signed.unlink()
            raise
        finally:
            for path in (plain, document, signature):
                path.unlink(missing_ok=True)
        return sealed, signed


def sealed_name(archive: str, member: str) -> str:
    """An archive that is named after its one member shows that member's signature too."""
    if archive == f"{member}.zip":
        archive = f"{member}{SIGNED}.zip"
    return archive + ENCRYPTED
