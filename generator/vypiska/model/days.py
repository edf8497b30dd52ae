"""Which days are worked, when their data is complete, and which of them were made up."""

from datetime import date, datetime
from decimal import Decimal

from sqlalchemy.orm import Mapped

from vypiska.model.base import HISTORY, Base, OfDay, OfVenue, fact, key
from vypiska.model.enums import CutName


class CalendarDay(OfVenue, Base):
    """A working day or a day off. Dates with no row are worked from Monday to Friday."""

    __tablename__ = "calendar"

    day: Mapped[date] = key("The date.")
    is_working: Mapped[bool] = fact("The venue trades and settles on that date.")


class Closing(OfDay, Base):
    """The trading system's word that all the data of a cut has been handed over.

    The cut `weekend` goes by the date of the day off itself.
    """

    __tablename__ = "closings"

    cut: Mapped[CutName] = key("The cut that is complete.", CutName)
    closed_at: Mapped[datetime | None] = fact("When it was completed.")
    trade_count: Mapped[int | None] = fact("Control total: the cut's trades, less cancelled ones.")
    trade_quantity: Mapped[Decimal | None] = fact("Control total: the pieces in those trades.")


class Simulation(OfDay, Base):
    """Marks a day whose trades are made up."""

    __tablename__ = "simulations"
    __table_args__ = (HISTORY,)

    scenario: Mapped[str] = fact("The scenario that made them.")
    seed: Mapped[int | None] = fact("Its seed.")
