"""Tells each database's planner how large the tables are."""

import sqlalchemy as sa

from vypiska.model.base import Base

# Into how many parts one more column of an index cuts a table.
_PARTS = {"venue": 2, "trading_day": 20, "firm_id": 100, "board_id": 30}
_DAILY_ROWS = {"orders": 2_000_000, "trade_sides": 2_000_000, "trades": 1_000_000}
_OTHER_DAILY_ROWS = 10_000
# Many, so that each row is sought by its key and the table is never gone through.
_REFERENCE_ROWS = 1_000_000


def assume_a_busy_market(connection: sa.Connection) -> None:
    """Gives SQLite's planner the made-up statistics of a busy market.

    With none, it reads the whole day for each firm, and gathering real ones takes a full scan.
    """
    connection.exec_driver_sql("ANALYZE sqlite_master")
    connection.exec_driver_sql("DELETE FROM sqlite_stat1")
    rows = []
    for table in Base.metadata.tables.values():
        size = 60 if table.name == "boards" else _REFERENCE_ROWS
        if "trading_day" in table.c:
            size = _DAILY_ROWS.get(table.name, _OTHER_DAILY_ROWS)
            size *= _PARTS["venue"] * _PARTS["trading_day"]
        key = _narrowing(size, table.primary_key.columns.keys()[:-1])
        rows.append((table.name, table.name, f"{key} 1"))
        rows += [
            (table.name, str(i.name), _narrowing(size, i.columns.keys())) for i in table.indexes
        ]
    connection.exec_driver_sql("INSERT INTO sqlite_stat1 VALUES (?, ?, ?)", rows)


def _narrowing(size: int, columns: list[str]) -> str:
    """Returns an index's `stat`: the table's rows, then those left after each further column."""
    counts = [size]
    for name in columns:
        counts.append(max(counts[-1] // _PARTS[name], 1) if name in _PARTS else 1)
    return " ".join(map(str, counts))


def analyze_changes(connection: sa.Connection) -> None:
    """Refreshes PostgreSQL's statistics of the tables that have gained or lost rows.

    Until the server notices a new day by itself, it chooses far slower plans.
    """
    changed = (
        "SELECT CAST(CAST(relid AS regclass) AS text) FROM pg_stat_xact_user_tables"
        " WHERE n_tup_ins + n_tup_del > 0"
    )
    for table in connection.exec_driver_sql(changed).scalars().all():
        connection.exec_driver_sql(f"ANALYZE {table}")


def analyze(connection: sa.Connection, table: sa.Table) -> None:
    """Refreshes PostgreSQL's statistics of a table that this transaction goes on to search."""
    if connection.dialect.name == "postgresql":
        name = connection.dialect.identifier_preparer.quote(table.name)
        connection.exec_driver_sql(f"ANALYZE {name}")
