"""Prints a report that has no printed form as a plain table of its fields."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from typing import Any

from vypiska.render.schema import FieldKind
from vypiska.reports.layouts import FormLayout, LayoutColumn
from vypiska.reports.printing.expressions import printed
from vypiska.reports.printing.pieces import (
    ColumnHeading,
    Lines,
    Piece,
    PrintedRow,
    Printout,
    TableStart,
)
from vypiska.reports.printing.printouts import field_names, header_fields
from vypiska.reports.report import Report

_SIGNATURE = "Уполномоченный представитель ____________________ / ____________________ /"


def plain_printout(report: Report) -> Printout:
    """Returns a report as a table of its filled columns, with the blocks' fields above it."""
    layout, used = report.layout, {name for row in report.rows() for name in row}
    in_record = {element.name for element in layout.elements[layout.schema.record].walk()}
    in_header = _header_elements(layout)
    own = [column for column in layout.columns if column.element in in_record]
    shown = [column for column in own if column.name in used]
    blocks = _by_element(c for c in layout.columns if c.element not in (*in_record, *in_header))
    unused = ", ".join(column.name for column in own if column not in shown)
    heading, requisites = _heading(report), _requisites(report, in_header)
    counts = layout.record_no not in used
    counter = [ColumnHeading("№", is_numeric=True, is_key=True)] if counts else []
    start = TableStart((*counter, *(_column_heading(column, layout) for column in shown)))

    def pieces() -> Iterator[Piece]:
        yield Lines(heading)
        yield Lines(requisites, is_small=True)
        above, count = tuple[str, ...](), 0
        for lines, rows in groupby(report.rows(), lambda row: _block_lines(blocks, row)):
            same = next((at for at, line in enumerate(above) if lines[at] != line), 0)
            yield Lines(tuple(filter(None, lines[same:])))
            yield start
            above = lines
            for row in rows:
                count += 1
                cells = [printed(row.get(column.name)) for column in shown]
                yield PrintedRow((str(count), *cells) if counts else tuple(cells))
        yield Lines((f"Всего строк: {count}" if count else "Данных нет.", _SIGNATURE))
        if count and unused:
            yield Lines((f"Не заполнены ни в одной строке: {unused}.",), is_small=True)

    return Printout(layout.form.title.ru, pieces)


def _column_heading(column: LayoutColumn, layout: FormLayout) -> ColumnHeading:
    return ColumnHeading(
        column.field.heading or column.field.name,
        "" if column.element == layout.schema.record else column.element,
        column.field.kind is FieldKind.DECIMAL,
        column.name in (*layout.key, layout.record_no),
    )


def _header_elements(layout: FormLayout) -> list[str]:
    """Returns the elements that occur once: the requisites, the body and its childless ones."""
    *envelope, body = layout.schema.root.children.values()
    leaves = (child for child in body.children.values() if not child.children)
    return [it.name for it in (*envelope, body, *leaves) if it.name != layout.schema.record]


def _heading(report: Report) -> tuple[str, ...]:
    """Returns the lines that name the exchange, the firm, the form, the day and the archive.

    They do not come from the header, since a flat file has none.
    """
    archive = report.volumes[0].document.archive
    named = {
        "Биржа": report.layout.venue.sender_name.ru,
        "Участник торгов": report.firm_id,
        "Форма": report.layout.form.code,
        "Дата отчета": report.day,
        "Архив": archive and archive.name,
    }
    return tuple(f"{name}: {printed(value)}" for name, value in named.items() if value)


def _requisites(report: Report, elements: list[str]) -> tuple[str, ...]:
    """Returns a line of fields for each of the header's `elements`, from the first volume."""
    layout, header, keys = report.layout, header_fields(report), field_names(report.layout)
    fields = (
        {name: header[keys[element, name]] for name in layout.elements[element].fields}
        for element in elements
    )
    return tuple(filter(None, map(_line, fields)))


def _by_element(columns: Iterable[LayoutColumn]) -> list[list[LayoutColumn]]:
    return [list(its) for _, its in groupby(columns, lambda column: column.element)]


def _block_lines(blocks: list[list[LayoutColumn]], row: Mapping[str, Any]) -> tuple[str, ...]:
    return tuple(_line({c.field.name: row.get(c.name) for c in block}) for block in blocks)


def _line(fields: Mapping[str, Any]) -> str:
    texts = ((name, printed(value)) for name, value in fields.items())
    return ";  ".join(f"{name}: {text}" for name, text in texts if text)
