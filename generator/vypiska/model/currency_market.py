"""The currency market: the terms of its pairs, and its fee on hyperactive trading."""

from decimal import Decimal

from sqlalchemy.orm import Mapped

from vypiska.model.base import Base, OfDay, OfVenue, column, figure, foreign_key, key, positive
from vypiska.model.instruments import Instrument
from vypiska.model.participants import Client, Membership


class CurrencyPair(OfVenue, Base):
    """The terms of a currency pair or a swap. A piece is one unit of its lot's currency."""

    __tablename__ = "currency_pairs"
    __table_args__ = (foreign_key(Instrument, "instrument_id"), positive("quote_units"))

    instrument_id: Mapped[str] = key("The pair or swap.")
    lot_currency: Mapped[str] = column(
        "The currency or metal bought with the instrument's currency."
    )
    quote_units: Mapped[Decimal] = column("The pieces that a price is for.", default=Decimal(1))
    settlement_days: Mapped[int] = column(
        "Working days until it settles; for a swap, its near leg.", default=0
    )
    fixing_days: Mapped[int | None] = column(
        "Set if it trades at a fixing or a weighted average: working days until that is known."
    )
    is_derivative: Mapped[bool] = column("A deliverable future or a swap contract.", default=False)


class ExtraFee(OfDay, Base):
    """The fee on a person whose programs sent too many orders for the fees that it paid."""

    __tablename__ = "extra_fees"
    __table_args__ = (foreign_key(Membership, "firm_id"),)

    firm_id: Mapped[str] = key("The firm that pays.")
    person: Mapped[str] = key("The taxpayer or passport number of the firm or its client.")
    order_count: Mapped[Decimal] = figure("The orders, a market maker's at their lower weight.")
    indicative_fees: Mapped[Decimal] = figure("Weighted fees on order-book trades, but for swaps.")
    counted_fees: Mapped[Decimal] = figure("The same, adjusted for the tariff plan.")
    indicative_amount: Mapped[Decimal] = figure("The extra fee as calculated, in roubles.")
    amount: Mapped[Decimal] = figure("The extra fee that is charged.")
    cash_account: Mapped[str | None] = column("The cash position that it is paid from.")


class ExtraFeePart(OfDay, Base):
    """What one of a person's client codes adds to the figures behind an extra fee."""

    __tablename__ = "extra_fee_parts"
    __table_args__ = (
        foreign_key(ExtraFee, "trading_day", "firm_id", "person"),
        foreign_key(Client, "firm_id", "client_code"),
    )

    firm_id: Mapped[str] = key("The firm that pays.")
    person: Mapped[str] = key("The person that the fee is on.")
    part_no: Mapped[int] = key("Its ordinal within the fee.")
    client_code: Mapped[str | None] = column("The code; empty for orders that had none.")
    order_count: Mapped[Decimal] = figure("Its orders, a market maker's at their lower weight.")
    indicative_fees: Mapped[Decimal] = figure("Its weighted fees on order-book trades.")
    counted_fees: Mapped[Decimal] = figure("The same, adjusted for the tariff plan.")
