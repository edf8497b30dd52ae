"""Prints results to standard output, and progress, warnings and errors to standard error."""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, is_dataclass
from enum import Enum

import typer

import vypiska
from vypiska.progress import Progress, unobserved
from vypiska.translation import gettext, localised, translated

# Off a terminal nothing is folded, so that each row stays one line for other programs.
_UNLIMITED_WIDTH = 10_000


class Words(str):
    """A table's cell that is the program's own wording, and so is translated."""


def print_json(result: object) -> None:
    """Prints a result as JSON, led by its `ok` if it has one."""
    if hasattr(result, "ok"):
        result = {"ok": result.ok, **vars(result)}
    print(_as_json(result, indent=2))


def print_json_list(items: Iterable[object]) -> None:
    """Prints a JSON list with an item a line, as they come."""
    opening = "["
    for item in items:
        print(opening, _as_json(item, indent=None))
        opening = ","
    print("]" if opening == "," else "[]")


def _as_json(result: object, indent: int | None) -> str:
    def plain(value: object) -> object:
        return asdict(value) if is_dataclass(value) and not isinstance(value, type) else str(value)

    is_unicode = (sys.stdout.encoding or "").lower().startswith("utf")
    return json.dumps(result, default=plain, ensure_ascii=not is_unicode, indent=indent)


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints a table, with columns of whole numbers aligned to the right."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    rows = list(rows)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for index, heading in enumerate(headings):
        is_number = bool(rows) and all(type(row[index]) is int for row in rows)
        table.add_column(
            gettext(heading), justify="right" if is_number else "left", overflow="fold"
        )
    for row in rows:
        table.add_row(*(Text(_cell(cell)) for cell in row))
    console = Console(width=None if sys.stdout.isatty() else _UNLIMITED_WIDTH)
    with console.capture() as captured:
        console.print(table)
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))


def _cell(value: object) -> str:
    if type(value) is int:
        return localised(f"{value:,}")
    return translated(value) if isinstance(value, Enum | Words) else str(value)


def say(message: str) -> None:
    """Prints a message in the user's language."""
    print(translated(message), flush=True)


def complain(level: str, message: str) -> None:
    """Prints a warning or an error in the user's language."""
    print(f"{gettext(level)}: {translated(message)}", file=sys.stderr)


def finish(
    warnings: Sequence[str], errors: Sequence[str], settings: "vypiska.Settings | None" = None
) -> None:
    """Prints warnings and errors, each cause once, and exits with 1 if there is an error."""
    sys.stdout.flush()
    for level, messages in (("warning", warnings), ("error", errors)):
        for message in messages and vypiska.group_problems(messages, settings=settings):
            complain(level, message)
    if errors:
        raise typer.Exit(1)


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    """Shows a progress bar on a terminal, and yields the function that moves it."""
    if not sys.stderr.isatty():
        yield unobserved
        return
    from rich import progress
    from rich.console import Console

    columns = ("{task.description}", progress.BarColumn(), progress.MofNCompleteColumn())
    with progress.Progress(
        *columns, progress.TimeElapsedColumn(), console=Console(stderr=True), transient=True
    ) as bar:
        task = bar.add_task(gettext(label), total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
