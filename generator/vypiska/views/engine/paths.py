"""Follows a dotted path from entity to entity, to the source of a value."""

from functools import cached_property

import sqlalchemy as sa

from vypiska.errors import suggestion
from vypiska.views.engine import declaration, sources, versions
from vypiska.views.engine.scope import VENUE


class PathNode:
    """An entity as reached by one path from a view's root.

    The nodes of a view form a tree, which grows as paths are followed. Each member is built once,
    so one path always gives the same node or `Source`, and these can be keys of dictionaries.
    """

    def __init__(
        self,
        entity: declaration.Entity,
        parent: "PathNode | None" = None,
        link: declaration.Link | None = None,
        path: tuple[str, ...] = (),
    ):
        self.entity, self.parent, self.link, self._path = entity, parent, link, path
        self.has_own_key = link is None or link.on is not None
        self._members: dict[str, PathNode | sources.Source] = {}

    @cached_property
    def rows(self) -> sa.FromClause:
        """Returns this node's own alias of the entity's rows."""
        return versions.in_force(self.entity, self._path)

    @cached_property
    def key(self) -> list[sources.Source]:
        """Returns the sources of the row's key, taken from the linking row where that holds it."""
        if self.parent and self.link and self.link.on is None:
            return [self.parent.source(path) for path in self.link.keys]
        return [self.source(name) for name in self.entity.key]

    def follow(self, path: str) -> tuple["PathNode | sources.Source", list[str]]:
        """Returns where a path leads, and the names left over if it reaches a value early."""
        reached: PathNode | sources.Source = self
        names = path.split(".")
        while names and isinstance(reached, PathNode):
            reached = reached._member(names.pop(0))
        return reached, names

    def source(self, path: str) -> sources.Source:
        """Returns the source of a path's value. Raises `LookupError` if it names no value."""
        reached, rest = self.follow(path)
        if rest or isinstance(reached, PathNode):
            raise LookupError(f"{path} does not end at a value")
        return reached

    def at(self, joins: sources.Joins) -> declaration.PathResolver:
        """Returns a function that gives a path's SQL, and adds the joins it needs to `joins`."""
        return lambda path: self.source(path).sql(joins)

    def relation(self, joins: sources.Joins) -> sa.FromClause:
        """Returns this entity's rows for a statement, and adds their join to `joins` if needed."""
        if self.parent and self.link and self not in joins:
            if self.entity.find:
                raise LookupError("is found in Python, so rows cannot be grouped or chosen by it")
            columns = self.rows.c
            pairs = zip(self.link.on or self.entity.key, self.link.keys, strict=True)
            conditions = [columns[name] == self.parent.at(joins)(path) for name, path in pairs]
            conditions += [columns[name] == self.parent.at(joins)(name) for name in self.link.same]
            if "venue" in columns:
                conditions.append(columns.venue == VENUE)
            if self.link.when:
                conditions.append(self.link.when(self.parent.at(joins)))
            joins[self] = sa.and_(*conditions)
        return self.rows

    def _member(self, name: str) -> "PathNode | sources.Source":
        if name not in self._members:
            self._members[name] = self._build(name)
        return self._members[name]

    def _build(self, name: str) -> "PathNode | sources.Source":
        """Returns what a name means: a column, a declared member, or the two combined."""
        declared = self.entity.members.get(name)
        if name not in self.entity.rows.c:
            if declared is None:
                known = [*self.entity.rows.c.keys(), *self.entity.members]
                raise LookupError(f"there is no {name}{suggestion(name, known)}")
            return self._declared(name, declared)
        stored = self._stored(name)
        if isinstance(declared, declaration.Adjusted):
            assert not stored.inputs, f"the database must supply {name}"
            return sources.AdjustedColumn(self, name, declared)
        if declared is None:
            return stored
        stand_in = self._declared(name, declared)
        assert isinstance(stand_in, sources.Source), f"the link {name} hides a column"
        return sources.CoalescedSource([stored, stand_in])

    def _stored(self, name: str) -> sources.ColumnSource:
        in_memory = self.link and self.link.in_memory
        return (sources.LookupSource if in_memory else sources.ColumnSource)(self, name)

    def _declared(self, name: str, member: declaration.Member) -> "PathNode | sources.Source":
        match member:
            case declaration.Link():
                return PathNode(member.entity, self, member, (*self._path, name))
            case declaration.Coalesce(paths=(path,)):
                return self.follow(path)[0]
            case declaration.Coalesce():
                return sources.CoalescedSource([self.source(path) for path in member.paths])
            case declaration.Sql():
                return sources.SqlSource(self, member, self.source(member.about))
            case declaration.Stored():
                return self._stored(member.column)
            case declaration.Adjusted():
                raise AssertionError(f"there is no column {name} to adjust")
            case declaration.Formula():
                paths = [path.rstrip("?") for path in member.inputs]
                inputs = [None if path == "scope" else self.source(path) for path in paths]
                return sources.FormulaSource(member, inputs)
