"""Records the values that a load changes or removes, in the table `revisions`."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

import sqlalchemy as sa

from vypiska.load.rows import Row, described, key_names, shown
from vypiska.model import store
from vypiska.model.base import table_of
from vypiska.model.revisions import Revision, RevisionKind
from vypiska.moments import MOSCOW, in_moscow

_BATCH = 2000


class RevisionLog:
    """The writer of one load's rows in `revisions`, which it inserts in batches."""

    def __init__(self, connection: sa.Connection, operator: str) -> None:
        self._connection, self._operator = connection, _storable(operator)
        self._began = str(in_moscow(datetime.now(MOSCOW)))
        self._pending: list[tuple[Any, ...]] = []
        self._count = 0

    def changed(self, table: sa.Table, source: str, old: Row, new: Row) -> None:
        """Records each column in which a row's new value differs from its old one."""
        changes = [(name, value, new[name]) for name, value in old.items() if value != new[name]]
        self._add(RevisionKind.CHANGED, table, source, old, changes)

    def removed(self, table: sa.Table, source: str, old: Row) -> None:
        """Records each value that a removed row held, or just its key if it held none."""
        key = key_names(table)
        lost = [(n, value, None) for n, value in old.items() if value is not None and n not in key]
        self._add(RevisionKind.REMOVED, table, source, old, lost or [(None, None, None)])

    def flush(self) -> None:
        """Inserts the revisions that are still waiting."""
        if self._pending:
            table, columns = table_of(Revision), list(zip(*self._pending, strict=True))
            store.insert_stored(self._connection, table, tuple(table.columns.keys()), columns)
            self._pending.clear()

    def _add(
        self,
        kind: RevisionKind,
        table: sa.Table,
        source: str,
        row: Row,
        changes: Sequence[tuple[str | None, Any, Any]],
    ) -> None:
        origin = (self._operator, _storable(source), kind.value)
        subject = (table.name, described(row, key_names(table)), row.get("trading_day"))
        for name, old, new in changes:
            self._count += 1
            self._pending.append(
                (self._began, self._count, *origin, *subject, name, shown(old), shown(new))
            )
        if len(self._pending) >= _BATCH:
            self.flush()


def _storable(name: str) -> str:
    """Escapes what a database cannot store, since a file's name need not be in UTF-8."""
    return name.encode(errors="backslashreplace").decode().strip()
