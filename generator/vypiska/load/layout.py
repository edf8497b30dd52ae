"""Which of a sheet's headings feed which columns."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from vypiska.errors import suggestion
from vypiska.load.cells import ColumnSpec


@dataclass(frozen=True)
class SheetLayout:
    specs: Sequence[ColumnSpec]
    needed: Collection[str]
    """The columns without which a sheet is not read."""
    constants: Mapping[str, Any] = field(default_factory=dict)
    """Stored values for the columns that no heading feeds."""
    aliases: Mapping[str, str] = field(default_factory=dict)
    """Other spellings of headings."""
    passed_over: Collection[str] = ()
    ignores_others: bool = False
    only_with: str | None = None
    """Rows with nothing under this heading are skipped."""

    def headings(self) -> list[str]:
        """All that a header may hold."""
        feeding = [heading for spec in self.specs for heading in spec.fed_by]
        chooser = [self.only_with] if self.only_with else []
        return list(dict.fromkeys([*feeding, *chooser, *sorted(self.passed_over)]))


class Placement:
    """A layout laid over one header."""

    def __init__(self, layout: SheetLayout, header: Sequence[str]) -> None:
        self._layout = layout
        self._header = [layout.aliases.get(heading, heading) for heading in header]
        at = {heading: position for position, heading in reversed(list(enumerate(self._header)))}
        found = {
            spec.name: tuple(at[heading] for heading in spec.fed_by)
            for spec in layout.specs
            if spec.fed_by and all(heading in at for heading in spec.fed_by)
        }
        self.positions = dict(sorted(found.items(), key=lambda item: item[1]))
        self.constants = {n: value for n, value in layout.constants.items() if n not in found}
        self.only_with = at.get(layout.only_with) if layout.only_with else None
        missing = [
            heading
            for spec in layout.specs
            if spec.name in layout.needed and spec.name not in {*found, *self.constants}
            for heading in [h for h in spec.fed_by if h not in at] or [spec.name]
        ]
        if layout.only_with and self.only_with is None:
            missing.append(layout.only_with)
        self.is_complete = not missing
        self.faults = [
            *self._surplus(),
            *(f"column {heading}: is required, but missing" for heading in missing),
        ]

    def label(self, name: str) -> str:
        """A column as messages name it: by its heading first."""
        heading = " + ".join(self._header[at] for at in self.positions.get(name, ())) or name
        return name if heading == name else f"{heading} ({name})"

    def _surplus(self) -> list[str]:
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
