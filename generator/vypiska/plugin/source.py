"""Names the exchange's document that a venue's forms follow."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, kw_only=True)
class SourceDocument:
    """The document that defines a venue's forms, and where in it each is defined."""

    title: str
    """Its official title."""
    edition: str
    """Its date or version, as far as it states one."""
    sections: Mapping[str, str]
    """The section with each form's table of fields, by the form's code."""
    naming_section: str | None = None
    """The section that fixes names and packages. With none, a breach of them is a warning."""
    gaps: Mapping[str, str] = field(default_factory=dict)
    """Why a field or a code cannot occur, by a regular expression for `FORM Field[=CODE]`."""
