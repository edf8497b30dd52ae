"""Compiles a record element to one Python expression over fetched rows.

Most values recur all day, so each attribute's finished text is remembered by the raw values
that it comes from. A record then costs little more than a dictionary lookup an attribute.
"""

from collections.abc import Callable, Sequence
from typing import Any

from vypiska.model import types
from vypiska.render.rows import Reading
from vypiska.render.schema import Field, Kind
from vypiska.render.tags import Attribute, Tag
from vypiska.views.engine.sources import RawRow, Source

RecordRenderer = Callable[[Sequence[RawRow], int], list[str]]
"""Takes rows and the first one's number. Raises `MisfitError` if any value needs attention."""

_MEMORY_LIMIT = 20_000
# How much of a stored moment's text a field of each kind shows.
_MOMENT_LENGTHS = {Kind.DATE: 10, Kind.TIME: 19, Kind.MOMENT: 19}


class _Memory(dict[Any, str]):
    def __init__(self, attribute: Attribute, source: Source, reading: Reading) -> None:
        leaves = source.fetched()
        self._is_single = len(leaves) == 1
        self._read = source.reader({leaf: i for i, leaf in enumerate(leaves)}, reading.scope)
        self._written = attribute.written

    def __missing__(self, key: Any) -> str:
        if len(self) >= _MEMORY_LIMIT:
            self.clear()
        text = self[key] = self._written(self._read((key,) if self._is_single else key))
        return text


def compile_records(tag: Tag, reading: Reading) -> RecordRenderer:
    # Only generated names go into the code; every text reaches it through this namespace.
    namespace: dict[str, Any] = {"before": tag.before, "after": tag.after}
    pieces = [_piece(item, f"a{i}", reading, namespace) for i, item in enumerate(tag.attributes)]
    columns = "".join(f"c{index}, " for index in reading.selection.layout.values())
    code = (
        f"lambda rows, start: [f'{{before}}{''.join(pieces)}{{after}}'"
        f" for number, ({columns}) in enumerate(rows, start)]"
    )
    renderer: RecordRenderer = eval(code, namespace)
    return renderer


def _piece(attribute: Attribute, name: str, reading: Reading, namespace: dict[str, Any]) -> str:
    """The f-string fields that give one attribute's text."""
    namespace |= {f"{name}_before": attribute.before, f"{name}_after": attribute.after}
    source, field = attribute.source, attribute.field
    if attribute.is_fixed:
        namespace[name] = attribute.written(attribute.expression.strip("'"))
        return f"{{{name}}}"
    if source is None and attribute.syntax.pads:
        namespace[name] = attribute.written
        return f"{{{name}(number)}}"
    if source is None:
        return f"{{{name}_before}}{{number}}{{{name}_after}}"
    namespace[name] = _Memory(attribute, source, reading)
    key = ", ".join(f"c{reading.selection.layout[leaf]}" for leaf in source.fetched())
    if not (source.inputs or attribute.filters or attribute.syntax.pads):
        if isinstance(source.kind, types.Serial) and (field.digits or 0) - (field.scale or 0) >= 20:
            # Ids never recur, and are stored as they are written.
            direct = f"{name}_before + {key} + {name}_after"
            return f"{{{direct} if {key} and {key}.isdigit() else {name}[{key}]}}"
        if (
            isinstance(source.kind, types.Moment)
            and field.kind in _MOMENT_LENGTHS
            and not _has_fraction(field)
        ):
            key = f"{key} and {key}[:{_MOMENT_LENGTHS[field.kind]}]"
    return f"{{{name}[{key}]}}"


def _has_fraction(field: Field) -> bool:
    return "mmm" in (field.layout or "")
