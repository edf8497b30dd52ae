"""Opens a sealed archive."""

import os
import shutil
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from vypiska.errors import UsageError
from vypiska.readers import checked
from vypiska.reports.archives import damage_named, opened_archive
from vypiska.reports.faults import UnreadableError
from vypiska.sealing.certificates import Certificate, SealError
from vypiska.sealing.provider import ENCRYPTED, SIGNED, Provider
from vypiska.settings import Settings


@checked
def unseal(
    path: str | os.PathLike[str], out: str | os.PathLike[str], *, settings: Settings
) -> list[Path]:
    """Decrypts an archive, verifies each document's signature, and writes the documents to `out`.

    `settings.seal` gives the reader's `key` and `certificate`, and the sender's as `signer`. The
    journal's signed copy of an archive needs no key. If a signature fails, nothing is written.
    """
    source, folder = Path(path), Path(out)
    if not source.is_file():
        raise UsageError(f"there is no file {source}")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=folder, prefix=".") as scratch:
            documents = documents_of(source, Path(scratch), settings)
            if taken := [name for name in documents if (folder / name).exists()]:
                raise UsageError(f"{folder} already holds {taken[0]}")
            return [document.replace(folder / name) for name, document in documents.items()]
    except OSError as error:
        raise UsageError(f"{error.filename or folder}: {error.strerror}") from None


def documents_of(source: Path, scratch: Path, settings: Settings) -> dict[str, Path]:
    """Each verified document by its name, in a file that is not named by the archive."""
    own, provider = settings.seal, Provider(settings)
    signers = [_certificate(own.signer, "signer")]
    if own.clearing_certificate:
        signers.append(_certificate(own.clearing_certificate, "clearing_certificate"))
    signed, place, documents = source, str(source), {}
    try:
        if source.name.endswith(ENCRYPTED):
            if not (own.decrypt or (own.key and own.key.is_file())):
                raise UsageError(
                    f"{source} is sealed: give the file of its key, as --key or seal.key"
                )
            signed = scratch / "signed"
            provider.decrypt(source, signed, _certificate(own.certificate, "certificate"))
        with opened_archive(signed, source) as archive, damage_named(source):
            for index, name in enumerate(archive.namelist()):
                place = f"{source}, {name}"
                if not name.endswith(SIGNED):
                    raise SealError("is not signed")
                with archive.open(name) as member, (scratch / "member").open("wb") as file:
                    shutil.copyfileobj(member, file)
                document = documents[name.removesuffix(SIGNED)] = scratch / str(index)
                _verify(provider, scratch / "member", document, signers)
    except SealError as error:
        raise UnreadableError(place, str(error)) from None
    return documents


def _verify(provider: Provider, signed: Path, document: Path, signers: list[Certificate]) -> None:
    """Writes the document if any of the signers has signed it."""
    for signer in signers[1:]:
        with suppress(SealError):
            return provider.verify(signed, document, signer)
    return provider.verify(signed, document, signers[0])


def _certificate(path: Path | None, name: str) -> Certificate:
    if path is None:
        raise UsageError(f"opening a sealed file needs --{name}, or the setting seal.{name}")
    try:
        return Certificate.read(path)
    except SealError as error:
        raise UsageError(str(error)) from None
