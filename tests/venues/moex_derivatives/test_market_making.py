import sqlite3
from collections import defaultdict
from contextlib import closing
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

import pytest

from tests.support import DAY, csv_files, csv_rows, total

KEPT = "spread_maintenance_%"
MEAN, LOWEST = "average_maintenance_by_strike_%", "lowest_maintenance_strike_%"


@pytest.fixture
def makers(forts):
    """AA01 quotes under Q and trades under T. C1 and C2 are calls on FUT, P1 a put on IDX."""
    for code, programme in (("Q", "windows"), ("T", "turnover")):
        oblige(forts, code, programme)
    for code, underlying, kind, style in (
        ("C1", "FUT", "call", "margined"),
        ("C2", "FUT", "call", "margined"),
        ("P1", "IDX", "put", "premium"),
    ):
        forts.future(code, "option", underlying_id=underlying, expiry_date="2026-06-17")
        forts.add("options", instrument_id=code, option_type=kind, margin_style=style)
    return forts


def oblige(forts, code, programme, section="AA01001"):
    terms = {"programme": programme, "contract_no": f"N-{code[0]}", "client_code": section}
    forts.add("obligations", obligation_id=code, firm_id=section[:4], **terms)


def quote(forts, instrument_id, seconds, starts="10:00:00", ends="10:50:00"):
    window = {"starts_at": f"{DAY} {starts}", "ends_at": f"{DAY} {ends}", "seconds_quoted": seconds}
    forts.today("quoting_windows", obligation_id="Q", instrument_id=instrument_id, **window)


def trade(forts, instrument_id, code="T", **columns):
    key = {"obligation_id": code, "instrument_id": instrument_id}
    forts.today("obligation_days", **key, is_met=True, **columns)


def told(forts, form, *names):
    return [tuple(row[name] for name in names) for row in forts.rows(form, "AA01")]


def test_a_windows_percentage_and_who_is_told_it(makers):
    quote(makers, "FUT", 2000)
    names = ("session_date", "symbol", "quant_start", "quant_seconds", KEPT, "min_maintenance_%")
    assert told(makers, "mmfut", *names) == [
        ("2026-03-31 00:00:00.000000", "IDX", "10:00:00", "3000", "66.67", "0")
    ]
    assert list(csv_files(makers.out, "mmfut")) == [("AA01", "mmfut_AA01.csv")]
    assert not csv_files(makers.out, "rebate_options")


def test_a_series_has_the_mean_of_its_strikes_unless_one_is_stored(makers):
    for instrument_id, seconds in (("C1", 900), ("C2", 2400), ("P1", 3000)):
        quote(makers, instrument_id, seconds)
    quote(makers, "C1", 30, "11:00:00", "11:01:00")
    series = {"obligation_id": "Q", "underlying_id": "FUT", "expiry_date": "2026-06-17"}
    makers.today("series_windows", **series, starts_at=f"{DAY} 11:00:00", average_percent=0)
    names = ("underlying", "futures", "underlying_type", "margin_style", MEAN, LOWEST)
    assert told(makers, "mmopt_average", *names) == [
        ("IDX", "FUT", "F", "M", "55", "30"),
        ("IDX", "FUT", "F", "M", "0", "50"),
        ("IDX", "N/A", "E", "P", "100", "100"),
    ]
    assert told(makers, "mmopt_strikes", "call_put", KEPT) == [
        ("C", "30"),
        ("C", "50"),
        ("C", "80"),
        ("P", "100"),
    ]
    assert told(makers, "mmfut") == []


def test_the_months_turnover_adds_up_an_agreements_sections(makers):
    oblige(makers, "T2", "turnover", "AA01000")
    makers.future("SPR", "spread")
    makers.add("turnover_terms", obligation_id="T2", instrument_id="FUT", first_fees_target=70)
    trade(makers, "FUT", trading_day="2026-02-27", contracts=1)
    trade(makers, "C1", trading_day="2026-03-02", contracts=2)
    trade(makers, "FUT", contracts=3, fees="0.1")
    trade(makers, "FUT", "T2", contracts=4, fees="0.2")
    trade(makers, "SPR", contracts=5)
    trade(makers, "FUT", "Q", contracts=6)
    names = ("type", "underlying", "volume_contracts", "volume_fee", "volume_fee_level_1")
    assert told(makers, "mmlp", *names, "underlying_type") == [
        ("O", "IDX", "2", "", "", "F"),
        ("F", "IDX", "7", "0.3", "70", ""),
        ("C", "IDX", "5", "", "", ""),
    ]


def test_turnover_waits_for_the_months_end_and_limits_do_not(makers):
    day = date(2026, 3, 27)
    makers.today("closings", trading_day=day, cut="day")
    makers.add("turnover_terms", obligation_id="T", instrument_id="FUT", net_selling_limit=40)
    trade(makers, "FUT", trading_day=day, net_turnover=-41, quoted_sides="bid")
    trade(makers, "C1", trading_day=day, net_turnover=5)
    assert makers.generate(day).errors == []
    names = ("sell_for_oneside_spread", "buy_for_oneside_spread", "amount", "obligation_type")
    assert told(makers, "mm_onesidespred", *names) == [
        ("40", "", "-41", "односторонний спред на покупку")
    ]
    assert not csv_files(makers.out, "mmlp")


def earn(forts, day, tier, value, fees):
    section = {"firm_id": "AA01", "client_code": "AA01001"}
    forts.add("rebate_turnover", trading_day=day, **section, tier=tier, value=value, fees=fees)


def test_a_rebate_is_the_months_fees_at_each_tiers_rate(forts):
    forts.add("rebate_tiers", tier=0, percent=10)
    forts.add("rebate_tiers", tier=1, percent="12.5")
    earn(forts, "2026-02-27", 0, 9_000_000, 900)
    earn(forts, "2026-03-02", 0, 1_000_000, 100)
    earn(forts, DAY, 0, 200_000, "20.5")
    earn(forts, DAY, 1, 35_000, 3)
    earn(forts, "2026-04-01", 0, 9_000_000, 900)
    (row,) = forts.rows("rebate_options", "AA01")
    # 120.5 * 10% + 3 * 12.5% = 12.425
    assert ";".join(row.values()) == "31.03.2026;3;2026;AA01001;1.24;120.5;3;0;0;0;123.5;12.43"
    assert len(csv_files(forts.out, "rebate_options")) == 1


def test_fees_in_a_tier_that_has_no_rate_yet_are_refused(forts):
    forts.add("rebate_tiers", tier=2, valid_from="2026-04-01", percent=10)
    earn(forts, DAY, 2, 1000, 1)
    (error,) = forts.generate().errors
    assert "rebate_tiers" in error
    assert "tier=2" in error


def rounded(number):
    return number.quantize(Decimal("0.01"), ROUND_HALF_UP)


def percent(row):
    return 100 * Decimal(row["spread_maintenance_seconds"]) / Decimal(row["quant_seconds"])


@pytest.mark.parametrize("form", ["mmfut", "mmopt_strikes"])
def test_o1_a_percentage_is_that_of_the_seconds(forts_week, form):
    rows = csv_rows(forts_week, form)
    assert total(rows, "trade_number") > 0
    assert [Decimal(row[KEPT]) for row in rows] == [rounded(percent(row)) for row in rows]


def test_o1_a_series_sums_up_its_strikes(forts_week):
    def series(row):
        names = ("session_date", "agreement_number", "underlying", "futures", "expiration_date")
        return tuple(row[name] for name in (*names, "quant_start", "margin_style"))

    strikes = defaultdict(list)
    for row in csv_rows(forts_week, "mmopt_strikes"):
        strikes[series(row)].append(percent(row))
    assert max(map(len, strikes.values())) > 1
    assert {
        series(row): (Decimal(row[MEAN]), Decimal(row[LOWEST]))
        for row in csv_rows(forts_week, "mmopt_average")
    } == {
        key: (rounded(sum(all_) / len(all_)), rounded(min(all_))) for key, all_ in strikes.items()
    }


def test_o2_a_rebate_follows_from_the_fees(forts_week):
    rows = csv_rows(forts_week, "rebate_options")
    assert total(rows, "rebate") > 0
    for row in rows:
        fees = [Decimal(row[f"fee ({tier})"]) for tier in range(5)]
        assert Decimal(row["fee total"]) == sum(fees)
        earned = sum(fee * rate for fee, rate in zip(fees, (10, 20, 30, 40, 50), strict=True))
        assert Decimal(row["rebate"]) == rounded(earned / 100)


def test_a_simulated_window_counts_the_trades_made_in_it(forts_week):
    with closing(sqlite3.connect(forts_week.with_name("market.db"))) as connection:
        made = connection.execute(
            """SELECT trading_day, client_code, instrument_id, executed_at, quantity
            FROM trades JOIN trade_sides USING (venue, trading_day, trade_no)
            WHERE trades.technical_reason IS NULL AND cancelled_at IS NULL"""
        ).fetchall()
    rows = csv_rows(forts_week, "mmfut")
    assert total(rows, "contract_number") > 0
    for row in rows:
        day = row["session_date"][:10]
        sizes = [
            int(quantity)
            for *key, at, quantity in made
            if key == [day, row["code"], row["instrument"]]
            and f"{day} {row['quant_start']}" <= at < f"{day} {row['quant_end']}"
        ]
        assert (int(row["trade_number"]), int(row["contract_number"])) == (len(sizes), sum(sizes))
