"""Makes a report's printout from its official printed form, where it has one."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import date
from pathlib import Path
from typing import Any

import jinja2

from vypiska.errors import TemplateError
from vypiska.render.search_path import TemplateSearchPath
from vypiska.render.xml_syntax import Xml
from vypiska.reports.cells import parser_of
from vypiska.reports.layouts import FormLayout
from vypiska.reports.printing import filling
from vypiska.reports.printing.checking import faults_of
from vypiska.reports.printing.declaration import SUFFIX, read_printed_form
from vypiska.reports.printing.expressions import rendered_lines
from vypiska.reports.printing.pieces import Piece, Printout
from vypiska.reports.report import Report
from vypiska.reports.xml_events import events
from vypiska.settings import Settings


def official_printout(report: Report, settings: Settings) -> Printout | None:
    """Returns a report on its printed form, or None if it has none. Raises `TemplateError`."""
    layout = report.layout
    folders = TemplateSearchPath.on(report.day or date.max, settings.overrides)
    try:
        path = folders.template(f"{layout.venue.key}/{layout.form.code}{SUFFIX}")
    except TemplateError:
        return None
    form, header = read_printed_form(path), header_fields(report)
    for fault in faults_of(form, header):
        raise TemplateError(f"{path}: {fault}")

    def pieces() -> Iterator[Piece]:
        with _as_template_errors(path):
            yield from filling.pieces(form, report, header)

    with _as_template_errors(path):
        return Printout(" ".join(rendered_lines((form.title,), header)).strip(), pieces)


def field_names(layout: FormLayout) -> dict[tuple[str, str], str]:
    """Returns what a printed form calls each field, by the element and the field's own name."""
    names = {(e.name, name): name for e in layout.elements.values() for name in e.fields}
    return names | {(c.element, c.field.name): c.name.replace(".", "_") for c in layout.columns}


def header_fields(report: Report) -> dict[str, Any]:
    """Returns the values of the fields before the first record, and None for all the others."""
    layout = report.layout
    names = field_names(layout)
    header: dict[str, Any] = dict.fromkeys(names.values())
    tags = events(report.volumes[0].document) if isinstance(layout.syntax, Xml) else ()
    for element, attributes, _ in tags:
        if element == layout.schema.record:
            break
        for name, text in (attributes or {}).items():
            with suppress(KeyError, ValueError):
                parse = parser_of(layout.elements[element].fields[name])
                header[names[element, name]] = parse(text)
    return header


@contextmanager
def _as_template_errors(path: Path) -> Iterator[None]:
    """Turns an error in a printed form's expressions into a `TemplateError` about its file."""
    try:
        yield
    except ArithmeticError as error:
        kind = type(error).__name__
        raise TemplateError(f"{path}: a figure cannot be calculated: {kind}") from None
    except (jinja2.TemplateError, TypeError, LookupError) as error:
        raise TemplateError(f"{path}: {error}") from None
