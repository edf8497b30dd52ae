"""What the clearing house sets for each contract every day, besides its official prices."""

from datetime import date
from decimal import Decimal

from sqlalchemy.orm import Mapped

from vypiska.model.base import Base, OfDay, column, figure, foreign_key, key
from vypiska.model.instruments import Instrument
from vypiska.model.sections import RiskLevel


class Margins:
    buy_margin: Mapped[Decimal | None] = figure("Initial margin on one bought contract.")
    sell_margin: Mapped[Decimal | None] = figure("On one sold; for an option, sold uncovered.")
    covered_margin: Mapped[Decimal | None] = figure("On one option sold against its underlying.")


class ContractDay(OfDay, Margins, Base):
    """A contract's tariff and risk parameters on one day. Money is in roubles."""

    __tablename__ = "contract_days"
    __table_args__ = (foreign_key(Instrument, "instrument_id"),)

    instrument_id: Mapped[str] = key("The future, option or spread.", order=-1)
    step_price_rub: Mapped[Decimal | None] = figure(
        "What a price step is worth; else from `contracts` and `exchange_rates`."
    )
    margin_step_price: Mapped[Decimal | None] = figure(
        "The same for initial margin, if it differs."
    )
    fee: Mapped[Decimal | None] = figure("The fees on an order-book trade, for one contract.")
    negotiated_fee: Mapped[Decimal | None] = figure("Those on a negotiated trade.")
    is_fee_in_percent: Mapped[bool] = column("Both are in percent of the value.", default=False)
    base_margin: Mapped[Decimal | None] = figure("A future's initial margin, whatever the side.")
    price_limit: Mapped[Decimal | None] = figure("How far a future's price may move, in points.")
    uncovered_limit: Mapped[Decimal | None] = figure("An option's price band, held uncovered.")
    covered_limit: Mapped[Decimal | None] = figure("Its band when held with the underlying.")
    short_option_risk: Mapped[Decimal | None] = figure("Extra risk of options sold on a future.")
    edge_coefficient: Mapped[Decimal | None] = figure("The edge coefficient of those options.")
    swap_rate: Mapped[Decimal | None] = figure(
        "What a perpetual's buyer pays, for a unit of the underlying."
    )
    dividend: Mapped[Decimal | None] = figure("Dividends in a perpetual's index, in points.")
    forced_exit_payment: Mapped[Decimal | None] = figure(
        "What a holder who is forced out of a perpetual gets, for one contract."
    )


class LevelMargin(OfDay, Margins, Base):
    """A contract's initial margins for the clients of one level of risk, in roubles."""

    __tablename__ = "level_margins"
    __table_args__ = (foreign_key(Instrument, "instrument_id"),)

    instrument_id: Mapped[str] = key("The future or option.", order=-1)
    risk_level: Mapped[RiskLevel] = key("The clients' level of risk.", RiskLevel, order=-1)


class VolatilityCurve(OfDay, Base):
    """The coefficients that give each strike of an option series its volatility."""

    __tablename__ = "volatility_curves"
    __table_args__ = (foreign_key(Instrument, "underlying_id"),)

    underlying_id: Mapped[str] = key("The series' underlying.")
    expiry_date: Mapped[date] = key("When the series expires.")
    a: Mapped[Decimal] = figure("The volatility at the centre, in percent.")
    b: Mapped[Decimal] = figure("The height of the smile.")
    c: Mapped[Decimal] = figure("How steeply it rises.")
    d: Mapped[Decimal] = figure("The size of the skew.")
    e: Mapped[Decimal] = figure("How soon that levels off.")
    s: Mapped[Decimal] = figure("The shift of the centre.")
