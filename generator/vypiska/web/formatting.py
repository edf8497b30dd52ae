"""The templates' filters, which spell numbers and mark text, and helpers for a page's query."""

import re
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from urllib.parse import quote, urlencode

from flask import request
from markupsafe import Markup

from vypiska.model.decimals import canonical
from vypiska.reports.faults import Fault

_LARGEST_POSITION = 10**12
_FEW = 8


def query_position(name: str = "after") -> int:
    """Returns a position from the URL's query; 0 if it is missing or is nonsense."""
    return min(max(request.args.get(name, 0, type=int), 0), _LARGEST_POSITION)


def here(**changes: object) -> str:
    """Returns this page's URL with some of its query changed. What is empty or zero is left out."""
    query = {name: value for name, value in (request.args.to_dict() | changes).items() if value}
    return quote(request.path) + f"?{urlencode(query)}" * bool(query)


def number(value: int | Decimal) -> str:
    """Returns a number in full, with commas between its thousands."""
    return f"{Decimal(canonical(Decimal(value))):,f}"


def counted(count: int, noun: str) -> str:
    """Returns a count with its noun, as in `1 record` and `2 records`."""
    return f"{count:,} {noun}{'s' * (count != 1)}"


def a_few(names: Sequence[str]) -> str:
    """Returns the first few names, and a count of the rest."""
    rest = len(names[_FEW:])
    return ", ".join(names[:_FEW]) + f" and {rest} more" * bool(rest)


def roughly(value: Decimal) -> str:
    """Returns a rounded number, as in `1.2 bn`."""
    for power, suffix in ((12, "tn"), (9, "bn"), (6, "m")):
        if abs(value) >= 10**power:
            return f"{value / 10**power:,.1f} {suffix}"
    return f"{value:,.0f}"


def with_code(message: str) -> Markup:
    """Returns a message as HTML, with what it has in backticks set as code."""
    return _alternating(re.split("`([^`]*)`", message), Markup("<code>{}</code>"))


def marked(text: str, part: str) -> Markup:
    """Returns a text as HTML, with each occurrence of `part` marked, in any letter case."""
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
    """Escapes all the pieces, and puts every second one in the tag."""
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
