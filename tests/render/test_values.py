"""Values that similar tools get wrong, from the input file to the finished report."""

import pytest

from tests.support import DAY, files_of
from vypiska.plugin import SHARED_CODE_LISTS
from vypiska.settings import Language


def test_a_total_of_tenths_is_exact(market):
    market.trade(price="0.1")
    market.trade(price="0.2")
    assert market.records("EXC21", element="RESULT")[0]["TotalVolume"] == "0.3"


@pytest.mark.parametrize(
    ("stored", "written"),
    [("0.00000001", "0.00000001"), ("100", "100"), ("100.00", "100"), (".24", "0.24")],
)
def test_a_decimal_has_no_exponent_and_no_padding(market, stored, written):
    market.trade(price=stored)
    (record,) = market.records("EXC03")
    assert (record["Price"], record["Value"]) == (written, written)


def test_an_amount_keeps_all_28_digits(market):
    market.trade(price="99999999999.99999999", quantity="999999999")
    assert market.records("EXC03")[0]["Value"] == "99999999899999999990.00000001"


@pytest.mark.parametrize("number", ["2030028288298532893", "99999999999999999998"])
def test_a_long_id_keeps_its_digits(market, number):
    market.trade(trade_no=number, buy=market.order(number))
    (record,) = market.records("EXC03")
    assert (record["TradeNo"], record["PrimaryOrderID"]) == (number, number)


def test_ids_sort_as_numbers(market):
    for number in (100, 9, 10):
        market.trade(trade_no=number)
    assert [record["TradeNo"] for record in market.records("EXC03")] == ["9", "10", "100"]


def test_a_client_code_keeps_its_zeros(market):
    market.add("clients", firm_id="AAA", client_code="007")
    market.trade(buy={"client_code": "007"})
    assert market.records("EXC03")[0]["ClientCode"] == "007"


def test_markup_in_a_name_stays_text(market):
    market.firm("CCC", name='ООО "Рога & Копыта" <1>')
    market.trade(buy=market.order(1, comment="it's {{ 1+1 }}\n\tnext"))
    market.generate()
    (firm,) = files_of(market.out, "EXC03", "CCC").values()
    assert 'FirmName="ООО &quot;Рога &amp; Копыта&quot; &lt;1&gt;"' in firm.decode()
    (trades,) = files_of(market.out, "EXC03", "AAA").values()
    assert b'Comment="it&apos;s {{ 1+1 }}&#10;&#9;next"' in trades


def test_a_comment_is_fitted_with_a_warning(market):
    market.trade(buy=market.order(1, comment="bell\x07here"))
    market.trade(buy=market.order(2, comment="я" * 65))
    outcome = market.generate(cuts=["day"])
    assert [record["Comment"] for record in market.records("EXC03")] == ["bell here", "я" * 64]
    assert outcome.errors == []
    assert outcome.warnings[0] == (
        f"orex {DAY} AAA, cut day: table orders, row (trading_day={DAY}, order_no=1), column"
        " comment: 'bell\\x07here' holds the character U+0007, which cannot be written,"
        " for EXC03 RECORDS@Comment; fitted"
    )
    assert "has 65 characters, and 64 are allowed" in outcome.warnings[1]


def test_a_length_counts_characters_not_bytes(market):
    market.firm("FITS", name="Ж" * 512)
    market.firm("OVER", name="Ж" * 513)
    market.trade()
    outcome = market.generate(cuts=["clients"])
    assert market.records("EXC82", "FITS", "FIRM")[0]["FirmName"] == "Ж" * 512
    (error,) = outcome.errors
    assert (
        "OVER, cut clients is withheld: table firms, row (firm_code=OVER), column short_name"
        in error
    )
    assert error.endswith("has 513 characters, and 512 are allowed, for EXC82 FIRM@FirmName")


def test_a_figure_is_rounded_half_up_once(market):
    market.trade(buy={"exchange_fee": "0.000000025", "clearing_fee": "0.0000000249"})
    (record,) = market.records("EXC03")
    assert (record["ExchComm"], record["ClrComm"]) == ("0.00000003", "0.00000002")


@pytest.mark.parametrize(
    ("columns", "fault"),
    [
        ({"price": "0.000000001"}, "price: '0.000000001' has 9 decimal places, and 8 are allowed"),
        (
            {"price": "1" + "0" * 20},
            "price: '100000000000000000000' has 21 digits before the point",
        ),
        ({"price": ""}, "price: has no value, but one is required"),
        ({"session": "weekend"}, "session: 'weekend' has no code"),
    ],
)
def test_a_value_that_does_not_fit_is_traced_to_its_cell(market, columns, fault):
    market.trade(**columns)
    errors = market.generate(forms=["EXC03"], firms=["AAA"]).errors
    assert f"table trades, row (trading_day={DAY}, trade_no=1), column {fault}" in errors[0]


def test_a_derived_value_is_traced_to_the_input_that_it_lacks(market):
    market.instrument("BND", kind="bond", price_unit="percent")
    market.trade(instrument_id="BND")
    errors = market.generate(forms=["EXC03", "EXC21"], firms=["AAA"]).errors
    cell = "table instruments, row (instrument_id=BND), column initial_face_value: has no value"
    assert [cell in error for error in errors] == [True, True, True]
    assert [error.rpartition(" ")[2] for error in errors] == [
        "security.sessions",
        "RECORDS@Value",
        "RECORDS@Amount",
    ]


def test_a_flood_of_faults_is_counted(market):
    for _ in range(30):
        market.trade(price="0.000000001")
    errors = market.generate(forms=["EXC03"], firms=["AAA"]).errors
    assert len(errors) == 21
    assert errors[-1].endswith("EXC03: and 10 more like these")


@pytest.mark.parametrize("name", ["weekday", "latin_weekday", "dotted_date"])
def test_a_filter_of_dates_passes_an_empty_value_on(name):
    assert SHARED_CODE_LISTS[name](None, lang=Language.RU) is None
