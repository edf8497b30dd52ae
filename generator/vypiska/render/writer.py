"""Carries out a compiled template's calls: writes elements, and notes what does not fit."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import count, groupby, islice
from operator import itemgetter
from typing import Any, Protocol, cast

from vypiska.render.compiler import Compiled
from vypiska.render.findings import RenderFindings
from vypiska.render.records import renderer_of, texts_of
from vypiska.render.rows import RowReader, TemplateRow, TemplateRows, unwrap_row, unwrap_rows
from vypiska.render.slices import BATCH_SIZE, NUMBER_PLACEHOLDER, RenderedRun
from vypiska.render.tags import RECORD_NO, Attribute, Tag
from vypiska.render.values import FieldValueError, fitted
from vypiska.views.engine.declaration import RefusalError
from vypiska.views.engine.sources import RawRow, Source


class Sink(Protocol):
    """What receives a document's body, with enough of its structure to split it into volumes."""

    def open(self, start: str, end: str) -> None:
        """Begins a block, which may have to be ended and begun again between two records."""

    def close(self) -> None:
        """Ends the innermost open block."""

    def add(self, records: Sequence[str]) -> None:
        """Adds whole records to the innermost open block."""


class Writer:
    """Writes one run of a compiled template, which calls it for each element.

    A value that does not fit does not stop the run: it is noted in the findings, so that one run
    reports all the faults. The calls that write return "", since Jinja prints what they return.
    """

    def __init__(self, code: str, compiled: Compiled, sink: Sink | None, findings: RenderFindings):
        """Writes to `sink`, or with no sink gathers the text in `buffer`."""
        self._code, self._compiled, self._sink, self._findings = code, compiled, sink, findings
        self.buffer: list[str] = []
        self._count = 0
        self._in_record = False
        self._skipped: set[Tag] = set()
        self._texts: dict[Attribute, tuple[Mapping[Any, str], Callable[[RawRow], Any]]] = {}

    @property
    def calls(self) -> dict[str, Any]:
        """Returns the functions that the compiled template calls, by their names there."""
        return {
            "_start": self.start,
            "_end": self.end,
            "_records": self.records,
            "_each": self.each,
        }

    def text(self, text: str) -> None:
        """Writes text that stands between elements."""
        if self._sink and not self._in_record:
            self._sink.open(text, "")
            self._sink.close()
        else:
            self.buffer.append(text)

    def start(self, index: int, *arguments: Any) -> str:
        """Writes the start of the tag with this index, or all of it if it is a leaf.

        The arguments are a row and a value for each attribute; either may be None.
        """
        tag = self._compiled.tags[index]
        if tag.is_record:
            self._count += 1
            self._in_record = True
        fields = self._fields(tag, arguments[::2], arguments[1::2])
        if tag.is_skippable and not fields:
            self._skipped.add(tag)
            return ""
        if self._sink and not self._in_record:
            self._sink.open(tag.before + fields + tag.after, tag.closing)
        else:
            self.buffer.append(tag.before + fields + tag.after)
        return self.end(index) if tag.is_leaf else ""

    def end(self, index: int) -> str:
        """Writes the end of the tag with this index. A finished record goes to the sink."""
        tag = self._compiled.tags[index]
        if tag in self._skipped:
            self._skipped.remove(tag)
        elif self._sink and not self._in_record:
            self._sink.close()
        else:
            self.buffer.append(tag.closing)
        if self._sink and tag.is_record:
            self._sink.add(["".join(self.buffer)])
            self.buffer.clear()
            self._in_record = False
        return ""

    def records(self, index: int, rows: TemplateRows) -> str:
        """Writes a record for each row, in batches, by the tag's compiled function.

        A row that this cannot render goes through `start`, which fits or reports its values.
        """
        tag = self._compiled.tags[index]
        reader, stream = unwrap_rows(rows)
        fixed = [item.expression.strip("'") if item.is_fixed else None for item in tag.attributes]
        for kind, rows_of_kind in groupby(stream, type):
            if kind is RenderedRun:
                for run in cast(Iterator[RenderedRun], rows_of_kind):
                    numbered = enumerate(run.records, self._count + 1)
                    self._add([text.replace(NUMBER_PLACEHOLDER, str(no)) for no, text in numbered])
            while batch := list(islice(rows_of_kind, BATCH_SIZE)):
                if not self._add_quickly(tag, reader, batch):
                    for raw in batch:
                        if not self._add_quickly(tag, reader, [raw]):
                            row = TemplateRow(reader, raw)
                            self.start(index, *(part for value in fixed for part in (row, value)))
        return ""

    def each(self, index: int, row: TemplateRow | None) -> Any:
        """Returns a derived list to loop over. One that cannot be computed is noted as a fault."""
        expression, source = self._compiled.lists[index]
        if row is None:
            return ()
        reader, raw = unwrap_row(row)
        items = reader.value(raw, source)
        if items is None:
            place = reader.locate(raw, source)
            self._findings.faults.add(f"{place}: has no value, for {self._code} {expression}")
        return items or ()

    def refuse(self, refusal: RefusalError) -> None:
        """Notes a formula's refusal as a fault."""
        self._findings.faults.add(f"{refusal}, for {self._code}")

    def _add_quickly(self, tag: Tag, reader: RowReader, batch: Sequence[Any]) -> bool:
        """Writes a whole batch by the compiled function, or none of it, and says which."""
        try:
            self._add(renderer_of(tag, reader)(batch, count(self._count + 1)))
        except (FieldValueError, RefusalError):
            return False
        return True

    def _add(self, records: Sequence[str]) -> None:
        assert self._sink
        self._sink.add(records)
        self._count += len(records)

    def _fields(self, tag: Tag, rows: Sequence[TemplateRow | None], values: Sequence[Any]) -> str:
        """Returns the text of all a tag's attributes."""
        written = []
        for attribute, row, value in zip(tag.attributes, rows, values, strict=True):
            source = attribute.source if attribute.is_direct and row is not None else None
            try:
                if source and row is not None:
                    written.append(self._cached_text(attribute, source, *unwrap_row(row)))
                else:
                    is_number = attribute.expression == RECORD_NO
                    written.append(attribute.written(self._count if is_number else value))
            except FieldValueError as error:
                if source and row is not None:
                    reader, raw = unwrap_row(row)
                    value = reader.value(raw, source)
                written.append(self._fit_or_report(tag, attribute, row, value, error))
            except RefusalError as refusal:
                self.refuse(refusal)
        return "".join(written)

    def _cached_text(
        self, attribute: Attribute, source: Source, reader: RowReader, raw: RawRow
    ) -> str:
        if attribute not in self._texts:
            places = [reader.selection.layout[leaf] for leaf in source.leaves]
            cache = texts_of(reader.scope, attribute, reader.scope.lang)
            self._texts[attribute] = cache, itemgetter(*places)
        texts, key_of = self._texts[attribute]
        return texts[key_of(raw)]

    def _fit_or_report(
        self,
        tag: Tag,
        attribute: Attribute,
        row: TemplateRow | None,
        value: Any,
        error: FieldValueError,
    ) -> str:
        """Notes a value that does not fit, and returns what is written in its place.

        Free text and descriptions are fitted or left out, with a warning. Anything else is a fault.
        """
        source, place = attribute.source, attribute.expression
        if source and row is not None:
            reader, raw = unwrap_row(row)
            place = str(reader.locate(raw, source))
        message = f"{place}: {error}, for {self._code} {tag.element.name}@{attribute.field.name}"
        if source and source.is_descriptive and not attribute.field.required:
            self._findings.warnings.add(f"{message}; left out")
            return attribute.absent
        if source and (source.is_free_text or source.is_descriptive) and isinstance(value, str):
            with suppress(FieldValueError):
                text = attribute.written(fitted(attribute.field, value, attribute.syntax.barred))
                self._findings.warnings.add(f"{message}; fitted")
                return text
        self._findings.faults.add(message)
        return attribute.absent
