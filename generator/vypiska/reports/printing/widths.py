"""Measures the tables, and from that chooses the paper and each column's width."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from vypiska.reports.printing.paper import Fit, Metrics, Paper
from vypiska.reports.printing.pieces import ColumnHeading, Piece, PrintedRow, TableStart
from vypiska.reports.printing.wrapping import heading_words, paragraphs, syllables

P = TypeVar("P", bound=Paper)

# These four are measured in the width of a digit.
_LONGEST_WORD = 36
_LONGEST_LINE = 48
_HYPHENATED = 7
_NARROWEST = 2
_HEADING_LINES = {Fit.TIGHT: 8, Fit.LOW: 5, Fit.SNUG: 5, Fit.EASY: 3}

WidthsByFit = tuple[float, ...]
"""The width that a column needs, with its padding and rule, for each `Fit`."""
Band = dict[int, float]
"""The columns of a table that are printed side by side, as their widths by their indexes."""


@dataclass
class _Extent:
    """The widest word and the widest line of a column's values."""

    word: float = 0
    line: float = 0


def measure_tables(
    pieces: Iterable[Piece], metrics: Metrics
) -> dict[TableStart, list[WidthsByFit]]:
    """Goes through the pieces, and returns the widths that each table's columns need."""
    tables: dict[TableStart, list[_Extent]] = {}
    extents: list[_Extent] = []
    for piece in pieces:
        if isinstance(piece, TableStart):
            extents = tables.setdefault(piece, [_Extent() for _ in piece.headings])
        elif isinstance(piece, PrintedRow):
            is_bold, cells = bool(piece.label), piece.cells
            if piece.label and not cells[0] and any(cells[1:2]):
                # The label has only the first column to stand in.
                cells = (piece.label, *cells[1:])
            for extent, cell in zip(extents, cells, strict=True):
                for line in paragraphs(cell):
                    if (width := metrics.measure(line, is_bold)) > extent.word:
                        words = (metrics.measure(word, is_bold) for word in line.split(" "))
                        extent.word, extent.line = max(extent.word, *words), max(extent.line, width)
    return {
        table: [
            _widths_by_fit(*column, table, metrics)
            for column in zip(table.headings, its, strict=True)
        ]
        for table, its in tables.items()
    }


def _widths_by_fit(
    heading: ColumnHeading, values: _Extent, table: TableStart, metrics: Metrics
) -> WidthsByFit:
    def widest(texts: Iterable[str]) -> float:
        return max(metrics.measure(text.strip(), False) for text in texts)

    word, line = values.word, values.line
    if not heading.is_numeric:
        word = min(word, _LONGEST_WORD * metrics.digit_width)
        line = min(line, _LONGEST_LINE * metrics.digit_width)
    is_alone = sum(other.group == heading.group for other in table.headings) == 1
    words = heading_words(f"{heading.group} {heading.text}" if is_alone else heading.text)
    parts = [f"{part}-" for whole in words for part in syllables(whole)]
    hyphenated = min(widest(words), max(widest(parts), _HYPHENATED * metrics.digit_width))
    wanted = {
        Fit.TIGHT: max(word, line / 3, hyphenated),
        Fit.LOW: max(word, line / 2, hyphenated),
        Fit.SNUG: max(word, line / 2, widest(words)),
        Fit.EASY: max(line, widest(words)),
    }
    least, length = _NARROWEST * metrics.digit_width, widest([heading.text])
    return tuple(
        metrics.overhead
        + _rounded_up(max(least, wanted[fit], length / _HEADING_LINES[fit]), metrics)
        for fit in Fit
    )


def _rounded_up(width: float, metrics: Metrics) -> float:
    """Rounds a width up to whole characters, where a rule takes a character's room."""
    return -(-width // metrics.rule) * metrics.rule if metrics.rule else width


def choose_paper(papers: Sequence[P], tables: Iterable[list[WidthsByFit]]) -> P:
    """Returns the first paper that holds every table, or else the last, which is for bands."""
    columns = list(tables)
    for paper in papers:
        if all(sum(needs[paper.fit] for needs in its) <= _room(paper) for its in columns):
            return paper
    return papers[-1]


def _room(paper: Paper) -> float:
    return paper.width - paper.metrics.rule


def split_into_bands(table: TableStart, needs: list[WidthsByFit], paper: Paper) -> list[Band]:
    """Splits a table's columns into bands that fit the paper; each repeats the key columns."""
    room, least = _room(paper), [its[paper.fit] for its in needs]
    if sum(least) <= room:
        return [_distribute_width(list(range(len(needs))), needs, paper)]
    key = [at for at, heading in enumerate(table.headings) if heading.is_key] or [0]
    while sum(least[at] for at in key) > room / 2:
        key.pop()
    room -= sum(least[at] for at in key)
    others = [at for at in range(len(needs)) if at not in key]
    runs = _runs(others, least, room)
    # To even the bands out, narrow them for as long as that takes no extra band.
    while len(evener := _runs(others, least, room := room * 0.97)) == len(runs) < len(others):
        runs = evener
    return [_distribute_width(key + run, needs, paper) for run in runs]


def _runs(columns: list[int], widths: list[float], room: float) -> list[list[int]]:
    """Splits the columns, in order, into runs that each fit `room`."""
    runs: list[list[int]] = [[]]
    for at in columns:
        if runs[-1] and sum(widths[other] for other in runs[-1]) + widths[at] > room:
            runs.append([])
        runs[-1].append(at)
    return runs


def _distribute_width(columns: list[int], needs: list[WidthsByFit], paper: Paper) -> Band:
    """Shares the paper's width among columns, first to those that lack least for the next fit."""
    widths = {at: needs[at][Fit.TIGHT] for at in columns}
    spare = max(0, _room(paper) - sum(widths.values()))
    for fit in (Fit.LOW, Fit.SNUG, Fit.EASY):
        for lack, at in sorted((needs[at][fit] - widths[at], at) for at in columns):
            widths[at] += min(lack, spare)
            spare -= min(lack, spare)
    extra = spare / len(columns) if paper.metrics.stretches else 0
    return {at: width + extra for at, width in widths.items()}
