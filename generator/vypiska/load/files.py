"""Finds the sheets in the paths that a user gave."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from vypiska.errors import UsageError
from vypiska.load import limits
from vypiska.load.sheet import Problems, Sheet, UnreadableSheetError
from vypiska.load.text_files import text_sheet
from vypiska.load.workbooks import workbook_sheets

_WORKBOOKS = (".xlsx", ".xlsm")
# Excel saves tabs and UTF-16 as .txt.
SUFFIXES = (".csv", ".tsv", ".txt", *_WORKBOOKS)
_OTHER_SPREADSHEETS = (".xls", ".ods", ".xlsb")


def sheets_in(
    paths: Sequence[Path], problems: Problems, encoding: str | None = None
) -> list[Sheet]:
    """Returns the sheets in files and folders, and adds the unreadable files to `problems`."""
    found = []
    for file in [file for path in paths for file in _files(path)]:
        try:
            may_be_a_note = _suffix(file) == ".txt" and file not in paths
            found += [
                replace(sheet, may_be_a_note=may_be_a_note) for sheet in _sheets(file, encoding)
            ]
        except UnreadableSheetError as error:
            problems.add(str(error))
    return found


def _files(path: Path) -> list[Path]:
    if path.is_file():
        return [path]
    if not path.is_dir():
        raise UsageError(f"there is no file or folder {path}")
    files = [
        file
        for file in sorted(path.iterdir())
        # Office's lock files and macOS's `._` files have a real file's suffix.
        if _suffix(file) in (*SUFFIXES, *_OTHER_SPREADSHEETS)
        and not file.name.startswith(("~$", "."))
    ]
    if not files:
        raise UsageError(f"there are no CSV or XLSX files in {path}")
    return files


def _sheets(file: Path, encoding: str | None) -> list[Sheet]:
    try:
        with file.open("rb"):
            size = file.stat().st_size
    except OSError as error:
        raise UnreadableSheetError(f"{file}: {error.strerror}") from None
    if size > limits.MAX_FILE_BYTES:
        raise UnreadableSheetError(f"{file}: is larger than {limits.MAX_FILE_BYTES} bytes")
    return workbook_sheets(file) if _suffix(file) in _WORKBOOKS else [text_sheet(file, encoding)]


def _suffix(file: Path) -> str:
    return file.suffix.lower().strip()
