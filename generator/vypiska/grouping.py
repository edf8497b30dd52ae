"""Groups messages by their cause, so that one gap in an export is told once, with its cure."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from vypiska.readers import checked
from vypiska.settings import Settings

_EXAMPLES = 3
# As `Place`, the writer and the loader state the place of a fault.
_FOR_FIELD = r", for (?P<field>\w+(?: [\w@.]+)?)"
_STORED = re.compile(
    r"(?P<where>.*?)(?P<verb> (?:is|would be) withheld|, blocking all recipients|): "
    r"table (?P<table>\w+), row (?P<row>\(.*?\))(?:, column (?P<column>\w+))?: (?P<fault>.*?)"
    rf"(?:{_FOR_FIELD})?(?P<remedy>; fitted|; left out)?"
)
_IN_FILE = re.compile(r"(?P<file>.*), row (?P<row>\d+)(?P<column>, column [^:]*|): (?P<fault>.*)")
_PARTICULARS = re.compile(r"'(?:[^'\\]|\\.)*'|\([^()]*=[^()]*\)|(?<!\w)\d[\d.:-]*")
_MORE = re.compile(r" \(and (\d+) more like it.*\)$")
_UNLISTED = re.compile(r".*: and \d+ more like these")
_CURES = {
    "has no value": "Fill it in",
    "'cancelled' has no code": "Give its cancel_reason",
    "has no code": "Use a value for which the form has a code",
    "decimal places": "Round it in the export",
    "digits before the point": "Check its unit",
    "characters, and": "Give a value of that length",
    "cannot be written": "Remove that character",
    "breaks the rule": "Write it as the rule says",
    "is not one of": "Use one of those",
}


def cause_of(message: str) -> str:
    """Returns a message without the rows, values and numbers that vary within one cause."""
    return _PARTICULARS.sub("", _MORE.sub("", message))


def without_field(message: str) -> str:
    """Returns a message without its ending that names the form and field of a fault."""
    return re.sub(f"{_FOR_FIELD}$", "", message)


@dataclass
class _Group:
    """The messages of one cause."""

    matches: list[re.Match[str]] = field(default_factory=list)

    def distinct(self, part: str) -> list[str]:
        return list(dict.fromkeys(filter(None, (match[part] for match in self.matches))))

    def rows(self, is_partial: bool) -> str:
        """Returns the count of rows, with the first few."""
        rows = self.distinct("row")
        hidden = max(int(m[1]) if (m := _MORE.search(each.string)) else 0 for each in self.matches)
        if len(rows) == 1 and not hidden:
            return "1 row"
        at_least = "at least " * bool(is_partial or (hidden and len(self.matches) > 1))
        return (
            f"{at_least}{max(len(rows), hidden + 1):,} rows, such as {', '.join(rows[:_EXAMPLES])}"
        )


@checked
def group_problems(messages: Sequence[str], *, settings: Settings | None = None) -> list[str]:
    """Returns one message for each cause, with a count, three example rows and the cure.

    A message that has no like, and needs no cure or other name, stays as it is.

    Args:
        messages: The errors or warnings of a result, or the `problems` of a `DataError`.
        settings: Its mappings give your own names for the columns.
    """
    groups: dict[object, _Group] = defaultdict(_Group)
    for message in messages:
        if stored := _STORED.fullmatch(message):
            venue, cell = stored["where"].partition(" ")[0], stored.group("table", "column")
            groups[venue, cell, cause_of(stored["fault"]), stored["remedy"]].matches.append(stored)
        elif read := _IN_FILE.fullmatch(message):
            groups[read["file"], read["column"], cause_of(read["fault"])].matches.append(read)
        else:
            groups[message] = _Group()
    is_cut_short = any(map(_UNLISTED.fullmatch, messages))
    lines = []
    for name, group in groups.items():
        if not group.matches:
            lines += [] if _UNLISTED.fullmatch(str(name)) else [str(name)]
        elif group.matches[0].re is _STORED:
            lines.append(_of_stored_rows(group, is_cut_short, settings or Settings()))
        else:
            first = group.matches[0]
            is_given_up = any(m.startswith(f"{first['file']}: has too many") for m in messages)
            also = f" ({group.rows(is_given_up)})" if group.matches[1:] else ""
            lines.append(first.string + also)
    return lines


def _of_stored_rows(group: _Group, is_partial: bool, settings: Settings) -> str:
    """Returns the first message, with the user's name for its column, the count and the cure."""
    first = group.matches[0]
    table, column, fault = first.group("table", "column", "fault")
    own = list(dict.fromkeys(_own_names(table, column, settings)))
    line = _MORE.sub("", first.string) if group.matches[1:] else first.string
    if own:
        line = line.replace(f", column {column}:", f", column {' or '.join(own)} ({column}):", 1)
    notes = []
    if group.matches[1:]:
        fields, jobs = group.distinct("field"), group.distinct("where")
        scope = [f"In {group.rows(is_partial)}"]
        scope += [f"{len(fields)} fields"] if fields[1:] else []
        scope += [f"{len(jobs)} packages"] if jobs[1:] else []
        notes.append("; ".join(scope))
    if cure := next((cure for words, cure in _CURES.items() if words in fault), None):
        sections = [name for name, each in settings.load.items() if (each.into or name) == table]
        if sections and column and not own and "has no value" in fault:
            cure += f", or name its heading as columns.{column} in [load.{sections[0]}]"
        notes += [] if first["remedy"] else [f"{cure}, and load it with --update"]
    return ". ".join([line, *notes])


def _own_names(table: str, column: str, settings: Settings) -> Iterator[str]:
    """Yields the headings, or the constants, from which the mappings fill a column."""
    for name, mapping in settings.load.items():
        if (mapping.into or name) == table:
            if headings := mapping.columns.get(column):
                yield headings if isinstance(headings, str) else " + ".join(headings)
            elif column in mapping.constants:
                yield f"load.{name}.constants.{column}"
