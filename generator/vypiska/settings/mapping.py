"""The settings under `load`: how another system's tables map onto the model's."""

from dataclasses import dataclass

from vypiska.settings import readers


@dataclass(frozen=True, kw_only=True)
class TableMapping:
    """How one table's rows are read from a system that names and codes things in its own way."""


READER = readers.each(readers.section(TableMapping))
