"""Gives a form its template and schema, in the edition of a report's date."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import cache, partial
from typing import Any

from vypiska.errors import UsageError, suggestion
from vypiska.render.folders import Folders
from vypiska.render.schema import Schema
from vypiska.render.template import Template
from vypiska.settings import Language, Settings
from vypiska.venues import form_named
from vypiska.venues.declaration import Form, Venue


def template_of(venue: Venue, form: Form, day: date, settings: Settings) -> Template:
    # What a day form requires, the variant that borrows its template does too.
    codes = (form.code, form.template)
    required = (name for code, names in _required(settings) if code in codes for name in names)
    folders = Folders.on(day, settings.overrides)
    return _template(venue, form, settings.lang, folders, frozenset(required))


@cache
def schema_of(venue: Venue, form: Form, folders: Folders) -> Schema:
    return form.syntax.read_schema(f"{venue.key}/{form.code}{form.syntax.schema_suffix}", folders)


def check_required_fields(settings: Settings) -> None:
    folders = Folders.on(date.max, settings.overrides)
    for code, names in _required(settings):
        elements = list(schema_of(*form_named(code), folders).root.walk())
        known = [name for element in elements for name in element.fields]
        known += [f"{element.name}@{name}" for element in elements for name in element.fields]
        for name in names:
            if name not in known:
                hint = suggestion(name, known)
                raise UsageError(f"required_fields: {code} has no field {name}{hint}")


def _required(settings: Settings) -> list[tuple[str, tuple[str, ...]]]:
    return [(form_named(code)[1].code, names) for code, names in settings.required_fields.items()]


@cache
def _template(
    venue: Venue, form: Form, lang: Language, folders: Folders, required: frozenset[str]
) -> Template:
    filters: dict[str, Callable[[Any], Any]] = {
        name: partial(code_list, lang=lang) for name, code_list in venue.code_lists.items()
    }
    schema = schema_of(venue, form, folders)
    if required:
        schema = replace(schema, root=schema.root.requiring(required))
    name = f"{venue.key}/{form.template or form.code}{form.syntax.template_suffix}"
    return Template(
        form.code, name, schema, form.syntax, form.view, form.split_by, filters, folders
    )
