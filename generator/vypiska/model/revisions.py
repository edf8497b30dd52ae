"""The record of values that a load has replaced."""

from datetime import date, datetime
from enum import StrEnum, auto

from sqlalchemy.orm import Mapped

from vypiska.model.base import Base, choice, column, free_text, key


class RevisionKind(StrEnum):
    CHANGED = auto()
    REMOVED = auto()


class Revision(Base):
    """A value that `load --update` or `load --replace-day` replaced. The program adds these."""

    __tablename__ = "revisions"

    revised_at: Mapped[datetime] = key("When the load began.")
    revision_no: Mapped[int] = key("Its ordinal within that load.")
    revised_by: Mapped[str] = column("The operator.")
    source: Mapped[str] = column("The file and row, or the database, that the change came from.")
    kind: Mapped[RevisionKind] = choice(RevisionKind, "What became of the row.")
    table_name: Mapped[str] = column("The row's table.")
    row_key: Mapped[str] = column("The row's key.")
    trading_day: Mapped[date | None] = column("The row's trading day; empty for reference data.")
    column_name: Mapped[str | None] = column("The column; empty if the row had nothing but a key.")
    old_value: Mapped[str | None] = free_text("What it held.")
    new_value: Mapped[str | None] = free_text("What took its place.")
