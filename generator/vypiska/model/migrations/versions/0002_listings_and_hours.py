"""Format 0002: listings, sessions' hours, benchmark rates, delivery addresses and stamps."""

import sqlalchemy as sa
from alembic import op

from vypiska.model.types import Day, Exact, Flag, Text, TimeOfDay

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    with op.batch_alter_table("instruments", table_kwargs={"sqlite_with_rowid": False}) as table:
        table.alter_column("price_unit", existing_type=Text(), nullable=True)
    op.add_column("calendar", sa.Column("has_weekend_session", Flag()))
    op.add_column("calendar", sa.Column("settles", Flag()))
    op.add_column("trade_sides", sa.Column("login", Text()))
    op.add_column("memberships", sa.Column("delivery_address", Text()))
    op.create_index(
        "ix_trade_sides_technical",
        "trade_sides",
        ["venue", "trading_day", "trade_no", "technical_reason"],
        sqlite_where=sa.text("technical_reason IS NOT NULL"),
        postgresql_where=sa.text("technical_reason IS NOT NULL"),
    )
    op.create_table(
        "benchmark_rates",
        sa.Column("day", Day(), nullable=False),
        sa.Column("benchmark", Text(), nullable=False),
        sa.Column("rate", Exact(), nullable=False),
        sa.PrimaryKeyConstraint("day", "benchmark", name=op.f("pk_benchmark_rates")),
        sqlite_with_rowid=False,
    )
    _create_listings()
    _create_session_hours()
    _create_stamps()


def _create_listings() -> None:
    key = ("venue", "instrument_id", "board_id")
    op.create_table(
        "listings_keys",
        *(sa.Column(name, Text(), nullable=False) for name in key),
        sa.PrimaryKeyConstraint(*key, name=op.f("pk_listings_keys")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "listings",
        *(sa.Column(name, Text(), nullable=False) for name in key),
        sa.Column("valid_from", Day(), nullable=False),
        sa.Column("currency", Text()),
        sa.Column("lot_size", Exact()),
        sa.Column("price_step", Exact()),
        sa.CheckConstraint(
            "CAST(lot_size AS NUMERIC) > 0", name=op.f("ck_listings_lot_size_is_positive")
        ),
        sa.CheckConstraint(
            "CAST(price_step AS NUMERIC) > 0", name=op.f("ck_listings_price_step_is_positive")
        ),
        sa.ForeignKeyConstraint(
            ["venue", "board_id"],
            ["boards.venue", "boards.board_id"],
            name=op.f("fk_listings_board_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_listings_instrument_id"),
        ),
        sa.PrimaryKeyConstraint(*key, "valid_from", name=op.f("pk_listings")),
        sqlite_with_rowid=False,
    )


def _create_session_hours() -> None:
    key = ("venue", "session")
    is_known = (
        "session = 'weekend' OR session = 'morning' OR session = 'main' OR session = 'evening'"
    )
    op.create_table(
        "session_hours_keys",
        *(sa.Column(name, Text(), nullable=False) for name in key),
        sa.PrimaryKeyConstraint(*key, name=op.f("pk_session_hours_keys")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "session_hours",
        *(sa.Column(name, Text(), nullable=False) for name in key),
        sa.Column("valid_from", Day(), nullable=False),
        sa.Column("starts_at", TimeOfDay(), nullable=False),
        sa.Column("ends_at", TimeOfDay(), nullable=False),
        sa.Column("is_on_eve", Flag(), nullable=False),
        sa.CheckConstraint(is_known, name=op.f("ck_session_hours_session")),
        sa.PrimaryKeyConstraint(*key, "valid_from", name=op.f("pk_session_hours")),
        sqlite_with_rowid=False,
    )


def _create_stamps() -> None:
    op.create_table(
        "stamps",
        sa.Column("venue", Text(), nullable=False),
        sa.Column("first_day", Day(), nullable=False),
        sa.Column("token", Text(), nullable=False),
        sa.PrimaryKeyConstraint("venue", "first_day", name=op.f("pk_stamps")),
        sqlite_with_rowid=False,
    )
    key = ("venue", "table_name", "name")
    op.create_table(
        "unknown_names",
        *(sa.Column(name, Text(), nullable=False) for name in key),
        sa.Column("first_day", Day(), nullable=False),
        sa.PrimaryKeyConstraint(*key, name=op.f("pk_unknown_names")),
        sqlite_with_rowid=False,
    )
