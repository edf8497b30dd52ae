"""Rewrites a template's elements as calls to a `Writer`, and learns what the template reads.

`<BOARD Id="{{ group.board_id }}">` becomes `{{ _start(3, group, none) }}`, where 3 is the index of
its `Tag`. A loop that holds just one plain record becomes a single call of `_records`.

Everything else stays ordinary Jinja. The result is three Jinja sources, cut at the outermost loop
over `rows`: the head and tail are rendered for each volume, and the body once.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

import jinja2
from jinja2 import nodes

from vypiska.errors import suggestion
from vypiska.render.schema import Element, Field, Schema
from vypiska.render.syntax import Syntax
from vypiska.render.tags import RECORD_NO, Attribute, Tag
from vypiska.render.tokens import End, EndFor, For, Start, Token
from vypiska.views.engine.declaration import View
from vypiska.views.engine.selection import root_of
from vypiska.views.engine.sources import Source

Known = TypeVar("Known")

ROWS = "rows"
_STREAM = re.compile(r"(?P<parent>\w+)(?:\.by\((?P<groups>[^)]*)\)|\.rows\b|(?=\s|$))")
_SIMPLE = re.compile(r"(?P<path>\w+(?:\.\w+)+)(?P<filters>(?:\s*\|\s*\w+)*)")


@dataclass
class Compiled:
    """A rewritten template, and what the compiler learnt about it."""

    parts: list[str] = field(default_factory=lambda: ["", "", ""])
    """The Jinja sources of the head, the body and the tail."""
    trees: list[nodes.Template] = field(default_factory=list)
    """The parts, parsed."""
    tags: list[Tag] = field(default_factory=list)
    """The template's elements, to which the calls refer by index."""
    lists: list[tuple[str, Source]] = field(default_factory=list)
    """The derived lists that loops go over, each with its expression."""
    groups: list[str] = field(default_factory=list)
    """The paths in the template's `.by(...)` calls, the outermost first."""
    record: Tag | None = None
    """The element that a loop over single rows has been compiled to."""
    sources: dict[View, dict[Source, None]] = field(default_factory=lambda: defaultdict(dict))
    """The values that the template reads from each view, as an ordered set."""


@dataclass
class Compiler:
    """Compiles one template, checking its elements by the schema and its paths by the views."""

    environment: jinja2.Environment
    code_lists: Sequence[str]
    schema: Schema
    syntax: Syntax
    variables: dict[str, View]
    """The names that hold a row of a view, or for `rows` all of them."""
    is_borrowed: bool
    """Whether the template is another form's, so that attributes this schema lacks are dropped."""

    def __post_init__(self) -> None:
        self._result = Compiled()
        self._part = 0
        self._loops: list[For] = []
        self._open: list[int] = []
        self._items: dict[str, tuple[str, Source]] = {}

    def compile(self, pieces: Sequence[Token]) -> Compiled:
        """Compiles a template's tokens.

        Raises `ValueError`, `LookupError` or Jinja's syntax error for a faulty template.
        """
        waiting = list(reversed(pieces))
        while waiting:
            match waiting.pop():
                case For() as loop:
                    self._for(loop, waiting)
                case EndFor():
                    self._end_for()
                case Start() as start:
                    self._start(start)
                case End() as end:
                    self._end(end)
                case str() as text:
                    self._emit(text)
        if self._open:
            raise ValueError(f"<{self._result.tags[self._open[-1]].element.name}> is never closed")
        self._result.trees = [self.environment.parse(part) for part in self._result.parts]
        for tree in self._result.trees:
            list(self._reads(tree))
        return self._result

    def _emit(self, text: str) -> None:
        self._result.parts[self._part] += text

    def _for(self, loop: For, waiting: list[Token]) -> None:
        """Compiles a loop: over rows or their groups, a derived list, or anything else."""
        stream = _STREAM.match(loop.iterable)
        iterable = loop.iterable
        if stream and stream["parent"] in self.variables:
            self._enter_stream(loop, stream)
            if stream[0] == iterable and not stream["groups"] and self._records(loop, waiting):
                return
        elif read := next(self._reads(self._parsed_loop(loop)), None):
            self._items[loop.variable] = read
            if self._is_path(iterable):
                self._result.lists.append((iterable, read[1]))
                iterable = f"_each({len(self._result.lists) - 1}, {read[0]})"
        elif (outer := re.match(r"\w*", iterable)) and outer[0] in self._items:
            self._items[loop.variable] = self._items[outer[0]]
        self._loops.append(loop)
        self._emit(f"{{% for {loop.variable} in {iterable} %}}")

    def _enter_stream(self, loop: For, stream: re.Match[str]) -> None:
        """Begins a loop over rows or their groups, and notes the paths that it groups by."""
        streams = [outer.variable for outer in self._loops if outer.variable in self.variables]
        if stream["parent"] != (streams[-1] if streams else ROWS) or self._part == 2:
            raise ValueError(f"`{loop.iterable}` must continue the one chain of loops over rows")
        self._part = 1
        view = self.variables[loop.variable] = self.variables[ROWS]
        for path in re.findall(r"""["']([^"']+)["']""", stream["groups"] or ""):
            root_of(view).source(path.lstrip("-"))
            self._result.groups.append(path)

    def _end_for(self) -> None:
        if not self._loops:
            raise ValueError("an endfor has no loop")
        self._loops.pop()
        self._emit("{% endfor %}")
        self._leave_body_if_done()

    def _leave_body_if_done(self) -> None:
        if self._part == 1 and not self._loops:
            self._part = 2

    def _records(self, loop: For, waiting: list[Token]) -> bool:
        """Compiles a loop that holds just one plain record to one call, and says whether it did."""
        match waiting[-4:]:
            case [EndFor(), str(after), Start(is_leaf=True) as start, str(before)]:
                tag = self._tag(start)
            case _:
                return False
        is_plain = all(
            (item.is_direct and item.variable == loop.variable)
            or item.is_fixed
            or item.expression == RECORD_NO
            for item in tag.attributes
        )
        if not (tag.is_record and is_plain) or self.syntax.literal(before + after):
            return False
        del waiting[-4:]
        self._result.record = tag
        self._result.tags.append(tag)
        self._emit(f"{{{{ _records({len(self._result.tags) - 1}, {loop.iterable}) }}}}")
        self._leave_body_if_done()
        return True

    def _start(self, start: Start) -> None:
        tag = self._tag(start)
        index = len(self._result.tags)
        self._result.tags.append(tag)
        arguments = "".join(
            f", {item.variable or 'none'}, "
            + ("none" if item.is_direct or item.expression == RECORD_NO else f"({item.expression})")
            for item in tag.attributes
        )
        self._emit(f"{{{{ _start({index}{arguments}) }}}}")
        if not start.is_leaf:
            self._open.append(index)

    def _end(self, end: End) -> None:
        if not self._open or self._result.tags[self._open[-1]].element.name != end.name:
            raise ValueError(f"</{end.name}> closes nothing")
        self._emit(f"{{{{ _end({self._open.pop()}) }}}}")

    def _tag(self, start: Start) -> Tag:
        root = self.schema.root
        parent = self._result.tags[self._open[-1]].element if self._open else None
        element = _known(start.name, parent.children if parent else {root.name: root}, "element")
        attributes = [
            self._attribute(element, _known(name, element.fields, f"{start.name} field"), value)
            for name, value in start.attributes
            if name in element.fields or not self.is_borrowed
        ]
        has_all_in_order = [a.field for a in attributes] == [*element.fields.values()]
        if not (self.syntax.names_fields or has_all_in_order):
            raise ValueError(f"<{start.name}> must have all the columns, in their table's order")
        return Tag(
            element,
            tuple(attributes),
            *self.syntax.brackets(element, len(self._open), start.is_leaf),
            is_leaf=start.is_leaf,
            is_record=start.name == self.schema.record,
            is_skippable=bool(parent and parent.may_skip(element)),
        )

    def _attribute(self, element: Element, field: Field, expression: str) -> Attribute:
        """Returns an attribute with the source that it reads, direct if Jinja can be bypassed."""
        text = (field, expression, self.syntax, *self.syntax.around(element, field))
        simple = _SIMPLE.fullmatch(expression)
        filters = re.findall(r"\w+", simple["filters"]) if simple else []
        # Most attributes are of this kind, which needs no parsing.
        if simple and set(filters) <= set(self.code_lists):
            variable, *names = simple["path"].split(".")
            read = self._read(variable, names)
            if read and self._is_path(simple["path"]):
                return Attribute(*text, *read, tuple(self.environment.filters[n] for n in filters))
        parsed = self.environment.parse(f"{{{{ {expression} }}}}")
        if read := next(self._reads(parsed), None):
            return Attribute(*text, *read)
        used = (name.name for name in parsed.find_all(nodes.Name))
        item = next((self._items[name] for name in used if name in self._items), (None, None))
        return Attribute(*text, *item)

    def _parsed_loop(self, loop: For) -> nodes.Node:
        return self.environment.parse(f"{{% for _ in {loop.iterable} %}}{{% endfor %}}")

    def _is_path(self, text: str) -> bool:
        """Says whether an expression is a row's path, with no names left after its value."""
        variable, _, path = text.partition(".")
        if not re.fullmatch(r"[\w.]+", path) or variable not in self.variables:
            return False
        return not root_of(self.variables[variable]).follow(path)[1]

    def _reads(self, node: nodes.Node) -> Iterator[tuple[str, Source]]:
        """Yields each variable and source that a piece of Jinja reads; notes them for fetching."""
        names: list[str] = []
        while isinstance(node, nodes.Getattr):
            names.insert(0, node.attr)
            node = node.node
        if not (isinstance(node, nodes.Name) and node.name in self.variables):
            yield from [read for child in node.iter_child_nodes() for read in self._reads(child)]
        elif read := self._read(node.name, names):
            yield read

    def _read(self, variable: str, names: Sequence[str]) -> tuple[str, Source] | None:
        """Returns the variable and source of a path, if it is a row's; notes it for fetching."""
        if variable not in self.variables or not names or names[0] in ("by", ROWS):
            return None
        view, path = self.variables[variable], ".".join(names)
        try:
            reached = root_of(view).follow(path)[0]
        except LookupError as error:
            raise LookupError(f"{variable}.{path}: {error}") from None
        if not isinstance(reached, Source):
            raise LookupError(f"{variable}.{path} is a row, not a value")
        self._result.sources[view][reached] = None
        return variable, reached


def _known(name: str, known: Mapping[str, Known], what: str) -> Known:
    if name not in known:
        raise LookupError(f"the schema has no {what} {name} here{suggestion(name, list(known))}")
    return known[name]
