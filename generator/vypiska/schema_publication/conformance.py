"""Traces each field, code and packaging rule to its source, its columns and a sample."""

import json
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from vypiska import registry
from vypiska.catalogue import list_fields
from vypiska.plugin.code_lists import Codes
from vypiska.plugin.form_files import schema_of
from vypiska.plugin.lookup import venues_named
from vypiska.plugin.source import SourceDocument
from vypiska.progress import Progress, unobserved
from vypiska.readers import checked
from vypiska.reports.atomic_write import new_folder
from vypiska.reports.html import html_page
from vypiska.schema_publication.sample_collector import Example, SampleCollector, Subject, code_for
from vypiska.settings import Settings
from vypiska.testkit.making import DEFAULT_DAY
from vypiska.version import __version__

_OUR_CHOICE = "This project's choice"
_UNNAMED = SourceDocument(title="No document is named", edition="", sections={})


@dataclass(frozen=True, kw_only=True)
class Evidence:
    """What shows that one field, code or packaging rule is implemented.

    Attributes:
        venue: The venue's key.
        kind: "field", "code" or "packaging".
        form: The form's code; empty for a packaging rule.
        subject: `ELEMENT@Field`, or the rule in words.
        code: One of the codes that the schema lists for the field.
        section: Where the exchange's document has it.
        columns: The `table.column`s that feed it, or else the template's expression.
        sample: The archive that exercises it, below the venue's folder.
        note: How the sample was made, unless by simulation alone; or why there is none.
    """

    venue: str
    kind: str
    form: str = ""
    subject: str
    code: str | None = None
    section: str
    columns: tuple[str, ...] = ()
    sample: str | None
    note: str


@checked
def write_conformance(
    out: str | os.PathLike[str],
    *,
    venues: Sequence[str] = (),
    day: date = DEFAULT_DAY,
    settings: Settings | None = None,
    progress: Progress = unobserved,
) -> list[Evidence]:
    """Writes the evidence for each venue as `index.html` and `evidence.json`, with its samples.

    Args:
        out: A new or empty folder. The files go to `out/VENUE/`.
        venues: The keys of the venues to cover; all that have a simulation by default.
        day: The trading day to simulate, which decides the format version. On the default one,
            every form is due.
        settings: The overrides and the CSV dialect. Nothing is journalled or delivered.
        progress: Is called with the counts of venues that are done, and in all.
    """
    settings, found = (settings or Settings()).for_rehearsal(), []
    chosen = venues_named([it.venue for it in registry.simulations_of(venues)], settings)
    with new_folder(Path(out)) as built:
        for done, venue in enumerate(chosen):
            progress(done, len(chosen))
            folder, source = built / venue.key, registry.source_of(venue.key) or _UNNAMED
            with TemporaryDirectory() as scratch:
                (collector := SampleCollector(venue, day, settings, Path(scratch), folder)).run()
            rows = [*_of_packaging(collector, source), *_of_fields(collector, source)]
            about = {"venue": venue.key, "day": str(day), "version": __version__}
            about |= {"source": source.title, "edition": source.edition}
            text = json.dumps(about | {"evidence": [asdict(it) for it in rows]}, ensure_ascii=False)
            (folder / "evidence.json").write_text(text, "utf-8")
            page = html_page("conformance.html", settings, rows=rows, **about)
            (folder / "index.html").write_bytes(page)
            found += rows
    return found


def _of_packaging(collector: SampleCollector, source: SourceDocument) -> Iterator[Evidence]:
    venue = collector.venue
    topics = {
        str(at): f"{package.label}, {package.cut.name}: {' '.join(f.code for f in package.forms)}"
        for at, package in enumerate(venue.packages)
    }
    topics |= {"empty": "A report with no records", "correction": "A correction"}
    if any(form.has_volumes for form in venue.forms.values()):
        topics["volumes"] = "A report in volumes"
    for topic, text in topics.items():
        example = collector.packaging.get(topic)
        is_ours = not source.naming_section or (topic in ("empty", "correction"))
        yield Evidence(
            venue=venue.key,
            kind="packaging",
            subject=text,
            section=_OUR_CHOICE if is_ours else str(source.naming_section),
            sample=example and example.path,
            note=example.how if example else "It was not due on the simulated days.",
        )


def _of_fields(collector: SampleCollector, source: SourceDocument) -> Iterator[Evidence]:
    venue, day, settings = collector.venue, collector.day, collector.settings
    for code, form in venue.forms.items():
        elements = {it.name: it for it in schema_of(venue, form, day, settings).root.walk()}
        for info in list_fields(code, day=day, settings=settings):
            for value in (None, *elements[info.element].fields[info.name].values):
                subject = Subject(code, info.element, info.name, value)
                example: Example | None = collector.examples.get(subject)
                yield Evidence(
                    venue=venue.key,
                    kind="field" if value is None else "code",
                    form=code,
                    subject=f"{info.element}@{info.name}",
                    code=value,
                    section=source.sections.get(code, _OUR_CHOICE),
                    columns=info.columns or tuple(filter(None, [info.expression])),
                    sample=example and example.path,
                    note=example.how if example else _why_none(collector, source, subject),
                )


def _why_none(collector: SampleCollector, source: SourceDocument, subject: Subject) -> str:
    name = f"{subject.form} {subject.field}" + (f"={subject.code}" if subject.code else "")
    for pattern, reason in source.gaps.items():
        if re.fullmatch(pattern, name):
            return reason
    attribute = collector.attributes.get(subject._replace(code=None))
    if attribute is None or attribute.expression == "''":
        return "The template never gives it a value."
    if attribute.is_fixed:
        return "The template always writes another code here."
    if "is_empty" in attribute.expression and collector.venue.forms[subject.form].split_by:
        return "Only an empty report has it, and this form is never sent empty."
    codes = collector.venue.code_lists.get(attribute.expression.rpartition("|")[2].strip())
    if subject.code and isinstance(codes, Codes) and attribute.is_direct:
        given = {code_for(attribute, value) for value in (None, *codes.codes)}
        if subject.code not in given:
            return "No value of the model stands for this code."
    if subject in collector.tried:
        return "No change of one column in the simulated market gave it."
    return "No simulated row of this form has it."
