"""Brings the Russian catalogue into line with the texts in the source. `make messages` runs it.

Messages are not marked in the source, since they are translated only when shown. A literal counts
as one if it reads as English, and stands in none of the places that hold something else.
"""

import ast
import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path

import jinja2
import polib
from jinja2 import nodes

import vypiska

PACKAGE = Path(vypiska.__file__).parent
CATALOGUE = PACKAGE / "translation/ru.po"

# The modules whose literals are not messages.
_NO_MESSAGES = re.compile(
    r"model/migrations/versions|translation/|testkit/(guides|good_cases|multi_file|both_sides)"
    r"|venues/.*(forms|codes|names|packages|simulation/(?!register)|simulation\.py|reach|venue\.py|common|order_kinds)"
    r"|simulate/(invented|identifiers|population|reference_data|correspondence|rejections)"
    r"|model/(?!database|types|new_file|migrations)|publish/(overview|journal/(journal|dispatch|rows))\.py"
    r"|render/(compiler|writer|records)\.py|simulate/rates"
)
# The calls whose literal arguments are not messages.
_OTHER_CALLS = re.compile(
    r"counted|LocalizedText|debug|info|compile|(full)?match|search|sub"
    r"|text|execute\w*|exec_driver_sql|split|\w*partition|startswith|endswith|remove\w+|strftime"
    r"|AssertionError|NotImplementedError|TypeError|replace|same|pair|has|lacks|FormRows"
)
_WORD = r"(?<![\w.@/%<$-])[A-Za-z][a-z]+(?![\w@=/(-]|\.\w)"
_ENGLISH = re.compile(rf"{_WORD}[,:;]? |[ ]{_WORD}")
_NOT_ENGLISH = re.compile(
    r"[А-я]|\b(SELECT|WHERE|PRAGMA|AND|IS NULL|NOT IN)\b|\(\?|\\[dwsn]|<[\w?!&]| = \?| \| "
    r"|^(--\w+ \S|vypiska |import |0_EXC|orders --|FILE|read --|yyyy)"
    # Formulas, and lists of columns.
    r"|^(?!.*its).* \* |^(\{0\} )?(?!.*\b(is|not|against|no|its|both)\b)(?=.*(_|kod|fpos))[\w. ]+$"
    r"|^(security|step time|sort_key|attribute '|Fee \()|rate days|filled maker"
)
# The calls whose first argument is translated, whether or not it reads as English.
_TRANSLATING_CALLS = ("gettext", "print_table", "progress_bar")

_OF_OTHERS = """
Usage|Arguments|Options|Commands|required|default|Show this message and exit.|Missing command.
Missing option {0}.|Missing argument {0}.|No such command {0}.|No such option: {0}|Did you mean {0}?
Invalid value for {0}: {1}|Option {0} requires an argument.|Not Found|Gone|Forbidden
No such file or directory|Permission denied|No space left on device|Is a directory|Not a directory
error|warning|empty|posted|received|sealed|added|removed|changed|database|journal|survive
Securities, {0}|Futures, contracts|Options, contracts|Currencies, {0}|at least {0}|one of {0}
line {0}|column {0}|record {0}|{0}, for {1}|{0} would be withheld: {1}|fitted|left out|differs
a second copy of {0}|superseded by {0}|undated|quotes|folder|Reconciled|no Cyrillic letters
In {0} rows, such as {1}|{0} against {1}: negotiated|{0} against {1}: result|env var
"""
"""Texts that no scan finds: the option parser's, the system's, and words chosen at run time."""
# The nouns that follow a number, and so need plural forms.
_NOUNS = """
archive|byte|change|document|empty field|error|file|firm|form|kept file|package|problem|recipient
record|report|volume|warning
"""


def _listed(text: str) -> list[str]:
    return re.split(r"[|\n]", text.strip())


def _in_python(path: Path) -> Iterator[str]:
    """Yields a module's messages and, in `cli/`, its commands' docstrings."""
    tree, skipped = ast.parse(path.read_text("utf-8")), set[ast.AST]()
    for node in ast.walk(tree):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            skipped.add(node.value)
        elif isinstance(node, ast.Assert):
            skipped.update(ast.walk(node))
        elif isinstance(node, ast.Call):
            name = ast.unparse(node.func).rpartition(".")[2]
            if _OTHER_CALLS.fullmatch(name):
                skipped.update([*node.args, getattr(node.func, "value", node)])
            elif name in _TRANSLATING_CALLS:
                yield from (it for it in map(_text, ast.walk(node.args[0])) if it.strip())
                skipped.update(ast.walk(node.args[0]))
        elif isinstance(node, ast.FunctionDef) and path.parent.name == "cli":
            is_command = any(
                "Annotated" in ast.unparse(it) or "options." in ast.unparse(it)
                for it in node.args.args
            )
            yield from [ast.get_docstring(node) or ""] * is_command
        if isinstance(node, ast.JoinedStr):
            skipped.update(node.values)
        for line in _text(node).split("\n") if node not in skipped else ():
            if _ENGLISH.search(line.strip()) and not _NOT_ENGLISH.search(line.strip()):
                yield _renumbered(line.strip())


def _renumbered(line: str) -> str:
    """Numbers a line's values from 0, those of a log's format too."""
    numbers = count()
    return re.sub(r"\{\d+\}|%[sd]", lambda _: f"{{{next(numbers)}}}", line)


def _text(node: ast.AST) -> str:
    """Returns a literal's text, with `{0}`, `{1}`… for its values; or else the empty text."""
    if isinstance(node, ast.JoinedStr):
        numbers = count()
        return "".join(_text(part) or f"{{{next(numbers)}}}" for part in node.values)
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""


def _in_template(path: Path) -> Iterator[str]:
    for call in jinja2.Environment().parse(path.read_text("utf-8")).find_all(nodes.Call):
        is_marked = isinstance(call.node, nodes.Name) and call.node.name == "_"
        if is_marked and isinstance(call.args[0], nodes.Const):
            yield call.args[0].value


def wanted() -> polib.POFile:
    """Returns an untranslated entry for each text that the program can show."""
    texts = [*_listed(_OF_OTHERS), *map(str, vypiska.State), *map(str, vypiska.Status)]
    for path in sorted(PACKAGE.rglob("*.py")):
        if not _NO_MESSAGES.search(path.relative_to(PACKAGE).as_posix()):
            texts += _in_python(path)
    for path in sorted(PACKAGE.rglob("*.html")):
        texts += _in_template(path)
    entries = polib.POFile()
    for noun in _listed(_NOUNS):
        forms = {"msgid": f"{{0}} {noun}", "msgid_plural": f"{{0}} {noun}s"}
        entries.append(polib.POEntry(**forms, msgstr_plural=dict.fromkeys(range(3), "")))
    nouns = {entry.msgid for entry in entries}
    entries.extend(
        polib.POEntry(msgid=text) for text in dict.fromkeys(texts) if text and text not in nouns
    )
    return entries


if __name__ == "__main__":
    earlier, entries = polib.pofile(str(CATALOGUE)), wanted()
    known = {entry.msgid: entry for entry in earlier}
    earlier[:] = [known.get(entry.msgid, entry) for entry in entries]
    earlier.wrapwidth = 120
    earlier.save()
    print(f"{len(earlier.untranslated_entries())} texts are yet to be translated")
