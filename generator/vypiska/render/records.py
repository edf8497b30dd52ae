"""Compiles a record element to one Python expression over fetched rows.

Most values recur all day, so each attribute's finished text is cached by the raw values that it
comes from. A record then costs little more than a dictionary lookup an attribute.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from vypiska.model import types
from vypiska.render.rows import RowReader
from vypiska.render.schema import Field, FieldKind
from vypiska.render.tags import Attribute, Tag
from vypiska.views.engine.bounded_cache import BoundedCache
from vypiska.views.engine.scope import Scope, remembered
from vypiska.views.engine.selection import Selection
from vypiska.views.engine.sources import CoalescedSource, RawRow, Source

RecordRenderer = Callable[[Sequence[RawRow], Iterable[object]], list[str]]
"""A function that takes rows and their numbers, and returns the text of each record.

It raises `FieldValueError` or `RefusalError` if any value cannot be written as it is.
"""

# A stored moment is ISO text, of which a field shows a part.
_PARTS_OF_MOMENT = {FieldKind.DATE: "{0}[:10]", FieldKind.TIME: "{0}[11:19]"}


def renderer_of(tag: Tag, reader: RowReader) -> RecordRenderer:
    """Returns the compiled function that renders a record element.

    All of a day's recipients share it, since they trade the same things at the same prices.
    """
    return _compiled(reader.scope, tag, reader.selection, reader.scope.lang)


@remembered
def texts_of(scope: Scope, attribute: Attribute, lang: str) -> BoundedCache[str]:
    """Returns the cache of an attribute's texts, by the raw values of its source's leaves."""
    source = attribute.source
    assert source
    read = source.reader_of_key(scope)
    if fits := _stored_decimal_test(attribute, source):
        before, after = attribute.before, attribute.after
        return BoundedCache(
            lambda raw: (
                f"{before}{raw}{after}" if raw and fits(raw) else attribute.written(read(raw))
            )
        )
    return BoundedCache(lambda key: attribute.written(read(key)))


@remembered
def _compiled(scope: Scope, tag: Tag, selection: Selection, lang: str) -> RecordRenderer:
    """Generates and evaluates a list comprehension with one f-string for the whole record."""
    # Only generated names go into the code; every text reaches it through this namespace.
    namespace: dict[str, Any] = {"before": tag.before, "after": tag.after}
    pieces = (
        _attribute_code(attribute, f"a{index}", RowReader(selection, scope), namespace)
        for index, attribute in enumerate(tag.attributes)
    )
    columns = "".join(f"c{index}, " for index in selection.layout.values())
    code = (
        f"lambda rows, numbers: [f'{{before}}{''.join(pieces)}{{after}}'"
        f" for ({columns}), number in zip(rows, numbers)]"
    )
    renderer: RecordRenderer = eval(code, namespace)
    return renderer


def _attribute_code(
    attribute: Attribute, name: str, reader: RowReader, namespace: dict[str, Any]
) -> str:
    """Returns the f-string fields for one attribute, and puts what they name in `namespace`."""
    namespace |= {f"{name}_before": attribute.before, f"{name}_after": attribute.after}
    source, field = attribute.source, attribute.field
    if attribute.is_fixed:
        namespace[name] = attribute.written(attribute.expression.strip("'"))
        return f"{{{name}}}"
    if source is None and attribute.syntax.respells_numbers:
        namespace[name] = attribute.written
        return f"{{{name}(number)}}"
    if source is None:
        return f"{{{name}_before}}{{number}}{{{name}_after}}"
    namespace[name] = texts_of(reader.scope, attribute, reader.scope.lang)
    key = ", ".join(f"c{reader.selection.layout[leaf]}" for leaf in source.leaves)
    # Ids and times hardly recur, and are stored as they are written.
    choices = source.choices if isinstance(source, CoalescedSource) else [source]
    if field.layout or not all(_is_unchanged(attribute, choice) for choice in choices):
        return f"{{{name}[{key}]}}"
    stored = " or ".join(f"c{reader.selection.layout[choice]}" for choice in choices)
    shown, fits = f"({stored})", stored
    if isinstance(source.kind, types.LongId) and (digits := _whole_digits(field)):
        fits += "" if digits >= types.LongId.DIGITS else f") and (len({stored}) <= {digits}"
    elif isinstance(source.kind, types.Timestamp) and field.kind in _PARTS_OF_MOMENT:
        shown = _PARTS_OF_MOMENT[field.kind].format(shown)
    else:
        return f"{{{name}[{key}]}}"
    return f'{{f"{{{name}_before}}{{{shown}}}{{{name}_after}}" if ({fits}) else {name}[{key}]}}'


def _is_unchanged(attribute: Attribute, source: Source) -> bool:
    """Says whether a fetched value is written with no computing, code list or respelling."""
    is_computed = source.inputs or attribute.filters
    return not (is_computed or attribute.syntax.respells_numbers or attribute.field.values)


def _whole_digits(field: Field) -> int:
    """Returns how many digits a field allows before the point."""
    return (field.digits or 0) - (field.scale or 0)


def _stored_decimal_test(attribute: Attribute, source: Source) -> Callable[[str], object] | None:
    """Returns a test that a decimal's stored text is canonical and fits, to spare parsing it.

    Returns None for an attribute that is not such a decimal.
    """
    field = attribute.field
    if not (isinstance(source.kind, types.Exact) and _is_unchanged(attribute, source)):
        return None
    if _whole_digits(field) < 1 or not field.scale:
        return None
    whole = rf"(?:0|[1-9][0-9]{{0,{_whole_digits(field) - 1}}})"
    return re.compile(rf"{whole}(?:\.[0-9]{{0,{field.scale - 1}}}[1-9])?").fullmatch
