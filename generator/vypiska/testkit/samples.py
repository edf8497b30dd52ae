"""One document in the making: its values, its name, and the rows that a reader must get from it."""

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
from vypiska.testkit.nodes import DocumentNode, written

Row = dict[str, Value | None]

_ABOUT_THE_FILE = ("document.", "report.", "member.firm_id", RECORD_NO)
_STAMPS = ("document.number", "document.volume", "document.is_empty")


@dataclass(frozen=True)
class Slot:
    """One field of one element."""

    node: DocumentNode
    field: Field
    source: str
    """Its expression in the template."""

    @property
    def value(self) -> Value | None:
        return self.node.values.get(self.field.name)

    def put(self, value: Value | None) -> None:
        if value is None:
            self.node.values.pop(self.field.name, None)
        else:
            self.node.values[self.field.name] = value

    def __str__(self) -> str:
        return self.field.name


@dataclass(frozen=True)
class Sample:
    layout: FormLayout
    root: DocumentNode
    naming: NameParts
    issued_at: datetime

    @property
    def name(self) -> str:
        return self.layout.venue.names.of_file(self.naming)

    @property
    def records(self) -> list[DocumentNode]:
        return self.root.named(self.layout.schema.record)

    def parent_of(self, child: DocumentNode) -> DocumentNode:
        return next(node for node in self.root.walk() if child in node.children)

    def copy(self, **naming: Any) -> Self:
        return replace(self, root=self.root.copy(), naming=replace(self.naming, **naming))

    def slots(self, within: DocumentNode | None = None) -> Iterator[Slot]:
        for node in (within or self.root).walk():
            for key, item in self.layout.elements[node.name].fields.items() if node.name else ():
                yield Slot(node, item, self.layout.expressions.get((node.name, key), ""))

    def data_slots(self, within: DocumentNode | None = None) -> list[Slot]:
        """Less those that must agree with the file's name, its numbering or its volumes."""
        return [
            slot
            for slot in self.slots(within)
            if slot.node.name not in self.layout.envelope
            and slot.source
            and not slot.source.startswith(_ABOUT_THE_FILE)
        ]

    def keeping(self, places: Collection[int], first_no: int = 1, **naming: Any) -> Self:
        """A copy with just those of its records, and the blocks around them."""
        kept = self.copy(**naming)
        unwanted = {node for at, node in enumerate(kept.records) if at not in places}
        if isinstance(self.layout.syntax, Flat):
            _prune_tables(kept.root, unwanted)
        else:
            _prune_blocks(kept.root.children[-1], unwanted)
        kept.stamp(first_no)
        return kept

    def stamp(self, first_no: int = 1) -> None:
        """Numbers the records, and makes the heading say what the naming does."""
        naming, records = self.naming, self.records
        for number, record in enumerate(records if self.layout.record_no else (), first_no):
            record.values[str(self.layout.record_no)] = number
        document = SimpleNamespace(
            number=naming.number, volume=naming.volume, volumes=naming.volumes, is_empty=not records
        )
        for (element, key), source in self.layout.expressions.items():
            for node in self.root.named(element) if source.startswith(_STAMPS) else ():
                slot = Slot(node, self.layout.elements[element].fields[key], source)
                found = _compiled(self.layout.venue, source)(document=document)
                slot.put(None if found is None else parser_of(slot.field)(str(found)))

    def text(self) -> str:
        return written(self.root, self.layout)

    def data(self) -> bytes:
        return self.layout.syntax.encode(self.text())

    def fits_schema(self) -> bool:
        try:
            self.layout.syntax.validate(self.layout.schema, [self.data()])
        except InvalidFileError:
            return False
        return True

    def archive(self, members: Sequence["Sample"]) -> tuple[str, bytes]:
        """The name and the bytes of the ZIP in which this document would travel."""
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for member in members:
                data = member.data()
                add_member(archive, self.issued_at, member.name, len(data), [data])
        return self.layout.venue.names.of_archive(self.naming), buffer.getvalue()

    def rows(self) -> list[Row]:
        """From the values, never from the bytes: so they test a reader, this project's too."""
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
            shared = own(node) | {
                k: v for rows in groups if not rows[1:] for k, v in rows[0].items()
            }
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
    """Returns whether the node goes too."""
    had_children = bool(node.children)
    node.children = [child for child in node.children if not _prune_blocks(child, unwanted)]
    return node in unwanted or (had_children and not node.children)


def _prune_tables(root: DocumentNode, unwanted: Collection[DocumentNode]) -> None:
    """The first table stays, even with no rows; a later one goes with the text above it."""
    tables = [node for node in root.children if node.name]
    for table in tables:
        table.children = [row for row in table.children if row not in unwanted]
        if not table.children and table is not tables[0]:
            at = root.children.index(table)
            del root.children[at - (not root.children[at - 1].name) : at + 1]


@cache
def _compiled(venue: Venue, source: str) -> Any:
    environment = SandboxedEnvironment()
    for name, code_list in venue.code_lists.items():
        environment.filters[name] = partial(code_list, lang=Language.RU)
    return environment.compile_expression(source)
