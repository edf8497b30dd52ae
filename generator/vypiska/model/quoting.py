"""How market makers in derivatives kept their quotes, window by window."""

from datetime import date, datetime
from decimal import Decimal

from sqlalchemy.orm import Mapped

from vypiska.model.base import Base, OfDay, check, column, figure, foreign_key, key
from vypiska.model.instruments import Instrument
from vypiska.model.market_making import Obligation


class QuotingWindow(OfDay, Base):
    """The terms for quoting one contract in one part of a day, and how they were kept."""

    __tablename__ = "quoting_windows"
    __table_args__ = (
        foreign_key(Obligation, "obligation_id"),
        foreign_key(Instrument, "instrument_id"),
        check("starts_before_it_ends", "starts_at < ends_at"),
    )

    obligation_id: Mapped[str] = key("The obligation.")
    instrument_id: Mapped[str] = key("The future or option.")
    starts_at: Mapped[datetime] = key("When the window opens.")
    ends_at: Mapped[datetime] = column("When it closes.")
    widest_spread: Mapped[Decimal | None] = figure("The widest spread that counts as a quote.")
    least_size: Mapped[int | None] = column("The fewest contracts that do.")
    strike_shift: Mapped[Decimal | None] = figure("An option's strike less the central one.")
    least_percent: Mapped[int | None] = column("The part of the window below which it is failed.")
    partial_percent: Mapped[int | None] = column("The part that meets the terms in part.")
    full_percent: Mapped[int | None] = column("The part that meets them in full.")
    is_volatile: Mapped[bool] = column("The terms were eased for high volatility.", default=False)
    seconds_quoted: Mapped[int] = column("How long both sides were quoted.")
    average_spread: Mapped[Decimal | None] = figure("The mean spread of the quotes.")
    first_quoted_at: Mapped[datetime | None] = column("When both sides were first quoted.")
    trade_count: Mapped[int | None] = column("The market maker's trades in the window.")
    contracts: Mapped[int | None] = column("The contracts in them.")
    position: Mapped[Decimal | None] = column("Its position at the close; negative if short.")
    passive_percent: Mapped[Decimal | None] = figure("The part of its volume made by its quotes.")


class SeriesWindow(OfDay, Base):
    """The exchange's own figures for all the quoted strikes of an option series in one window."""

    __tablename__ = "series_windows"
    __table_args__ = (
        foreign_key(Obligation, "obligation_id"),
        foreign_key(Instrument, "underlying_id"),
    )

    obligation_id: Mapped[str] = key("The obligation.")
    underlying_id: Mapped[str] = key("The options' underlying.")
    expiry_date: Mapped[date] = key("When they expire.")
    starts_at: Mapped[datetime] = key("When the window opens.")
    average_percent: Mapped[Decimal | None] = figure("The part quoted; else the strikes' mean.")
    passive_percent: Mapped[Decimal | None] = figure("The part of the volume made by quotes.")
