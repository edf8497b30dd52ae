"""Puts the pages, the guards and the error page together."""

import os
import re
from datetime import date
from pathlib import Path

from flask import Flask, current_app, render_template
from flask.typing import ResponseReturnValue
from jinja2 import StrictUndefined
from werkzeug.exceptions import HTTPException
from werkzeug.routing import BaseConverter, ValidationError

from vypiska import registry, translation
from vypiska.errors import VypiskaError
from vypiska.plugin.lookup import venue_of
from vypiska.settings import Settings
from vypiska.web import formatting, guards, language
from vypiska.web.pages import days, forms, reports, uploads
from vypiska.web.site import Site


class _DayConverter(BaseConverter):
    """A part of a URL that is an ISO date."""

    regex = "[0-9]{4}-[0-9]{2}-[0-9]{2}"

    def to_python(self, value: str) -> date:
        try:
            return date.fromisoformat(value)
        except ValueError:
            raise ValidationError from None


def create_app(out: Path, db: str | os.PathLike[str] | None, settings: Settings) -> Flask:
    """Returns the viewer of `out` as a Flask application."""
    app = Flask(__package__ or __name__)
    app.extensions[Site.KEY] = Site(out, db, settings)
    app.url_map.converters["day"] = _DayConverter
    # The venues are imported here, before there are threads to race for them.
    for key in registry.venue_keys():
        venue_of(key, settings)
        registry.charts_of(key)
    app.url_map.converters["venue"] = type(
        "VenueConverter",
        (BaseConverter,),
        {"regex": f"(?:{'|'.join(map(re.escape, registry.venue_keys()))})"},
    )
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.filters.update(formatting.FILTERS)
    app.add_template_global(formatting.here)
    language.install(app, translation.chosen.get() or settings.ui_lang or "en")
    guards.install(app)
    for module in (days, reports, uploads, forms):
        app.register_blueprint(module.pages)
    app.register_error_handler(Exception, _error_page)
    return app


def _error_page(error: Exception) -> ResponseReturnValue:
    """Returns the page for any error. A bug's details go to the log, and not to the page."""
    if isinstance(error, HTTPException):
        status, title, message = error.code or 500, error.name, error.description
    elif isinstance(error, VypiskaError):
        status, title, message = 422, "This cannot be shown", str(error)
    else:
        current_app.logger.error("a page failed", exc_info=error)
        status, title = 500, "Something went wrong"
        message = "This is a fault in vypiska. The terminal that runs the viewer has the details."
    return render_template("error.html", title=title, message=message), status
