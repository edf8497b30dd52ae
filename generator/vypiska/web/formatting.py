"""The templates' filters, which spell numbers and mark text, and helpers for a page's query."""

import re
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from decimal import Decimal
from urllib.parse import quote, urlencode

from flask import request
from markupsafe import Markup

from vypiska.model.decimals import canonical
from vypiska.plugin.code_lists import WEEKDAYS, LocalizedText
from vypiska.reports.faults import Fault
from vypiska.settings import Language
from vypiska.translation import counted, gettext, language, localised, translated

_LARGEST_POSITION = 10**12
_FEW = 8
_ATTRIBUTE_OR_TAG = re.compile(r"""[^\s=<]+\s*=\s*(?:"[^"]*"|'[^']*')|<[^\s/>]+""")


def query_position(name: str = "after") -> int:
    """Returns a position from the URL's query; 0 if it is missing or is nonsense."""
    return min(max(request.args.get(name, 0, type=int), 0), _LARGEST_POSITION)


def here(**changes: object) -> str:
    """Returns this page's URL with some of its query changed. What is empty or zero is left out."""
    query = request.args.to_dict() | {"lang": ""} | changes
    query = {name: value for name, value in query.items() if value}
    return quote(request.path) + f"?{urlencode(query)}" * bool(query)


def number(value: int | Decimal) -> str:
    """Returns a number in full, with its thousands set apart."""
    return localised(f"{Decimal(canonical(Decimal(value))):,f}")


def a_few(names: Sequence[str]) -> str:
    """Returns the first few names, and a count of the rest."""
    rest = len(names[_FEW:])
    return ", ".join(names[:_FEW]) + f" {gettext('and {0} more', rest)}" * bool(rest)


def roughly(value: Decimal) -> str:
    """Returns a rounded number, as in `1.2 bn`."""
    for power, suffix in ((12, gettext("tn")), (9, gettext("bn")), (6, gettext("m"))):
        if abs(value) >= 10**power:
            return f"{localised(f'{value / 10**power:,.1f}')} {suffix}"
    return localised(f"{value:,.0f}")


def file_size(size: int) -> str:
    """Returns a size, as in `1.2 kB`."""
    for power, unit in ((9, gettext("GB")), (6, gettext("MB")), (3, gettext("kB"))):
        if size >= 10**power:
            return f"{localised(f'{size / 10**power:.1f}')} {unit}"
    return counted(size, "byte")


def long_date(day: date) -> str:
    """Returns a date with its weekday."""
    written = f"{day.day} {day:%B %Y}" if language() == "en" else f"{day:%d.%m.%Y}"
    return f"{localised_title(WEEKDAYS[day.weekday()])}, {written}"


def localised_title(text: LocalizedText | str) -> str:
    """Returns a title, or a message, in the request's language."""
    return text.in_(Language(language())) if isinstance(text, LocalizedText) else translated(text)


def with_code(message: str) -> Markup:
    """Returns a message as HTML, with what it has in backticks set as code."""
    return _alternating(re.split("`([^`]*)`", message), Markup("<code>{}</code>"))


def marked(text: str, part: str) -> Markup:
    """Returns a text as HTML, with each occurrence of `part` marked, in any letter case."""
    pieces = re.split(f"({re.escape(part)})", text, flags=re.IGNORECASE) if part else [text]
    return _alternating(pieces, Markup("<mark>{}</mark>"))


def with_faults(line: str, faults: Iterable[Fault]) -> Markup:
    """Marks the attribute, the tag or the cell at each fault's column."""
    pieces, end = [], 0
    for fault in sorted(faults, key=lambda fault: fault.column or 0):
        start, is_xml = (fault.column or 0) - 1, "<" in line or "@" in (fault.field or "")
        pattern = _ATTRIBUTE_OR_TAG if is_xml else re.compile(re.escape(fault.value or ""))
        if start >= end and fault.field and (found := pattern.match(line, start)) and found[0]:
            pieces += [line[end:start], found[0]]
            end = found.end()
    return _alternating([*pieces, line[end:]], Markup("<mark>{}</mark>"))


def _alternating(pieces: list[str], tag: Markup) -> Markup:
    """Escapes all the pieces, and puts every second one in the tag."""
    return Markup().join(tag.format(piece) if at % 2 else piece for at, piece in enumerate(pieces))


FILTERS: dict[str, Callable[..., str]] = {
    "number": number,
    "counted": counted,
    "translated": translated,
    "localised": localised,
    "localised_title": localised_title,
    "long_date": long_date,
    "file_size": file_size,
    "a_few": a_few,
    "roughly": roughly,
    "with_code": with_code,
    "marked": marked,
    "with_faults": with_faults,
}
