"""Rewrites one document, keeping only what its schema marks as safe or says how to replace."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from datetime import datetime, timedelta
from functools import cache, lru_cache, partial

from vypiska.plugin.code_lists import WEEKDAYS
from vypiska.render.delimited_syntax import Delimited
from vypiska.render.flat_syntax import Flat
from vypiska.render.read_columns import ROW
from vypiska.render.schema import Element, Field, FieldKind
from vypiska.reports import flat_lines
from vypiska.reports.anonymising.pseudonyms import Pseudonyms
from vypiska.reports.cells import Parser, fault_in, parser_of
from vypiska.reports.encodings import require_claimed_encoding
from vypiska.reports.faults import FaultKind, UnreadableError
from vypiska.reports.recognition import Recognised
from vypiska.reports.xml_events import events

_DATE = r"(?<!\d)(?:\d{4}[-/]\d\d[-/]\d\d|\d\d\.\d\d\.\d{4}|20\d{6})(?!\d)"
_LAYOUTS = ("%Y-%m-%d", "%Y/%m/%d", "%d.%m.%Y", "%Y%m%d")
_CLOCK = r"\d\d:\d\d:\d\d"
_WORD = re.compile(r"[^\W_]+")


class Rewriter:
    """Rewrites documents and names under one key and one shift of dates."""

    def __init__(self, pseudonyms: Pseudonyms, shift: timedelta) -> None:
        self.pseudonyms, self.shift = pseudonyms, shift
        self.dropped: dict[str, None] = {}
        """What has been left out, as an ordered set."""
        self._weekdays = {
            name: WEEKDAYS[(at + shift.days) % 7][language]
            for at, names in enumerate(WEEKDAYS)
            for language, name in enumerate(names)
        }
        self._replacer = cache(self._make_replacer)

    def text_of(self, item: Recognised, wording: str) -> Iterator[str]:
        """Yields the new document. `wording` has the fixed words of its running text."""
        require_claimed_encoding(item.document, item.layout.syntax)
        if isinstance(item.layout.syntax, Delimited):
            return self._delimited(item, item.layout.syntax)
        if isinstance(item.layout.syntax, Flat):
            return self._ruled(item, item.layout.syntax, set(_WORD.findall(wording)))
        return self._xml(item)

    def free_text(self, text: str, words: Collection[str], known: Mapping[str, str]) -> str:
        """Replaces every word of a text but the given ones, and shifts its dates.

        `known` has the replacements of pieces that may hold several words.
        """

        def replaced(found: re.Match[str]) -> str:
            piece = found[0]
            if piece in known or piece in self._weekdays:
                return known.get(piece) or self._weekdays[piece]
            if piece in words or re.fullmatch(_CLOCK, piece):
                return piece
            return self._shifted(piece) or self.pseudonyms.code(piece)

        pieces = [
            *map(re.escape, sorted(known, key=len, reverse=True)),
            _DATE,
            _CLOCK,
            rf"[^\W\d_]+(?={_DATE})",
            _WORD.pattern,
        ]
        return re.sub("|".join(pieces), replaced, text)

    def _shifted(self, text: str) -> str | None:
        """Returns a date after the shift, in its own layout; None for what is no date."""
        for layout in _LAYOUTS if re.fullmatch(_DATE, text) else ():
            with suppress(ValueError, OverflowError):
                return (datetime.strptime(text, layout) + self.shift).strftime(layout)
        return None

    def _make_replacer(
        self, place: str, field: Field | None, mark: str
    ) -> Callable[[str], str | None]:
        """Returns the function that gives a field's new text, or None if it is to be dropped."""
        if field and field.privacy in self.pseudonyms.by_mark:
            return self.pseudonyms.by_mark[field.privacy]
        if field and field.privacy == "safe":
            return lru_cache(4096)(partial(self._kept, place, field, parser_of(field, mark)))
        why = "its schema does not mark it" if field else "the form has no such field"
        return lambda _: self.dropped.setdefault(f"{place} is dropped: {why}")

    def _kept(self, place: str, field: Field, parse: Parser, text: str) -> str | None:
        # What does not fit a safe field may be anything.
        if text and fault_in(field, text, parse):
            return self.dropped.setdefault(f"{place} is dropped where its value does not fit it")
        if field.kind is FieldKind.DECIMAL or not self.shift:
            return text
        if dated := re.match(_DATE, text):
            return (self._shifted(dated[0]) or dated[0]) + text[dated.end() :]
        return self._weekdays.get(text, text)

    def _xml(self, item: Recognised) -> Iterator[str]:
        layout, syntax = item.layout, item.layout.syntax
        yield syntax.prolog()
        opened: list[Element | None] = []
        has_children, replacers = True, dict[tuple[str, str], Callable[[str], str | None]]()
        for name, attributes, _ in events(item.document):
            if attributes is None:
                if element := opened.pop():
                    yield f"{' ' * len(opened)}</{name}>\n" if has_children else "/>\n"
                    has_children = True
                continue
            element = layout.elements.get(name) if all(opened) else None
            if element:
                yield ("" if has_children else ">\n") + f"{' ' * len(opened)}<{name}"
                has_children = False
                for key, text in attributes.items():
                    field = element.fields.get(key)
                    if (name, key) not in replacers:
                        replacers[name, key] = self._replacer(
                            f"{layout.form.code} {name}@{key}", field, "."
                        )
                    if (new := replacers[name, key](text)) is not None and field:
                        yield f' {key}="{syntax.escape(field, new)}"'
            elif all(opened):
                self.dropped[
                    f"{layout.form.code} {name} is dropped: the form has no such element"
                ] = None
            opened.append(element)

    def _delimited(self, item: Recognised, syntax: Delimited) -> Iterator[str]:
        code, fields = item.layout.form.code, item.layout.elements[ROW].fields
        lines, names = flat_lines.rows(item.document, syntax), list(fields)
        if flat_lines.has_header(syntax):
            names = next(lines, (0, []))[1]
        by_name = {name.lower(): field for name, field in fields.items()}
        columns = [by_name.get(name.lower()) for name in names]
        if not any(columns):
            raise UnreadableError(item.document.place, f"lacks the header of {code}", 1)
        replacers = [
            self._replacer(f"{code} {name}", field, syntax.decimal_mark)
            for name, field in zip(names, columns, strict=True)
        ]
        if flat_lines.has_header(syntax):
            yield (
                syntax.separator.join(n for n, field in zip(names, columns, strict=True) if field)
                + syntax.line_end
            )
        for number, cells in lines:
            _require_width(item, number, cells, len(names))
            new = [
                (field, replace(cell))
                for field, replace, cell in zip(columns, replacers, cells, strict=True)
            ]
            yield (
                syntax.separator.join(_cell(syntax, field, text) for field, text in new if field)
                + syntax.line_end
            )

    def _ruled(self, item: Recognised, syntax: Flat, words: set[str]) -> Iterator[str]:
        """Rewrites a printed form: its tables' rows by their columns, and the rest word by word."""
        fields, rules = list(item.layout.elements[ROW].fields.values()), 0
        # A heading is broken wherever its column ends.
        headings = "".join(_WORD.findall(" ".join(field.heading for field in fields)))
        for first, lines in flat_lines.batches(item.document, syntax):
            for number, line in enumerate((line.removesuffix("\r") for line in lines), first):
                rules += line.startswith("+-")
                if rules % 4 == 3 and line.startswith("|"):
                    cells = line.split("|")[1:-1]
                    _require_width(item, number, cells, len(fields))
                    line = "|".join(["", *map(partial(self._padded, item), fields, cells), ""])
                else:
                    pieces = _WORD.findall(line) if line.startswith("|") else []
                    fixed = {
                        piece
                        for piece in pieces
                        if piece in headings or (piece.isdigit() and len(piece) < 3)
                    }
                    line = self.free_text(line, words | fixed, {})
                yield line + syntax.line_end

    def _padded(self, item: Recognised, field: Field, cell: str) -> str:
        replace, text = (
            self._replacer(f"{item.layout.form.code} {field.name}", field, "."),
            cell.strip(),
        )
        return cell.replace(text, (replace(text) or "").ljust(len(text)), 1)


def _cell(syntax: Delimited, field: Field, text: str | None) -> str:
    if syntax.quotes and field.kind is FieldKind.TEXT and text:
        return '"' + text.replace('"', '""') + '"'
    return text or ""


def _require_width(item: Recognised, number: int, cells: list[str], width: int) -> None:
    """Refuses a row whose cells cannot be told apart, lest a private one pass for a safe one."""
    if len(cells) != width:
        message = f"has {len(cells)} fields, not {width}"
        raise UnreadableError(item.document.place, message, number, FaultKind.STRUCTURE)
