"""Writes the cases of each form, and the index of them."""

import io
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from vypiska.render.flat_syntax import Flat
from vypiska.reports.export.text import write_jsonl
from vypiska.scratch import scratch_in
from vypiska.testkit import guides, output_folder
from vypiska.testkit.bad_cases import BAD
from vypiska.testkit.cases import Baseline, BuiltCase, InapplicableError
from vypiska.testkit.good_cases import GOOD
from vypiska.testkit.index import GUIDE, INDEX, Kit, KitCase, KitFile, KitForm


def write_kit(folder: Path, baselines: Sequence[Baseline], seed: int, earlier: set[str]) -> Kit:
    """Builds the kit in a scratch folder, then moves it into `folder` in place of the `earlier`."""
    is_new = not folder.exists()
    folder.mkdir(parents=True, exist_ok=True)
    try:
        with scratch_in(folder) as scratch:
            built = scratch
            kit = Kit(folder=folder, seed=seed, forms=[_write_form(built, s) for s in baselines])
            _write(built, INDEX, kit.as_json())
            _write(built, GUIDE, guides.kit_guide(kit))
            output_folder.move_into_place(kit, built, earlier)
    finally:
        with suppress(OSError):
            if is_new:
                folder.rmdir()
    return kit


def _write_form(kit: Path, baseline: Baseline) -> KitForm:
    """Writes one form's cases, schema and README, and returns its entry in the index."""
    layout, name_parts = baseline.whole.layout, baseline.whole.name_parts
    form_folder, cases, left_out = f"{layout.venue.key}/{layout.form.code}", [], {}
    for name, make in (GOOD | BAD).items():
        try:
            cases.append(_write_case(kit, form_folder, name, make(baseline)))
        except InapplicableError as reason:
            left_out[name] = str(reason)
    schema = "columns.csv" if isinstance(layout.syntax, Flat) else "schema.xsd"
    form = KitForm(
        venue=layout.venue.key,
        code=layout.form.code,
        title=layout.form.title.en,
        firm=name_parts.firm_id,
        day=name_parts.day,
        schema=_write(kit, f"{form_folder}/{schema}", layout.schema.text),
        columns={column.name: column.field.kind for column in layout.columns},
        layouts={c.name: c.field.layout for c in layout.columns if c.field.layout},
        cases=cases,
        left_out=left_out,
    )
    _write(kit, f"{form_folder}/{GUIDE}", guides.form_guide(form))
    return form


def _write_case(kit: Path, form_folder: str, name: str, made: BuiltCase) -> KitCase:
    """Writes one case's files and expected rows, and returns its entry in the index."""
    folder, files = f"{form_folder}/{'refuse' if made.fault else 'accept'}/{name}", []
    for number, file in enumerate(made.files, 1):
        suffix, paths = f"-{number}" if len(made.files) > 1 else "", {}
        for kind, rows in (("expected", None if made.fault else file.rows), ("held", file.held)):
            if rows is not None:
                write_jsonl(rows, text := io.StringIO())
                paths[kind] = _write(kit, f"{folder}/{kind}{suffix}.jsonl", text.getvalue())
        path = _write(kit, f"{folder}/{file.name}", file.data)
        files.append(KitFile(path=path, expected=paths.get("expected"), held=paths.get("held")))
    return KitCase(name=name, description=made.description, fault=made.fault, files=files)


def _write(kit: Path, path: str, content: str | bytes) -> str:
    """Writes a file at `path` within the kit, and returns that path."""
    (kit / path).parent.mkdir(parents=True, exist_ok=True)
    (kit / path).write_bytes(content.encode() if isinstance(content, str) else content)
    return path
