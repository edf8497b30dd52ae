"""Decides where the pages break."""

from collections.abc import Callable

from vypiska.reports.printing.paper import Marks, Paper, Style
from vypiska.reports.printing.pieces import Lines, PrintedRow
from vypiska.reports.printing.row_layout import TableGrid, text_strips

_Row = list[list[Marks]]
"""Its strips in each band."""


class Flow:
    """Holds back a page's worth of rows, and the lines that wait for what follows them."""

    def __init__(self, paper: Paper, title: str, emit: Callable[[Marks], None]) -> None:
        self._paper, self._medium, self._emit = paper, paper.medium, emit
        self._page = Marks()
        self._above = [*text_strips(title, Style.TITLE, paper)]
        self._below: list[Marks] = []
        self._signed: float = 0
        """The height of the lines below, less the notes at their end."""
        self._last_lines: tuple[str, ...] = ()
        self._section: tuple[str, ...] = ()
        self._grids: list[TableGrid] = []
        self._rows: list[_Row] = []
        self._last = 1
        """How many of them are the last row and its totals."""
        self._heights: list[float] = []
        """Of the rows that are held, with their headings, in each band."""

    def add_lines(self, piece: Lines) -> None:
        style = Style.SMALL if piece.is_small else Style.TEXT
        if any(piece.lines):
            self._last_lines = () if piece.is_small else piece.lines
            self._below.append(Marks(self._medium.gap))
            for line in piece.lines:
                # A line to sign on needs room for the pen.
                self._below += [Marks(1)] if "____" in line else []
                self._below += text_strips(line, style, self._paper)
            self._signed = self._signed if piece.is_small else _height(self._below)

    def start_table(self, grids: list[TableGrid]) -> None:
        self._flush()
        self._above += [*self._below, Marks(2 * self._medium.lead)]
        self._below, self._grids, self._section, self._last_lines = [], grids, self._last_lines, ()
        self._signed = 0
        self._heights = [grid.head.height for grid in grids]

    def add_row(self, row: PrintedRow) -> None:
        strips = [grid.strips(row) for grid in self._grids]
        if self._rows and max(self._heights_with(strips)) > self._room():
            if row.label and self._has_rows_to_spare():
                self._carry_last_row()
            else:
                self._flush()
                if self._room() < self._paper.height / 2:
                    self._carry_over()
        self._hold(strips)
        self._last = self._last + 1 if row.label else 1
        if len(self._rows) == 1 and self._heights[0] > self._room():
            self._turn()

    def finish(self) -> None:
        if self._has_rows_to_spare() and self._signed + max(self._heights) > self._room():
            self._carry_last_row()
        self._flush()
        self._put_text(self._above + self._below)
        self._turn()

    def _hold(self, row: _Row) -> None:
        self._heights = self._heights_with(row)
        self._rows.append(row)

    def _has_rows_to_spare(self) -> bool:
        return len(self._rows) > self._last

    def _carry_last_row(self) -> None:
        """Totals or a signature on a page without a row would vouch for nothing."""
        self._rows, carried = self._rows[: -self._last], self._rows[-self._last :]
        self._flush()
        self._carry_over()
        for row in carried:
            self._hold(row)

    def _room(self) -> float:
        return self._paper.height - self._medium.rule - self._page.height - _height(self._above)

    def _heights_with(self, row: _Row) -> list[float]:
        before = [strips[-1] for strips in self._rows[-1]] if self._rows else [None] * len(row)
        return [
            height + _height(strips) - self._overlap(last, strips[0])
            for height, last, strips in zip(self._heights, before, row, strict=True)
        ]

    def _overlap(self, upper: Marks | None, lower: Marks) -> float:
        """Where a rule would take a whole line, rows of one line go without it."""
        rule = self._medium.rule
        if not (rule and upper and upper.height == lower.height == 1 + rule):
            return 0
        return 0 if any(s.texts and s.texts[0][3] is Style.TOTAL for s in (upper, lower)) else rule

    def _flush(self) -> None:
        for band, grid in enumerate(self._grids):
            if band:
                self._above = [Marks(self._medium.gap)]
                if self._heights[band] > self._room():
                    self._carry_over()
            elif not self._rows and self._heights[band] > self._room():
                self._turn()
            self._put_text(self._above)
            self._above = []
            self._put_table(grid, [strip for row in self._rows for strip in row[band]])
        if self._grids:
            self._above = [Marks(self._medium.gap)] if len(self._grids) > 1 else []
        self._rows, self._heights = [], [grid.head.height for grid in self._grids]

    def _put_text(self, strips: list[Marks]) -> None:
        for strip in strips:
            if self._page.height + strip.height > self._paper.height:
                self._turn()
            if strip.texts or self._page.height:
                self._page.append(strip)

    def _put_table(self, grid: TableGrid, strips: list[Marks]) -> None:
        bottom = self._paper.height - self._medium.rule + 1e-6
        if self._page.height + _height([grid.head, *strips[:1]]) > bottom:
            self._turn()
        self._page.append(grid.head)
        for upper, strip in zip([None, *strips], strips, strict=False):
            overlap = self._overlap(upper, strip)
            if self._page.height + strip.height - overlap > bottom:
                self._page.height += self._medium.rule
                self._turn()
                self._page.append(grid.head)
            elif overlap:
                self._page.across.pop()
                self._page.height -= overlap
            self._page.append(strip)
        self._page.height += self._medium.rule

    def _carry_over(self) -> None:
        """Turns the page inside a table, and says on the new one what the table is about."""
        self._turn()
        line = "Продолжение таблицы. " + ";  ".join(self._section)
        strips = [*text_strips(line.strip(), Style.SMALL, self._paper)]
        self._above = [*strips, Marks(2 * self._medium.lead)] if len(strips) <= 3 else []

    def _turn(self) -> None:
        if self._page.height:
            self._emit(self._page)
            self._page = Marks()


def _height(strips: list[Marks]) -> float:
    return sum(strip.height for strip in strips)
