"""Removes the rows of a replaced day that the input no longer has."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from datetime import date

import sqlalchemy as sa

from vypiska.load import limits, rows
from vypiska.load.given_keys import table_of_keys
from vypiska.load.mappings import MappedSheet
from vypiska.load.state import LoadState
from vypiska.model import input_tables, statistics
from vypiska.model.changes import changes_of
from vypiska.model.types import Expression

# To delete more rows than this, it pays to index the columns that may refer to them.
_MAX_UNINDEXED_REMOVALS = 500


def remove_missing_rows(
    load: LoadState, day: date, mapped_sheets: Mapping[sa.Table, Sequence[MappedSheet]]
) -> None:
    """Removes the day's stored rows that the input lacks, with the rows that are their parts.

    If any other row refers to one of them, that is added to the problems and nothing is removed.
    """
    _Removal(load, day, {t: its for t, its in mapped_sheets.items() if load.replaces(t)}).run()


class _Removal:
    """One removal of a day's rows: it marks them, checks what refers to them, and deletes them."""

    def __init__(
        self, load: LoadState, day: date, mapped_sheets: Mapping[sa.Table, Sequence[MappedSheet]]
    ) -> None:
        self._load, self._connection, self._day, self._mapped_sheets = (
            load,
            load.connection,
            day,
            mapped_sheets,
        )
        self._tables = [table for table in input_tables().values() if load.replaces(table)]
        self._venues = {table: self._venues_given(table) for table in mapped_sheets}
        self._removed: dict[sa.Table, sa.Table] = {}
        """For each table that loses rows, a temporary table of their keys."""
        self._sources: dict[sa.Table, str] = {}

    def run(self) -> None:
        everywhere = {venue for venues in self._venues.values() for venue in venues}
        if not everywhere:
            self._load.problems.add(f"the input has no rows of {self._day} to replace it with")
            return
        for table, mapped_sheets in self._mapped_sheets.items():
            # A table with no rows of the day names no venue, unless its mapping does.
            named = {mapped.mapping.constants.get("venue") for mapped in mapped_sheets}
            if not self._venues[table]:
                self._venues[table] = everywhere if None in named else named
        for table in self._tables:
            self._mark_for_removal(table)
        for table in self._tables:
            self._report_references(table)
        if not self._load.problems.count:
            for table in reversed(self._removed):
                self._remove(table)

    def _venues_given(self, table: sa.Table) -> set[str | None]:
        given = self._load.given[table].table
        statistics.analyze(self._connection, given)
        query = sa.select(given.c.venue).where(given.c.trading_day == self._day).distinct()
        return set(self._connection.scalars(query))

    def _mark_for_removal(self, table: sa.Table) -> None:
        """Marks a table's rows that the input lacks, and the day's parts of marked rows."""
        key = rows.key_names(table)
        is_covered = table.c.venue.in_(self._venues.get(table, ()))
        reasons, sources = [], [mapped.sheet.place for mapped in self._mapped_sheets.get(table, ())]
        if table in self._mapped_sheets:
            reasons.append(is_covered & ~_has_key_in(table, self._load.given[table].table))
        for reference in self._references(table):
            if set(reference.column_keys) <= set(key):
                reasons.append(~is_covered & self._refers_to_removed(reference))
                sources = sources or [self._sources[reference.referred_table]]
        if not reasons:
            return
        chosen = sa.select(*table.primary_key).where(self._is_of_day(table), sa.or_(*reasons))
        keys = table_of_keys(self._connection, "removed", table)
        self._connection.execute(keys.insert().from_select(key, chosen))
        if count := self._connection.scalar(sa.select(sa.func.count()).select_from(keys)):
            statistics.analyze(self._connection, keys)
            self._removed[table], self._sources[table] = keys, "; ".join(dict.fromkeys(sources))
            self._load.counts[table]["removed"] = count

    def _is_of_day(self, table: sa.Table) -> Expression:
        venues = {venue for venues in self._venues.values() for venue in venues}
        return table.c.venue.in_(venues) & (table.c.trading_day == self._day)

    def _references(self, table: sa.Table) -> list[sa.ForeignKeyConstraint]:
        """Returns a table's foreign keys to the tables that lose rows."""
        found = [c for c in table.foreign_key_constraints if c.referred_table in self._removed]
        return sorted(found, key=lambda constraint: constraint.column_keys[-1])

    def _refers_to_removed(self, reference: sa.ForeignKeyConstraint) -> Expression:
        keys = self._removed[reference.referred_table]
        return sa.exists().where(*(keys.c[e.column.name] == e.parent for e in reference.elements))

    def _report_references(self, table: sa.Table) -> None:
        """Adds a problem for each row that stays, but refers to a marked one."""
        stays = [~_has_key_in(table, self._removed[table])] if table in self._removed else []
        for reference in self._references(table):
            parent = reference.referred_table
            query = sa.select(table).where(self._refers_to_removed(reference), *stays)
            if "trading_day" in reference.column_keys:
                query = query.where(self._is_of_day(table))
            for row in rows.fetch(self._connection, query.limit(limits.MAX_PROBLEMS_IN_A_SHEET)):
                lost = {e.column.name: row[e.parent.name] for e in reference.elements}
                self._load.problems.add(
                    f"table {table.name}, row ({rows.described(row, rows.key_names(table))}):"
                    f" refers to the row ({rows.described(lost, list(lost))}) of {parent.name},"
                    " which the input no longer has"
                )

    def _remove(self, table: sa.Table) -> None:
        keys = self._removed[table]
        chosen = sa.tuple_(*table.primary_key).in_(sa.select(keys))
        query = sa.select(table).where(chosen).order_by(*table.primary_key)
        for row in rows.fetch(self._connection, query.execution_options(stream_results=True)):
            self._load.revisions.removed(table, self._sources[table], row)
            changes_of(self._connection).note_day(table, row["venue"], row["trading_day"])
        references = [
            reference
            for other in self._tables
            for reference in other.foreign_key_constraints
            if reference.referred_table is table
            and self._load.counts[table]["removed"] > _MAX_UNINDEXED_REMOVALS
        ]
        with _indexed(self._connection, references):
            self._connection.execute(table.delete().where(chosen))


def _has_key_in(table: sa.Table, keys: sa.Table) -> Expression:
    return sa.exists().where(*(keys.c[column.name] == column for column in table.primary_key))


@contextmanager
def _indexed(
    connection: sa.Connection, references: Sequence[sa.ForeignKeyConstraint]
) -> Iterator[None]:
    """Indexes the foreign keys' columns for the duration of the block.

    With no index, the database searches all the day's sides for each order that is deleted.
    """
    made = []
    for reference in references:
        table, columns = reference.table, reference.column_keys
        if rows.key_names(table)[: len(columns)] != columns:
            # Only a table's owner may index it; anyone else just waits longer.
            with suppress(sa.exc.ProgrammingError), connection.begin_nested():
                name = f"ix_{reference.name}"
                connection.exec_driver_sql(
                    f"CREATE INDEX {name} ON {table.name} ({', '.join(columns)})"
                )
                made.append(name)
    yield
    for name in made:
        connection.exec_driver_sql(f"DROP INDEX {name}")
