"""Lays a printout's pieces out on pages."""

from collections.abc import Iterator, Sequence

from vypiska.reports.printing.flow import Flow
from vypiska.reports.printing.paper import Page, Paper, Style
from vypiska.reports.printing.pieces import Lines, Printout, TableStart
from vypiska.reports.printing.row_layout import TableGrid
from vypiska.reports.printing.widths import P, bands, chosen, measured
from vypiska.reports.printing.wrapping import wrapped
from vypiska.spool import Spool

_STAMP = "ОБРАЗЕЦ"


def paged(printout: Printout, papers: Sequence[P]) -> tuple[P, Iterator[Page]]:
    """Reads the pieces twice: to choose among the papers, and to fill the pages."""
    needs = measured(printout.pieces(), papers[0].medium)
    paper = chosen(papers, needs.values())
    grids = {
        table: [TableGrid(table, band, paper) for band in bands(table, its, paper)]
        for table, its in needs.items()
    }
    return paper, _pages(printout, paper, grids)


def _pages(
    printout: Printout, paper: Paper, grids: dict[TableStart, list[TableGrid]]
) -> Iterator[Page]:
    head, source = (_shortened(text, paper) for text in (printout.title, printout.source))
    # Each page says how many there are, so they wait on the disk for the last.
    with Spool() as spool:
        flow = Flow(paper, printout.title, spool.append)
        for piece in printout.pieces():
            if isinstance(piece, Lines):
                flow.add_lines(piece)
            elif isinstance(piece, TableStart):
                flow.start_table(grids[piece])
            else:
                flow.add_row(piece)
        flow.finish()
        stamp = _STAMP if printout.is_sample else ""
        for at, marks in enumerate(spool.items()):
            number = f"Страница {at + 1} из {spool.count}"
            yield Page(marks, head if at else "", stamp, source, number)


def _shortened(text: str, paper: Paper) -> str:
    first, *rest = wrapped(text, paper.width * 0.75, lambda it: paper.width_of(it, Style.SMALL))
    return f"{first}…" if rest else first
