"""Looks up a kit's cases, and checks them with the project's own reader."""

import io
import json

import vypiska
from vypiska.reports.export.text import write_jsonl

# A file of extreme values keeps to its schema, but not to arithmetic.
OF_ODD_FIGURES = {"trade-value", "quantity-sign", "settlement-date", "known-code", "unique-key"}


def form_of(kit, code):
    return next(form for form in kit.forms if form.code == code)


def files_of(kit, code, name):
    return next(case for case in form_of(kit, code).cases if case.name == name).files


def rows_of(kit, code, name, at=0):
    text = (kit.folder / files_of(kit, code, name)[at].expected).read_text("utf-8")
    return [json.loads(line) for line in text.splitlines()]


def disagreements(kit, settings=None):
    """Yields the cases of which `validate` or `read` says something else than the kit does."""
    for form in kit.forms:
        for case in form.cases:
            for file in case.files:
                found = vypiska.validate(kit.folder / file.path, settings=settings)
                faults = [fault for verdict in found.verdicts for fault in verdict.faults]
                kinds = [fault.kind for fault in faults if fault.rule not in OF_ODD_FIGURES]
                if kinds != [case.fault] * bool(case.fault) or found.ok == bool(case.fault):
                    yield file.path, kinds
                elif file.expected:
                    table = vypiska.read(kit.folder / file.path, settings=settings)
                    write_jsonl(table, text := io.StringIO())
                    if text.getvalue() != (kit.folder / file.expected).read_text("utf-8"):
                        yield file.path, "other rows"
