"""Matches a sheet's headings to the columns that are read from them."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from vypiska.errors import suggestion
from vypiska.load.cells import ColumnSpec


@dataclass(frozen=True)
class SheetLayout:
    """A description of what a sheet should hold: its columns, and the other headings allowed."""

    specs: Sequence[ColumnSpec]
    needed: Collection[str]
    """The columns without which a sheet is not read."""
    constants: Mapping[str, Any] = field(default_factory=dict)
    """Stored values for the columns that are read from no heading."""
    aliases: Mapping[str, str] = field(default_factory=dict)
    """Other spellings of headings, each with the heading that it stands for."""
    ignored: Collection[str] = ()
    ignores_others: bool = False
    only_with: str | None = None
    """A heading that filters the rows: those with nothing under it are skipped."""

    def headings(self) -> list[str]:
        """Returns every heading that a header may hold."""
        read = [heading for spec in self.specs for heading in spec.source_headings]
        filter_heading = [self.only_with] if self.only_with else []
        return list(dict.fromkeys([*read, *filter_heading, *sorted(self.ignored)]))


class HeaderMatch:
    """The match of a layout with one header: where each column is, and what is wrong."""

    def __init__(self, layout: SheetLayout, header: Sequence[str]) -> None:
        self._layout = layout
        self._header = [layout.aliases.get(heading, heading) for heading in header]
        at = {heading: position for position, heading in reversed(list(enumerate(self._header)))}
        found = {
            spec.name: tuple(at[heading] for heading in spec.source_headings)
            for spec in layout.specs
            if spec.source_headings and all(heading in at for heading in spec.source_headings)
        }
        self.positions = dict(sorted(found.items(), key=lambda item: item[1]))
        self.constants = {n: value for n, value in layout.constants.items() if n not in found}
        self.only_with = at.get(layout.only_with) if layout.only_with else None
        missing = [
            heading
            for spec in layout.specs
            if spec.name in layout.needed and spec.name not in {*found, *self.constants}
            for heading in [h for h in spec.source_headings if h not in at] or [spec.name]
        ]
        if layout.only_with and self.only_with is None:
            missing.append(layout.only_with)
        self.is_complete = not missing
        self.faults = [
            *self._extra_heading_faults(),
            *(f"column {heading}: is required, but missing" for heading in missing),
        ]

    def label(self, name: str) -> str:
        """Returns a column's name for messages: its heading, then its own name if different."""
        heading = " + ".join(self._header[at] for at in self.positions.get(name, ())) or name
        return name if heading == name else f"{heading} ({name})"

    def _extra_heading_faults(self) -> list[str]:
        """Returns a message for each heading that is repeated, unknown or overridden."""
        layout, faults = self._layout, []
        known = layout.headings()
        used = {self._header[at] for positions in self.positions.values() for at in positions}
        for position, heading in enumerate(self._header):
            if heading in used and heading in self._header[:position]:
                faults.append(f"column {heading}: is there twice")
            elif not heading or heading in known or layout.ignores_others:
                continue
            elif any(spec.name == heading for spec in layout.specs):
                faults.append(f"column {heading}: is filled otherwise by the mapping; ignore it")
            else:
                faults.append(f"column {heading}: is unknown{suggestion(heading, known)}")
        return faults
