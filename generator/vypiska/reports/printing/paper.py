"""Defines what PDF and text have in common: a paper, and what is drawn on it.

Lengths are in the tables' own type: across in ems or characters, and down in lines.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import IntEnum, auto


class Style(IntEnum):
    """The kind of a text, which decides its size and weight."""

    CELL = 0
    TOTAL = auto()
    TITLE = auto()
    TEXT = auto()
    SMALL = auto()


class Fit(IntEnum):
    """How much room a table is given."""

    TIGHT = 0
    """The words of headings are hyphenated, and a heading may be tall."""
    LOW = auto()
    """The words of headings are hyphenated, but no heading is tall."""
    SNUG = auto()
    """Lines break between words."""
    EASY = auto()
    """All but long texts take one line."""


@dataclass(frozen=True, kw_only=True)
class Metrics:
    """The measurements of one output format, PDF or text."""

    measure: Callable[[str, bool], float]
    """Returns a text's width, in bold if asked."""
    digit_width: float
    rule: float
    """The room that a rule takes, horizontal or vertical."""
    padding_x: float
    """The blank to the left and to the right of a cell's text."""
    padding_y: float
    """The blank above and below a cell's text."""
    gap: float
    """The blank between tables and text."""
    stretches: bool
    """Whether a narrow table is widened to the margins."""

    @property
    def overhead(self) -> float:
        """Returns the width that a column takes besides its text."""
        return 2 * self.padding_x + self.rule


@dataclass(frozen=True, kw_only=True)
class Paper:
    """The printable area of a page, and the sizes of type on it."""

    metrics: Metrics
    width: float
    height: float
    """The height without the running head and foot."""
    fit: Fit
    """The least room that every table must get for this paper to be chosen."""
    scales: Mapping[Style, float] = field(default_factory=dict)

    def scale(self, style: Style) -> float:
        """Returns the size of a style's type over that of the tables' type."""
        return self.scales.get(style, 1)

    def width_of(self, text: str, style: Style) -> float:
        return self.metrics.measure(text, style in (Style.TOTAL, Style.TITLE)) * self.scale(style)


@dataclass
class Drawing:
    """The texts, rules and shading of a page, or of a strip: a slice across one."""

    height: float = 0
    texts: list[tuple[float, float, str, Style]] = field(default_factory=list)
    """The texts, as left, top, text and style."""
    horizontals: list[tuple[float, float, float]] = field(default_factory=list)
    """The horizontal rules, as y, left and right."""
    verticals: list[tuple[float, float, float]] = field(default_factory=list)
    """The vertical rules, as x, top and bottom."""
    shades: list[tuple[float, float, float]] = field(default_factory=list)
    """The backgrounds of headings, as width, top and bottom."""

    def append(self, strip: "Drawing") -> None:
        """Adds a strip at the bottom."""
        top = self.height
        self.texts += [(x, top + y, text, style) for x, y, text, style in strip.texts]
        self.horizontals += [(top + y, left, right) for y, left, right in strip.horizontals]
        self.verticals += [(x, top + start, top + end) for x, start, end in strip.verticals]
        self.shades += [(width, top + start, top + end) for width, start, end in strip.shades]
        self.height += strip.height


@dataclass(frozen=True)
class Page:
    """A finished page: its drawing, and the texts of its running head and foot."""

    drawing: Drawing
    head: str
    """The title, on the pages after the first."""
    stamp: str
    source: str
    number: str
