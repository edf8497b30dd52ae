"""Cuts a template's text into the pieces that the compiler cares about."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from vypiska.render.search_path import included_name

_EXPRESSION = r"\{\{(?:(?!\}\}).)*\}\}"
_ATTRIBUTE = re.compile(rf'([\w%]+(?: [\w()]+)?)="({_EXPRESSION}|[^"{{]*)"', re.DOTALL)
_TOKEN = re.compile(
    r"\{%-?\s*for\s+(?P<variable>[\w\s,]+?)\s+in\s+(?P<iterable>.*?)\s*-?%\}"
    r"|(?P<endfor>\{%-?\s*endfor\s*-?%\})"
    rf"|\{{%.*?%\}}|{_EXPRESSION}|<!--.*?-->"
    rf"|<(?P<start>[A-Za-z]\w*)(?P<attributes>(?:\s+{_ATTRIBUTE.pattern})*)\s*(?P<leaf>/?)>"
    r"|</(?P<end>\w+)\s*>"
    r"|(?P<broken><[A-Za-z]\w*)",
    re.DOTALL,
)
_COMMENT = re.compile(r"\{#.*?#\}\n?", re.DOTALL)
_INCLUDE = re.compile(r"""\{%-?\s*include\s+["']([^"']+)["']\s*-?%\}\n?""")
_LINE_END = re.compile(r" *\n")
_MAX_INCLUDE_DEPTH = 10


@dataclass(frozen=True)
class For:
    """The tag `{% for variable in iterable %}`."""

    variable: str
    iterable: str


@dataclass(frozen=True)
class EndFor:
    """The tag `{% endfor %}`."""


@dataclass(frozen=True)
class Start:
    """An element's start tag; a leaf closes itself, as `<ROW/>` does."""

    name: str
    attributes: tuple[tuple[str, str], ...]
    """Each attribute's name, and its value as a Jinja expression."""
    is_leaf: bool


@dataclass(frozen=True)
class End:
    """An element's end tag."""

    name: str


Token = For | EndFor | Start | End | str


def with_includes(name: str, read: Callable[[str], str], depth: int = 0) -> str:
    """Returns a template's text without its comments, and with its includes pasted in.

    They are pasted in as text, so that one may hold just a run of attributes.
    """
    if depth > _MAX_INCLUDE_DEPTH:
        raise ValueError(f"{name} includes itself")
    text = _COMMENT.sub("", read(name))
    return _INCLUDE.sub(
        lambda found: with_includes(included_name(name, found[1]), read, depth + 1), text
    )


def tokens(text: str) -> Iterator[Token]:
    """Yields a template's loops and tags. Any other Jinja, and plain text, comes as a string."""
    position = 0
    for found in _TOKEN.finditer(text):
        before, position = text[position : found.start()], found.end()
        is_structure = found[0].startswith(("{%", "<")) and not found[0].startswith("<!")
        if is_structure and (alone := _LINE_END.match(text, position)):
            # A line that holds only structure leaves no line in the file.
            before, position = before.rstrip(" "), alone.end()
        yield before
        if found["variable"]:
            yield For(found["variable"], found["iterable"])
        elif found["endfor"]:
            yield EndFor()
        elif found["start"]:
            pairs = _ATTRIBUTE.findall(found["attributes"])
            attributes = tuple((name, _expression(value)) for name, value in pairs)
            yield Start(found["start"], attributes, is_leaf=bool(found["leaf"]))
        elif found["end"]:
            yield End(found["end"])
        elif found["broken"]:
            raise ValueError(
                f'{found["broken"]}> must hold only Name="text" and Name="{{{{ expression }}}}"'
            )
        else:
            yield found[0]
    yield text[position:]


def _expression(value: str) -> str:
    return value[2:-2].strip() if value.startswith("{{") else repr(value)
