"""A folder gives each record once."""

import openpyxl

import vypiska
from tests.support import DAY, Market, members, run_here


def test_a_correction_replaces_its_original(market):
    for _ in range(2):
        market.trade()
    market.generate(cuts=["day"], firms=["AAA"])
    market.today("trades", trade_no=1, cancelled_at=f"{DAY} 13:00")
    market.load(update=True)
    market.generate(cuts=["day"], firms=["AAA"], correction=True)
    (row,) = vypiska.read(market.out, form="EXC03", source=True)
    assert (row["TradeNo"], "_correction.zip:AAA_EXC03_" in row["source_file"]) == (2, True)
    printed = run_here("read", market.out, "--form", "EXC03", "--all").stdout
    assert len(printed.splitlines()) == 1 + 3


def test_the_late_cut_replaces_the_orders_that_it_repeats_and_adds_to_the_trades(tmp_path):
    market = Market(tmp_path, tmp_path / "market.db", "moex-equities")
    market.add("logins", firm_id="AAA", login="U")
    terms = {
        "login": "U",
        "price": 100,
        "quantity": 5,
        "status": "cancelled",
        "cancel_reason": "user",
    }
    market.order(1, cancelled_at=f"{DAY} 20:00", **terms)
    side = {"exchange_fee": 0, "login": "U"}
    market.trade(buy=side)
    market.trade(buy=side, session="evening", executed_at=f"{DAY} 20:00")
    assert market.generate(firms=["AAA"], forms=["SEM02", "SEM03"]).errors == []
    assert [row["Status"] for row in vypiska.read(market.out, form="SEM02")] == ["W"]
    assert [row["TradeNo"] for row in vypiska.read(market.out, form="SEM03")] == [1, 2]
    assert len(list(vypiska.read(market.out, form="SEM02", all_records=True))) == 2


def test_a_dropped_field_is_named_and_a_workbooks_columns_fit(sample_out, tmp_path):
    name, data = next(m[1:] for m in members(sample_out, f"orex/{DAY}/NORD/0_*") if "EXC03" in m[1])
    data = data.replace(b"<RECORDS ", b'<RECORDS Algo="1" ').replace(
        b'TradeNo="', b'TradeNo="13239000000'
    )
    (tmp_path / name).write_bytes(data)
    result = run_here("read", tmp_path / name, "--to", "xlsx", "--out", tmp_path / "a.xlsx")
    assert (
        result.stderr
        == f"warning: {tmp_path / name}: RECORDS@Algo is dropped, since EXC03 has no such field\n"
    )
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx").active
    heading = next(cell for cell in sheet[1] if cell.value == "TradeNo")
    assert sheet.cell(2, heading.column).value.startswith("13239000000")
    assert sheet.column_dimensions[heading.column_letter].width > 12
