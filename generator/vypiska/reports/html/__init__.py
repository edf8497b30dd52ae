"""Renders the HTML pages that stand alone: no script, and nothing to fetch."""

from pathlib import Path

import jinja2


def html_page(template: str, **values: object) -> bytes:
    """Returns one of this folder's templates, filled. Every value is escaped."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return environment.get_template(template).render(values).encode(errors="backslashreplace")
