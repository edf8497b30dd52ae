"""What the trading and clearing systems calculate: prices and rates."""

from datetime import date
from decimal import Decimal

from sqlalchemy.orm import Mapped

from vypiska.model.base import HISTORY, Base, OfDay, column, figure, foreign_key, key, positive
from vypiska.model.enums import Session
from vypiska.model.instruments import Instrument


class OfficialPrice(OfDay, Base):
    """An instrument's figures at the end of a session. An empty one keeps its earlier value."""

    __tablename__ = "official_prices"
    __table_args__ = (foreign_key(Instrument, "instrument_id"), HISTORY)

    instrument_id: Mapped[str] = key("The instrument.")
    session: Mapped[Session] = key("The session that has ended.", Session)
    close_price: Mapped[Decimal | None] = figure("The closing price.")
    previous_close: Mapped[Decimal | None] = figure("The one before; else the last one stored.")
    average_price: Mapped[Decimal | None] = figure("The day's weighted average; else from trades.")
    first_current_price: Mapped[Decimal | None] = figure("The day's first current price.")
    current_price: Mapped[Decimal | None] = figure("The last current price.")
    negotiated_current_price: Mapped[Decimal | None] = figure("The same for negotiated trades.")
    admitted_quote: Mapped[Decimal | None] = figure("The admitted quote.")
    admitted_quote_value: Mapped[Decimal | None] = figure("Value of the trades behind it.")
    market_price_2: Mapped[Decimal | None] = figure("Market price 2.")
    market_price_2_value: Mapped[Decimal | None] = figure("Value of the trades behind it.")
    market_price_3: Mapped[Decimal | None] = figure("Market price 3.")
    market_price_3_value: Mapped[Decimal | None] = figure("Value of the trades behind it.")
    accrued_interest: Mapped[Decimal | None] = figure(
        "On one bond that day, in its face value's currency; else from `coupons`."
    )
    clearing_price: Mapped[Decimal | None] = figure("The clearing house's price.")
    settlement_price: Mapped[Decimal | None] = figure("The exchange's settlement price.")
    fixing_price: Mapped[Decimal | None] = figure("The fixing price.")
    margin_rate: Mapped[Decimal | None] = figure("The exchange rate used for variation margin.")
    theoretical_price: Mapped[Decimal | None] = figure("An option's theoretical price.")
    delta: Mapped[Decimal | None] = figure("An option's delta.")
    volatility: Mapped[Decimal | None] = figure("An option's volatility, in percent.")
    is_central_strike: Mapped[bool | None] = column("The option has its series' central strike.")
    open_interest: Mapped[Decimal | None] = column("Open positions, in contracts.")
    open_interest_value: Mapped[Decimal | None] = figure("Their value.")


class ExchangeRate(Base):
    """The Bank of Russia's rate for a currency."""

    __tablename__ = "exchange_rates"
    __table_args__ = (positive("rate"),)

    day: Mapped[date] = key("The date on which the rate is in force.")
    currency: Mapped[str] = key("The currency.")
    rate: Mapped[Decimal] = figure("Roubles for one unit.")


class BenchmarkRate(Base):
    """An indicative rate, such as RUONIA, that floating rates follow."""

    __tablename__ = "benchmark_rates"

    day: Mapped[date] = key("The trading day for which it holds.")
    benchmark: Mapped[str] = key("Its code.")
    rate: Mapped[Decimal] = column("Percent a year.")
