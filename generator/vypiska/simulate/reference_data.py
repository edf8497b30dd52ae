"""The reference data of one venue on one day, as the simulator needs it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any, TypeVar

import sqlalchemy as sa

from vypiska.model.base import BEGINNING, VALID_FROM, Base, table_of
from vypiska.model.changes import changes_of
from vypiska.model.enums import InstrumentKind, SecurityType, Segment, TradingMode
from vypiska.model.formulas import CouponPeriod, face_value_on
from vypiska.model.instruments import Board, Contract, Instrument, Option
from vypiska.model.participants import Membership
from vypiska.model.types import Timestamp

M = TypeVar("M", bound=Base)

BoardIds = Mapping[tuple[TradingMode, SecurityType], str]
"""The boards that some types of security have to themselves, by mode."""

# Changes to the register are made overnight, and count from the next morning.
_MORNING = time(6)


@dataclass(frozen=True, slots=True)
class Trader:
    """One way in which a firm trades: an account, a client and a login."""

    firm_id: str
    account_id: str
    client_code: str
    login: str
    subaccount: str | None = None
    master_login: str | None = None
    has_all_details: bool = False
    """Whether it has every optional detail: a sub-broker's client, and another firm that clears."""

    def columns(self) -> dict[str, Any]:
        """Returns the columns that say who sent an order."""
        return {
            "firm_id": self.firm_id,
            "account_id": self.account_id,
            "client_code": self.client_code,
            "login": self.login,
        }

    def unsponsored(self) -> "Trader":
        """Returns the same trader under its master login, if its own login is a sponsored one."""
        return replace(self, login=self.master_login or self.login, master_login=None)


@dataclass(frozen=True)
class MemberFirm:
    """A firm that can trade today. Its `weight` says how often it is drawn."""

    firm_id: str
    weight: float
    traders: Sequence[Trader]
    is_sub_firm: bool


@dataclass(eq=False)
class TradedInstrument:
    """An instrument that can be traded today, with its terms and its current price."""

    instrument: Instrument
    board: Board
    step: Decimal
    point_value: Decimal
    fair_price: Decimal
    """The price that the day's prices wander around, and that it settles at."""
    weight: float
    contract: Contract | None = None
    option: Option | None = None
    underlying_price: Decimal | None = None
    coupons: Sequence[CouponPeriod] = field(default_factory=list)
    amortisations: Sequence[tuple[date, Decimal]] = field(default_factory=list)
    face_rate: Decimal = Decimal(1)
    """The rate from a bond's face currency to that of settlement; `point_value` includes it."""
    step_rate: Decimal = Decimal(1)
    """The rate from the step currency, which `point_value` is in, to that of settlement."""
    asset_kind: InstrumentKind | None = None
    """The kind of asset behind a contract, through any future between."""
    is_loaded: bool = False
    """Whether it is the user's own, and not an invented one."""

    def __post_init__(self) -> None:
        self.id, self.kind = self.instrument.instrument_id, self.instrument.kind
        self.lot = self.instrument.lot_size
        self.is_derivative = self.kind in (InstrumentKind.FUTURE, InstrumentKind.OPTION)
        self.may_be_negative = self.kind in (InstrumentKind.SPREAD, InstrumentKind.SWAP)
        self.stand_at(self.fair_price)

    def stand_at(self, price: Decimal) -> None:
        """Makes a price, on the grid of steps, the day's fair one and the one that it opens at."""
        self.fair_ticks = self.last_ticks = max(int(price / self.step), 1)
        self.fair_price = self.fair_ticks * self.step
        self.middle_ticks = float(self.fair_ticks)
        """Where the market believes the price to be; it moves between trades."""
        self.moved_at: datetime | None = None

    def point_value_on(self, day: date) -> Decimal:
        """Returns what a unit of price is worth if it is paid on a day: a bond may amortise."""
        face_value = face_value_on(self.instrument.initial_face_value, self.amortisations, day)
        if face_value and self.amortisations:
            return face_value / 100 * self.face_rate
        return self.point_value

    @property
    def last_price(self) -> Decimal:
        """Returns the book's price: the last match's, unless the market has moved far from it."""
        return self.last_ticks * self.step


def board_for(
    boards: Sequence[Board],
    board_ids: BoardIds,
    segment: Segment,
    mode: TradingMode,
    security_type: SecurityType | None,
) -> Board | None:
    """Returns a type of security's own board of a segment and mode, or else the first other."""
    own = security_type and board_ids.get((mode, security_type))

    def preference(board: Board) -> tuple[bool, bool]:
        return board.board_id != own, board.board_id in board_ids.values()

    fitting = (board for board in boards if (board.segment, board.mode) == (segment, mode))
    return min(fitting, key=preference, default=None)


def stored(connection: sa.Connection, model: type[M], venue: str, *where: Any) -> list[M]:
    """Returns a venue's rows in key order, as objects that belong to no database session."""
    table = table_of(model)
    query = sa.select(table).where(*where).order_by(*table.primary_key)
    query = query.where(table.c.venue == venue) if "venue" in table.c else query
    return [model(**row) for row in connection.execute(query).mappings()]


def in_force(connection: sa.Connection, model: type[M], venue: str, day: date) -> list[M]:
    """Returns the rows of a dated table that are in force on the morning of a day."""
    table = table_of(model)
    since = table.c[VALID_FROM]
    limit = datetime.combine(day, _MORNING) if isinstance(since.type, Timestamp) else day
    key = [column.name for column in table.primary_key if column is not since]
    rows = stored(connection, model, venue, since <= limit)
    return list({tuple(getattr(row, name) for name in key): row for row in rows}.values())


def fill_blanks(connection: sa.Connection, row: Base, **invented: Any) -> None:
    """Gives a stored row, and the object that stands for it, the values that it lacks."""
    table = table_of(type(row))
    blanks = {
        n: value for n, value in invented.items() if getattr(row, n) is None and value is not None
    }
    if blanks:
        key = (column == getattr(row, column.name) for column in table.primary_key)
        connection.execute(table.update().where(*key).values(blanks))
        for venue in connection.scalars(sa.select(Membership.venue).distinct()).all():
            changes_of(connection).note_day(table, venue, str(BEGINNING))
        for name, value in blanks.items():
            setattr(row, name, value)
