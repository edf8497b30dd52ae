"""The standing facts of one venue on one day, as the simulator needs them."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any, TypeVar

import sqlalchemy as sa

from vypiska.model.base import VALID_FROM, Base, table_of
from vypiska.model.enums import InstrumentKind
from vypiska.model.formulas import CouponPeriod, face_value_on
from vypiska.model.instruments import Board, Contract, Instrument, Option
from vypiska.model.types import Timestamp

M = TypeVar("M", bound=Base)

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
    is_elaborate: bool = False
    """Has every optional particular: a sub-broker's client, and another firm that clears."""

    def columns(self) -> dict[str, Any]:
        return {
            "firm_id": self.firm_id,
            "account_id": self.account_id,
            "client_code": self.client_code,
            "login": self.login,
        }

    def unsponsored(self) -> "Trader":
        return replace(self, login=self.master_login or self.login, master_login=None)


@dataclass(frozen=True)
class MemberFirm:
    firm_id: str
    weight: float
    traders: Sequence[Trader]
    is_sub_firm: bool


@dataclass(eq=False)
class TradedInstrument:
    instrument: Instrument
    board: Board
    step: Decimal
    point_value: Decimal
    fair_price: Decimal
    """What the day's prices wander around, and what it settles at."""
    weight: float
    contract: Contract | None = None
    option: Option | None = None
    underlying_price: Decimal | None = None
    coupons: Sequence[CouponPeriod] = field(default_factory=list)
    amortisations: Sequence[tuple[date, Decimal]] = field(default_factory=list)
    face_rate: Decimal = Decimal(1)
    """A unit of a bond's face currency in that of settlement; `point_value` includes it."""
    step_rate: Decimal = Decimal(1)
    """The same for a contract's step currency, which `point_value` is in."""

    def __post_init__(self) -> None:
        self.id, self.kind = self.instrument.instrument_id, self.instrument.kind
        self.lot = self.instrument.lot_size
        self.is_derivative = self.kind in (InstrumentKind.FUTURE, InstrumentKind.OPTION)
        self.fair_ticks = self.last_ticks = max(int(self.fair_price / self.step), 1)
        self.fair_price = self.fair_ticks * self.step

    def point_value_on(self, day: date) -> Decimal:
        """Returns what a unit of price is worth if it is paid on a day: a bond may amortise."""
        face_value = face_value_on(self.instrument.initial_face_value, self.amortisations, day)
        return (
            face_value / 100 * self.face_rate
            if face_value and self.amortisations
            else self.point_value
        )

    @property
    def last_price(self) -> Decimal:
        return self.last_ticks * self.step


def stored(connection: sa.Connection, model: type[M], venue: str, *where: Any) -> list[M]:
    """A venue's rows in key order, as objects that belong to no session."""
    table = table_of(model)
    query = sa.select(table).where(*where).order_by(*table.primary_key)
    query = query.where(table.c.venue == venue) if "venue" in table.c else query
    return [model(**row) for row in connection.execute(query).mappings()]


def in_force(connection: sa.Connection, model: type[M], venue: str, day: date) -> list[M]:
    """The versions of a dated table that hold on the morning of a day."""
    table = table_of(model)
    since = table.c[VALID_FROM]
    limit = datetime.combine(day, _MORNING) if isinstance(since.type, Timestamp) else day
    key = [column.name for column in table.primary_key if column is not since]
    rows = stored(connection, model, venue, since <= limit)
    return list({tuple(getattr(row, name) for name in key): row for row in rows}.values())
