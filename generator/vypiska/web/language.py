"""Chooses each request's language: by `?lang=`, then by its cookie, then by the browser."""

from flask import Flask, Response, g, request

from vypiska import translation

_NAME = "lang"
_YEAR = 365 * 24 * 3600


def install(app: Flask, default: str) -> None:
    """Adds the choice to an application. `default` is for a request with no known language."""

    @app.before_request
    def choose() -> None:
        asked = (request.args.get(_NAME), request.cookies.get(_NAME))
        known = [code for code in asked if code in translation.LANGUAGES]
        preferred = (tag.partition("-")[0].lower() for tag in request.accept_languages.values())
        known += [code for code in preferred if code in translation.LANGUAGES]
        g.earlier_language = translation.chosen.get()
        translation.chosen.set(known[0] if known else default)

    @app.after_request
    def remember(response: Response) -> Response:
        if request.args.get(_NAME) in translation.LANGUAGES:
            response.set_cookie(_NAME, request.args[_NAME], max_age=_YEAR, samesite="Strict")
        return response

    @app.teardown_request
    def forget(_: object) -> None:
        translation.chosen.set(g.get("earlier_language"))

    app.jinja_env.globals.update(_=translation.gettext, language=translation.language)
