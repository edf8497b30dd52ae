"""What clients hold in derivatives."""

from decimal import Decimal

from sqlalchemy.orm import Mapped

from vypiska.model.base import Base, OfDay, check, column, figure, foreign_key, key
from vypiska.model.instruments import Instrument
from vypiska.model.participants import Account, Client, Membership
from vypiska.model.sections import Level


class Position(OfDay, Base):
    """A client's position in a derivative over one day. A long position is positive."""

    __tablename__ = "positions"
    __table_args__ = (
        foreign_key(Account, "firm_id", "account_id"),
        foreign_key(Client, "firm_id", "client_code"),
        foreign_key(Instrument, "instrument_id"),
    )

    firm_id: Mapped[str] = key("The firm.")
    account_id: Mapped[str] = key("The firm's account.")
    client_code: Mapped[str] = key("The firm's client.")
    instrument_id: Mapped[str] = key("The future or option.")
    opening_quantity: Mapped[Decimal] = column("Contracts held at the start of the day.")
    closing_quantity: Mapped[Decimal] = column("Contracts held at its end.")
    carried_margin: Mapped[Decimal | None] = figure(
        "Variation margin on the opening quantity; a gain is positive."
    )
    carried_swap_margin: Mapped[Decimal | None] = figure("Its part from a perpetual's swap rate.")
    carried_dividend_margin: Mapped[Decimal | None] = figure("Its part from index dividends.")
    initial_margin: Mapped[Decimal | None] = figure("What the closing quantity ties up, by itself.")
    option_value: Mapped[Decimal | None] = figure("Its worth, in a premium option on a security.")
    executed_quantity: Mapped[Decimal | None] = column("The change made by execution or exercise.")
    expired_quantity: Mapped[Decimal | None] = column("The change made by an option's expiry.")
    execution_fee: Mapped[Decimal | None] = figure("The clearing house's fee for execution.")
    late_delivery_penalty: Mapped[Decimal | None] = figure("What it owes for delivering late.")
    failed_delivery_fine: Mapped[Decimal | None] = figure("What it owes for failing to deliver.")
    forced_exit_quantity: Mapped[Decimal | None] = column(
        "Contracts of a perpetual that were executed against its will."
    )
    forced_exit_payment: Mapped[Decimal | None] = figure(
        "What it gets for such an exit; negative if it pays."
    )


class Netted(OfDay):
    """A mixin for the margin of a holder whose sections offset, so it is not the sum of theirs."""

    level: Mapped[Level] = key(
        "Whether the holder is a firm or a settlement code.", Level, order=-1
    )
    holder: Mapped[str] = key("The settlement code, or the firm's main section.", order=-1)
    firm_id: Mapped[str] = column("The firm, or the clearing member that holds the code.")
    initial_margin: Mapped[Decimal] = figure("What is tied up, in roubles.")


_POOLS = "level IN ('firm', 'settlement_code')"


class NettedMargin(Netted, Base):
    """The initial margin of a firm or a settlement code, which is not the sum of its sections'."""

    __tablename__ = "netted_margins"
    __table_args__ = (foreign_key(Membership, "firm_id"), check("is_of_a_pool", _POOLS))


class NettedPosition(Netted, Base):
    """The initial margin of a firm or a settlement code in one instrument; else its sections'."""

    __tablename__ = "netted_positions"
    __table_args__ = (
        foreign_key(Membership, "firm_id"),
        foreign_key(Instrument, "instrument_id"),
        check("is_of_a_pool", _POOLS),
    )

    instrument_id: Mapped[str] = key("The future or option.")
