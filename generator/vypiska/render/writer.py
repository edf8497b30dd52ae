"""Carries out a compiled template's calls: writes elements, and notes what does not fit."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import count, groupby, islice
from operator import itemgetter
from typing import Any, Protocol, cast

from vypiska.render.compiler import Compiled
from vypiska.render.findings import RenderFindings
from vypiska.render.records import renderer_of, texts_of
from vypiska.render.rows import RowReader, TemplateRow, TemplateRows, opened, stream_of
from vypiska.render.slices import BATCH, NUMBER, Finished
from vypiska.render.tags import RECORD_NO, Attribute, Tag
from vypiska.render.values import FieldValueError, fitted
from vypiska.views.engine.declaration import RefusalError
from vypiska.views.engine.sources import RawRow, Source


class Sink(Protocol):
    """Takes a document's text with enough of its structure to split it."""

    def open(self, start: str, end: str) -> None:
        """Begins a block, which may have to be ended and begun again between two records."""

    def close(self) -> None: ...

    def add(self, records: Sequence[str]) -> None: ...


class Writer:
    def __init__(self, code: str, compiled: Compiled, sink: Sink | None, findings: RenderFindings):
        """With no sink, the text gathers in `held`."""
        self._code, self._compiled, self._sink, self._findings = code, compiled, sink, findings
        self.held: list[str] = []
        self._count = 0
        self._in_record = False
        self._skipped: set[Tag] = set()
        self._texts: dict[Attribute, tuple[Mapping[Any, str], Callable[[RawRow], Any]]] = {}

    @property
    def calls(self) -> dict[str, Any]:
        """What the compiled template calls."""
        return {
            "_start": self.start,
            "_end": self.end,
            "_records": self.records,
            "_each": self.each,
        }

    def text(self, text: str) -> None:
        if self._sink and not self._in_record:
            self._sink.open(text, "")
            self._sink.close()
        else:
            self.held.append(text)

    def start(self, index: int, *arguments: Any) -> str:
        """The arguments are a row and a value for each attribute; either may be None."""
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
            self.held.append(tag.before + fields + tag.after)
        return self.end(index) if tag.is_leaf else ""

    def end(self, index: int) -> str:
        tag = self._compiled.tags[index]
        if tag in self._skipped:
            self._skipped.remove(tag)
        elif self._sink and not self._in_record:
            self._sink.close()
        else:
            self.held.append(tag.closing)
        if self._sink and tag.is_record:
            self._sink.add(["".join(self.held)])
            self.held.clear()
            self._in_record = False
        return ""

    def records(self, index: int, rows: TemplateRows) -> str:
        tag = self._compiled.tags[index]
        reading, stream = stream_of(rows)
        fixed = [item.expression.strip("'") if item.is_fixed else None for item in tag.attributes]
        for kind, rows_of_kind in groupby(stream, type):
            if kind is Finished:
                for run in cast(Iterator[Finished], rows_of_kind):
                    numbered = enumerate(run.records, self._count + 1)
                    self._add([record.replace(NUMBER, str(number)) for number, record in numbered])
            while batch := list(islice(rows_of_kind, BATCH)):
                if not self._add_quickly(tag, reading, batch):
                    for raw in batch:
                        if not self._add_quickly(tag, reading, [raw]):
                            row = TemplateRow(reading, raw)
                            self.start(index, *(part for value in fixed for part in (row, value)))
        return ""

    def each(self, index: int, row: TemplateRow | None) -> Any:
        """A derived list to loop over. One that cannot be computed is a fault, not an empty one."""
        expression, source = self._compiled.lists[index]
        if row is None:
            return ()
        reading, raw = opened(row)
        items = reading.value(raw, source)
        if items is None:
            self._findings.faults.add(
                f"{reading.blame(raw, source)}: has no value, for {self._code} {expression}"
            )
        return items or ()

    def refuse(self, refusal: RefusalError) -> None:
        self._findings.faults.add(f"{refusal}, for {self._code}")

    def _add_quickly(self, tag: Tag, reading: RowReader, batch: Sequence[Any]) -> bool:
        try:
            self._add(renderer_of(tag, reading)(batch, count(self._count + 1)))
        except (FieldValueError, RefusalError):
            return False
        return True

    def _add(self, records: Sequence[str]) -> None:
        assert self._sink
        self._sink.add(records)
        self._count += len(records)

    def _fields(self, tag: Tag, rows: Sequence[TemplateRow | None], values: Sequence[Any]) -> str:
        written = []
        for attribute, row, value in zip(tag.attributes, rows, values, strict=True):
            source = attribute.source if attribute.is_direct and row is not None else None
            try:
                if source and row is not None:
                    written.append(self._remembered(attribute, source, *opened(row)))
                else:
                    is_number = attribute.expression == RECORD_NO
                    written.append(attribute.written(self._count if is_number else value))
            except FieldValueError as misfit:
                if source and row is not None:
                    reading, raw = opened(row)
                    value = reading.value(raw, source)
                written.append(self._misfit(tag, attribute, row, value, misfit))
            except RefusalError as refusal:
                self.refuse(refusal)
        return "".join(written)

    def _remembered(
        self, attribute: Attribute, source: Source, reading: RowReader, raw: RawRow
    ) -> str:
        if attribute not in self._texts:
            places = [reading.selection.layout[leaf] for leaf in source.fetched()]
            memory = texts_of(reading.scope, attribute, reading.scope.lang)
            self._texts[attribute] = memory, itemgetter(*places)
        texts, key_of = self._texts[attribute]
        return texts[key_of(raw)]

    def _misfit(
        self,
        tag: Tag,
        attribute: Attribute,
        row: TemplateRow | None,
        value: Any,
        misfit: FieldValueError,
    ) -> str:
        source, place = attribute.source, attribute.expression
        if source and row is not None:
            reading, raw = opened(row)
            place = str(reading.blame(raw, source))
        message = f"{place}: {misfit}, for {self._code} {tag.element.name}@{attribute.field.name}"
        if source and source.describes and not attribute.field.required:
            self._findings.warnings.add(f"{message}; left out")
            return attribute.absent
        if source and (source.is_free_text or source.describes) and isinstance(value, str):
            with suppress(FieldValueError):
                text = attribute.written(fitted(attribute.field, value, attribute.syntax.barred))
                self._findings.warnings.add(f"{message}; fitted")
                return text
        self._findings.faults.add(message)
        return attribute.absent
