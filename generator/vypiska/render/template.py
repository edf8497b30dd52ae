"""A form's template and schema, compiled and ready to render."""

import hashlib
import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import localcontext
from functools import cache, cached_property
from itertools import chain
from typing import Any

import jinja2

from vypiska.model.decimals import EXACT
from vypiska.render.findings import RenderFindings
from vypiska.render.parsed_template import ParsedTemplate
from vypiska.render.records import renderer_of
from vypiska.render.rows import RowReader, TemplateRow, TemplateRows
from vypiska.render.slices import Run, joined, runs_of
from vypiska.render.writer import Sink, Writer
from vypiska.views.engine.declaration import RefusalError
from vypiska.views.engine.row_partitioner import Bounds
from vypiska.views.engine.scope import Scope
from vypiska.views.engine.selection import Selection
from vypiska.views.engine.sources import RawRow, Source
from vypiska.views.participants import THE_RECIPIENT

_SINGLE_ROWS = re.compile(r"\brows\b(?!\.by\b)")


class Template:
    """A parsed template with the query that feeds it.

    A report's body is written once, by `write_body`. Each of its volumes then gets a head and a
    tail from `frame`.
    """

    def __init__(self, parsed: ParsedTemplate, split_by: Sequence[str]) -> None:
        self.code, self.schema, self.syntax = parsed.code, parsed.schema, parsed.syntax
        self.path, self.source, self.compiled = parsed.path, parsed.source, parsed.compiled
        self._as_template_error = parsed.as_template_error
        compiled, view = parsed.compiled, parsed.view
        self._sources = compiled.sources[view]
        with self._as_template_error(ValueError, LookupError):
            parts = map(parsed.environment.from_string, compiled.trees)
            self._head, self._body, self._tail = parts
            self._rows = Selection(view, compiled.sources[view], compiled.groups, split_by)
            self._member = _recipient_with(tuple(compiled.sources[THE_RECIPIENT]))

    @cached_property
    def digest(self) -> str:
        """Returns the SHA-256 of the template and the schema, with all that they include."""
        return hashlib.sha256((self.source + self.schema.text).encode()).hexdigest()

    @cached_property
    def tables(self) -> set[str]:
        """Returns the names of the tables that its rows' values come from."""
        origins = (name for source in self._sources for name in source.origins())
        return {name.partition(".")[0] for name in origins}

    @cached_property
    def can_be_sliced(self) -> bool:
        """Says whether the report can be rendered in slices.

        Its rows must go to one compiled record, and nothing else may look at them one by one.
        """
        is_plain = self.compiled.record and len(_SINGLE_ROWS.findall(self.source)) == 1
        return bool(is_plain and self._rows.partitioner and not self.syntax.respells_numbers)

    def slice(self, scope: Scope, split: Sequence[Any], bounds: Bounds) -> Iterator[Run]:
        """Yields the rendered records of one slice of a report."""
        record = self.compiled.record
        assert record
        rows = self._rows.rows(scope, split, bounds)
        with localcontext(EXACT):
            yield from runs_of(rows, self._rows, renderer_of(record, RowReader(self._rows, scope)))

    def rows(
        self, scope: Scope, split: Sequence[Any], slices: Sequence[Iterable[Run]] = ()
    ) -> Iterator[RawRow]:
        """Returns the rows for `write_body`: from the database, or from rendered slices."""
        return joined(slices, self._rows) if slices else self._rows.rows(scope, split)

    def write_body(
        self,
        scope: Scope,
        stream: Iterator[RawRow],
        report: object,
        sink: Sink,
        findings: RenderFindings,
    ) -> tuple[Any, ...] | None:
        """Writes the blocks and records, and returns the first row's values, if there is one."""
        raw = next(stream, None)
        if raw is None:
            return None
        rows = TemplateRows(RowReader(self._rows, scope), chain([raw], stream))
        writer = Writer(self.code, self.compiled, sink, findings)
        self._run(self._body, writer, rows=rows, first=self.row(scope, raw), report=report)
        return tuple(raw)

    def row(self, scope: Scope, raw: RawRow) -> TemplateRow:
        """Returns a fetched row as a template sees it."""
        return TemplateRow(RowReader(self._rows, scope), raw)

    def member(self, scope: Scope) -> TemplateRow:
        """Returns the recipient's membership, which the head and the tail see as `member`."""
        (raw,) = self._member.rows(scope)
        return TemplateRow(RowReader(self._member, scope), raw)

    def frame(self, findings: RenderFindings, **variables: object) -> tuple[bytes, bytes]:
        """Returns the head and the tail, which stand before and after the body in one volume."""
        parts = []
        for template, opening in ((self._head, self.syntax.prolog()), (self._tail, "")):
            writer = Writer(self.code, self.compiled, None, findings)
            self._run(template, writer, **variables)
            parts.append(self.syntax.encode(opening + "".join(writer.buffer)))
        return parts[0], parts[1]

    def _run(self, template: jinja2.Template, writer: Writer, **variables: object) -> None:
        with localcontext(EXACT), self._as_template_error(TypeError, ZeroDivisionError, KeyError):
            try:
                for piece in template.generate(**variables, **writer.calls):
                    if text := self.syntax.literal(piece):
                        writer.text(text)
            except RefusalError as refusal:
                writer.refuse(refusal)


@cache
def _recipient_with(sources: tuple[Source, ...]) -> Selection:
    """Returns the query for `member`. It is cached, as a venue's forms have much the same head."""
    return Selection(THE_RECIPIENT, sources)
