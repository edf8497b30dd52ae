"""Writes printouts as PDF."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import Any

from pypdf import PdfReader, PdfWriter

from vypiska.reports.printing.paging import paginate
from vypiska.reports.printing.paper import Drawing, Fit, Metrics, Page, Paper, Style
from vypiska.reports.printing.pieces import Printout
from vypiska.reports.printing.typesetter import typeset, width_in_ems

# Sizes of paper and of type are in points.
_A4, _A4_ACROSS, _A3_ACROSS = (595.28, 841.89), (841.89, 595.28), (1190.55, 841.89)
_SIZES = {Style.TITLE: 14, Style.TEXT: 9.5, Style.SMALL: 8}
_LINE = 1.15
_TEXTS_AT_ONCE = 1000
"""About how many texts Typst gets at once. It keeps kilobytes for each, over several runs."""

_METRICS = Metrics(
    measure=width_in_ems,
    digit_width=0.465,
    rule=0,
    padding_x=0.3,
    padding_y=0.17,
    gap=0.8,
    stretches=True,
)


@dataclass(frozen=True, kw_only=True)
class _Sheet(Paper):
    """A paper with its size and margins in points."""

    points: tuple[float, float]
    margins: dict[str, float]
    size: float
    """The size of the tables' type, in points."""


def _sheet(points: tuple[float, float], size: float, fit: Fit) -> _Sheet:
    # The wider margin leaves room for a binder's holes.
    left, top, right, bottom = (56, 48, 34, 44) if points == _A4 else (28, 50, 28, 40)
    return _Sheet(
        metrics=_METRICS,
        width=(points[0] - left - right) / size,
        height=(points[1] - top - bottom) / (size * _LINE),
        fit=fit,
        scales={style: its / size for style, its in _SIZES.items()},
        points=points,
        margins={"left": left, "top": top, "right": right, "bottom": bottom},
        size=size,
    )


_SHEETS = [
    _sheet(_A4, 9, Fit.SNUG),
    *(_sheet(_A4_ACROSS, size, Fit.SNUG) for size in (9, 8.5, 8, 7.5)),
    *(_sheet(_A4_ACROSS, size, Fit.LOW) for size in (7.5, 7)),
    *(_sheet(_A3_ACROSS, size, Fit.SNUG) for size in (9, 8)),
    *(_sheet(_A3_ACROSS, size, Fit.LOW) for size in (8, 7.5, 7)),
    *(_sheet(_A3_ACROSS, size, Fit.TIGHT) for size in (7, 6.5)),
    _sheet(_A4_ACROSS, 7.5, Fit.SNUG),
]


def write_pdf(printouts: Iterable[Printout], path: Path) -> None:
    """Writes printouts to one PDF, with a bookmark for each."""
    writer = PdfWriter()
    for printout in printouts:
        first = len(writer.pages)
        sheet, pages = paginate(printout, _SHEETS)
        for batch in _batches(pages):
            for page in PdfReader(BytesIO(typeset(_job(batch, sheet)))).pages:
                writer.add_page(page)
            writer.reset_translation()
        writer.add_outline_item(title=f"{printout.title} ({printout.source})", page_number=first)
        if not first:
            writer.metadata = {"/Title": printout.title, "/Producer": "vypiska"}
    writer.pdf_header = "%PDF-1.7"
    writer.write(path)


def _batches(pages: Iterable[Page]) -> Iterator[list[Page]]:
    batch: list[Page] = []
    for page in pages:
        if sum(len(its.drawing.texts) for its in batch) >= _TEXTS_AT_ONCE:
            yield batch
            batch = []
        batch.append(page)
    yield batch


def _job(pages: list[Page], sheet: _Sheet) -> dict[str, Any]:
    """Returns the input of `pages.typ` for these pages."""
    return {
        "width": sheet.points[0],
        "height": sheet.points[1],
        "margins": sheet.margins,
        "sizes": [sheet.size * sheet.scale(style) for style in Style],
        "pages": [
            {name: getattr(page, name) for name in ("head", "stamp", "source", "number")}
            | _in_points(page.drawing, sheet.size, sheet.size * _LINE)
            for page in pages
        ],
    }


def _in_points(drawing: Drawing, em: float, line: float) -> dict[str, Any]:
    """Converts a drawing to points, joining the vertical rules that continue one another."""
    verticals: list[list[float]] = []
    for x, top, bottom in sorted(drawing.verticals):
        if verticals and verticals[-1][0] == x and top - verticals[-1][2] < 0.01:
            verticals[-1][2] = bottom
        else:
            verticals.append([x, top, bottom])
    texts = [(round(x * em, 2), round(y * line, 2), *rest) for x, y, *rest in drawing.texts]
    shades = [(width * em, top * line, bottom * line) for width, top, bottom in drawing.shades]
    across = [(x * em, y * line, (right - x) * em, 0) for y, x, right in drawing.horizontals]
    down = [(x * em, top * line, 0, (bottom - top) * line) for x, top, bottom in verticals]
    return {"texts": texts, "shades": shades, "rules": [*across, *down]}
