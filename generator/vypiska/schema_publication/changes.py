"""Lists what differs between two dates' schemas, and what that does to a reader of the first."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from math import inf

from vypiska.plugin.form_files import schema_of
from vypiska.plugin.lookup import venues_named
from vypiska.readers import checked
from vypiska.render.flat_syntax import Flat
from vypiska.render.schema import Element, Field, Schema
from vypiska.settings import Settings

_SURVIVE, _LENIENT, _BREAK = "survive", "survive if they skip what is unknown", "may break"
_Change = tuple[str, str, str]


@dataclass(frozen=True, kw_only=True)
class SchemaChange:
    """One difference between two format versions of a form.

    Attributes:
        venue: The venue's key.
        form: The form's code.
        field: The element, or `ELEMENT@Field`.
        change: What has become of it.
        old_readers: Whether programs written for the first version "survive", "survive if they
            skip what is unknown", or "may break".
    """

    venue: str
    form: str
    field: str
    change: str
    old_readers: str


@checked
def list_schema_changes(
    first: date, last: date, *, venues: Sequence[str] = (), settings: Settings | None = None
) -> list[SchemaChange]:
    """Returns how each form's elements and fields differ between two dates.

    Args:
        first: A date of the old format version.
        last: A date of the new one.
        venues: The keys of the venues to cover; all by default.
        settings: Its `overrides` hold the format versions.
    """
    settings, found = settings or Settings(), []
    for venue in venues_named(venues, settings):
        for code, form in venue.forms.items():
            old, new = (schema_of(venue, form, day, settings) for day in (first, last))
            found += [
                SchemaChange(
                    venue=str(venue.key), form=code, field=field, change=change, old_readers=fate
                )
                for field, change, fate in _schema_changes(old, new, isinstance(form.syntax, Flat))
            ]
    return found


def _schema_changes(old: Schema, new: Schema, is_flat: bool) -> Iterator[_Change]:
    before, after = ({each.name: each for each in it.root.walk()} for it in (old, new))
    for name in before | after:
        if name not in after:
            yield name, "removed", _BREAK
        elif name not in before:
            yield name, "added", _LENIENT
        else:
            yield from _element_changes(before[name], after[name], is_flat)


def _element_changes(old: Element, new: Element, is_flat: bool) -> Iterator[_Change]:
    if [name for name in new.children if name in old.children] != list(old.children):
        yield old.name, f"now holds {', '.join(new.children) or 'no element'}", _BREAK
    if is_flat and list(new.fields)[: len(old.fields)] != list(old.fields):
        yield old.name, "its columns have other places", _BREAK
    for name in {**old.fields, **new.fields}:
        place, was, now = f"{old.name}@{name}", old.fields.get(name), new.fields.get(name)
        if was and now:
            if was.required != now.required:
                yield (
                    (place, "now required", _SURVIVE)
                    if now.required
                    else (place, "now optional", _BREAK)
                )
            if not (_is_within(now, was) and _is_within(was, now)):
                fate = _SURVIVE if _is_within(now, was) else _BREAK
                is_named = was.type_name != now.type_name
                change = f"was {was.type_name}, now {now.type_name}"
                yield place, change if is_named else "its limits have changed", fate
        elif now:
            yield place, f"added, {now.type_name}", _LENIENT
        elif was:
            yield place, "removed", _BREAK if was.required or is_flat else _SURVIVE


def _is_within(new: Field, old: Field) -> bool:
    """Says whether the old field takes every value of the new one."""

    def room(field: Field) -> tuple[float, ...]:
        scale = inf if field.scale is None else field.scale
        whole = field.digits - (field.scale or 0) if field.digits else inf
        return field.max_length or inf, -field.min_length, whole, scale

    if (new.kind, new.layout) != (old.kind, old.layout) or not {*old.patterns} <= {*new.patterns}:
        return False
    if old.values:
        return bool(new.values) and {*new.values} <= {*old.values}
    return all(ours <= theirs for ours, theirs in zip(room(new), room(old), strict=True))
