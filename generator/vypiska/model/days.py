"""Which days are worked, when their data is complete, and which of them were made up."""

from datetime import date, datetime, time
from decimal import Decimal

from sqlalchemy.orm import Mapped

from vypiska.model.base import HISTORY, Base, OfDay, OfVenue, column, key, valid_from_column
from vypiska.model.enums import CutName, Session


class CalendarDay(OfVenue, Base):
    """A working day or a day off, where it differs from the calendar that the program ships."""

    __tablename__ = "calendar"

    day: Mapped[date] = key("The date.")
    is_working: Mapped[bool] = column("The venue has an ordinary trading day on that date.")
    has_weekend_session: Mapped[bool | None] = column(
        "A day off has a session; if empty, as the shipped calendar says."
    )
    settles: Mapped[bool | None] = column("Trades settle on a working day; if empty, likewise.")


class SessionHours(OfVenue, Base):
    """When a session runs. A row replaces the shipped hours from its date on."""

    __tablename__ = "session_hours"

    session: Mapped[Session] = key("The session.", Session)
    valid_from: Mapped[date] = valid_from_column()
    starts_at: Mapped[time] = column("When it starts, with its opening auction.")
    ends_at: Mapped[time] = column("When it ends; after midnight, if earlier than the start.")
    is_on_eve: Mapped[bool] = column(
        "It runs on the working day before its trading day.", default=False
    )


class Closing(OfDay, Base):
    """The trading system's word that all the data of a cut has been handed over.

    The cut `weekend` goes by the date of the day off itself.
    """

    __tablename__ = "closings"

    cut: Mapped[CutName] = key("The cut that is complete.", CutName)
    closed_at: Mapped[datetime | None] = column("When it was completed.")
    trade_count: Mapped[int | None] = column(
        "Control total: the cut's trades, less cancelled ones."
    )
    trade_quantity: Mapped[Decimal | None] = column("Control total: the pieces in those trades.")


class Simulation(OfDay, Base):
    """Marks a day whose trades are made up."""

    __tablename__ = "simulations"
    __table_args__ = (HISTORY,)

    scenario: Mapped[str] = column("The scenario that made them.")
    seed: Mapped[int | None] = column("Its seed.")
