"""Decides where the pages break."""

from collections.abc import Callable

from vypiska.reports.printing.paper import Drawing, Paper, Style
from vypiska.reports.printing.pieces import Lines, PrintedRow
from vypiska.reports.printing.row_layout import TableGrid, text_strips

_Row = list[list[Drawing]]
"""One row of a table, as its strips in each band."""


class PageBreaker:
    """Fills pages with lines and rows, and passes each full page to `emit`.

    It holds back a page's worth of rows, and the lines that must stay with what follows them.
    """

    def __init__(self, paper: Paper, title: str, emit: Callable[[Drawing], None]) -> None:
        self._paper, self._metrics, self._emit = paper, paper.metrics, emit
        self._page = Drawing()
        self._above = [*text_strips(title, Style.TITLE, paper)]
        self._below: list[Drawing] = []
        self._signature_height: float = 0
        """The height of the lines below the table, less the notes at their end."""
        self._last_lines: tuple[str, ...] = ()
        self._section: tuple[str, ...] = ()
        self._grids: list[TableGrid] = []
        self._rows: list[_Row] = []
        self._closing_rows = 1
        """How many of the held rows are the last ordinary row and its totals."""
        self._heights: list[float] = []
        """The height of the held rows with their headings, in each band."""

    def add_lines(self, piece: Lines) -> None:
        """Holds lines of text until the next table, or the end, decides their page."""
        style = Style.SMALL if piece.is_small else Style.TEXT
        if any(piece.lines):
            self._last_lines = () if piece.is_small else piece.lines
            self._below.append(Drawing(self._metrics.gap))
            for line in piece.lines:
                # A line to sign on needs room for the pen.
                self._below += [Drawing(1)] if "____" in line else []
                self._below += text_strips(line, style, self._paper)
            if not piece.is_small:
                self._signature_height = _height(self._below)

    def start_table(self, grids: list[TableGrid]) -> None:
        """Ends the current table and starts another, which has a grid for each band."""
        self._flush()
        self._above += [*self._below, Drawing(2 * self._metrics.padding_y)]
        self._below, self._grids, self._section, self._last_lines = [], grids, self._last_lines, ()
        self._signature_height = 0
        self._heights = [grid.head.height for grid in grids]

    def add_row(self, row: PrintedRow) -> None:
        """Adds a row, after drawing the held rows if it would not fit on their page."""
        strips = [grid.strips(row) for grid in self._grids]
        if self._rows and max(self._heights_with(strips)) > self._room():
            if row.label and self._has_rows_to_spare():
                self._carry_last_row()
            else:
                self._flush()
                if self._room() < self._paper.height / 2:
                    self._continue_on_new_page()
        self._hold(strips)
        self._closing_rows = self._closing_rows + 1 if row.label else 1
        if len(self._rows) == 1 and self._heights[0] > self._room():
            self._new_page()

    def finish(self) -> None:
        """Draws all that is held, and emits the last page."""
        if self._has_rows_to_spare() and self._signature_height + max(self._heights) > self._room():
            self._carry_last_row()
        self._flush()
        self._put_text(self._above + self._below)
        self._new_page()

    def _hold(self, row: _Row) -> None:
        self._heights = self._heights_with(row)
        self._rows.append(row)

    def _has_rows_to_spare(self) -> bool:
        return len(self._rows) > self._closing_rows

    def _carry_last_row(self) -> None:
        """Moves the last row and its totals to a new page.

        Totals or a signature on a page without a row would vouch for nothing.
        """
        self._rows, carried = self._rows[: -self._closing_rows], self._rows[-self._closing_rows :]
        self._flush()
        self._continue_on_new_page()
        for row in carried:
            self._hold(row)

    def _room(self) -> float:
        return self._paper.height - self._metrics.rule - self._page.height - _height(self._above)

    def _heights_with(self, row: _Row) -> list[float]:
        before = [strips[-1] for strips in self._rows[-1]] if self._rows else [None] * len(row)
        return [
            height + _height(strips) - self._overlap(last, strips[0])
            for height, last, strips in zip(self._heights, before, row, strict=True)
        ]

    def _overlap(self, upper: Drawing | None, lower: Drawing) -> float:
        """Returns the height saved by leaving out the rule between two strips.

        Where a rule takes a whole line, as in text, ordinary rows of one line go without it.
        """
        rule = self._metrics.rule
        if not (rule and upper and upper.height == lower.height == 1 + rule):
            return 0
        return 0 if any(s.texts and s.texts[0][3] is Style.TOTAL for s in (upper, lower)) else rule

    def _flush(self) -> None:
        """Draws the held rows, band by band, under the lines that wait above them."""
        for band, grid in enumerate(self._grids):
            if band:
                self._above = [Drawing(self._metrics.gap)]
                if self._heights[band] > self._room():
                    self._continue_on_new_page()
            elif not self._rows and self._heights[band] > self._room():
                self._new_page()
            self._put_text(self._above)
            self._above = []
            self._put_table(grid, [strip for row in self._rows for strip in row[band]])
        if self._grids:
            self._above = [Drawing(self._metrics.gap)] if len(self._grids) > 1 else []
        self._rows, self._heights = [], [grid.head.height for grid in self._grids]

    def _put_text(self, strips: list[Drawing]) -> None:
        for strip in strips:
            if self._page.height + strip.height > self._paper.height:
                self._new_page()
            if strip.texts or self._page.height:
                self._page.append(strip)

    def _put_table(self, grid: TableGrid, strips: list[Drawing]) -> None:
        bottom = self._paper.height - self._metrics.rule + 1e-6
        if self._page.height + _height([grid.head, *strips[:1]]) > bottom:
            self._new_page()
        self._page.append(grid.head)
        for upper, strip in zip([None, *strips], strips, strict=False):
            overlap = self._overlap(upper, strip)
            if self._page.height + strip.height - overlap > bottom:
                self._page.height += self._metrics.rule
                self._new_page()
                self._page.append(grid.head)
            elif overlap:
                self._page.horizontals.pop()
                self._page.height -= overlap
            self._page.append(strip)
        self._page.height += self._metrics.rule

    def _continue_on_new_page(self) -> None:
        """Turns the page inside a table, and says on the new one what the table is about."""
        self._new_page()
        line = "Продолжение таблицы. " + ";  ".join(self._section)
        strips = [*text_strips(line.strip(), Style.SMALL, self._paper)]
        self._above = [*strips, Drawing(2 * self._metrics.padding_y)] if len(strips) <= 3 else []

    def _new_page(self) -> None:
        if self._page.height:
            self._emit(self._page)
            self._page = Drawing()


def _height(strips: list[Drawing]) -> float:
    return sum(strip.height for strip in strips)
