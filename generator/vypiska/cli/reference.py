"""The commands that describe the forms, and publish their schemas."""

from operator import attrgetter
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import vypiska
from vypiska.cli import options, output
from vypiska.errors import UsageError
from vypiska.translation import counted, gettext, language

_Date = Annotated[
    str | None, Option(metavar="D", help="The date whose format version is meant; today if none.")
]


def forms(
    code: Annotated[str | None, Argument(metavar="[CODE]", help="A form to describe.")] = None,
    date: _Date = None,
    config: options.Config = None,
    as_json: options.Json = False,
) -> None:
    """List the forms, or one form's fields and their sources."""
    if code is None:
        listed = vypiska.list_forms(settings=vypiska.Settings.read(config))
        if as_json:
            return output.print_json(listed)
        title = attrgetter("official_title" if language() == "ru" else "title")
        rows = ((form.code, form.venue, ", ".join(form.cuts), title(form)) for form in listed)
        return output.print_table(("Form", "Venue", "Cuts", "Title"), rows)
    day = options.day_of(date) if date else None
    fields = vypiska.list_fields(code, day=day, settings=vypiska.Settings.read(config))
    if as_json:
        return output.print_json(fields)
    return output.print_table(
        ("Field", "Type", "Required", "From", "Meaning"),
        (
            (
                f"{field.element}@{field.name}",
                field.type,
                gettext("yes") * field.required,
                ", ".join(field.columns) or field.expression,
                field.meaning,
            )
            for field in fields
        ),
    )


def schemas(
    out: Annotated[Path | None, Option(metavar="DIR", help="A new folder to publish in.")] = None,
    changes: Annotated[
        str | None, Option(metavar="D1..D2", help="List what differs between two dates instead.")
    ] = None,
    venue: options.Venues = None,
    date: _Date = None,
    config: options.Config = None,
    as_json: options.Json = False,
) -> None:
    """Publish the forms' schemas, or list their changes."""
    settings, venues = vypiska.Settings.read(config), venue or ()
    if out and not changes:
        day = options.day_of(date) if date else None
        paths = vypiska.write_schemas(out, venues=venues, day=day, settings=settings)
        if as_json:
            return output.print_json(paths)
        return output.say(f"Wrote {counted(len(paths), 'file')} to {out}")
    if out or date or ".." not in (changes or ""):
        raise UsageError("give either --out DIR, or --changes with two dates as D1..D2")
    first, last = (options.day_of(text, "--changes") for text in str(changes).split("..", 1))
    found = vypiska.list_schema_changes(first, last, venues=venues, settings=settings)
    if as_json:
        return output.print_json(found)
    if not found:
        return output.say("No field differs.")
    rows = (
        (it.venue, it.form, it.field, *map(output.Words, (it.change, it.old_readers)))
        for it in found
    )
    return output.print_table(("Venue", "Form", "Field", "Change", "Old readers"), rows)


def conformance(
    out: Annotated[Path, Option(metavar="DIR", help="A new folder for the evidence.")],
    venue: options.Venues = None,
    date: Annotated[
        str | None, Option(metavar="D", help="The day to simulate; by default, 2026-08-31.")
    ] = None,
    config: options.Config = None,
    as_json: options.Json = False,
) -> None:
    """Trace each field, code and rule to its source and a sample."""
    settings = vypiska.Settings.read(config)
    day = {"day": options.day_of(date)} if date else {}
    with output.progress_bar("Venues") as progress:
        found = vypiska.write_conformance(
            out, venues=venue or (), settings=settings, progress=progress, **day
        )
    if as_json:
        return output.print_json(found)

    def share(key: str, kind: str) -> str:
        samples = [it.sample for it in found if (it.venue, it.kind) == (key, kind)]
        return f"{sum(map(bool, samples))}/{len(samples)}"

    rows = (
        (
            key,
            *(share(key, kind) for kind in ("field", "code", "packaging")),
            out / key / "index.html",
        )
        for key in dict.fromkeys(it.venue for it in found)
    )
    return output.print_table(("Venue", "Fields", "Codes", "Packaging rules", "Page"), rows)
