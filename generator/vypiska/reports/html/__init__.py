"""Renders the HTML pages that stand alone: no script, and nothing to fetch."""

from pathlib import Path

import jinja2

from vypiska import translation
from vypiska.settings import Settings


def html_page(template: str, settings: Settings, **values: object) -> bytes:
    """Returns one of this folder's templates, filled in the user's language and escaped."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(_=translation.gettext, language=translation.language)
    environment.filters["translated"] = translation.translated
    with translation.in_language(translation.chosen.get() or settings.ui_lang):
        return environment.get_template(template).render(values).encode(errors="backslashreplace")
