"""What must hold of any day, on every venue."""

from collections import Counter
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from tests.business.days import PRIVATE_COLUMNS, VENUES, Day, deals
from tests.sample import CURRENCIES, DERIVATIVES, EQUITIES
from tests.support import DAY, NOW, csv_rows, documents, flattened, members

pytestmark = pytest.mark.slow

# Each example is a whole run, so there are few, and a failing one is not shrunk.
few = settings(max_examples=max(3, settings.default.max_examples // 30), phases=[Phase.generate])
on_every_venue = pytest.mark.parametrize("venue", VENUES)

# What the sources tell the other firm of a negotiated order or trade, by form.
DISCLOSED = {"SEM03": {"account_id"}, "NEGORDERS": {"match_ref", "comment", "login"}}


@contextmanager
def new_day(venue):
    with TemporaryDirectory() as folder:
        yield Day(Path(folder), venue)


def issue(day, **options):
    outcome = day.generate(now=NOW.replace(day=2), jobs=1, **options)
    assert outcome.errors == []
    return outcome


def trade_rows(day, firm):
    for form in day.terms.forms:
        if day.venue == DERIVATIVES:
            yield from csv_rows(day.out, form, firm)
        for archive, name, data in documents(day.out, form):
            if archive.parent.name == firm and name.endswith(".xml"):
                yield from flattened(data)


def reported_sides(day, firm):
    """Yields the number and the direction of each side that a firm is told stands."""
    for row in trade_rows(day, firm):
        if day.venue == DERIVATIVES:
            yield from (
                (int(row["id_deal"]), side) for side in ("buy", "sell") if row[f"kod_{side}"]
            )
        elif row.get("IsCancel") != "Y":
            yield int(row["TradeNo"]), {"B": "buy", "S": "sell"}[row["BuySell"]]


@on_every_venue
@few
@given(made=deals())
def test_each_side_reaches_its_own_firm_once_and_no_other(venue, made):
    with new_day(venue) as day:
        outcome = issue(day.fill(made))
        assert outcome.warnings == []
        for index, firm in enumerate(day.terms.firms):
            due = Counter(
                (number, direction)
                for number, deal in enumerate(made, 1)
                for direction, party in (("buy", deal.buyer), ("sell", deal.seller))
                if party == index and not deal.is_cancelled
            )
            assert Counter(reported_sides(day, firm)) == due
            assert not due or day.marker(firm, "client_code") in day.text_for(firm)
        has_negotiated = any(deal.is_negotiated and deal.buyer != deal.seller for deal in made)
        for package in outcome.packages:
            texts = {
                name: data for _, name, data in members(package.path.parent, package.path.name)
            }
            for member in package.members:
                leaked = {
                    column
                    for firm in set(day.terms.firms) - {package.recipient}
                    for column in PRIVATE_COLUMNS
                    if day.marker(firm, column).encode() in texts[member.name]
                }
                is_party = package.recipient in day.terms.firms and has_negotiated
                assert leaked <= (DISCLOSED.get(member.form, set()) if is_party else set()), member


@on_every_venue
@few
@given(made=deals(is_evening=False), later=deals(is_evening=True, min_size=2), data=st.data())
def test_the_evening_changes_no_earlier_cut(venue, made, later, data):
    cut = "settlement" if venue == DERIVATIVES else "main"
    with new_day(venue) as day:
        day.fill(made)
        rows = {table: list(its) for table, its in day.tables.items()}
        first = issue(day, cuts=[cut])
        day.tables.update(rows)
        day.fill(later, first=30)
        for order in day.find("orders", status="active", session="main"):
            if data.draw(st.booleans(), "is withdrawn"):
                order.update(
                    status="cancelled", cancel_reason="user", cancelled_at=f"{DAY} 21:00:00"
                )
            else:
                fill_in_the_evening(day, order)
        standing = day.find("trades", session="main", cancelled_at="")
        for trade in standing[:1]:
            trade["cancelled_at"] = f"{DAY} 22:00:00"
        day.load(update=True)
        again = issue(day, cuts=[cut])
        assert [package.status for package in again.packages] == ["unchanged"] * len(first.packages)


def fill_in_the_evening(day, order):
    number = int(order["order_no"]) // 2
    rest = order["quantity"] - day.row("trades", trade_no=number)["quantity"]
    late = {"session": "evening", "executed_at": f"{DAY} 21:30:00", "cancelled_at": ""}
    day.copy("trades", {"trade_no": number}, trade_no=100 + number, quantity=rest, **late)
    day.copy("trade_sides", {"trade_no": number}, trade_no=100 + number)
    day.change("trade_sides", {"trade_no": 100 + number, "direction": "sell"}, order_no="")
    order["status"] = "filled"


# On each venue, how an instrument is restated in yuan, and the amounts that must follow.
RESTATED = {
    "orex": ("instruments", "TRNO01", "face_currency", {"EXC03": "Value Amount AccInt"}),
    "spb": ("instruments", "TRNO01", "face_currency", {"SPB03": "Value Amount AccInt"}),
    EQUITIES: ("instruments", "TRNO01", "face_currency", {"SEM03": "Value Amount AccInt"}),
    DERIVATIVES: ("contracts", "GLOB-6.26", "step_currency", {"f04": "price_rur"}),
    CURRENCIES: ("trade_sides", None, "fee_currency", {"CUX23": "ExchComm SumComm"}),
}


@on_every_venue
@few
@given(made=deals(), rate=st.integers(200, 2000).map(lambda kopecks: Decimal(kopecks) / 100))
def test_restating_in_another_currency_changes_each_amount_by_the_rate(venue, made, rate):
    table, code, column, amounts = RESTATED[venue]
    ((form, names),) = amounts.items()
    shown = []
    for currency in ("RUB", "CNY"):
        with new_day(venue) as day:
            firm = day.terms.firms[made[0].buyer]
            day.fill(made).add("exchange_rates", day=DAY, currency="CNY", rate=rate)
            day.change(table, {"instrument_id": code} if code else {}, **{column: currency})
            issue(day, forms=[form], firms=[firm])
            shown.append(list(trade_rows(day, firm)))
    for before, after in zip(*shown, strict=True):
        factor = rate if code in (None, before.get("SecurityId"), before.get("isin")) else 1
        for name in filter(before.get, names.split()):
            # Each figure was rounded to a kopeck; an amount is the sum of two such.
            expected = Decimal(before[name]) * factor
            assert abs(Decimal(after[name]) - expected) <= (factor + 1) / Decimal(100), name
        others = before.keys() - {*names.split(), "SecCurrencyId"}
        assert {name: after[name] for name in others} == {name: before[name] for name in others}
