"""The facts about orders and refusals that only the derivatives market's system keeps."""

from datetime import datetime
from decimal import Decimal
from enum import StrEnum, auto

from sqlalchemy.orm import Mapped

from vypiska.model.base import (
    Base,
    Id,
    OfDay,
    OfVenue,
    check,
    choice,
    column,
    figure,
    foreign_key,
    free_text,
    key,
    positive,
)
from vypiska.model.enums import Direction
from vypiska.model.orders import Order, RejectedOrder
from vypiska.model.participants import Login


class InputMethod(StrEnum):
    MANUAL = auto()
    STOP_LOSS = auto()
    ROBOT = auto()
    COPY_TRADING = auto()
    MARGIN_CALL = auto()


class MoveMode(StrEnum):
    """What a move does with the quantities that come with it."""

    KEEP_QUANTITY = auto()
    SET_QUANTITY = auto()
    CHECK_QUANTITY = auto()
    SET_QUANTITY_LESS_FILLED = auto()


class SessionNumber(OfDay, Base):
    """The number under which the trading system ran a trading day, with all its sessions."""

    __tablename__ = "session_numbers"

    session_no: Mapped[int] = column("The number.")


class MasterLogin(OfVenue, Base):
    """A login through which a firm sponsors others."""

    __tablename__ = "master_logins"
    __table_args__ = (foreign_key(Login, "firm_id", "login"),)

    firm_id: Mapped[str] = key("The firm.")
    login: Mapped[str] = key("The login that others name as their `master_login`.")
    user_no: Mapped[int] = column("Its number in the trading system's list of users.")


class OrderDetails(OfDay, Base):
    """Further facts about an order for a derivative. An order needs no row here."""

    __tablename__ = "order_details"
    __table_args__ = (foreign_key(Order, "trading_day", "order_no"),)

    order_no: Mapped[Id] = key("The order.")
    first_order_no: Mapped[Id | None] = column("For a lasting order, its number on its first day.")
    input_method: Mapped[InputMethod | None] = choice(InputMethod, "How it came to be entered.")
    status_mask: Mapped[Id | None] = column("The trading system's flags on it, as one number.")
    is_by_clearing_house: Mapped[bool] = column(
        "The clearing house entered it, at its member's request.", default=False
    )


class IcebergPart(OfDay, Base):
    """A part of an iceberg order that was shown in the book, under a number of its own."""

    __tablename__ = "iceberg_parts"
    __table_args__ = (
        foreign_key(Order, "trading_day", "order_no"),
        positive("quantity"),
        check("filled_before_is_not_negative", "CAST(filled_before AS NUMERIC) >= 0"),
    )

    order_no: Mapped[Id] = key("The iceberg, whose number its trades bear.")
    part_no: Mapped[Id] = key("The number that the book showed.")
    shown_at: Mapped[datetime] = column("When it appeared.")
    quantity: Mapped[Decimal] = column("The pieces shown.")
    filled_before: Mapped[Decimal] = column("The pieces of the iceberg traded by then; 0 at first.")


class RefusalDetails(OfDay, Base):
    """The rest of a refused message about derivatives, as it was sent."""

    __tablename__ = "refusal_details"
    __table_args__ = (foreign_key(RejectedOrder, "trading_day", "transaction_no"),)

    transaction_no: Mapped[Id] = key("The row of `rejected_orders`.")
    error_code: Mapped[int | None] = column("The trading system's code for the error.")
    visible_variance: Mapped[Decimal | None] = figure("By how much an iceberg's parts may vary.")
    order_no: Mapped[Id | None] = column("The order that was to be moved or cancelled.")
    move_mode: Mapped[MoveMode | None] = choice(MoveMode, "How a move was to treat quantities.")
    second_order_no: Mapped[Id | None] = column("The other order, in a move of two.")
    second_price: Mapped[Decimal | None] = figure("Its new price.")
    second_quantity: Mapped[Decimal | None] = figure("Its new quantity.")
    second_extra_ref: Mapped[str | None] = free_text("Its new `extra_ref`.")
    only_direction: Mapped[Direction | None] = choice(
        Direction, "The side that a mass cancellation was limited to."
    )
    only_addressed: Mapped[bool | None] = column("Limited to addressed orders, or to the others.")
    only_section: Mapped[str | None] = free_text("Limited to the section that ends so, as in 001.")
    only_underlying_id: Mapped[str | None] = free_text("Limited to contracts on this asset.")
    only_instrument_id: Mapped[str | None] = free_text("Limited to this instrument.")
    only_extra_ref: Mapped[str | None] = free_text("Limited to orders with this `extra_ref`.")
