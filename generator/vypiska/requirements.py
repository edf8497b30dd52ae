"""Lists the columns that may be empty in a table, but that a venue's forms cannot do without."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from vypiska.model import input_tables
from vypiska.moments import moscow_now
from vypiska.plugin.form_files import template_of
from vypiska.plugin.lookup import venues_named
from vypiska.readers import checked
from vypiska.render.tags import Attribute
from vypiska.render.values import FieldValueError
from vypiska.settings import Settings
from vypiska.views.engine import sources

_Choices = tuple[str, ...]
"""Columns, as `table.column`, of which one must have a value."""


@dataclass(frozen=True, kw_only=True)
class Requirement:
    """A column that must be filled in the rows that some forms show.

    Attributes:
        venue: The venue's key.
        table: The table.
        column: The column.
        alternatives: Other columns, as `table.column`, from which the value can come instead.
        forms: The codes of the forms and extracts that need it.
    """

    venue: str
    table: str
    column: str
    alternatives: tuple[str, ...]
    forms: tuple[str, ...]


@checked
def list_requirements(
    venues: Sequence[str] = (), *, settings: Settings | None = None
) -> list[Requirement]:
    """Returns what the forms' mandatory fields need, beyond the columns that a table demands.

    It reads the templates and schemas, and no data.

    Args:
        venues: The keys of the venues to cover; all by default.
        settings: Its `overrides` and `required_fields` apply.
    """
    settings = settings or Settings()
    found = []
    for venue in venues_named(venues, settings):
        forms: dict[_Choices, dict[str, None]] = defaultdict(dict)
        for form in venue.forms.values():
            template = template_of(venue, form, moscow_now().date(), settings)
            for attribute in (each for tag in template.compiled.tags for each in tag.attributes):
                for choices in _needs_of(attribute) if _is_mandatory(attribute) else ():
                    forms[choices][form.code] = None
        found += [
            Requirement(
                venue=str(venue.key),
                table=first.partition(".")[0],
                column=first.partition(".")[2],
                alternatives=tuple(others),
                forms=tuple(codes),
            )
            for (first, *others), codes in sorted(forms.items())
            # One of several columns is sure to be there if it is needed by itself too.
            if not any((other,) in forms for other in others)
        ]
    return found


def _is_mandatory(attribute: Attribute) -> bool:
    """Says whether an empty value is a fault. It is not if a code list has a code for it."""
    try:
        attribute.written(None)
    except FieldValueError:
        return True
    return False


def _needs_of(attribute: Attribute) -> Iterator[_Choices]:
    """Yields what must be stored for a field whose expression is a path, with any filters."""
    source, path = attribute.source, attribute.expression.partition("|")[0].strip()
    if source and attribute.is_direct:
        yield from _needs(source)
    elif source and re.fullmatch(r"[\w.]+", path):
        # It reads an item of a derived list, which may be a stored row.
        yield from _needs(source)
        name, tables = path.rpartition(".")[2], input_tables()
        read = (tables[origin] for origin in source.origins() if origin in tables)
        columns = (table.c[name] for table in read if name in table.c)
        yield from ((str(column),) for column in columns if column.nullable)


def _needs(source: sources.Source, *, with_keys: bool = True) -> Iterator[_Choices]:
    """Yields what must be stored for a source to have a value.

    `with_keys` adds the columns that lead to another table's row, such as an order's number.
    """
    match source:
        case sources.ColumnSource():
            if with_keys and not source.node.has_own_key:
                yield from (need for key in source.node.key for need in _needs(key))
            if source.stored and all(column.nullable for column in source.stored):
                yield (*source.origins(), *source.stand_ins)
        # SQL of another type only states a fact about the column, and has a value if that is empty.
        case sources.SqlSource() if type(source.kind) is type(source.about.kind):
            yield from _needs(source.about, with_keys=with_keys)
        case sources.CoalescedSource():
            each = [list(_needs(choice, with_keys=False)) for choice in source.choices]
            if all(each):
                yield tuple(dict.fromkeys(name for needs in each for name in needs[0]))
            else:
                yield from _needs(source.choices[each.index([])], with_keys=with_keys)
        case sources.FormulaSource():
            for argument, path in zip(source.arguments, source.declared.inputs, strict=True):
                if argument and (not path.endswith("?") or path[:-1] in source.declared.needs):
                    yield from _needs(argument, with_keys=with_keys)
