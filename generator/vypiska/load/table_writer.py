"""Writes one sheet's records into its table: adds new rows, and changes those that it may."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import sqlalchemy as sa

from vypiska.load import limits, rows
from vypiska.load.records import RecordReader, Records
from vypiska.load.refusals import explain_refusal
from vypiska.load.rows import Key, Row
from vypiska.load.state import LoadState
from vypiska.model import statistics, store
from vypiska.model.base import VALID_FROM, table_of
from vypiska.model.changes import changes_of
from vypiska.model.revisions import Revision

_WORTH_ANALYSING = 500
_GROWTH = 8
_NEW_VERSION = (
    "; to change it from a date on, add a row with that valid_from;"
    " --update changes the stored row, for past days too"
)


@dataclass(frozen=True, slots=True)
class _RowChange:
    """A row to write, with its number in the sheet and the stored row that it replaces."""

    number: int
    new: Row
    old: Row | None = None


class TableWriter:
    """The writer of one sheet's rows into one table, which reports those that are refused."""

    def __init__(self, load: LoadState, table: sa.Table, reader: RecordReader) -> None:
        self._load, self._table, self._reader = load, table, reader
        self._connection, self._counts = load.connection, load.counts[table]
        self._names, self._key = reader.names, rows.key_names(table)
        self._defaults = rows.defaults(table)
        self._key_defaults = [self._defaults[name] for name in self._key]
        self._given = load.given.get(table)
        self._named, self._all = frozenset(self._names), frozenset(self._defaults)
        self._lacking = [
            column.name
            for column in table.columns
            if column.name not in self._names
            and not column.nullable
            and self._defaults[column.name] is None
        ]
        self._replaced_day = load.replaced_day if load.replaces(table) else None
        # Stamps need the whole of a changed row of reference data.
        is_whole = self._replaced_day or "trading_day" not in self._key
        compared = self._all if is_whole else {*self._key, *self._names}
        self._compared = [column for column in table.columns if column.name in compared]
        self._is_screened = load.screen.covers(table)
        self._refusals = 0

    def write(self, batches: Iterable[Records]) -> int:
        """Writes all the sheet's rows, and returns how many valid ones it read.

        Batches are inserted whole while all their rows are new. Otherwise the database is asked
        which rows differ from the stored ones.
        """
        is_all_new, count, analysed = True, 0, 0
        for batch in batches:
            count += len(batch.numbers)
            # The cells are still worth checking, but each refusal takes several queries.
            if self._refusals >= limits.MAX_PROBLEMS_IN_A_SHEET:
                continue
            if self._is_screened or len(set(self._are_replaced(batch))) > 1:
                self._merge(batch)
            elif not (is_all_new and self._add_whole(batch)):
                is_all_new = self._sort_out(batch)
            # The query planner needs fresh statistics as the table grows.
            if count >= max(analysed * _GROWTH, _WORTH_ANALYSING):
                analysed = count
                statistics.analyze(self._connection, self._table)
                if self._given:
                    statistics.analyze(self._connection, self._given.table)
        return count

    def _add_whole(self, batch: Records) -> bool:
        """Inserts all of a batch or none of it, and says which."""
        insert = partial(store.insert_stored, self._connection, self._table, self._names)
        if self._lacking or self._try_write(partial(insert, batch.columns)):
            return False
        self._counts["added"] += len(batch.numbers)
        self._note_given(batch)
        return True

    def _sort_out(self, batch: Records) -> bool:
        """Writes a batch, passing over the rows that are stored as given. Says if all were new."""
        size = len(batch.numbers)
        is_replaced = any(self._are_replaced(batch))
        columns = self._filled(batch, self._all if is_replaced else {*self._key, *self._names})
        is_stored = store.differing(self._connection, self._table, columns)
        self._counts["unchanged"] += size - len(is_stored)
        if len(is_stored) < size:
            self._note_given(batch.only([at for at in range(size) if at not in is_stored]))
        new = [at for at in sorted(is_stored) if not is_stored[at]]
        is_added = bool(new) and self._add_whole(batch.only(new))
        if rest := [at for at in sorted(is_stored) if is_stored[at] or not is_added]:
            self._merge(batch.only(rest))
        return len(new) == size

    def _filled(self, batch: Records, names: Collection[str]) -> dict[str, Sequence[Any]]:
        """Returns some of the table's columns for a batch, with defaults for those it lacks."""
        given, size = dict(zip(self._names, batch.columns, strict=True)), len(batch.numbers)
        wanted = (name for name in self._defaults if name in names)
        return {name: given.get(name) or [self._defaults[name]] * size for name in wanted}

    def _are_replaced(self, batch: Records) -> Iterator[bool]:
        """Yields, for each day in a batch, whether it is the one that is being replaced."""
        days = batch.columns[self._names.index("trading_day")] if self._replaced_day else ()
        return (day == self._replaced_day for day in set(days))

    def _note_given(self, batch: Records) -> None:
        if self._given:
            columns = self._all if any(self._are_replaced(batch)) else self._named
            self._given.add(list(self._filled(batch, self._key).values()), columns)

    def _merge(self, batch: Records) -> None:
        """Adds a batch's new rows and changes the others, one by one."""
        given = [(n, dict(zip(self._names, values, strict=True))) for n, values in batch.rows()]
        keys = [self._key_of(row) for _, row in given]
        found = rows.with_keys(self._connection, self._compared, self._key, set(keys))
        stored = {self._key_of(row): row for row in found}
        already_given = self._given.columns_given(set(keys)) if self._given else {}
        first_given: dict[frozenset[str], list[Key]] = {self._named: [], self._all: []}
        added, changed = [], []
        for (number, row), key in zip(given, keys, strict=True):
            is_replaced = self._is_replaced(row)
            old, done = stored.get(key), already_given.get(key, frozenset())
            new = (self._defaults if old is None or is_replaced else old) | row
            if old is None and self._lacking:
                self._refuse(
                    number,
                    new,
                    f": there is no row ({self._described(new)}) to update,"
                    f" and a new one needs {', '.join(self._lacking)}",
                )
                continue
            if self._is_screened and new != old and not self._passes_screen(number, new, old):
                continue
            if old is None:
                added.append(_RowChange(number, new))
            elif new == old:
                self._counts["unchanged"] += 1
            elif self._may_change(number, old, new, done):
                changed.append(_RowChange(number, new, old))
            else:
                continue
            stored[key] = new
            if not (columns := self._all if is_replaced else self._named) <= done:
                already_given[key] = done | columns
                first_given[columns].append(key)
        self._counts["added"] += len(self._apply(self._insert, added))
        for change in self._apply(self._update, changed):
            self._counts["updated"] += 1
            source = f"{self._reader.place}, row {change.number}"
            self._load.revisions.changed(self._table, source, change.old or {}, change.new)
            changes_of(self._connection).note_changed(self._table, change.old or {}, change.new)
        if self._given:
            for columns, new_keys in first_given.items():
                self._given.add(list(zip(*new_keys, strict=True)), columns)

    def _passes_screen(self, number: int, new: Row, old: Row | None) -> bool:
        """Says whether the load's screen lets a row through, and reports it if not."""
        place = f"{self._reader.place}, row {number}"
        found = self._load.screen.faults(self._table, place, new, is_new=old is None)
        faults = [f", column {self._reader.label(name)}: {text}" for name, text in found]
        if faults:
            self._refuse(number, new, *faults)
        return not faults

    def _is_replaced(self, row: Row) -> bool:
        return self._replaced_day is not None and row["trading_day"] == self._replaced_day

    def _may_change(self, number: int, old: Row, new: Row, already_given: frozenset[str]) -> bool:
        """Says whether a stored row may take its new values, and reports each that it may not."""
        is_allowed = self._load.updates(self._table) or self._is_replaced(new)
        faults = []
        for name in [name for name in old if old[name] != new[name]]:
            if name in already_given:
                holder, advice = "an earlier row of the input", ""
            elif is_allowed:
                continue
            elif self._table is table_of(Revision):
                holder, advice = "the row", ", and the record cannot be changed"
            elif VALID_FROM in self._key:
                holder, advice = "the row", _NEW_VERSION
            else:
                holder, advice = "the row", "; --update changes a stored row"
            faults.append(
                f", column {self._reader.label(name)}: is {_quoted(new[name])}, but {holder}"
                f" ({self._described(new)}) has {_quoted(old[name])}{advice}"
            )
        for fault in faults:
            self._load.problems.add(f"{self._reader.place}, row {number}{fault}")
        return not faults

    def _apply(
        self, write: Callable[[Sequence[_RowChange]], None], changes: Sequence[_RowChange]
    ) -> Sequence[_RowChange]:
        """Writes the changes and returns those that the database took.

        A refused batch is halved until the faulty rows are found.
        """
        if not changes or self._refusals >= limits.MAX_PROBLEMS_IN_A_SHEET:
            return []
        error = self._try_write(partial(write, changes))
        if error is None:
            return changes
        if len(changes) > 1:
            half = len(changes) // 2
            return [*self._apply(write, changes[:half]), *self._apply(write, changes[half:])]
        row = changes[0].new
        faults = explain_refusal(self._load, self._table, row, error, self._reader.label)
        self._refuse(changes[0].number, row, *faults)
        return []

    def _insert(self, changes: Sequence[_RowChange]) -> None:
        columns = [[change.new[name] for change in changes] for name in self._names]
        store.insert_stored(self._connection, self._table, self._names, columns)

    def _update(self, changes: Sequence[_RowChange]) -> None:
        names = [
            column.name
            for column in self._compared
            if any(c.old and c.old[column.name] != c.new[column.name] for c in changes)
        ]
        store.update_stored(self._connection, self._table, names, [c.new for c in changes])

    def _try_write(self, write: Callable[[], None]) -> sa.exc.DBAPIError | None:
        """Runs a write in a savepoint, and returns the database's error if it is refused."""
        try:
            with self._connection.begin_nested():
                write()
        except (sa.exc.IntegrityError, sa.exc.DataError) as error:
            return error
        return None

    def _refuse(self, number: int, row: Row, *faults: str) -> None:
        self._refusals += 1
        if self._refusals <= limits.MAX_PROBLEMS_IN_A_SHEET:
            is_last = self._refusals == limits.MAX_PROBLEMS_IN_A_SHEET
            self._load.refused[self._table].append({} if is_last else row)
            for fault in faults:
                self._load.problems.add(f"{self._reader.place}, row {number}{fault}")

    def _key_of(self, row: Row) -> Key:
        return tuple(map(row.get, self._key, self._key_defaults))

    def _described(self, row: Row) -> str:
        return rows.described(row, [name for name in self._key if name in self._names])


def _quoted(value: object) -> str:
    return "empty" if value is None else repr(rows.shown(value))
