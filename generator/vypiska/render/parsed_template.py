"""Reads a template and checks it against its schema and its view."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

import jinja2
from jinja2.sandbox import SandboxedEnvironment

from vypiska.errors import TemplateError
from vypiska.model.decimals import canonical
from vypiska.render.compiler import ROWS, Compiler
from vypiska.render.schema import Field, FieldKind, Schema
from vypiska.render.search_path import TemplateSearchPath
from vypiska.render.syntax import Syntax
from vypiska.render.tokens import tokens, with_includes
from vypiska.render.values import fitted
from vypiska.views.engine.declaration import View
from vypiska.views.participants import THE_RECIPIENT

_ANY_TEXT = Field(name="", kind=FieldKind.TEXT, required=False, meaning="")


class _Environment(SandboxedEnvironment):
    def getattr(self, obj: Any, attribute: str) -> Any:
        # A path through something that is not there leads to no value, as it does in SQL.
        return None if obj is None else super().getattr(obj, attribute)


class ParsedTemplate:
    """A form's template, read and compiled, but with no query yet.

    That is enough for a reader of reports, to learn what fills each field; `Template` adds what it
    takes to write one. Raises `TemplateError` if the template is faulty.
    """

    def __init__(
        self,
        code: str,
        name: str,
        schema: Schema,
        syntax: Syntax,
        view: View,
        code_lists: Mapping[str, Callable[[Any], Any]],
        folders: TemplateSearchPath,
    ) -> None:
        self.code, self.schema, self.syntax, self.view = code, schema, syntax, view
        self.path = folders.template(name)
        is_borrowed = not name.endswith(f"/{code}{syntax.template_suffix}")
        self.environment = _Environment(
            undefined=jinja2.StrictUndefined,
            finalize=self._text_outside_attributes,
            keep_trailing_newline=True,
            # There are no constants to fold, and looking for them is slow.
            optimized=False,
        )
        self.environment.filters.update(code_lists)
        variables = {ROWS: view, "first": view, "member": THE_RECIPIENT}
        filters = list(code_lists)
        compiler = Compiler(self.environment, filters, schema, syntax, variables, is_borrowed)
        with self.as_template_error(ValueError, LookupError):
            self.source = with_includes(
                name, lambda part: folders.template(part).read_text("utf-8-sig")
            )
            self.compiled = compiler.compile(list(tokens(self.source)))

    @contextmanager
    def as_template_error(self, *kinds: type[Exception]) -> Iterator[None]:
        """Turns Jinja's errors, and those of `kinds`, into a `TemplateError` naming the file."""
        caught: tuple[type[Exception], ...] = (jinja2.TemplateError, *kinds)
        try:
            yield
        except caught as error:
            raise TemplateError(f"{self.path}: {error}") from error

    def _text_outside_attributes(self, value: object) -> str:
        """Returns the value of an expression outside any attribute, escaped to stay text."""
        value = canonical(value) if isinstance(value, Decimal) else value
        text = "" if value is None else str(value)
        return text and self.syntax.escape(_ANY_TEXT, fitted(_ANY_TEXT, text, self.syntax.barred))
