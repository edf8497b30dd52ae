"""Writes printouts as pages of UTF-8 text, with form feeds between them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from vypiska.reports.printing.paging import paginate
from vypiska.reports.printing.paper import Drawing, Fit, Metrics, Page, Paper
from vypiska.reports.printing.pieces import Printout

_METRICS = Metrics(
    measure=lambda text, _: len(text),
    digit_width=1,
    rule=1,
    padding_x=1,
    padding_y=0,
    gap=1,
    stretches=False,
)
# With the head and the foot, a page is a line printer's 66 lines.
_PAPERS = [
    Paper(metrics=_METRICS, width=width, height=62, fit=fit)
    for width, fit in (
        (80, Fit.EASY),
        (132, Fit.SNUG),
        (180, Fit.SNUG),
        (255, Fit.SNUG),
        (255, Fit.LOW),
        (420, Fit.TIGHT),
        (255, Fit.SNUG),
    )
]
_LEFT, _RIGHT, _UP, _DOWN = 1, 2, 4, 8
_JOINTS = " ───│┘└┴│┐┌┬│┤├┼"
"""The box-drawing character for each sum of the directions in which rules leave a point."""


def write_text(printouts: Iterable[Printout], path: Path) -> None:
    """Writes printouts to one file, each as narrow as its tables allow."""
    with path.open("w", encoding="utf-8", newline="\n") as file:
        for printout in printouts:
            paper, pages = paginate(printout, _PAPERS)
            for page in pages:
                file.write("\f" if file.tell() else "")
                file.writelines(f"{line.rstrip()}\n" for line in _lines(page, int(paper.width)))


def _lines(page: Page, width: int) -> Iterator[str]:
    yield page.head + page.stamp.rjust(width - len(page.head))
    yield ""
    yield from _drawn(page.drawing, width)
    yield ""
    yield page.source + page.number.rjust(width - len(page.source))


def _drawn(drawing: Drawing, width: int) -> Iterator[str]:
    """Returns a drawing as lines of text, with box-drawing characters for its rules."""
    joints: dict[tuple[int, int], int] = defaultdict(int)
    for y, left, right in drawing.horizontals:
        for x in range(int(left), int(right)):
            joints[int(y), x] |= _RIGHT
            joints[int(y), x + 1] |= _LEFT
    for at, top, bottom in drawing.verticals:
        for y in range(int(top), int(bottom)):
            joints[y, int(at)] |= _DOWN
            joints[y + 1, int(at)] |= _UP
    width = max([width, *(int(right) + 1 for _, _, right in drawing.horizontals)])
    canvas = [[" "] * width for _ in range(int(drawing.height))]
    for (row, column), joint in joints.items():
        canvas[row][column] = _JOINTS[joint]
    for left, top, text, _ in drawing.texts:
        canvas[int(top)][int(left) : int(left) + len(text)] = text
    return map("".join, canvas)
