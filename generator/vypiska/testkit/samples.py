"""An editable document: its values, its name, and the rows that a reader must get from it."""

import io
import zipfile
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cache, partial
from types import SimpleNamespace
from typing import Any, Self

from jinja2.sandbox import SandboxedEnvironment

from vypiska.plugin.declaration import NameParts, Venue
from vypiska.publish.building.zip_files import add_member
from vypiska.render.flat_syntax import Flat
from vypiska.render.schema import Field
from vypiska.render.syntax import InvalidFileError
from vypiska.render.tags import RECORD_NO
from vypiska.reports.cells import Value, parser_of
from vypiska.reports.layouts import FormLayout
from vypiska.settings import Language
from vypiska.testkit.nodes import DocumentNode, document_text

Row = dict[str, Value | None]

_ABOUT_THE_FILE = ("document.", "report.", "member.firm_id", RECORD_NO)
_NUMBERING_SOURCES = ("document.number", "document.volume", "document.is_empty")


@dataclass(frozen=True)
class Slot:
    """One field of one element in a document, which can be read and set."""

    node: DocumentNode
    field: Field
    source: str
    """The template's expression that fills the field."""

    @property
    def value(self) -> Value | None:
        """Returns the field's value, or None if it is absent."""
        return self.node.values.get(self.field.name)

    def put(self, value: Value | None) -> None:
        """Sets the field's value. None removes the field."""
        if value is None:
            self.node.values.pop(self.field.name, None)
        else:
            self.node.values[self.field.name] = value

    def __str__(self) -> str:
        return self.field.name


@dataclass(frozen=True)
class Sample:
    """A parsed document, which a case changes and then writes out again."""

    layout: FormLayout
    root: DocumentNode
    name_parts: NameParts
    issued_at: datetime

    @property
    def name(self) -> str:
        """Returns the file's official name."""
        return self.layout.venue.names.of_file(self.name_parts)

    @property
    def records(self) -> list[DocumentNode]:
        """Returns the nodes of the records, in document order."""
        return self.root.named(self.layout.schema.record)

    def parent_of(self, child: DocumentNode) -> DocumentNode:
        """Returns the node that holds `child`."""
        return next(node for node in self.root.walk() if child in node.children)

    def copy(self, **name_parts: Any) -> Self:
        """Returns a deep copy, with the given parts of its name replaced."""
        renamed = replace(self.name_parts, **name_parts)
        return replace(self, root=self.root.copy(), name_parts=renamed)

    def slots(self, within: DocumentNode | None = None) -> Iterator[Slot]:
        """Yields every field, set or not, of the document or of the node `within` and below."""
        for node in (within or self.root).walk():
            for key, item in self.layout.elements[node.name].fields.items() if node.name else ():
                yield Slot(node, item, self.layout.expressions.get((node.name, key), ""))

    def data_slots(self, within: DocumentNode | None = None) -> list[Slot]:
        """Returns the `slots` that need not agree with the file's name, numbering or volumes."""
        return [
            slot
            for slot in self.slots(within)
            if slot.node.name not in self.layout.envelope
            and slot.source
            and not slot.source.startswith(_ABOUT_THE_FILE)
        ]

    def with_records(self, indexes: Collection[int], first_no: int = 1, **name_parts: Any) -> Self:
        """Returns a copy with only the records at these indexes, and the blocks around them.

        The records are numbered from `first_no`, and the given parts of the name are replaced.
        """
        kept = self.copy(**name_parts)
        unwanted = {node for at, node in enumerate(kept.records) if at not in indexes}
        if isinstance(self.layout.syntax, Flat):
            _prune_tables(kept.root, unwanted)
        else:
            _prune_blocks(kept.root.children[-1], unwanted)
        kept.renumber(first_no)
        return kept

    def renumber(self, first_no: int = 1) -> None:
        """Numbers the records, and updates the heading's number, volume and remark of no data."""
        parts, records = self.name_parts, self.records
        for number, record in enumerate(records if self.layout.record_no else (), first_no):
            record.values[str(self.layout.record_no)] = number
        document = SimpleNamespace(
            number=parts.number, volume=parts.volume, volumes=parts.volumes, is_empty=not records
        )
        for (element, key), source in self.layout.expressions.items():
            for node in self.root.named(element) if source.startswith(_NUMBERING_SOURCES) else ():
                slot = Slot(node, self.layout.elements[element].fields[key], source)
                found = _compiled(self.layout.venue, source)(document=document)
                slot.put(None if found is None else parser_of(slot.field)(str(found)))

    def text(self) -> str:
        """Returns the file's text."""
        return document_text(self.root, self.layout)

    def data(self) -> bytes:
        """Returns the file's bytes, in the form's encoding."""
        return self.layout.syntax.encode(self.text())

    def fits_schema(self) -> bool:
        """Says whether the file is valid against the form's schema."""
        try:
            self.layout.syntax.validate(self.layout.schema, [self.data()])
        except InvalidFileError:
            return False
        return True

    def archive(self, members: Sequence["Sample"]) -> tuple[str, bytes]:
        """Returns the name of this document's ZIP, and its bytes with `members` inside."""
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for member in members:
                data = member.data()
                add_member(archive, self.issued_at, member.name, len(data), [data])
        return self.layout.venue.names.of_archive(self.name_parts), buffer.getvalue()

    def rows(self) -> list[Row]:
        """Returns the rows that a reader must get from the file.

        They come from the values, never from the bytes, so they test this project's reader too.
        """
        names = {(c.element, c.field.name): c.name for c in self.layout.columns}

        def own(node: DocumentNode) -> Row:
            found = ((names.get((node.name, key)), value) for key, value in node.values.items())
            return {name: value for name, value in found if name and value != ""}

        def of_record(node: DocumentNode) -> list[Row]:
            kinds = dict.fromkeys(child.name for child in node.children)
            groups = [
                [row for child in node.children if child.name == kind for row in of_record(child)]
                for kind in kinds
            ]
            lone = {k: v for rows in groups if not rows[1:] for k, v in rows[0].items()}
            shared = own(node) | lone
            return [shared | row for rows in groups if rows[1:] for row in rows] or [shared]

        def of_block(node: DocumentNode, around: Row) -> Iterator[Row]:
            around = around | own(node)
            for child in node.children:
                if child.name == self.layout.schema.record:
                    yield from (around | row for row in of_record(child))
                elif child.children:
                    yield from of_block(child, around)
                else:
                    around |= own(child)

        return list(of_block(self.root, dict.fromkeys(names.values())))


def _prune_blocks(node: DocumentNode, unwanted: Collection[DocumentNode]) -> bool:
    """Removes the unwanted nodes and the blocks left empty. Returns whether `node` goes too."""
    had_children = bool(node.children)
    node.children = [child for child in node.children if not _prune_blocks(child, unwanted)]
    return node in unwanted or (had_children and not node.children)


def _prune_tables(root: DocumentNode, unwanted: Collection[DocumentNode]) -> None:
    """Removes the unwanted rows from a flat file's tables.

    The first table stays, even with no rows; a later one goes with the text above it.
    """
    tables = [node for node in root.children if node.name]
    for table in tables:
        table.children = [row for row in table.children if row not in unwanted]
        if not table.children and table is not tables[0]:
            at = root.children.index(table)
            del root.children[at - (not root.children[at - 1].name) : at + 1]


@cache
def _compiled(venue: Venue, source: str) -> Any:
    """Compiles a template's expression, with the venue's code lists as filters."""
    environment = SandboxedEnvironment()
    for name, code_list in venue.code_lists.items():
        environment.filters[name] = partial(code_list, lang=Language.RU)
    return environment.compile_expression(source)
