"""Validates uploaded files, and sets each fault beside the line that has it."""

import os
import shutil
from collections import defaultdict
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

from vypiska.errors import UsageError
from vypiska.reports.archives import opened_archive
from vypiska.reports.documents import Document, find_files
from vypiska.reports.faults import Fault, UnreadableError, Verdict
from vypiska.reports.html import html_page
from vypiska.reports.recognition import recognise
from vypiska.reports.validation.validate import validate
from vypiska.resources import MANIFEST
from vypiska.sealing.provider import ENCRYPTED
from vypiska.settings import SealSettings, Settings
from vypiska.web import locks
from vypiska.web.texts import LONGEST_LINE, excerpt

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


def check_uploads(
    files: Sequence[tuple[str, IO[bytes]]], settings: Settings
) -> tuple[list[CheckedDocument], bytes]:
    """Validates uploads together, their names too.

    Returns their documents with the faulty ones first, and the report as an HTML page.
    """
    # An upload is never a reason to use the operator's keys, or to run their programs.
    settings, paths = replace(settings, seal=SealSettings()), list[Path]()
    with TemporaryDirectory() as scratch, ExitStack() as stack:
        # An archive's manifest is looked for two folders up, which must still be ours.
        (folder := Path(scratch, "upload")).mkdir()
        for name, content in files:
            _require_acceptable_name(name)
            if (folder / name).exists():
                raise UsageError(f"Two of the files are named {name}.")
            paths.append(folder / name)
            with paths[-1].open("wb") as file:
                shutil.copyfileobj(content, file)
        _require_acceptable_size(paths)
        documents = {it.place: it for path in paths for it in _documents(path, settings, stack)}
        with locks.VALIDATORS:
            result = validate(*paths, settings=settings)
        result.verdicts.sort(key=lambda verdict: (not verdict.errors, not verdict.faults))
        checked = []
        for at, verdict in enumerate(result.verdicts):
            document = documents.get(verdict.file) if at < MOST_QUOTED else None
            verdict.file = verdict.file.removeprefix(f"{folder}{os.sep}")
            if verdict.form or verdict.faults:
                checked.append(_checked(verdict, document, is_alone=len(paths) == 1))
        return checked, html_page("validation.html", settings, result=result)


def _require_acceptable_name(name: str) -> None:
    """Raises `UsageError` for a name that is not plain, or is a sealed file's or a manifest's."""
    is_plain = name.isprintable() and name[:1] not in ("", ".") and not set(name) & set("/\\:")
    if not is_plain or len(name.encode()) > _LONGEST_NAME:
        raise UsageError(f"{name[:_LONGEST_NAME]!r} is not a plain file name.")
    if name.lower().endswith(ENCRYPTED):
        raise UsageError(f"{name} is sealed: `vypiska validate --key` checks it.")
    if name == MANIFEST:
        raise UsageError("A manifest is checked with its folder, by `vypiska validate`.")


def _require_acceptable_size(paths: Sequence[Path]) -> None:
    size = 0
    for path in paths:
        with suppress(UnreadableError):
            if not find_files([path]).bundles[0].loose:
                with opened_archive(path, path) as archive:
                    size += sum(member.file_size for member in archive.infolist())
        if size > MAX_UNPACKED_BYTES:
            raise UsageError(f"{path.name} is too large here: use `vypiska validate`.")


def _documents(path: Path, settings: Settings, stack: ExitStack) -> list[Document]:
    """Opens an upload's documents.

    Their forms are compiled here, so that a long validation holds up no other page.
    """
    documents = []
    with suppress(UnreadableError):
        (bundle,) = find_files([path]).bundles
        documents = stack.enter_context(bundle.opened(settings))
    for document in documents:
        with suppress(UnreadableError), locks.DECLARATIONS:
            recognise(document, settings)
    return documents


def _checked(verdict: Verdict, document: Document | None, is_alone: bool) -> CheckedDocument:
    by_line = defaultdict(list)
    for fault in verdict.faults:
        if (fault.column or 0) < LONGEST_LINE:
            by_line[fault.line].append(fault)
    wanted = {line + step for line in by_line if line for step in _AROUND}
    texts = excerpt(document, wanted) if document and wanted else {}
    lines = [(number, text, by_line[number]) for number, text in sorted(texts.items())]
    placed = {id(fault) for *_, faults in lines for fault in faults}
    return CheckedDocument(
        verdict.file.split(":", 1)[-1] if is_alone else verdict.file,
        verdict,
        lines,
        [fault for fault in verdict.faults if id(fault) not in placed],
    )
