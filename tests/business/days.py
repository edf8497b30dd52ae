"""Small random days, written straight into the model's tables. The simulator has no part."""

from dataclasses import dataclass
from decimal import Decimal

from hypothesis import strategies as st

from tests.sample import CURRENCIES, DERIVATIVES, EQUITIES, Sample
from tests.support import DAY
from vypiska.model.base import Base
from vypiska.model.types import Text, value_type


@dataclass(frozen=True)
class Terms:
    firms: tuple[str, str]
    markets: list[tuple[str, str, str]]
    """An instrument, with its order book and its negotiated board."""
    forms: list[str]
    """Those that hold the day's trades between them."""


_SECURITIES = [(code, "EQR", "EQR_NEG") for code in ("VLGN", "TRNO01")]
VENUES = {
    "orex": Terms(
        ("NORD", "VOLGA"),
        [*_SECURITIES, ("VLGNM26", "FUT", "FUT_NEG"), ("VLGNM26C260", "OPT", "OPT_NEG")],
        ["EXC01", "EXC02", "EXC03"],
    ),
    "spb": Terms(("NORD", "VOLGA"), _SECURITIES, ["SPB03"]),
    EQUITIES: Terms(
        ("MC0000100000", "MC0000200000"),
        [(code, "TQBR", "PTEQ") for code in ("VLGN", "TRNO01")],
        ["SEM03"],
    ),
    DERIVATIVES: Terms(
        ("NB00", "VK00"),
        [("GLOB-6.26", "FUT", "FUT_NEG"), ("GLOB-6.26M180626CA2800", "OPT", "OPT_NEG")],
        ["f04", "o04"],
    ),
    CURRENCIES: Terms(
        ("MB0000100000", "MB0000200000"),
        [(code, "CETS", "CNGD") for code in ("USDRUB_TOD", "USDRUB_TOM", "GLDRUB_TOM")],
        ["CUX23"],
    ),
}

# Every other text column of these tables is a firm's own business, and gets a marker.
_PRIVATE_TABLES = ("accounts", "clients", "logins", "orders", "rejected_orders", "trade_sides")
_NOT_PRIVATE = {
    *("firm_id", "clearing_firm_id", "counterparty_firm_id", "board_id", "instrument_id"),
    *("system_type", "settle_code", "fee_currency", "client_type", "category", "country_code"),
    *("region", "master_login", "settlement_code", "trading_code", "derivatives_section"),
    *("counterparty_address_code", "venue"),
}
PRIVATE_COLUMNS = sorted(
    {
        column.name
        for table in _PRIVATE_TABLES
        for column in Base.metadata.tables[table].columns
        if isinstance(value_type(column), Text) and column.name not in _NOT_PRIVATE
    }
)
_OF_THE_MARKET = ("closings", "official_prices", "session_numbers")


@dataclass(frozen=True)
class Deal:
    buyer: int
    seller: int
    market: int
    is_negotiated: bool
    price: Decimal
    lots: int
    is_evening: bool
    is_cancelled: bool
    lots_left: int
    """Of the buyer's order, which stays in the book."""


def deals(is_evening=None, **sizes):
    either, flag = st.integers(0, 1), st.booleans()
    deal = st.builds(
        Deal,
        buyer=either,
        seller=either,
        market=st.integers(0, 11),
        is_negotiated=flag,
        price=st.integers(160, 240).map(lambda halves: Decimal(halves) / 2),
        lots=st.integers(1, 99),
        is_evening=flag if is_evening is None else st.just(is_evening),
        is_cancelled=st.sampled_from([False, False, False, True]),
        lots_left=st.integers(0, 3),
    )
    return st.lists(deal, unique=True, **{"min_size": 8, "max_size": 14} | sizes)


class Day(Sample):
    """The sample's instruments and firms, with none of its business."""

    def __init__(self, folder, venue):
        super().__init__(folder, folder / "market.db", venue)
        self.terms = VENUES[venue]
        for table in list(self.tables):
            if "trading_day" in Base.metadata.tables[table].c and table not in _OF_THE_MARKET:
                del self.tables[table]
        for prices in self.tables["official_prices"]:
            prices["negotiated_current_price"] = 100
        self.tables["requests"] = self.find("requests", is_daily="true")
        if venue == "orex":
            self.tables["requests"] += [
                row | {"firm_id": "VOLGA", "request_no": 10 + int(row["request_no"])}
                for row in self.tables["requests"]
            ]
        for firm in self.terms.firms:
            for table in ("accounts", "logins", "clients"):
                usual = next(
                    iter(self.find(table, firm_id=firm)), {"venue": venue, "firm_id": firm}
                )
                self.tables[table].append(usual | self.marked(table, firm))
            self.today("rejected_orders", **self._refused(firm))

    def marker(self, firm, column):
        """A text that no other firm and no other column has."""
        firm_no, column_no = self.terms.firms.index(firm), PRIVATE_COLUMNS.index(column)
        if (self.venue, column) == (DERIVATIVES, "extra_ref"):
            return f"7391{firm_no}846"
        code = f"{'QW'[firm_no]}Z{'ABCDEFGHJKLMNPRSTUVXY'[column_no]}"
        return firm + code if (self.venue, column) == (DERIVATIVES, "client_code") else f"{code}X"

    def marked(self, table, firm):
        names = Base.metadata.tables[table].c.keys()
        return {name: self.marker(firm, name) for name in names if name in PRIVATE_COLUMNS}

    def _refused(self, firm):
        code, board_id, _ = self.terms.markets[0]
        return self.marked("rejected_orders", firm) | {
            "transaction_no": 9000 + self.terms.firms.index(firm),
            "rejected_at": f"{DAY} 10:30:00",
            "reason": "clearing_refusal",
            "firm_id": firm,
            "board_id": board_id,
            "instrument_id": code,
            "direction": "buy",
            "price": 100,
            "quantity": 1000,
        }

    def make(self, number, deal):
        """Adds a trade with its two orders, whose numbers are twice its own and the next."""
        code, *boards = self.terms.markets[deal.market % len(self.terms.markets)]
        lot = Decimal(self.row("instruments", instrument_id=code).get("lot_size") or 1)
        hour = 20 if deal.is_evening else 11
        moment = f"{DAY} {hour}:{number % 60:02}:00"
        shared = {
            "session": "evening" if deal.is_evening else "main",
            "board_id": boards[deal.is_negotiated],
            "instrument_id": code,
            "price": deal.price,
            "quantity": deal.lots * lot,
            "settle_date": DAY if code.endswith("TOD") else "2026-04-01",
            "settle_code": "T1",
        }
        cancelled_at = f"{DAY} {hour + 1}:00:00" if deal.is_cancelled else ""
        self.today(
            "trades", trade_no=number, executed_at=moment, cancelled_at=cancelled_at, **shared
        )
        firms = [self.terms.firms[index] for index in (deal.buyer, deal.seller)]
        for index, (firm, direction) in enumerate(zip(firms, ("buy", "sell"), strict=True)):
            own = {"firm_id": firm, "direction": direction, "order_no": 2 * number + index}
            left = 0 if index or deal.is_negotiated else deal.lots_left
            order = {
                "transaction_no": own["order_no"],
                "entered_at": moment,
                "order_type": "negotiated" if deal.is_negotiated else "limit",
                "time_in_force": "day",
                "counterparty_firm_id": firms[1 - index] if deal.is_negotiated else "",
                "quantity": (deal.lots + left) * lot,
                "status": "active" if left else "filled",
            }
            self.today("orders", **own, **shared | order, **self.marked("orders", firm))
            side = self.marked("trade_sides", firm) | {"exchange_fee": "0.5"}
            self.today("trade_sides", trade_no=number, **own, **side)

    def fill(self, made, first=1):
        for number, deal in enumerate(made, first):
            self.make(number, deal)
        return self
