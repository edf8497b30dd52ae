"""Evaluates the Jinja of a printed form: its lines and the values of its cells."""

from collections.abc import Callable, Container, Mapping
from datetime import date, datetime
from functools import cache
from typing import Any

import jinja2
from jinja2 import meta, nodes
from jinja2.sandbox import SandboxedEnvironment

from vypiska.reports.cells import as_text

Fields = Mapping[str, Any]
"""Every field of a row by its name, with None for no value; `BLOCK.Name` is `BLOCK_Name`."""


def printed(value: Any) -> str:
    """Returns a value as it is printed: a date as DD.MM.YYYY, and None as nothing."""
    if isinstance(value, date):
        clock = f" {value.time()}" if isinstance(value, datetime) else ""
        return f"{value.day:02}.{value.month:02}.{value.year:04}{clock}"
    return "" if value is None else as_text(value)


_JINJA = SandboxedEnvironment(undefined=jinja2.StrictUndefined, finalize=printed)
_JINJA.filters["printed"] = printed
_JINJA.filters["in_words"] = lambda flag: {"Y": "ДА", "N": "НЕТ"}.get(flag, flag)


def as_template(text: str) -> str:
    """Returns the Jinja template that prints an expression."""
    return f"{{{{ {text} }}}}"


@cache
def expression(text: str) -> Callable[[Fields], Any]:
    """Compiles a Jinja expression into a function of a row's fields."""
    if fields_in(as_template(text)) == {text}:
        return lambda fields: fields[text]
    if not fields_in(as_template(text)):
        constant = _JINJA.compile_expression(text, undefined_to_none=False)()
        return lambda _: constant
    return _JINJA.compile_expression(text, undefined_to_none=False)


@cache
def _template(lines: tuple[str, ...]) -> jinja2.Template:
    return _JINJA.from_string("\0".join(lines))


def rendered_lines(lines: tuple[str, ...], fields: Fields) -> tuple[str, ...]:
    """Renders each line's template, and leaves out those that come out empty."""
    return tuple(filter(None, _template(lines).render(fields).split("\0")))


@cache
def fields_in(line: str) -> set[str]:
    """Returns the names of the fields that a line's template reads."""
    return meta.find_undeclared_variables(_JINJA.parse(line))


def is_figure(text: str, numeric: Container[str]) -> bool:
    """Says whether an expression gives a number, judging by its first operand."""
    node: nodes.Node = next(_JINJA.parse(as_template(text)).find_all(nodes.Output)).nodes[0]
    while isinstance(node, nodes.CondExpr | nodes.BinExpr):
        node = node.expr1 if isinstance(node, nodes.CondExpr) else node.left
    return isinstance(node, nodes.Name) and node.name in numeric
