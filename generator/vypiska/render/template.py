"""A form's template and schema, compiled and ready to render."""

import hashlib
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from decimal import Decimal, localcontext
from functools import cached_property
from itertools import chain
from typing import Any

import jinja2
from jinja2.sandbox import SandboxedEnvironment

from vypiska.errors import TemplateError
from vypiska.model.decimals import EXACT, canonical
from vypiska.render.compiler import ROWS, Compiler
from vypiska.render.findings import Findings
from vypiska.render.folders import Folders
from vypiska.render.records import renderer_of
from vypiska.render.rows import Reading, Row, Rows
from vypiska.render.schema import Field, Kind, Schema
from vypiska.render.slices import Run, joined, runs_of
from vypiska.render.syntax import Syntax
from vypiska.render.tokens import tokens, with_includes
from vypiska.render.values import fitted
from vypiska.render.writer import Sink, Writer
from vypiska.views.engine.declaration import View
from vypiska.views.engine.scope import Scope
from vypiska.views.engine.selection import Selection
from vypiska.views.engine.sizes import Bounds
from vypiska.views.engine.sources import RawRow
from vypiska.views.participants import THE_RECIPIENT

_SINGLE_ROWS = re.compile(r"\brows\b(?!\.by\b)")
_ANY_TEXT = Field(name="", kind=Kind.TEXT, required=False, meaning="")


class _Environment(SandboxedEnvironment):
    def getattr(self, obj: Any, attribute: str) -> Any:
        # A path through something that is not there leads to no value, as it does in SQL.
        return None if obj is None else super().getattr(obj, attribute)


class Template:
    def __init__(
        self,
        code: str,
        name: str,
        schema: Schema,
        syntax: Syntax,
        view: View,
        split_by: Sequence[str],
        code_lists: Mapping[str, Callable[[Any], Any]],
        folders: Folders,
    ) -> None:
        self.code, self.schema, self.syntax = code, schema, syntax
        self.path = folders.template(name)
        is_borrowed = not name.endswith(f"/{self.code}{syntax.template_suffix}")
        environment = _Environment(
            undefined=jinja2.StrictUndefined, finalize=self._loose_value, keep_trailing_newline=True
        )
        environment.filters.update(code_lists)
        variables = {ROWS: view, "first": view, "member": THE_RECIPIENT}
        compiler = Compiler(
            environment, list(code_lists), self.schema, syntax, variables, is_borrowed
        )
        with self._faults_named(ValueError, LookupError):
            self.source = with_includes(
                name, lambda part: folders.template(part).read_text("utf-8-sig")
            )
            self.compiled = compiled = compiler.compile(list(tokens(self.source)))
            self._head, self._body, self._tail = map(environment.from_string, compiled.parts)
            self._rows = Selection(view, compiled.sources[view], compiled.groups, split_by)
            self._member = Selection(THE_RECIPIENT, compiled.sources[THE_RECIPIENT])

    @cached_property
    def digest(self) -> str:
        """SHA-256 of the template and the schema, with all that they include."""
        return hashlib.sha256((self.source + self.schema.text).encode()).hexdigest()

    @cached_property
    def can_be_sliced(self) -> bool:
        """Its rows go to one compiled record, and nothing else looks at them one by one."""
        is_plain = self.compiled.record and len(_SINGLE_ROWS.findall(self.source)) == 1
        return bool(is_plain and self._rows.ruler and not self.syntax.respells_numbers)

    def slice(self, scope: Scope, split: Sequence[Any], bounds: Bounds) -> Iterator[Run]:
        record = self.compiled.record
        assert record
        rows = self._rows.rows(scope, split, bounds)
        with localcontext(EXACT):
            yield from runs_of(rows, self._rows, renderer_of(record, Reading(self._rows, scope)))

    def rows(
        self, scope: Scope, split: Sequence[Any], slices: Sequence[Iterable[Run]] = ()
    ) -> Iterator[RawRow]:
        return joined(slices, self._rows) if slices else self._rows.rows(scope, split)

    def write_body(
        self, scope: Scope, stream: Iterator[RawRow], report: object, sink: Sink, findings: Findings
    ) -> tuple[Any, ...] | None:
        """Writes the blocks and records, and returns the first row's values."""
        raw = next(stream, None)
        if raw is None:
            return None
        rows = Rows(Reading(self._rows, scope), chain([raw], stream))
        writer = Writer(self.code, self.compiled, sink, findings)
        self._run(self._body, writer, rows=rows, first=self.row(scope, raw), report=report)
        return tuple(raw)

    def row(self, scope: Scope, raw: RawRow) -> Row:
        return Row(Reading(self._rows, scope), raw)

    def member(self, scope: Scope) -> Row:
        """The recipient's membership, for the frame's use."""
        (raw,) = self._member.rows(scope)
        return Row(Reading(self._member, scope), raw)

    def frame(self, findings: Findings, **variables: object) -> tuple[bytes, bytes]:
        """What stands before and after the body in one volume."""
        parts = []
        for template, opening in ((self._head, self.syntax.prolog()), (self._tail, "")):
            writer = Writer(self.code, self.compiled, None, findings)
            self._run(template, writer, **variables)
            parts.append(self.syntax.encode(opening + "".join(writer.held)))
        return parts[0], parts[1]

    def _run(self, template: jinja2.Template, writer: Writer, **variables: object) -> None:
        with localcontext(EXACT), self._faults_named(TypeError, ZeroDivisionError, KeyError):
            for piece in template.generate(**variables, **writer.calls):
                if text := self.syntax.literal(piece):
                    writer.text(text)

    def _loose_value(self, value: object) -> str:
        """An expression outside any attribute stays text too."""
        text = (
            canonical(value) if isinstance(value, Decimal) else "" if value is None else str(value)
        )
        return text and self.syntax.escape(_ANY_TEXT, fitted(_ANY_TEXT, text, self.syntax.barred))

    @contextmanager
    def _faults_named(self, *kinds: type[Exception]) -> Iterator[None]:
        caught: tuple[type[Exception], ...] = (jinja2.TemplateError, *kinds)
        try:
            yield
        except caught as error:
            raise TemplateError(f"{self.path}: {error}") from error
