"""Pages as UTF-8 text, parted by form feeds."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from vypiska.reports.printing.paging import paged
from vypiska.reports.printing.paper import Fit, Marks, Medium, Page, Paper
from vypiska.reports.printing.pieces import Printout

_MEDIUM = Medium(
    measure=lambda text, _: len(text), letter=1, rule=1, side=1, lead=0, gap=1, stretches=False
)
# With the head and the foot, a page is a line printer's 66 lines.
_PAPERS = [
    Paper(medium=_MEDIUM, width=width, height=62, fit=fit)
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


def write_text(printouts: Iterable[Printout], path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="\n") as file:
        for printout in printouts:
            paper, pages = paged(printout, _PAPERS)
            for page in pages:
                file.write("\f" if file.tell() else "")
                file.writelines(f"{line.rstrip()}\n" for line in _lines(page, int(paper.width)))


def _lines(page: Page, width: int) -> Iterator[str]:
    yield page.head + page.stamp.rjust(width - len(page.head))
    yield ""
    yield from _drawn(page.marks, width)
    yield ""
    yield page.source + page.number.rjust(width - len(page.source))


def _drawn(marks: Marks, width: int) -> Iterator[str]:
    joints: dict[tuple[int, int], int] = defaultdict(int)
    for y, left, right in marks.across:
        for x in range(int(left), int(right)):
            joints[int(y), x] |= _RIGHT
            joints[int(y), x + 1] |= _LEFT
    for at, top, bottom in marks.down:
        for y in range(int(top), int(bottom)):
            joints[y, int(at)] |= _DOWN
            joints[y + 1, int(at)] |= _UP
    width = max([width, *(int(right) + 1 for _, _, right in marks.across)])
    canvas = [[" "] * width for _ in range(int(marks.height))]
    for (row, column), joint in joints.items():
        canvas[row][column] = _JOINTS[joint]
    for left, top, text, _ in marks.texts:
        canvas[int(top)][int(left) : int(left) + len(text)] = text
    return map("".join, canvas)
