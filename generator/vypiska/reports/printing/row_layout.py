"""Draws one line of text, a table's headings or one row, as a strip across the page."""

from collections.abc import Iterator
from functools import partial
from itertools import accumulate, groupby

from vypiska.reports.printing.paper import Drawing, Paper, Style
from vypiska.reports.printing.pieces import PrintedRow, TableStart
from vypiska.reports.printing.widths import Band
from vypiska.reports.printing.wrapping import wrapped

_LEFT, _CENTRE, _RIGHT = 0, 0.5, 1

_Cell = tuple[int, int, list[str], float]
"""A cell's first column, the column after its last, its lines and their alignment."""


def text_strips(text: str, style: Style, paper: Paper) -> Iterator[Drawing]:
    """Yields a strip for each line of a wrapped text. A title is centred."""
    measure = partial(paper.width_of, style=style)
    for line in wrapped(text, paper.width, measure):
        left = (paper.width - measure(line)) / 2 if style is Style.TITLE else 0
        yield Drawing(paper.scale(style), [(left, 0, line, style)])


class TableGrid:
    """Draws one band of a table. A strip begins on the rule above it, and draws the one below."""

    def __init__(self, table: TableStart, band: Band, paper: Paper) -> None:
        self._paper, self._metrics, self._columns = paper, paper.metrics, list(band)
        self._headings = [table.headings[at] for at in band]
        self._edges = [0, *accumulate(band.values())]
        self._padding = self._metrics.rule + 2 * self._metrics.padding_y
        self._measures = {style: partial(paper.width_of, style=style) for style in Style}
        self.head = self._head()
        if table.is_numbered:
            numbers = [(at, at + 1, [str(n + 1)], _CENTRE) for at, n in enumerate(band)]
            self.head.append(self._strip(numbers, Style.CELL))
        self.head.shades.append((self._edges[-1], 0, self.head.height))

    def strips(self, row: PrintedRow) -> list[Drawing]:
        """Draws a row as one strip, or as several if it is very tall or its label has no room."""
        style = Style.TOTAL if row.label else Style.CELL
        cells: list[_Cell] = [
            (at, at + 1, self._lines(row.cells[column], at, at + 1, style), heading.is_numeric)
            for at, (column, heading) in enumerate(zip(self._columns, self._headings, strict=True))
        ]
        rows = self._labelled(row.label, cells) if row.label else [cells]
        most = int(self._paper.height / 3)
        return [
            self._strip(
                [(a, b, lines[top : top + most], align) for a, b, lines, align in its], style
            )
            for its in rows
            for top in range(0, max(len(cell[2]) for cell in its), most)
        ]

    def _labelled(self, label: str, cells: list[_Cell]) -> list[list[_Cell]]:
        """Puts a total's label over its leading empty cells, or else in a row of its own."""
        cells = [(first, end, lines, _RIGHT) for first, end, lines, _ in cells]
        free = next((at for at, cell in enumerate(cells) if any(cell[2])), len(cells))
        words = max(map(self._measures[Style.TOTAL], label.split(" ")))
        if self._edges[free] - self._metrics.overhead >= words:
            return [[(0, free, self._lines(label, 0, free, Style.TOTAL), _LEFT), *cells[free:]]]
        return [[(0, len(cells), self._lines(label, 0, len(cells), Style.TOTAL), _LEFT)], cells]

    def _lines(
        self, text: str, first: int, end: int, style: Style = Style.CELL, is_heading: bool = False
    ) -> list[str]:
        width = self._edges[end] - self._edges[first] - self._metrics.overhead
        return wrapped(text, width, self._measures[style], is_heading=is_heading)

    def _strip(self, cells: list[_Cell], style: Style) -> Drawing:
        height = max(len(cell[2]) for cell in cells) + self._padding
        bottom_rule = (height, 0, self._edges[-1])
        strip = Drawing(height, horizontals=[bottom_rule], verticals=[(0, 0, height)])
        for cell in cells:
            self._draw(strip, cell, 0, height, style)
        return strip

    def _draw(self, strip: Drawing, cell: _Cell, top: float, bottom: float, style: Style) -> None:
        first, end, lines, alignment = cell
        metrics, left, right = self._metrics, self._edges[first], self._edges[end]
        strip.verticals.append((right, top, bottom))
        y = top + metrics.rule + metrics.padding_y
        if alignment == _CENTRE:
            y += (bottom - top - self._padding - len(lines)) / 2
        for number, line in enumerate(lines):
            if line:
                spare = alignment and right - left - metrics.overhead - self._measures[style](line)
                x = left + metrics.rule + metrics.padding_x + spare * alignment
                strip.texts.append((x, y + number, line, style))

    def _head(self) -> Drawing:
        """Draws the columns' headings, under those of their groups."""

        def cell(text: str, first: int, end: int) -> _Cell:
            return first, end, self._lines(text, first, end, is_heading=True), _CENTRE

        groups, first = [], 0
        for group, its in groupby(heading.group for heading in self._headings):
            end = first + len(list(its))
            groups += [cell(group, first, end)] if group else []
            first = end
        split = max((len(group[2]) + self._padding for group in groups), default=0)
        own = [
            (split if heading.group else 0, cell(heading.text, at, at + 1))
            for at, heading in enumerate(self._headings)
        ]
        height = max(top + len(its[2]) for top, its in own) + self._padding
        rules: list[tuple[float, float, float]] = [(y, 0, self._edges[-1]) for y in (0, height)]
        head = Drawing(height, horizontals=rules, verticals=[(0, 0, height)])
        for group_cell in groups:
            self._draw(head, group_cell, 0, split, Style.CELL)
            head.horizontals.append((split, self._edges[group_cell[0]], self._edges[group_cell[1]]))
        for top, its_cell in own:
            self._draw(head, its_cell, top, height, Style.CELL)
        return head
