"""The seconds in which a login sent too many faulty transactions, and what they cost."""

from datetime import datetime
from decimal import Decimal

import sqlalchemy as sa
from sqlalchemy.orm import Mapped

from vypiska.model.base import Base, OfDay, check, choice, column, figure, foreign_key, key
from vypiska.model.participants import Client, Login
from vypiska.model.sections import Level

LEAST_PAYABLE = Decimal(1000)
"""A login's fees of one kind for a day are waived below this many roubles."""


class InSecond(OfDay):
    firm_id: Mapped[str] = key("The firm.", order=-1)
    login: Mapped[str] = key("The login.", order=-1)
    sent_at: Mapped[datetime] = key("The second.", order=-1)


class Fined(InSecond):
    client_code: Mapped[str] = column("The section that pays.")
    level: Mapped[Level] = choice(
        Level, "Whether the login is a member's, a firm's or a section's.", default=Level.SECTION
    )
    fee: Mapped[Decimal] = figure("The fee for that second, in roubles.")


def _fined() -> tuple[sa.Constraint, ...]:
    return (
        foreign_key(Login, "firm_id", "login"),
        foreign_key(Client, "firm_id", "client_code"),
        check("a_settlement_code_has_no_logins", f"level <> '{Level.SETTLEMENT_CODE}'"),
    )


class ErrorBurst(Fined, Base):
    """A second in which a login reached the limit on errors other than flooding."""

    __tablename__ = "error_bursts"
    __table_args__ = _fined()

    points: Mapped[int | None] = column("The penalty points for them.")
    error_count: Mapped[int | None] = column("How many there were; else from `error_counts`.")


class ErrorCount(InSecond, Base):
    """The transactions of one type that met one error in such a second."""

    __tablename__ = "error_counts"
    __table_args__ = (foreign_key(ErrorBurst, "trading_day", "firm_id", "login", "sent_at"),)

    transaction_type: Mapped[str] = key("The trading system's name for it, such as AddOrder.")
    error_code: Mapped[int] = key("The error's code.")
    error_count: Mapped[int] = column("How many there were.")


class Flood(Fined, Base):
    """A second in which a login sent more messages than its limit."""

    __tablename__ = "floods"
    __table_args__ = _fined()

    error_count: Mapped[int] = column("The messages that were refused.")
