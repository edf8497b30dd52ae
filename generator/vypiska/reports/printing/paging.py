"""Lays a printout's pieces out on pages."""

from collections.abc import Iterator, Sequence

from vypiska.reports.printing.page_breaks import PageBreaker
from vypiska.reports.printing.paper import Page, Paper, Style
from vypiska.reports.printing.pieces import Lines, Printout, TableStart
from vypiska.reports.printing.row_layout import TableGrid
from vypiska.reports.printing.widths import P, choose_paper, measure_tables, split_into_bands
from vypiska.reports.printing.wrapping import wrapped
from vypiska.spool import Spool

_STAMP = "ОБРАЗЕЦ"


def paginate(printout: Printout, papers: Sequence[P]) -> tuple[P, Iterator[Page]]:
    """Returns the paper that suits a printout, and a stream of its pages.

    It reads the pieces twice: to choose among the papers, and to fill the pages.
    """
    needs = measure_tables(printout.pieces(), papers[0].metrics)
    paper = choose_paper(papers, needs.values())
    grids = {
        table: [TableGrid(table, band, paper) for band in split_into_bands(table, widths, paper)]
        for table, widths in needs.items()
    }
    return paper, _pages(printout, paper, grids)


def _pages(
    printout: Printout, paper: Paper, grids: dict[TableStart, list[TableGrid]]
) -> Iterator[Page]:
    title, source = (_shortened(text, paper) for text in (printout.title, printout.source))
    # Each page says how many there are, so all wait on the disk until the last is made.
    with Spool() as spool:
        breaker = PageBreaker(paper, printout.title, spool.append)
        for piece in printout.pieces():
            if isinstance(piece, Lines):
                breaker.add_lines(piece)
            elif isinstance(piece, TableStart):
                breaker.start_table(grids[piece])
            else:
                breaker.add_row(piece)
        breaker.finish()
        stamp = _STAMP if printout.is_sample else ""
        for at, drawing in enumerate(spool.items()):
            number = f"Страница {at + 1} из {spool.count}"
            yield Page(drawing, title if at else "", stamp, source, number)


def _shortened(text: str, paper: Paper) -> str:
    first, *rest = wrapped(text, paper.width * 0.75, lambda it: paper.width_of(it, Style.SMALL))
    return f"{first}…" if rest else first
