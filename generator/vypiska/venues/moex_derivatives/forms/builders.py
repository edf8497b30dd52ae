"""Helpers that declare this market's forms: for a firm, a clearing member or a section."""

from dataclasses import replace
from typing import Any

from vypiska.plugin import Csv, Form, LocalizedText, Visibility
from vypiska.venues.moex_derivatives.views.hierarchy import SECTIONS_WITH_REPORTS, of_one_section
from vypiska.views.engine.declaration import View

CSV = Csv("windows-1251")


def report(code: str, ru: str, en: str, view: View, stem: str | None = None, **more: Any) -> Form:
    """Declares a form that is a broker firm's file, or the whole market's.

    `stem`, the file's name less its suffix, may hold `{firm}` and `{section}`.
    """
    stem = stem or (f"{code}{{firm}}" if view.owner else code)
    return Form(code, LocalizedText(ru, en), view, CSV, stem=stem, **more)


def member_report(code: str, ru: str, en: str, view: View, **more: Any) -> Form:
    """Declares a firm's form of which a clearing member's copy covers all the firms it clears."""
    return report(code, ru, en, view, reach=Visibility.WITH_CLEARED, **more)


def in_layout_of(form: Form) -> dict[str, Any]:
    """Returns the arguments that give another form this one's template and columns."""
    return {"template": form.template or form.code, "schema": form.schema or form.code}


def for_sections(
    form: Form, code: str, ru: str, stem: str | None = None, view: View | None = None
) -> Form:
    """Declares a variant of `form` with a separate file for each section that has ordered one."""
    return replace(
        form,
        code=code,
        title=LocalizedText(ru, f"{form.title.en}, of one section"),
        view=view or of_one_section(form.view),
        stem=stem or f"{code}{{section}}",
        reach=Visibility.OWN,
        sections=SECTIONS_WITH_REPORTS,
        **in_layout_of(form),
    )
