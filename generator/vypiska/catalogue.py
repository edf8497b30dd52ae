"""What forms there are, and what feeds their fields."""

from dataclasses import dataclass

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
    """A form, and the cuts in whose packages it goes."""

    code: str
    venue: str
    title: str
    official_title: str
    cuts: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class FieldInfo:
    """A field of a form, and where its value comes from."""

    element: str
    name: str
    type: str
    required: bool
    meaning: str
    expression: str
    """As the template has it; empty for a field that is never written."""
    columns: tuple[str, ...]
    """The `table.column`s, or whole tables, that feed it."""


@checked
def list_forms(*, settings: Settings | None = None) -> list[FormInfo]:
    """Every form of every venue."""
    return [_info(venue, form) for venue, form in all_forms(settings or Settings())]


@checked
def list_fields(code: str, *, settings: Settings | None = None) -> list[FieldInfo]:
    """A form's fields in today's edition, in the order in which they are written."""
    settings = settings or Settings()
    venue, form = form_named(code, settings)
    template = template_of(venue, form, moscow_now().date(), settings)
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
