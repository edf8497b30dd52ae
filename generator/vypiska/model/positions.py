"""What clients hold in derivatives."""

from decimal import Decimal

from sqlalchemy.orm import Mapped

from vypiska.model.base import Base, OfDay, fact, key, refers
from vypiska.model.instruments import Instrument
from vypiska.model.participants import Account, Client


class Position(OfDay, Base):
    """A client's position in a derivative over one day. A long position is positive."""

    __tablename__ = "positions"
    __table_args__ = (
        refers(Account, "firm_id", "account_id"),
        refers(Client, "firm_id", "client_code"),
        refers(Instrument, "instrument_id"),
    )

    firm_id: Mapped[str] = key("The firm.")
    account_id: Mapped[str] = key("The firm's account.")
    client_code: Mapped[str] = key("The firm's client.")
    instrument_id: Mapped[str] = key("The future or option.")
    opening_quantity: Mapped[Decimal] = fact("Contracts held at the start of the day.")
    closing_quantity: Mapped[Decimal] = fact("Contracts held at its end.")
