"""Adds to a venue the forms that an operator declares in `forms.toml`, among the overrides."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from functools import cache
from pathlib import Path
from typing import TypeVar

from vypiska import readers, registry
from vypiska.errors import UsageError, suggestion
from vypiska.plugin.code_lists import LocalizedText
from vypiska.plugin.declaration import Audience, Form, Package, Venue
from vypiska.plugin.views import VIEWS

T = TypeVar("T")

_FILE = "forms.toml"
# A code becomes a part of file names, and of the patterns that read them.
_CODE = re.compile(r"[A-Za-z][A-Za-z0-9]{2,19}")


@dataclass(frozen=True, kw_only=True)
class OwnForm:
    """One table of `forms.toml`; docs/extending.md describes each key."""

    venue: str
    title: str
    view: str
    cut: str
    title_en: str | None = None
    like: str | None = None
    audience: str = "every_firm"
    first_day: date = date.min


def with_own_forms(key: str, overrides: Path | None) -> Venue:
    """Returns a venue with the operator's forms, as the file declares them at this moment."""
    if overrides is None or not (path := overrides / _FILE).exists():
        return registry.declared_venue(key)
    try:
        return _extended(key, path.read_text("utf-8-sig"))
    except (OSError, ValueError, UsageError) as error:
        raise UsageError(f"{path}: {error}") from None


@cache
def _extended(key: str, text: str) -> Venue:
    venue = registry.declared_venue(key)
    own = [package for its_key, package in _packages(text) if its_key == key]
    return replace(venue, packages=[*venue.packages, *own]) if own else venue


@cache
def _packages(text: str) -> list[tuple[str, Package]]:
    """Returns a package for each declared form, with its venue's key."""
    venues = {key: registry.declared_venue(key) for key in registry.venue_keys()}
    taken = {code.lower() for venue in venues.values() for code in venue.forms}
    packages = []
    for code, table in tomllib.loads(text).items():
        declared = readers.read(OwnForm, table, code)
        try:
            if not _CODE.fullmatch(code):
                raise ValueError("a code is 3 to 20 Latin letters and digits, a letter first")
            if code.lower() in taken:
                raise ValueError("another form has this code")
            taken.add(code.lower())
            venue = _one_of(venues, declared.venue, "venue")
            packages.append((venue.key, _package(venue, code, declared)))
        except ValueError as error:
            raise ValueError(f"[{code}]: {error}") from None
    return packages


def _package(venue: Venue, code: str, declared: OwnForm) -> Package:
    like = _one_of(venue.forms, declared.like or venue.packages[0].forms[0].code, "form")
    title = LocalizedText(declared.title, declared.title_en or declared.title)
    views = VIEWS | {form.code: form.view for form in venue.forms.values() if not form.sections}
    view = _one_of(views, declared.view, "view")
    form = Form(code, title, view, like.syntax, stem=f"{code}_{{firm}}")
    cuts = {str(package.cut.name): package.cut for package in venue.packages}
    audiences = {item.name.lower(): item for item in Audience}
    return Package(
        _one_of(cuts, declared.cut, "cut"),
        (form,),
        venue.own_form_label.replace("{code}", code),
        _one_of(audiences, declared.audience, "audience"),
        first_day=declared.first_day,
    )


def _one_of(options: Mapping[str, T], name: str, what: str) -> T:
    if name not in options:
        raise ValueError(f"there is no {what} {name}{suggestion(name, list(options))}")
    return options[name]
