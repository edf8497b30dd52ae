"""Runs `pages.typ` with the fonts that Typst carries, so that every machine prints alike."""

import json
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

import typst

_BLOCK = 128


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False)


def _compiler(job: dict[str, Any]) -> typst.Compiler:
    source = files(__package__).joinpath("pages.typ").read_bytes()
    inputs = {"job": json.dumps(job, ensure_ascii=False)}
    return typst.Compiler(source, font_paths=_fonts(), ignore_system_fonts=True, sys_inputs=inputs)


def typeset(job: dict[str, Any]) -> bytes:
    """Returns the PDF of the laid-out pages in `job`."""
    pdf = _compiler(job).compile(format="pdf", pdf_tags=False)
    assert isinstance(pdf, bytes)
    return pdf


@lru_cache(maxsize=8192)
def width_in_ems(text: str, is_bold: bool) -> float:
    """Returns the width of a text in the PDF's font."""
    return sum(_widths_of_block(code // _BLOCK)[is_bold][code % _BLOCK] for code in map(ord, text))


@cache
def _widths_of_block(number: int) -> list[list[float]]:
    """Measures one block of 128 code points, and returns their regular and bold widths."""
    characters = map(chr, range(number * _BLOCK, (number + 1) * _BLOCK))
    job = {"characters": [it if it.isprintable() else " " for it in characters]}
    widths: list[list[float]] = json.loads(_compiler(job).query("<widths>", "value", one=True))
    return widths
