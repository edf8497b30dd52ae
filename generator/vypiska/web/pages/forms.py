"""The pages of the catalogue of forms, with their schemas and samples."""

from io import BytesIO

from flask import Blueprint, abort, render_template, request, send_file
from flask.typing import ResponseReturnValue

from vypiska.catalogue import FormInfo, list_fields, list_forms
from vypiska.moments import moscow_now
from vypiska.plugin.form_files import schema_of
from vypiska.plugin.lookup import form_named
from vypiska.web import locks
from vypiska.web.samples import sampled_forms
from vypiska.web.site import site

pages = Blueprint("forms", __name__, url_prefix="/forms")


def _named(code: str) -> FormInfo:
    found = (form for form in list_forms(settings=site().settings) if form.code == code)
    return next(found, None) or abort(404, f"There is no form {code}.")


@pages.get("/")
def catalogue() -> ResponseReturnValue:
    """Lists the forms that match the search."""
    text = request.args.get("q", "").strip()
    forms = [
        form
        for form in list_forms(settings=site().settings)
        if text.casefold()
        in f"{form.venue} {form.code} {form.title} {form.official_title}".casefold()
    ]
    return render_template("catalogue.html", forms=forms, text=text, sampled=sampled_forms())


@pages.get("/<code>/")
def form(code: str) -> ResponseReturnValue:
    """Shows a form's fields."""
    found = _named(code)
    with locks.DECLARATIONS:
        fields = list_fields(code, settings=site().settings)
    return render_template("form.html", form=found, fields=fields, sampled=sampled_forms())


@pages.get("/<code>/schema")
def schema(code: str) -> ResponseReturnValue:
    """Sends the form's schema, in the format version that is in force today."""
    venue, form = form_named(_named(code).code, site().settings)
    with locks.DECLARATIONS:
        found = schema_of(venue, form, moscow_now().date(), site().settings)
    return _attachment(form.code + found.path.suffix, found.text.encode())


@pages.get("/<code>/sample")
def sample(code: str) -> ResponseReturnValue:
    """Sends a sample of the form."""
    found = site().samples.of(_named(code).code) or abort(404, f"The demo has no {code}.")
    return _attachment(*found)


def _attachment(name: str, content: bytes) -> ResponseReturnValue:
    return send_file(
        BytesIO(content), "application/octet-stream", as_attachment=True, download_name=name
    )
