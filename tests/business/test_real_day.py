"""The exchange's own listings and trades, through the installed command."""

import csv
from datetime import date, timedelta
from decimal import Decimal

import pytest

from tests.sample import EQUITIES
from tests.support import SHARED, Market, needs_shared, records, run

pytestmark = needs_shared

# The Bank of Russia's, for 15 February 2024.
RATES = {"USD": "91.4316", "EUR": "97.8133", "CNY": "12.5833", "GBP": "115.213", "AED": "24.8963"}
TYPES = {
    "2": "preferred_share", "3": "government_bond", "4": "government_bond", "6": "corporate_bond",
    "8": "exchange_bond", "9": "open_fund_unit", "A": "interval_fund_unit", "B": "closed_fund_unit",
    "C": "municipal_bond", "D": "gdr", "J": "etf",
}  # fmt: skip


def published(name):
    with (SHARED / "data" / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


class RealDay(Market):
    def __init__(self, folder, db, day):
        super().__init__(folder, db, EQUITIES)
        self.day = day
        del self.tables["boards"], self.tables["instruments"]
        for firm_id in ("AAA", "BBB"):
            self.add("logins", firm_id=firm_id, login=f"U{firm_id}")

    def board(self, board_id, **columns):
        terms = {"segment": "russian", "mode": "order_book", "settle_code": "Y1"}
        self.add(
            "boards", board_id=board_id, name=board_id, clearing_house="ncc", **terms | columns
        )

    def deal(self, price, quantity, **columns):
        when = {"executed_at": f"{self.day} 17:00:00", "settle_date": self.day + timedelta(1)}
        sides = {
            side: {"exchange_fee": 0, "login": login}
            for side, login in (("buy", "UAAA"), ("sell", "UBBB"))
        }
        self.trade(price, quantity, **sides, trading_day=self.day, **when | columns)

    def issued(self):
        """Returns the buyer's SEM03, by trade number, and what the command warned of."""
        assert run("load", "--db", self.db, self.save()).returncode == 0
        now = f"{self.day + timedelta(1)} 03:00"
        result = run(
            "generate", "--db", self.db, "--date", self.day, "--out", self.out, "--now", now
        )
        assert result.returncode == 0, result.stderr
        assert run("validate", self.out).returncode == 0
        return {
            int(row["TradeNo"]): row for row in records(self.out, "SEM03", "AAA")
        }, result.stderr


def list_security(market, row):
    is_bond, code = row["market"] == "bonds", {"instrument_id": row["secid"]}
    market.add(
        "instruments",
        **code,
        kind="bond" if is_bond else "share",
        security_type=TYPES.get(row["type"], "ordinary_share"),
        short_name=row["short_name"],
        isin=row["isin"],
        board_id=row["board"],
        initial_face_value=row["face_value"] if Decimal(row["face_value"]) else "",
        face_currency=row["face_currency"],
    )
    if row["face_value_at_settlement"] not in ("", row["face_value"]):
        value = row["face_value_at_settlement"]
        market.add("face_values", **code, repaid_on="2024-02-16", face_value=value)
    if is_bond and Decimal(row["coupon"] or 0):
        paid_on = date.fromisoformat(row["next_coupon"])
        starts_on = paid_on - timedelta(int(row["coupon_days"]))
        market.add("coupons", **code, starts_on=starts_on, paid_on=paid_on, amount=row["coupon"])


def test_every_value_of_a_real_day_is_the_exchanges_own(tmp_path, db):
    market, trades = (
        RealDay(tmp_path, db, date(2024, 2, 15)),
        published("moex-last-trades-2024-02-15.csv"),
    )
    for currency, rate in RATES.items():
        market.add("exchange_rates", day=market.day, currency=currency, rate=rate)
    for board_id, currency in {row["board"]: row["currency"] for row in trades}.items():
        market.board(board_id, currency=currency)
    for row in {row["secid"]: row for row in trades}.values():
        list_security(market, row)
    for row in trades:
        where = {"instrument_id": row["secid"], "board_id": row["board"]}
        market.add("listings", **where, lot_size=row["lot_size"], price_step=row["price_step"])
        market.deal(row["price"], int(row["lots"]) * int(row["lot_size"]), **where)
    shown, warnings = market.issued()
    assert len(shown) == len(trades) > 1100
    wrong = [
        (row["secid"], row["board"], shown[number]["Value"], row["value"])
        for number, row in enumerate(trades, 1)
        if (Decimal(shown[number]["Value"]), shown[number]["CurrencyId"])
        != (Decimal(row["value"]), row["currency"])
    ]
    assert (wrong, warnings) == ([], "")


@pytest.mark.slow
def test_a_trade_in_every_listed_share_goes_out(tmp_path, db):
    market = RealDay(tmp_path, db, date(2024, 8, 1))
    market.board("TQBR")
    shares = [row for row in published("moex-shares-2024-08-02.csv") if row["TRADE_CODE"]]
    for row in shares:
        market.add(
            "instruments",
            instrument_id=row["TRADE_CODE"],
            kind="share",
            security_type="gdr" if "расписки" in row["INSTRUMENT_TYPE"] else "ordinary_share",
            short_name=row["TRADE_CODE"],
            name=row["EMITENT_FULL_NAME"],
            isin=row["ISIN"],
            registration_no=row["REGISTRY_NUMBER"],
            issuer_inn=row["INN"],
            board_id="TQBR",
            initial_face_value=row["NOMINAL"].replace(",", "."),
            face_currency={"Рубль": "RUB", "Доллар США": "USD", "": ""}[row["CURRENCY"]],
        )
        market.deal("12.5", 2, instrument_id=row["TRADE_CODE"], board_id="TQBR")
    shown, _ = market.issued()
    assert [(row["SecurityId"], row["Value"]) for _, row in sorted(shown.items())] == [
        (row["TRADE_CODE"], "25") for row in shares
    ]
    for number, row in enumerate(shares, 1):
        listed = Decimal(row["NOMINAL"].replace(",", ".") or 0)
        assert abs(Decimal(shown[number]["FaceValue"]) - listed) <= Decimal("0.0000005")
