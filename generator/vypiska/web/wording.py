"""How the templates spell numbers and links, and mark a part of a text."""

import re
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from urllib.parse import quote, urlencode

from flask import request
from markupsafe import Markup

from vypiska.model.decimals import canonical
from vypiska.reports.faults import Fault

_LARGEST_PLACE = 10**12
_FEW = 8


def place(name: str = "after") -> int:
    """A position from the query. Nonsense is the beginning."""
    return min(max(request.args.get(name, 0, type=int), 0), _LARGEST_PLACE)


def here(**changes: object) -> str:
    """This page's URL, with some of its query changed. What is empty or zero is left out."""
    query = {name: value for name, value in (request.args.to_dict() | changes).items() if value}
    return quote(request.path) + f"?{urlencode(query)}" * bool(query)


def number(value: int | Decimal) -> str:
    return f"{Decimal(canonical(Decimal(value))):,f}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def a_few(names: Sequence[str]) -> str:
    rest = len(names[_FEW:])
    return ", ".join(names[:_FEW]) + f" and {rest} more" * bool(rest)


def roughly(value: Decimal) -> str:
    for power, suffix in ((12, "tn"), (9, "bn"), (6, "m")):
        if abs(value) >= 10**power:
            return f"{value / 10**power:,.1f} {suffix}"
    return f"{value:,.0f}"


def with_code(message: str) -> Markup:
    """Messages put commands in backticks."""
    return _alternating(re.split("`([^`]*)`", message), Markup("<code>{}</code>"))


def marked(text: str, part: str) -> Markup:
    return _marking(text, [re.escape(part)] if part else [], re.IGNORECASE)


def with_faults(line: str, faults: Iterable[Fault]) -> Markup:
    """Marks the attribute, the tag or the cell that each fault is about."""
    patterns = []
    for fault in faults:
        name = re.escape((fault.field or "").rpartition("@")[2])
        if name and "<" in line:
            patterns += [rf"""(?<=\s){name}\s*=\s*(?:"[^"]*"|'[^']*')""", rf"(?<=<){name}\b"]
        elif fault.value:
            patterns.append(rf"(?<![^;,|\s]){re.escape(fault.value)}(?![^;,|\s])")
    return _marking(line, patterns)


def _marking(text: str, patterns: list[str], flags: int = 0) -> Markup:
    pieces = re.split(f"({'|'.join(patterns)})", text, flags=flags) if patterns else [text]
    return _alternating(pieces, Markup("<mark>{}</mark>"))


def _alternating(pieces: list[str], tag: Markup) -> Markup:
    """Escapes them all, and puts every second one in the tag."""
    return Markup().join(tag.format(piece) if at % 2 else piece for at, piece in enumerate(pieces))


FILTERS: dict[str, Callable[..., str]] = {
    "number": number,
    "counted": counted,
    "a_few": a_few,
    "roughly": roughly,
    "with_code": with_code,
    "marked": marked,
    "with_faults": with_faults,
}
