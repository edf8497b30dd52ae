import json
from datetime import timedelta

import pytest

import vypiska
from tests.support import DAY, NOW, run


def test_a_correction_record_by_record(market):
    for _ in range(3):
        market.trade()
    market.generate(cuts=["day"], max_records=1)
    market.today("trades", trade_no=1, cancelled_at=f"{DAY} 13:00:00")
    market.load(update=True)
    market.today("trade_sides", trade_no=3, direction="buy", exchange_fee="0.24")
    market.load(update=True)
    market.trade()
    market.generate(cuts=["day"], correction=True, now=NOW + timedelta(hours=1))
    old, new = (market.out / f"orex/{DAY}/AAA/0_EXC_{DAY}{end}.zip" for end in ("", "_correction"))
    assert run("diff", old, new).stdout.splitlines() == [
        "- EXC03 TradeNo=1 BuySell=B",
        "~ EXC03 TradeNo=3 BuySell=B",
        "    ExchComm: '' -> '0.24'",
        "+ EXC03 TradeNo=4 BuySell=B",
        "Records: 1 added, 1 removed, 1 changed",
    ]
    removed, changed, added = json.loads(run("diff", old, new, "--json").stdout)
    assert (removed["old"]["Price"], changed["new"], added["old"]) == (
        "100",
        {"ExchComm": "0.24"},
        {},
    )


def test_spelling_and_document_numbers_make_no_difference(files):
    changes = (b'Price="97"', b"Price='97.000'"), (b'DOC_TIME="03', b'DOC_TIME="04')
    assert (
        list(vypiska.diff(files.copy("EXC03"), files.copy("EXC03", *changes, name="b.xml"))) == []
    )


def test_a_change_inside_a_record(files):
    old = files.copy("EXC21")
    new = files.write(
        "b.xml", old.read_bytes().replace(b' TotalDealCount="', b' TotalDealCount="9', 1)
    )
    (change,) = vypiska.diff(old, new)
    assert change.new == {"TotalDealCount": "9" + change.old["TotalDealCount"]}


def test_different_forms_are_not_compared(files):
    with pytest.raises(vypiska.UsageError, match="EXC03 against SEM03"):
        list(vypiska.diff(files.copy("EXC03"), files.copy("SEM03")))
