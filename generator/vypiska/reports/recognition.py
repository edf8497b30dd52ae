"""Tells which form a document is: by its name, or else by what is in it."""

import logging
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, datetime
from itertools import islice

from vypiska.plugin.declaration import Form, ParsedName, Venue
from vypiska.plugin.form_files import schema_of, syntax_of
from vypiska.plugin.lookup import all_forms
from vypiska.render.delimited_syntax import Csv, Delimited
from vypiska.render.read_columns import columns_of
from vypiska.render.search_path import format_versions
from vypiska.render.xml_syntax import Xml
from vypiska.reports.cells import parser_of
from vypiska.reports.dialects import dialect_in
from vypiska.reports.documents import Document
from vypiska.reports.faults import UnreadableError
from vypiska.reports.flat_lines import cells_of
from vypiska.reports.layouts import FormLayout, layout_of, respelt
from vypiska.reports.xml_events import events, looks_like_xml
from vypiska.settings import Settings

_log = logging.getLogger(__name__)

_OPENING_EVENTS = 5
_SMALL_PIECE = 512
_DAY = re.compile(r"\w+\.(trading_)?day$")


@dataclass(frozen=True)
class Recognised:
    """A document with its form's layout and what its name says."""

    document: Document
    layout: FormLayout
    parsed_name: ParsedName
    is_misnamed: bool = False
    """Whether the form was told by the content, since the name fits no form."""
    format_version: str = "base"
    """The first day of the format version that the layout is of, if it is a dated one."""


def without_copy_mark(name: str) -> str:
    """Returns a file's name less the ` (1)` that a browser adds to a second download."""
    return re.sub(r" ?\(\d+\)(?=\.)", "", name)


def recognise(document: Document, settings: Settings) -> Recognised:
    """Tells a document's form by its name, or else by its content. Raises `UnreadableError`."""
    start, found = next(document.chunks(), b""), by_name(without_copy_mark(document.name), settings)
    if found:
        venue, form, named = found
        named = replace(named, day=named.day or _day_of_archive(document))
        item = _in_its_format(document, venue, form, named, settings)
        layout = item.layout
        # Only a tabbed extract has no header.
        may_be_empty = isinstance(layout.syntax, Delimited) and layout.syntax.header == "none"
        if not (start or may_be_empty):
            raise UnreadableError(document.place, "is empty")
        if isinstance(layout.syntax, Xml) and not looks_like_xml(start):
            raise UnreadableError(document.place, "is not XML")
        _log.debug("%s is %s, by its name", document.place, form.code)
        return item
    if not start:
        raise UnreadableError(document.place, "is empty")
    known = _by_tags(document, settings) if looks_like_xml(start) else _by_header(start, settings)
    if known is None:
        message = "is not a known report, by its name or by its content"
        raise UnreadableError(document.place, message)
    _log.debug("%s is %s, by its content", document.place, known[1].code)
    return replace(_in_its_format(document, *known, ParsedName(), settings), is_misnamed=True)


def _in_its_format(
    document: Document, venue: Venue, form: Form, named: ParsedName, settings: Settings
) -> Recognised:
    """Gives a document the layout of its day's format version, in its own dialect."""
    start, day = next(document.chunks(), b""), named.day
    versions = format_versions(settings.overrides) if settings.overrides else {}
    layout = layout_of(venue, form, day, settings)
    if isinstance(layout.syntax, Csv):
        if versions and not day:
            day = _day_of_first_row(start, layout, layout.syntax)
            layout = layout_of(venue, form, day, settings)
        assert isinstance(layout.syntax, Csv)
        layout = respelt(layout, dialect_in(start, layout.syntax, columns_of(layout.schema)))
    version = max((since for since in versions if since <= (day or date.max)), default="base")
    return Recognised(document, layout, named, format_version=str(version))


def _day_of_first_row(start: bytes, layout: FormLayout, syntax: Csv) -> date | None:
    """Returns the report's date from a CSV file's first row, since its name has none."""
    lines = start.decode("utf-8-sig", "replace").splitlines()[:2]
    cells = [cells_of(line, replace(syntax, quotes=True)) or [] for line in lines]
    with suppress(ValueError, KeyError):
        header, row = cells
        by_name = dict(zip(map(str.lower, header), row, strict=True))
        for column in (c for c in layout.columns if _DAY.match(layout.expression_of(c))):
            return date.fromisoformat(
                str(parser_of(column.field)(by_name[column.name.lower()]))[:10]
            )
    return None


def by_name(name: str, settings: Settings) -> tuple[Venue, Form, ParsedName] | None:
    """Returns the venue, the form and the parts of a file's name, or None if it fits no form."""
    lowered = name.lower()
    for venue, form in all_forms(settings):
        if form.code.lower().removesuffix("_trade") in lowered:
            with suppress(ValueError):
                if named := venue.names.read(name, form):
                    return venue, form, named
    return None


def _day_of_archive(document: Document) -> date | None:
    with suppress(ValueError):
        if document.archive and (found := re.search(r"\d{8}", document.archive.name, re.ASCII)):
            return datetime.strptime(found[0], "%Y%m%d").date()
    return None


def _by_tags(document: Document, settings: Settings) -> tuple[Venue, Form] | None:
    """Tells an XML document's form by its first three elements and the code that they state."""
    first = islice(events(document, _SMALL_PIECE), _OPENING_EVENTS)
    opening = [(name, attributes) for name, attributes, _ in first if attributes is not None]
    names = [name for name, _ in opening]
    stated = {fields.get(key) for _, fields in opening for key in ("DOC_TYPE_ID", "ReportCode")}
    candidates = [item for item in all_forms(settings) if isinstance(item[1].syntax, Xml)]
    for venue, form in sorted(candidates, key=lambda item: item[1].code not in stated):
        root = schema_of(venue, form, date.max, settings).root
        # All of one venue's forms may have the same body element.
        is_alike = [root.name, *root.children] == names[:3]
        if is_alike and (form.code in stated or names[2] != "REPORT"):
            return venue, form
    return None


def _by_header(start: bytes, settings: Settings) -> tuple[Venue, Form] | None:
    """Tells a CSV file's form by its header. Of forms that share a schema, returns its owner."""
    line = start.decode("utf-8-sig", "replace").partition("\n")[0].strip().lower()
    for venue, form in all_forms(settings):
        syntax = syntax_of(venue, form, settings)
        if isinstance(syntax, Delimited) and not form.schema:
            heading = syntax.heading(columns_of(schema_of(venue, form, date.max, settings)))
            if heading and heading.lower() == line:
                return venue, form
    return None
