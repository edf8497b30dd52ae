"""Lists the forms, their fields, and the columns that feed each field."""

from dataclasses import dataclass
from datetime import date

from vypiska.moments import moscow_now
from vypiska.plugin.declaration import Form, Venue
from vypiska.plugin.form_files import template_of
from vypiska.plugin.lookup import all_forms, form_named
from vypiska.publish.planning.requests import EXTRACT
from vypiska.readers import checked
from vypiska.render.tags import Attribute
from vypiska.settings import Settings


@dataclass(frozen=True, kw_only=True)
class FormInfo:
    """One form of one venue.

    `title` is in English and `official_title` in Russian. `cuts` names those in whose packages
    the form goes, or "extract" if it is sent on request.
    """

    code: str
    venue: str
    title: str
    official_title: str
    cuts: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class FieldInfo:
    """One field of a form, and where its value comes from.

    `element` is the XML element that has it, or `ROW`. `type`, `required` and `meaning` are as the
    schema gives them.
    """

    element: str
    name: str
    type: str
    required: bool
    meaning: str
    expression: str
    """The template's expression; empty for a field that is never written."""
    columns: tuple[str, ...]
    """The `table.column`s, or whole tables, that feed it."""


@checked
def list_forms(*, settings: Settings | None = None) -> list[FormInfo]:
    """Returns every form of every installed venue.

    Args:
        settings: Its `overrides` may declare more forms.
    """
    return [_info(venue, form) for venue, form in all_forms(settings or Settings())]


@checked
def list_fields(
    code: str, *, day: date | None = None, settings: Settings | None = None
) -> list[FieldInfo]:
    """Returns a form's fields in one format version, in the order in which they are written.

    Args:
        code: The form's code, such as "EXC03", in any letter case.
        day: The date whose format version is wanted; today by default.
        settings: Its `overrides`, dialect and `required_fields` apply.
    """
    settings = settings or Settings()
    venue, form = form_named(code, settings)
    template = template_of(venue, form, day or moscow_now().date(), settings)
    written = {
        (tag.element.name, attribute.field.name): attribute
        for tag in template.compiled.tags
        for attribute in tag.attributes
    }
    fields = {
        (element.name, field.name): field
        for element in template.schema.root.walk()
        for field in element.fields.values()
    }
    return [
        FieldInfo(
            element=key[0],
            name=key[1],
            type=fields[key].type_name,
            required=fields[key].required,
            meaning=fields[key].meaning,
            expression=written[key].expression if key in written else "",
            columns=_columns(written.get(key)),
        )
        for key in dict.fromkeys([*written, *fields])
    ]


def _info(venue: Venue, form: Form) -> FormInfo:
    cuts = [str(package.cut.name) for package in venue.packages if form in package.forms]
    cuts += [EXTRACT] if venue.extracts and form in venue.extracts.forms.values() else []
    return FormInfo(
        code=form.code,
        venue=str(venue.key),
        title=form.title.en,
        official_title=form.title.ru,
        cuts=tuple(dict.fromkeys(cuts)),
    )


def _columns(attribute: Attribute | None) -> tuple[str, ...]:
    return tuple(attribute.source.origins()) if attribute and attribute.source else ()
