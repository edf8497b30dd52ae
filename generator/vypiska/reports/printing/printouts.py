"""Chooses how a report is printed: on its official form, or else as a plain table."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import date
from pathlib import Path
from typing import Any

import jinja2

from vypiska.errors import TemplateError
from vypiska.render.folders import Folders
from vypiska.render.xml_syntax import Xml
from vypiska.reports.cells import parser_of
from vypiska.reports.printing import filling
from vypiska.reports.printing.declaration import SUFFIX, read_printed_form
from vypiska.reports.printing.pieces import Piece, Printout
from vypiska.reports.report import Report
from vypiska.reports.xml_events import events
from vypiska.settings import Settings


def official_printout(report: Report, settings: Settings) -> Printout | None:
    layout = report.layout
    folders = Folders.on(report.day or date.max, settings.overrides)
    try:
        path = folders.template(f"{layout.venue.key}/{layout.form.code}{SUFFIX}")
    except TemplateError:
        return None
    form, header = read_printed_form(path), header_of(report)

    def pieces() -> Iterator[Piece]:
        with _faults_named(path):
            yield from filling.pieces(form, report, header)

    with _faults_named(path):
        return Printout(" ".join(filling.filled((form.title,), header)).strip(), pieces)


def header_of(report: Report) -> dict[str, Any]:
    """The fields before the first record, the requisites too; None for all the others."""
    layout = report.layout
    names = {(column.element, column.field.name): column.name for column in layout.columns}

    def key(element: str, name: str) -> str:
        return names.get((element, name), name).replace(".", "_")

    header: dict[str, Any] = {
        key(e.name, name): None for e in layout.elements.values() for name in e.fields
    }
    for element, attributes, _ in (
        events(report.volumes[0].document) if isinstance(layout.syntax, Xml) else ()
    ):
        if element == layout.schema.record:
            break
        for name, text in (attributes or {}).items():
            with suppress(KeyError, ValueError):
                header[key(element, name)] = parser_of(layout.elements[element].fields[name])(text)
    return header


@contextmanager
def _faults_named(path: Path) -> Iterator[None]:
    try:
        yield
    except KeyError as error:
        raise TemplateError(f"{path}: the form has no field {error}") from None
    except (jinja2.TemplateError, TypeError, IndexError, ArithmeticError) as error:
        raise TemplateError(f"{path}: {error}") from None
