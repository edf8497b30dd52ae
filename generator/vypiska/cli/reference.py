"""The command that describes the forms."""

from typing import Annotated

from typer import Argument

import vypiska
from vypiska.cli import options, output


def forms(
    code: Annotated[str | None, Argument(metavar="[CODE]", help="A form to describe.")] = None,
    config: options.Config = None,
    as_json: options.Json = False,
) -> None:
    """List the forms, or one form's fields and their sources."""
    if code is None:
        listed = vypiska.list_forms(settings=vypiska.Settings.read(config))
        if as_json:
            return output.print_json(listed)
        rows = ((form.code, form.venue, ", ".join(form.cuts), form.title) for form in listed)
        return output.print_table(("Form", "Venue", "Cuts", "Title"), rows)
    fields = vypiska.list_fields(code, settings=vypiska.Settings.read(config))
    if as_json:
        return output.print_json(fields)
    return output.print_table(
        ("Field", "Type", "Required", "From", "Meaning"),
        (
            (
                f"{field.element}@{field.name}",
                field.type,
                "yes" * field.required,
                ", ".join(field.columns) or field.expression,
                field.meaning,
            )
            for field in fields
        ),
    )
