"""Gives a form its template and schema, in the format version of a report's date."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import cache, partial
from typing import Any

from vypiska.errors import UsageError, suggestion
from vypiska.plugin.declaration import Form, Venue
from vypiska.plugin.lookup import form_named
from vypiska.render.parsed_template import ParsedTemplate
from vypiska.render.schema import Schema
from vypiska.render.search_path import TemplateSearchPath
from vypiska.render.syntax import Syntax
from vypiska.render.template import Template
from vypiska.settings import Language, Settings


def template_of(venue: Venue, form: Form, day: date, settings: Settings) -> Template:
    """Returns a form's template for a report's date, compiled and ready to render."""
    return _template(parsed_template_of(venue, form, day, settings), form.splits)


_template = cache(Template)


def parsed_template_of(venue: Venue, form: Form, day: date, settings: Settings) -> ParsedTemplate:
    """Returns a form's template for a report's date, with its schema but not compiled."""
    # What a day form requires, the variant that borrows its template does too.
    codes = (form.code, form.template)
    required = (name for code, names in _required(settings) if code in codes for name in names)
    folders = TemplateSearchPath.on(day, settings.overrides)
    syntax = syntax_of(venue, form, settings)
    return _parsed_template(venue, form, syntax, settings.lang, folders, frozenset(required))


def syntax_of(venue: Venue, form: Form, settings: Settings) -> Syntax:
    """Returns a form's syntax in the dialect that the settings give its venue."""
    return form.syntax.in_dialect(settings.of_venue(venue.key).dialect)


def schema_of(venue: Venue, form: Form, day: date, settings: Settings) -> Schema:
    """Returns a form's schema for a report's date."""
    folders = TemplateSearchPath.on(day, settings.overrides)
    return _schema(venue, form, syntax_of(venue, form, settings), folders)


@cache
def _schema(venue: Venue, form: Form, syntax: Syntax, folders: TemplateSearchPath) -> Schema:
    name = f"{venue.key}/{form.schema or form.code}{syntax.schema_suffix}"
    return syntax.read_schema(name, folders)


def check_required_fields(settings: Settings) -> None:
    """Raises `UsageError` if `required_fields` names a form or a field that does not exist."""
    for code, names in _required(settings):
        elements = list(schema_of(*form_named(code, settings), date.max, settings).root.walk())
        known = [name for element in elements for name in element.fields]
        known += [f"{element.name}@{name}" for element in elements for name in element.fields]
        for name in names:
            if name not in known:
                hint = suggestion(name, known)
                raise UsageError(f"required_fields: {code} has no field {name}{hint}")


def _required(settings: Settings) -> list[tuple[str, tuple[str, ...]]]:
    by_form = settings.required_fields.items()
    return [(form_named(code, settings)[1].code, names) for code, names in by_form]


@cache
def _parsed_template(
    venue: Venue,
    form: Form,
    syntax: Syntax,
    lang: Language,
    folders: TemplateSearchPath,
    required: frozenset[str],
) -> ParsedTemplate:
    filters: dict[str, Callable[[Any], Any]] = {
        name: partial(code_list, lang=lang) for name, code_list in venue.code_lists.items()
    }
    schema = _schema(venue, form, syntax, folders)
    if required:
        schema = replace(schema, root=schema.root.requiring(required))
    name = f"{venue.key}/{form.template or form.code}{syntax.template_suffix}"
    return ParsedTemplate(form.code, name, schema, syntax, form.view, filters, folders)
