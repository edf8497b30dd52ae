"""What the sheets of one load share."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

import sqlalchemy as sa

from vypiska.load.audit_log import RevisionLog
from vypiska.load.given_keys import GivenKeys
from vypiska.load.rows import Row, key_names
from vypiska.load.sheet import Problems
from vypiska.model.base import table_of
from vypiska.model.revisions import Revision


@dataclass
class Load:
    connection: sa.Connection
    problems: Problems
    revisions: RevisionLog
    update: bool
    replaced_day: str | None
    """As it is stored."""
    counts: dict[sa.Table, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    refused: dict[sa.Table, list[Row]] = field(default_factory=lambda: defaultdict(list))
    """Rows that were not written. Rows that refer to them have no fault of their own.

    An empty row stands for any: nothing is known of the rows that were never read.
    """
    given: dict[sa.Table, GivenKeys] = field(default_factory=dict)
    """Only of the tables whose rows may change."""

    def updates(self, table: sa.Table) -> bool:
        return self.update and table is not table_of(Revision)

    def replaces(self, table: sa.Table) -> bool:
        return self.replaced_day is not None and "trading_day" in key_names(table)
