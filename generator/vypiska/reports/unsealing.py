"""Opens a sealed archive."""

import logging
import os
import shutil
from contextlib import suppress
from pathlib import Path

from vypiska.errors import UsageError
from vypiska.readers import checked
from vypiska.reports.archives import opened_archive, zip_errors_as_unreadable
from vypiska.reports.faults import UnreadableError
from vypiska.scratch import scratch_in
from vypiska.sealing.certificates import Certificate, SealError, end_entities
from vypiska.sealing.provider import ENCRYPTED, SIGNED, Provider
from vypiska.settings import Settings

_log = logging.getLogger(__name__)


@checked
def unseal(
    path: str | os.PathLike[str], out: str | os.PathLike[str], *, settings: Settings
) -> list[Path]:
    """Decrypts an archive, verifies each document's signature, and writes the documents out.

    Args:
        path: A sealed archive, or the journal's signed copy of one, which needs no key.
        out: The folder to write to. No file in it is replaced.
        settings: Its `seal` gives the reader's `key` and `certificate`, and the sender's
            certificate as `signer`.

    Returns the files written. If a signature fails, raises `DataError` and writes nothing.
    """
    source, folder = Path(path), Path(out)
    if not source.is_file():
        raise UsageError(f"there is no file {source}")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with scratch_in(folder) as scratch:
            documents = unsealed_documents(source, scratch, settings)
            if taken := [name for name in documents if (folder / name).exists()]:
                raise UsageError(f"{folder} already holds {taken[0]}")
            return [document.replace(folder / name) for name, document in documents.items()]
    except OSError as error:
        raise UsageError(f"{error.filename or folder}: {error.strerror}") from None


def unsealed_documents(source: Path, scratch: Path, settings: Settings) -> dict[str, Path]:
    """Decrypts and verifies an archive into `scratch`, and returns the files by document name.

    The files are numbered, so that no name from the archive becomes a path.
    """
    own, provider = settings.seal, Provider(settings)
    signers = _certificates(own.signer, "signer")
    for path in filter(None, [own.clearing_certificate, *(s.certificate for s in own.signers)]):
        signers += _certificates(path, "signer")
    signed, place, documents = source, str(source), {}
    try:
        if source.name.lower().endswith(ENCRYPTED):
            if not (own.decrypt or (own.key and own.key.is_file())):
                raise UsageError(
                    f"{source} is sealed: give the file of its key, as --key or seal.key"
                )
            signed = scratch / "signed"
            provider.decrypt(source, signed, _certificates(own.certificate, "certificate")[0])
        with opened_archive(signed, source) as archive, zip_errors_as_unreadable(source):
            for index, name in enumerate(archive.namelist()):
                place = f"{source}, {name}"
                if not name.endswith(SIGNED):
                    raise SealError("is not signed")
                with archive.open(name) as member, (scratch / "member").open("wb") as file:
                    shutil.copyfileobj(member, file)
                document = documents[name.removesuffix(SIGNED)] = scratch / str(index)
                _verify(provider, scratch / "member", document, signers)
                _log.debug("verified the signature of %s", place)
    except SealError as error:
        raise UnreadableError(place, str(error)) from None
    return documents


def _verify(provider: Provider, signed: Path, document: Path, signers: list[Certificate]) -> None:
    """Writes the document if any of the signers has signed it."""
    for signer in signers[1:]:
        with suppress(SealError):
            return provider.verify(signed, document, signer)
    return provider.verify(signed, document, signers[0])


def _certificates(path: Path | None, name: str) -> list[Certificate]:
    if path is None:
        raise UsageError(f"opening a sealed file needs --{name}, or the setting seal.{name}")
    try:
        return end_entities(path)
    except SealError as error:
        raise UsageError(str(error)) from None
