"""What PDF and text have in common: a paper, and marks at their places on it.

Lengths are in the tables' own type: across in ems or characters, and down in lines.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import IntEnum, auto


class Style(IntEnum):
    CELL = 0
    TOTAL = auto()
    TITLE = auto()
    TEXT = auto()
    SMALL = auto()


class Fit(IntEnum):
    """How much room a table is given."""

    TIGHT = 0
    """Words of headings are hyphenated."""
    LOW = auto()
    """They still are, but no heading is tall."""
    SNUG = auto()
    """Lines break between words."""
    EASY = auto()
    """All but long texts take one line."""


@dataclass(frozen=True, kw_only=True)
class Medium:
    measure: Callable[[str, bool], float]
    """A text's width, in bold if asked."""
    letter: float
    """The width of a digit."""
    rule: float
    """The room that a rule takes, either way."""
    side: float
    """The blank to the left and the right of a cell's text..."""
    lead: float
    """...and above and below it."""
    gap: float
    """Between tables and text."""
    stretches: bool
    """Whether a narrow table is widened to the margins."""

    @property
    def frame(self) -> float:
        """What a column takes besides its text."""
        return 2 * self.side + self.rule


@dataclass(frozen=True, kw_only=True)
class Paper:
    medium: Medium
    width: float
    height: float
    """Without the running head and foot."""
    fit: Fit
    """The least that a table must get, for this paper to be chosen."""
    scales: Mapping[Style, float] = field(default_factory=dict)

    def scale(self, style: Style) -> float:
        return self.scales.get(style, 1)

    def width_of(self, text: str, style: Style) -> float:
        return self.medium.measure(text, style in (Style.TOTAL, Style.TITLE)) * self.scale(style)


@dataclass
class Marks:
    """A page, or a strip across one."""

    height: float = 0
    texts: list[tuple[float, float, str, Style]] = field(default_factory=list)
    """Each with its left and its top."""
    across: list[tuple[float, float, float]] = field(default_factory=list)
    """Rules, as y, left and right."""
    down: list[tuple[float, float, float]] = field(default_factory=list)
    """Rules, as x, top and bottom."""
    shades: list[tuple[float, float, float]] = field(default_factory=list)
    """Headings' backgrounds, as width, top and bottom."""

    def append(self, strip: "Marks") -> None:
        top = self.height
        self.texts += [(x, top + y, text, style) for x, y, text, style in strip.texts]
        self.across += [(top + y, left, right) for y, left, right in strip.across]
        self.down += [(x, top + start, top + end) for x, start, end in strip.down]
        self.shades += [(width, top + start, top + end) for width, start, end in strip.shades]
        self.height += strip.height


@dataclass(frozen=True)
class Page:
    marks: Marks
    head: str
    """The title, on the pages after the first."""
    stamp: str
    source: str
    number: str
