"""Lays a printout's pieces out on pages."""

import pickle
from collections.abc import Callable, Iterator, Sequence
from tempfile import TemporaryFile

from vypiska.reports.printing.paper import Marks, Page, Paper, Style
from vypiska.reports.printing.pieces import Lines, Printout, Row, TableStart
from vypiska.reports.printing.strips import Grid, text_strips
from vypiska.reports.printing.widths import P, bands, chosen, measured
from vypiska.reports.printing.wrapping import wrapped

STAMP = "ОБРАЗЕЦ"

_Row = list[list[Marks]]
"""Its strips in each band."""


def paged(printout: Printout, papers: Sequence[P]) -> tuple[P, Iterator[Page]]:
    """Reads the pieces twice: to choose among the papers, and to fill the pages."""
    needs = measured(printout.pieces(), papers[0].medium)
    paper = chosen(papers, needs.values())
    grids = {
        table: [Grid(table, band, paper) for band in bands(table, its, paper)]
        for table, its in needs.items()
    }
    return paper, _pages(printout, paper, grids)


def _pages(printout: Printout, paper: Paper, grids: dict[TableStart, list[Grid]]) -> Iterator[Page]:
    head, source = (_shortened(text, paper) for text in (printout.title, printout.source))
    # Each page says how many there are, so they wait on the disk for the last.
    with TemporaryFile() as spool:
        flow = _Flow(paper, printout.title, lambda marks: pickle.dump(marks, spool))
        for piece in printout.pieces():
            if isinstance(piece, Lines):
                flow.add_lines(piece)
            elif isinstance(piece, TableStart):
                flow.start_table(grids[piece])
            else:
                flow.add_row(piece)
        flow.finish()
        spool.seek(0)
        for at in range(flow.pages):
            number = f"Страница {at + 1} из {flow.pages}"
            stamp = STAMP if printout.is_sample else ""
            yield Page(pickle.load(spool), head if at else "", stamp, source, number)


def _shortened(text: str, paper: Paper) -> str:
    first, *rest = wrapped(text, paper.width * 0.75, lambda it: paper.width_of(it, Style.SMALL))
    return f"{first}…" if rest else first


class _Flow:
    """Holds back a page's worth of rows, and the lines that wait for what follows them."""

    def __init__(self, paper: Paper, title: str, emit: Callable[[Marks], None]) -> None:
        self._paper, self._medium, self._emit = paper, paper.medium, emit
        self._page, self.pages = Marks(), 0
        self._above = [*text_strips(title, Style.TITLE, paper)]
        self._below: list[Marks] = []
        self._grids: list[Grid] = []
        self._rows: list[_Row] = []
        self._heights: list[float] = []
        """Of the rows that are held, with their headings, in each band."""

    def add_lines(self, piece: Lines) -> None:
        style = Style.SMALL if piece.is_small else Style.TEXT
        if any(piece.lines):
            self._below.append(Marks(self._medium.gap))
            for line in piece.lines:
                # A line to sign on needs room for the pen.
                self._below += [Marks(1)] if "____" in line else []
                self._below += text_strips(line, style, self._paper)

    def start_table(self, grids: list[Grid]) -> None:
        self._flush()
        self._above += [*self._below, Marks(self._medium.gap / 2 if self._medium.lead else 0)]
        self._below, self._grids = [], grids
        self._heights = [grid.head.height for grid in grids]

    def add_row(self, row: Row) -> None:
        strips = [grid.strips(row) for grid in self._grids]
        if self._rows and max(self._heights_with(strips)) > self._room():
            self._flush()
            if self._room() < self._paper.height / 2:
                self._turn()
        self._heights = self._heights_with(strips)
        self._rows.append(strips)
        if len(self._rows) == 1 and self._heights[0] > self._room():
            self._turn()

    def finish(self) -> None:
        closing = _height(self._below)
        is_signed_apart = len(self._heights) == 1 and self._heights[0] + closing > self._room()
        if is_signed_apart and len(self._rows) > 1 and closing < self._paper.height / 2:
            # A signature on a page without a row would vouch for nothing.
            last = self._rows.pop()
            self._flush()
            self._turn()
            self._rows = [last]
        self._flush()
        self._put_text(self._above + self._below)
        self._turn()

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
            if (band or not self._rows) and self._heights[band] > self._room():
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

    def _put_table(self, grid: Grid, strips: list[Marks]) -> None:
        bottom = self._paper.height - self._medium.rule + 1e-6
        if self._page.height + _height([grid.head, *strips[:1]]) > bottom:
            self._turn()
        self._page.append(grid.head)
        for upper, strip in zip([None, *strips], strips, strict=False):
            overlap = self._overlap(upper, strip)
            if self._page.height + strip.height - overlap > bottom:
                self._turn()
                self._page.append(grid.head)
            elif overlap:
                self._page.across.pop()
                self._page.height -= overlap
            self._page.append(strip)
        self._page.height += self._medium.rule

    def _turn(self) -> None:
        if self._page.height:
            self._emit(self._page)
            self._page, self.pages = Marks(), self.pages + 1


def _height(strips: list[Marks]) -> float:
    return sum(strip.height for strip in strips)
