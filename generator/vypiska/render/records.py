"""Compiles a record element to one Python expression over fetched rows.

Most values recur all day, so each attribute's finished text is remembered by the raw values
that it comes from. A record then costs little more than a dictionary lookup an attribute.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from vypiska.model import types
from vypiska.render.rows import RowReader
from vypiska.render.schema import Field, Kind
from vypiska.render.tags import Attribute, Tag
from vypiska.views.engine.bounded_cache import BoundedCache
from vypiska.views.engine.scope import Scope, remembered
from vypiska.views.engine.selection import Selection
from vypiska.views.engine.sources import RawRow, Source

RecordRenderer = Callable[[Sequence[RawRow], Iterable[object]], list[str]]
"""Takes rows and their numbers. Raises `MisfitError` if any value needs attention."""

# A stored moment is ISO text, of which a field shows a part.
_PARTS_OF_MOMENT = {Kind.DATE: "{0}[:10]", Kind.TIME: "{0}[11:19]"}


def renderer_of(tag: Tag, reading: RowReader) -> RecordRenderer:
    """One for all of a day's recipients, since they trade the same things at the same prices."""
    return _compiled(reading.scope, tag, reading.selection, reading.scope.lang)


@remembered
def texts_of(scope: Scope, attribute: Attribute, lang: str) -> BoundedCache[str]:
    """An attribute's text, by the raw values of its source's `fetched`."""
    source = attribute.source
    assert source
    read = source.reader_of_key(scope)
    if fits := _fitting_as_stored(attribute, source):
        before, after = attribute.before, attribute.after
        return BoundedCache(
            lambda raw: (
                f"{before}{raw}{after}" if raw and fits(raw) else attribute.written(read(raw))
            )
        )
    return BoundedCache(lambda key: attribute.written(read(key)))


@remembered
def _compiled(scope: Scope, tag: Tag, selection: Selection, lang: str) -> RecordRenderer:
    # Only generated names go into the code; every text reaches it through this namespace.
    namespace: dict[str, Any] = {"before": tag.before, "after": tag.after}
    pieces = (
        _piece(attribute, f"a{index}", RowReader(selection, scope), namespace)
        for index, attribute in enumerate(tag.attributes)
    )
    columns = "".join(f"c{index}, " for index in selection.layout.values())
    code = (
        f"lambda rows, numbers: [f'{{before}}{''.join(pieces)}{{after}}'"
        f" for ({columns}), number in zip(rows, numbers)]"
    )
    renderer: RecordRenderer = eval(code, namespace)
    return renderer


def _piece(attribute: Attribute, name: str, reading: RowReader, namespace: dict[str, Any]) -> str:
    """The f-string fields that give one attribute's text."""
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
    namespace[name] = texts_of(reading.scope, attribute, reading.scope.lang)
    key = ", ".join(f"c{reading.selection.layout[leaf]}" for leaf in source.fetched())
    # Ids and times hardly recur, and are stored as they are written.
    as_stored = None
    if _is_unchanged(attribute, source) and not field.layout:
        if isinstance(source.kind, types.LongId) and _room(field) >= types.LongId.DIGITS:
            as_stored = key
        elif isinstance(source.kind, types.Timestamp) and field.kind in _PARTS_OF_MOMENT:
            as_stored = _PARTS_OF_MOMENT[field.kind].format(key)
    if as_stored:
        return (
            f'{{f"{{{name}_before}}{{{as_stored}}}{{{name}_after}}" if {key} else {name}[{key}]}}'
        )
    return f"{{{name}[{key}]}}"


def _is_unchanged(attribute: Attribute, source: Source) -> bool:
    return not (
        source.inputs
        or attribute.filters
        or attribute.syntax.respells_numbers
        or attribute.field.values
    )


def _room(field: Field) -> int:
    """For digits before the point."""
    return (field.digits or 0) - (field.scale or 0)


def _fitting_as_stored(attribute: Attribute, source: Source) -> Callable[[str], object] | None:
    """Tells a decimal whose stored text is canonical and fits, which spares parsing it."""
    field = attribute.field
    if not (isinstance(source.kind, types.Exact) and _is_unchanged(attribute, source)):
        return None
    if _room(field) < 1 or not field.scale:
        return None
    whole = rf"(?:0|[1-9][0-9]{{0,{_room(field) - 1}}})"
    return re.compile(rf"{whole}(?:\.[0-9]{{0,{field.scale - 1}}}[1-9])?").fullmatch
