"""Writes the kit's README pages: one for the kit, and one in each form's folder."""

from collections.abc import Iterable, Sequence
from pathlib import PurePosixPath

from vypiska.testkit.index import GUIDE, Kit, KitCase, KitForm

_INTRODUCTION = """\
# Test kit

Files for testing an importer of exchange reports. Their market is simulated, with seed {seed}.

| Path | Holds |
| --- | --- |
| `VENUE/FORM/README.md` | What each case tests. Begin with the case `typical`. |
| `VENUE/FORM/accept/CASE/` | A file to accept, and its rows in `expected.jsonl` |
| `VENUE/FORM/refuse/CASE/` | A file to refuse, for exactly one fault |
| `VENUE/FORM/schema.xsd`, `columns.csv` | Each field's type and meaning |
| `index.json` | All of this, for programs |

Files have their official names. A row is a record with the fields of the blocks around it; numbers
are strings, dates are ISO's, and an absent value is null.

Cases share trade numbers. An importer that keeps a store can take `{{state}}`, a new folder for
each case, and must then print all that it holds after each file.

To score an importer, which is given one file's path in place of `{{}}`:

    vypiska testkit --out THIS_FOLDER --run 'my-importer {{}}'

Exit status 0 means that it accepts the file. If it prints its rows as JSON Lines, they are compared
with the expected ones.

"""


def kit_guide(kit: Kit) -> str:
    """Returns the Markdown page that explains the kit and lists its forms."""
    rows = (
        (
            form.venue,
            f"[{form.code}]({form.folder}/{GUIDE})",
            form.title,
            sum(not case.fault for case in form.cases),
            sum(bool(case.fault) for case in form.cases),
        )
        for form in kit.forms
    )
    headings = ("Venue", "Form", "Title", "To accept", "To refuse")
    return _INTRODUCTION.format(seed=kit.seed) + _table(headings, rows)


def form_guide(form: KitForm) -> str:
    """Returns the Markdown page that lists one form's cases."""
    good = ((c.name, c.description, _files(c)) for c in form.cases if not c.fault)
    bad = ((c.name, c.fault, c.description, _files(c)) for c in form.cases if c.fault)
    return "\n".join(
        (
            f"# {form.code}: {form.title}\n",
            f"For the firm `{form.firm}` on {form.day}."
            f" The fields are in `{PurePosixPath(form.schema).name}`.\n",
            "## To accept, in `accept/`\n",
            _table(("Case", "Tests", "File"), good),
            "## To refuse, in `refuse/`\n",
            _table(("Case", "Fault", "What is wrong", "File"), bad),
            "## Left out\n",
            _table(("Case", "Because"), form.left_out.items()),
        )
    )


def _files(case: KitCase) -> str:
    return ", then ".join(f"`{PurePosixPath(file.path).name}`" for file in case.files)


def _table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = (headings, ["---"] * len(headings), *rows)
    cells = ((str(cell).replace("|", r"\|") for cell in line) for line in lines)
    return "".join(f"| {' | '.join(line)} |\n" for line in cells)
