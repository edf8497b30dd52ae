"""A form that has no printed form of its own, as a plain table of its fields."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from itertools import groupby
from typing import Any

from vypiska.render.schema import Kind
from vypiska.reports.layouts import Column, Layout
from vypiska.reports.printing.expressions import printed
from vypiska.reports.printing.pieces import Heading, Lines, Piece, Printout, Row, TableStart
from vypiska.reports.printing.printouts import header_of, names_of
from vypiska.reports.report import Report

_SIGNATURE = "Уполномоченный представитель ____________________ / ____________________ /"


def plain_printout(report: Report) -> Printout:
    layout, places = report.layout, _places(report)
    in_record = {element.name for element in layout.elements[layout.schema.record].walk()}
    in_header = _header_elements(layout)
    own = [column for column in layout.columns if column.element in in_record]
    shown = [column for column in own if column.name in places]
    blocks = _by_element(c for c in layout.columns if c.element not in (*in_record, *in_header))
    unused = ", ".join(column.name for column in own if column not in shown)
    heading = _heading(report, in_header)
    counts = layout.record_no not in places
    counter = [Heading("№", is_numeric=True, is_key=True)] if counts else []
    start = TableStart((*counter, *(_column_heading(column, layout) for column in shown)))

    def pieces() -> Iterator[Piece]:
        yield Lines(heading)
        above, count = tuple[str, ...](), 0
        for lines, rows in groupby(report.rows(), lambda row: _block_lines(blocks, row)):
            same = next((at for at, line in enumerate(above) if lines[at] != line), 0)
            yield Lines(tuple(filter(None, lines[same:])))
            yield start
            above = lines
            for row in rows:
                count += 1
                cells = [_cell(row.get(column.name), places[column.name]) for column in shown]
                yield Row((str(count), *cells) if counts else tuple(cells))
        yield Lines((f"Всего строк: {count}" if count else "Данных нет.", _SIGNATURE))
        if count and unused:
            yield Lines((f"Не заполнены ни в одной строке: {unused}.",), is_small=True)

    return Printout(layout.form.title.ru, pieces)


def _places(report: Report) -> dict[str, int]:
    """The columns that have a value somewhere, each with the most decimal places in it."""
    places: dict[str, int] = {}
    for row in report.rows():
        for name, value in row.items():
            own = -int(value.as_tuple().exponent) if isinstance(value, Decimal) else 0
            places[name] = max(own, places.get(name, 0))
    return places


def _cell(value: Any, places: int) -> str:
    """Zeros are added so that the points stand in line."""
    return f"{value:.{places}f}" if isinstance(value, Decimal) else printed(value)


def _column_heading(column: Column, layout: Layout) -> Heading:
    return Heading(
        column.field.heading or column.field.name,
        "" if column.element == layout.schema.record else column.element,
        column.field.kind is Kind.DECIMAL,
        column.name in (*layout.key, layout.record_no),
    )


def _header_elements(layout: Layout) -> list[str]:
    """Those that a document has once: the requisites, the body, and the body's own headings."""
    *envelope, body = layout.schema.root.children.values()
    leaves = (child for child in body.children.values() if not child.children)
    return [it.name for it in (*envelope, body, *leaves) if it.name != layout.schema.record]


def _heading(report: Report, elements: list[str]) -> tuple[str, ...]:
    """The requisites of several volumes differ, and those of the first are given."""
    layout, header = report.layout, header_of(report)
    keys = names_of(layout)
    by_name = {
        "Биржа": layout.venue.sender_name.ru,
        "Форма": layout.form.code,
        "Дата": report.day,
        "Участник торгов": report.firm_id,
    }
    fields = (
        {name: header[keys[element, name]] for name in layout.elements[element].fields}
        for element in elements
    )
    return tuple(filter(None, map(_line, (by_name, *fields))))


def _by_element(columns: Iterable[Column]) -> list[list[Column]]:
    return [list(its) for _, its in groupby(columns, lambda column: column.element)]


def _block_lines(blocks: list[list[Column]], row: Mapping[str, Any]) -> tuple[str, ...]:
    return tuple(_line({c.field.name: row.get(c.name) for c in block}) for block in blocks)


def _line(fields: Mapping[str, Any]) -> str:
    texts = ((name, printed(value)) for name, value in fields.items())
    return ";  ".join(f"{name}: {text}" for name, text in texts if text)
