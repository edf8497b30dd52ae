"""Checks a flat file's content, a column of a batch of lines at a time."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import filterfalse, islice

from vypiska.render.delimited_syntax import Csv, Delimited
from vypiska.render.flat_syntax import Flat
from vypiska.render.schema import Field, FieldKind
from vypiska.render.values import SPACES
from vypiska.reports import flat_lines, rules
from vypiska.reports.documents import Document
from vypiska.reports.faults import Findings
from vypiska.reports.flat_lines import Line
from vypiska.reports.layouts import FormLayout
from vypiska.reports.validation.fields import FieldCheck, meant_name, report_unknown

_BATCH = 1000
_CLOCK = r"(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d"


def check_flat(document: Document, layout: FormLayout, syntax: Flat, findings: Findings) -> int:
    """Checks a flat file's line ends, header, values and numbering. Returns the count of rows."""
    mark = syntax.decimal_mark if isinstance(syntax, Delimited) else "."
    checks: list[FieldCheck | None] = [FieldCheck(c.field, c.name, mark) for c in layout.columns]
    _check_line_ends(document, syntax, findings)
    lines = flat_lines.rows(document, syntax)
    if flat_lines.has_header(syntax):
        checks = _checks_by_header(next(lines, (1, []))[1], checks, syntax, findings)
    if not any(checks):
        return sum(1 for _ in lines)
    quick = [_quick_check(check.field, mark) if check else None for check in checks]
    numbered = next((at for at, c in enumerate(checks) if c and c.label == layout.record_no), None)
    count, next_no = 0, 1
    while batch := list(islice(lines, _BATCH)):
        count += len(batch)
        whole = list(_lines_of_width(batch, len(checks), findings))
        columns = list(zip(*(cells for _, cells in whole), strict=True))
        for check, fits, texts in zip(checks, quick, columns, strict=False):
            if check and fits:
                _check_column(check, fits, texts, whole, findings)
        if numbered is not None and isinstance(syntax, Delimited):
            next_no = _check_numbers(batch, numbered, next_no, layout, findings)
    return count


def _check_line_ends(document: Document, syntax: Flat, findings: Findings) -> None:
    for first, lines in flat_lines.batches(document, syntax):
        for number, line in enumerate(lines, first):
            if isinstance(line, flat_lines.UnendedLine):
                message = "has no line end; if the file is cut short, so is its last value"
                findings.add(rules.DIALECT, message, number)
                return
            if line.endswith("\r") != syntax.line_end.startswith("\r"):
                wanted = "CR LF" if len(syntax.line_end) > 1 else "LF"
                rule = rules.DIALECT if isinstance(syntax, Csv) else rules.STRUCTURE
                findings.add(rule, "has the wrong line ends", number, allowed=wanted)
                return


def _checks_by_header(
    header: list[str], checks: list[FieldCheck | None], syntax: Flat, findings: Findings
) -> list[FieldCheck | None]:
    """Checks the header, and returns each of its columns' check: None for an unknown column."""
    known = {check.label.lower(): check for check in checks if check}
    found = [known.get(name.lower()) for name in header]
    if not any(found):
        allowed = syntax.separator.join([*known][:3]).upper() + "…"
        text = syntax.separator.join(header)
        findings.add(rules.STRUCTURE, "is not the header", 1, None, text, allowed)
        return []
    absent = [check.label for check in known.values() if check not in found]
    for name, check in zip(header, found, strict=True):
        if check is None:
            if meant := meant_name(name, absent):
                absent.remove(meant)
            report_unknown(name, name[:60] or "a nameless column", meant, 1, findings)
    for label in absent:
        findings.add(rules.MANDATORY, "is not in the header", 1, label)
    if [*filter(None, found)] != [check for check in checks if check in found]:
        findings.add(rules.STRUCTURE, "has its columns out of order, or one of them twice", 1)
    return found


def _lines_of_width(batch: list[Line], width: int, findings: Findings) -> Iterator[Line]:
    """Yields the lines that have `width` cells, and adds a fault for each of the others."""
    for number, cells in batch:
        if len(cells) == width:
            yield number, cells
        else:
            message = f"has {len(cells)} fields"
            findings.add(rules.STRUCTURE, message, number, allowed=str(width))


def _quick_check(field: Field, mark: str) -> Callable[[str], object]:
    """Returns a cheap test that passes no faulty text, and most sound numbers, texts and times.

    Such values seldom recur, so the cache of the full check would not help.
    """
    shape = "(?!)"
    if field.kind is FieldKind.DECIMAL and not field.values:
        room = (field.digits or 100) - (field.scale or 0)
        fraction = rf"(?:{re.escape(mark)}\d{{1,{field.scale}}})?" if field.scale else ""
        shape = rf"-?\d{{1,{room}}}{fraction}" if room else shape
    elif field.kind is FieldKind.TEXT and not field.values:
        shape = f"(?![{SPACES}]*$).{{1,{field.max_length or ''}}}"
    elif field.kind is FieldKind.TIME and field.layout:
        shape = _CLOCK + re.escape(field.layout.removeprefix("HH:MM:SS")).replace("m", r"\d")
    return re.compile(shape, re.ASCII).fullmatch


def _check_column(
    check: FieldCheck,
    fits: Callable[[str], object],
    texts: Sequence[str],
    lines: list[Line],
    findings: Findings,
) -> None:
    distinct = set(texts)
    faulty = {text for text in filterfalse(fits, distinct) if text and check.faults[text]}
    if faulty or (check.field.required and "" in distinct):
        for (number, _), text in zip(lines, texts, strict=True):
            if text in faulty:
                check.report_value(text, number, findings)
            elif not text and check.field.required:
                check.report_missing(number, findings)


def _check_numbers(
    batch: list[Line], at: int, expected: int, layout: FormLayout, findings: Findings
) -> int:
    """Checks the record numbers in column `at`, and returns the number that comes next."""
    for number, cells in batch:
        text = "".join(cells[at : at + 1])
        if text.isdecimal() and len(text) < 100 and int(text) != expected:
            message = "breaks the numbering"
            findings.add(rules.NUMBERING, message, number, layout.record_no, text, str(expected))
            expected = int(text)
        expected += 1
    return expected
