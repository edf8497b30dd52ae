"""Validates an uploaded file, and sets each fault beside the line that has it."""

import shutil
from collections import defaultdict
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

from vypiska.errors import UsageError
from vypiska.reports.archives import opened_archive
from vypiska.reports.documents import Document, find_files
from vypiska.reports.faults import Fault, UnreadableError, Verdict
from vypiska.reports.recognition import recognise
from vypiska.reports.validation.validate import validate
from vypiska.resources import MANIFEST
from vypiska.sealing.provider import ENCRYPTED
from vypiska.settings import SealSettings, Settings
from vypiska.web import locks
from vypiska.web.texts import excerpt

MAX_UNPACKED_BYTES = 1024**3
MOST_QUOTED = 20
"""The most documents whose lines are shown; the faults of the rest are only listed."""
_LONGEST_NAME = 255
_AROUND = (-1, 0, 1)


@dataclass(frozen=True)
class CheckedDocument:
    """One document of an upload, with its verdict and its faults set beside their lines."""

    name: str
    verdict: Verdict
    lines: list[tuple[int, str, list[Fault]]]
    """The faulty lines and their neighbours."""
    elsewhere: list[Fault]
    """The faults that have no line to be shown at."""


def check_upload(name: str, content: IO[bytes], settings: Settings) -> list[CheckedDocument]:
    """Validates an upload, its name too, and returns its documents with the faulty ones first."""
    _require_acceptable_name(name)
    # An upload is never a reason to use the operator's keys, or to run their programs.
    settings = replace(settings, seal=SealSettings())
    with TemporaryDirectory() as scratch, ExitStack() as stack:
        # An archive's manifest is looked for two folders up, which must still be ours.
        path = Path(scratch, "upload", name)
        path.parent.mkdir()
        with path.open("wb") as file:
            shutil.copyfileobj(content, file)
        documents = _documents(path, settings, stack)
        with locks.VALIDATORS:
            verdicts = validate(path, settings=settings).verdicts
        verdicts.sort(key=lambda verdict: (not verdict.errors, not verdict.faults))
        return [
            _checked(verdict, path, documents.get(verdict.file) if at < MOST_QUOTED else None)
            for at, verdict in enumerate(verdicts)
            if verdict.form or verdict.faults
        ]


def _require_acceptable_name(name: str) -> None:
    """Raises `UsageError` for a name that is not plain, or is a sealed file's or a manifest's."""
    is_plain = name.isprintable() and name[:1] not in ("", ".") and not set(name) & set("/\\:")
    if not is_plain or len(name.encode()) > _LONGEST_NAME:
        raise UsageError(f"{name[:_LONGEST_NAME]!r} is not a plain file name.")
    if name.lower().endswith(ENCRYPTED):
        raise UsageError(f"{name} is sealed: `vypiska validate --key` checks it.")
    if name == MANIFEST:
        raise UsageError("A manifest is checked with its folder, by `vypiska validate`.")


def _documents(path: Path, settings: Settings, stack: ExitStack) -> dict[str, Document]:
    """Opens an upload's documents, and returns them by their places.

    Their forms are compiled here, so that a long validation holds up no other page.
    """
    documents = []
    with suppress(UnreadableError):
        (bundle,) = find_files([path]).bundles
        if not bundle.loose:
            with opened_archive(path, path) as archive:
                if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                    raise UsageError(f"{path.name} is too large here: use `vypiska validate`.")
        documents = stack.enter_context(bundle.opened(settings))
    for document in documents:
        with suppress(UnreadableError), locks.DECLARATIONS:
            recognise(document, settings)
    return {document.place: document for document in documents}


def _checked(verdict: Verdict, path: Path, document: Document | None) -> CheckedDocument:
    by_line = defaultdict(list)
    for fault in verdict.faults:
        by_line[fault.line].append(fault)
    wanted = {line + step for line in by_line if line for step in _AROUND}
    texts = excerpt(document, wanted) if document and wanted else {}
    return CheckedDocument(
        verdict.file.removeprefix(f"{path}:").replace(str(path), path.name),
        verdict,
        [(number, text, by_line[number]) for number, text in sorted(texts.items())],
        [fault for fault in verdict.faults if fault.line not in texts],
    )
