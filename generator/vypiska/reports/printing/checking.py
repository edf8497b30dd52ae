"""Finds the faults of a printed form before a report happens to reach them."""

from collections.abc import Collection, Iterator

import jinja2

from vypiska.errors import suggestion
from vypiska.reports.printing.declaration import IS_FIRST, PrintedForm, PrintedTable
from vypiska.reports.printing.expressions import as_template, fields_in


def faults_of(form: PrintedForm, fields: Collection[str]) -> Iterator[str]:
    """Yields a message for each syntax error, unknown field and wrong column number.

    `fields` are the names that the report's form has.
    """
    for line in (form.title, *form.heading, *form.signature, *form.notes):
        yield from _line_faults(line, fields)
    for table in form.tables:
        yield from _table_faults(table, fields)


def _table_faults(table: PrintedTable, fields: Collection[str]) -> Iterator[str]:
    for line in (*table.section, *table.footer, as_template(table.when), as_template(table.block)):
        yield from _line_faults(line, fields)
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
        yield from _line_faults(as_template(text), [*fields, IS_FIRST])


def _line_faults(line: str, fields: Collection[str]) -> Iterator[str]:
    try:
        named = fields_in(line)
    except jinja2.TemplateSyntaxError as error:
        yield f"in {line!r}: {error.message}"
    else:
        for name in sorted(named.difference(fields)):
            yield f"the form has no field {name!r}{suggestion(name, list(fields))}"
