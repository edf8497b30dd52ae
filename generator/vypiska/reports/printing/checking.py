"""Finds the faults of a printed form before a report happens to reach them."""

from collections.abc import Collection, Iterator

import jinja2

from vypiska.errors import suggestion
from vypiska.reports.printing.declaration import IS_FIRST, PrintedForm, PrintedTable
from vypiska.reports.printing.expressions import braced, fields_in


def faults_of(form: PrintedForm, fields: Collection[str]) -> Iterator[str]:
    """`fields` are the names that the report's form has."""
    for line in (form.title, *form.heading, *form.signature, *form.notes):
        yield from _of_line(line, fields)
    for table in form.tables:
        yield from _of_table(table, fields)


def _of_table(table: PrintedTable, fields: Collection[str]) -> Iterator[str]:
    for line in (*table.section, *table.footer, braced(table.when), braced(table.block)):
        yield from _of_line(line, fields)
    expressions = [column.value for column in table.columns]
    numbers = {str(number) for number in range(1, len(table.columns) + 1)}
    if not numbers:
        yield "a table has no columns"
    for total in table.totals:
        expressions += (total.when, total.by, *total.values.values(), *total.adds.values())
        for number in (*map(str, total.sums), *total.values, *total.adds):
            if number not in numbers:
                yield f"the total {total.label!r} names column {number}, of {len(numbers)}"
    for text in expressions:
        yield from _of_line(braced(text), [*fields, IS_FIRST])


def _of_line(line: str, fields: Collection[str]) -> Iterator[str]:
    try:
        named = fields_in(line)
    except jinja2.TemplateSyntaxError as error:
        yield f"in {line!r}: {error.message}"
    else:
        for name in sorted(named.difference(fields)):
            yield f"the form has no field {name!r}{suggestion(name, list(fields))}"
