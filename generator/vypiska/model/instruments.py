"""What is traded, and where: boards, instruments and the terms of each kind."""

from datetime import date
from decimal import Decimal

from sqlalchemy.orm import Mapped

from vypiska.model import enums
from vypiska.model.base import (
    Base,
    OfVenue,
    check,
    choice,
    column,
    description,
    foreign_key,
    key,
    positive,
    valid_from_column,
)


class Currency(Base):
    """A currency's names. A currency with no row here is reported by its code alone."""

    __tablename__ = "currencies"

    currency: Mapped[str] = key("The code, such as RUB.")
    name: Mapped[str] = column("Name in Russian.")
    name_en: Mapped[str | None] = column("Name in English.")


class Board(OfVenue, Base):
    """One trading mode for one group of instruments."""

    __tablename__ = "boards"

    board_id: Mapped[str] = key("The board's code.")
    segment: Mapped[enums.Segment] = choice(enums.Segment, "The group of instruments.")
    mode: Mapped[enums.TradingMode] = choice(enums.TradingMode, "How trades are made.")
    name: Mapped[str | None] = column("The board's name in the trading system.")
    name_en: Mapped[str | None] = column("That name in English.")
    system_no: Mapped[int | None] = column("The trading system's internal number for the mode.")
    settle_code: Mapped[str | None] = column("The usual settlement code, such as Y1.")
    currency: Mapped[str | None] = column("Settlement currency, if not each instrument's own.")
    collateral: Mapped[enums.Collateral | None] = choice(
        enums.Collateral, "How much of a trade must be lodged beforehand."
    )
    ccp_code: Mapped[str | None] = column("Code of the central counterparty, where there is one.")
    clearing_house: Mapped[enums.ClearingHouseKey | None] = choice(
        enums.ClearingHouseKey, "Who clears the trades: the clearing centre or the depository."
    )
    rate_decimals: Mapped[int | None] = column("Decimal places of a repo or interest rate.")


class ClearingHouse(OfVenue, Base):
    """A clearing house, as the counterparty of deposits."""

    __tablename__ = "clearing_houses"

    clearing_house: Mapped[enums.ClearingHouseKey] = key("Which one.", enums.ClearingHouseKey)
    firm_id: Mapped[str] = column("Its id on the venue.")
    short_name: Mapped[str] = column("Its short name.")
    inn: Mapped[str] = column("Its taxpayer number.")
    account_id: Mapped[str] = column("Its trading and clearing account.")


class Instrument(OfVenue, Base):
    """A security, a derivative or an underlying asset. A change is another dated row."""

    __tablename__ = "instruments"
    __table_args__ = (foreign_key(Board, "board_id"), positive("lot_size"), positive("price_step"))

    instrument_id: Mapped[str] = key("The trading code.")
    valid_from: Mapped[date] = valid_from_column()
    kind: Mapped[enums.InstrumentKind] = choice(
        enums.InstrumentKind, "What it is. Fund units and receipts count as shares."
    )
    short_name: Mapped[str] = description("Short name.")
    name: Mapped[str | None] = description("Full name; the short one stands in where empty.")
    board_id: Mapped[str | None] = column("The main board; empty for an asset that is not traded.")
    currency: Mapped[str] = column("Currency of prices and settlement.", default="RUB")
    price_unit: Mapped[enums.PriceUnit | None] = choice(
        enums.PriceUnit,
        "If empty: percent of face value for a bond, points with a step price, else money.",
    )
    lot_size: Mapped[Decimal] = column(
        "Pieces in a lot, unless `listings` says otherwise.", default=Decimal(1)
    )
    price_step: Mapped[Decimal | None] = description("The smallest change of price.")
    price_decimals: Mapped[int | None] = column("Decimal places of a price; else the step's.")
    security_type: Mapped[enums.SecurityType | None] = choice(
        enums.SecurityType, "A security's category."
    )
    isin: Mapped[str | None] = description("ISIN.")
    registration_no: Mapped[str | None] = description("State registration number of the issue.")
    initial_face_value: Mapped[Decimal | None] = description("Face value at issue.")
    face_currency: Mapped[str | None] = column("Currency of the face value; else `currency`.")
    maturity_date: Mapped[date | None] = column(
        "When a bond repays what is left of its face value."
    )
    issuer_name: Mapped[str | None] = description("The issuer or management company.")
    issuer_inn: Mapped[str | None] = description("The issuer's taxpayer number.")
    quotation_list: Mapped[str | None] = description(
        "The quotation list that includes the security."
    )


class Listing(OfVenue, Base):
    """An instrument's terms on one board, where they differ from its own and the board's."""

    __tablename__ = "listings"
    __table_args__ = (
        foreign_key(Instrument, "instrument_id"),
        foreign_key(Board, "board_id"),
        positive("lot_size"),
        positive("price_step"),
    )

    instrument_id: Mapped[str] = key("The instrument.")
    board_id: Mapped[str] = key("The board.")
    valid_from: Mapped[date] = valid_from_column()
    currency: Mapped[str | None] = column("Currency of prices and settlement there.")
    lot_size: Mapped[Decimal | None] = column("Pieces in a lot there.")
    price_step: Mapped[Decimal | None] = description("The smallest change of price there.")


class Leg(OfVenue, Base):
    """One of the instruments that a spread or a swap is made of."""

    __tablename__ = "legs"
    __table_args__ = (
        foreign_key(Instrument, "instrument_id"),
        foreign_key(Instrument, "leg_instrument_id"),
    )

    instrument_id: Mapped[str] = key("The spread or swap.")
    leg_no: Mapped[int] = key("1 for the near leg, 2 for the far one.")
    leg_instrument_id: Mapped[str] = column("The leg's own instrument.")
    ratio: Mapped[Decimal] = column("Pieces of it that a buyer of one gets; negative if sold.")


class FaceValue(OfVenue, Base):
    """A bond's face value after an amortisation or an indexation, past or scheduled."""

    __tablename__ = "face_values"
    __table_args__ = (foreign_key(Instrument, "instrument_id"), positive("face_value"))

    instrument_id: Mapped[str] = key("The bond.")
    repaid_on: Mapped[date] = key("The date from which the value holds.")
    face_value: Mapped[Decimal] = description("The face value from then on.")


class Coupon(OfVenue, Base):
    """One period of a bond's coupon schedule."""

    __tablename__ = "coupons"
    __table_args__ = (
        foreign_key(Instrument, "instrument_id"),
        check("starts_before_it_is_paid", "starts_on < paid_on"),
    )

    instrument_id: Mapped[str] = key("The bond.")
    paid_on: Mapped[date] = key("The day on which the period ends and the coupon is paid.")
    starts_on: Mapped[date] = column("The day from which it accrues.")
    amount: Mapped[Decimal] = column("The coupon on one bond, in the face value's currency.")


class Contract(OfVenue, Base):
    """The terms that futures, options, spreads and collateral instruments share."""

    __tablename__ = "contracts"
    __table_args__ = (
        foreign_key(Instrument, "instrument_id"),
        foreign_key(Instrument, "underlying_id"),
    )

    instrument_id: Mapped[str] = key("The contract.")
    underlying_id: Mapped[str] = column("The underlying asset.")
    delivery: Mapped[enums.Delivery] = choice(enums.Delivery, "How the contract is executed.")
    underlying_quantity: Mapped[Decimal | None] = description(
        "Units of the underlying in one contract."
    )
    step_price: Mapped[Decimal | None] = description("What one price step is worth.")
    step_currency: Mapped[str | None] = column("Its currency, if not the instrument's.")
    first_trading_day: Mapped[date | None] = column("When trading began.")
    last_trading_day: Mapped[date | None] = column("The last day on which it can be traded.")
    expiry_date: Mapped[date | None] = column("When it expires.")
    execution_date: Mapped[date | None] = column("When it is executed.")
    is_perpetual: Mapped[bool | None] = column("A one-day future that is rolled over by itself.")
    quotation: Mapped[enums.Quotation | None] = choice(
        enums.Quotation, "What its price stands for; empty for an ordinary price."
    )
    market_section: Mapped[str | None] = column("The part of the market that lists it.")
    is_in_spread_group: Mapped[bool | None] = column("Its margin is offset against other months'.")


class Option(OfVenue, Base):
    """The terms that only an option has."""

    __tablename__ = "options"
    __table_args__ = (foreign_key(Contract, "instrument_id"),)

    instrument_id: Mapped[str] = key("The option.")
    option_type: Mapped[enums.OptionType] = choice(enums.OptionType, "Call or put.")
    margin_style: Mapped[enums.MarginStyle] = choice(
        enums.MarginStyle, "Whether the premium is paid at once or through variation margin."
    )
    exercise_style: Mapped[enums.ExerciseStyle | None] = choice(
        enums.ExerciseStyle, "When it can be exercised."
    )
    strike: Mapped[Decimal | None] = description("The strike price.")
    strike_currency: Mapped[str | None] = column("Currency of the strike.")
