"""Holds the state that all the sheets of one load share."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

import sqlalchemy as sa

from vypiska.load.audit_log import RevisionLog
from vypiska.load.given_keys import GivenKeys
from vypiska.load.rows import Row, key_names
from vypiska.load.screening import Screen
from vypiska.load.sheet import Problems
from vypiska.model.base import table_of
from vypiska.model.revisions import Revision


@dataclass
class LoadState:
    """The connection, options and running results of one load."""

    connection: sa.Connection
    problems: Problems
    revisions: RevisionLog
    screen: Screen
    update: bool
    replaced_day: str | None
    """The day whose rows are replaced, in stored form."""
    counts: dict[sa.Table, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    refused: dict[sa.Table, list[Row]] = field(default_factory=lambda: defaultdict(list))
    """The rows that were not written, so that rows referring to them are not reported too.

    An empty row stands for any: nothing is known of the rows that were never read.
    """
    given: dict[sa.Table, GivenKeys] = field(default_factory=dict)
    """The keys that the input has given, for the tables whose rows may change."""

    def updates(self, table: sa.Table) -> bool:
        """Says whether the input may change a table's stored rows, column by column."""
        return self.update and table is not table_of(Revision)

    def replaces(self, table: sa.Table) -> bool:
        """Says whether a day is being replaced, and the table has the day in its key."""
        return self.replaced_day is not None and "trading_day" in key_names(table)
