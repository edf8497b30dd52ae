import tempfile
from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import vypiska
from tests.support import DAY, NOW, files_of, flattened, published


@pytest.mark.parametrize(
    ("trades", "limit", "suffixes"),
    [
        (3, 3, [""]),
        (4, 3, ["_2_1", "_2_2"]),
        (10, 1, [f"_10_0{number}" for number in range(1, 10)] + ["_10_10"]),
    ],
)
def test_volume_names(market, trades, limit, suffixes):
    for _ in range(trades):
        market.trade()
    market.generate(max_records=limit, cuts=["day"])
    files = files_of(market.out, "EXC03", "AAA")
    assert list(files) == [f"AAA_EXC03_2026-03-31{suffix}.xml" for suffix in suffixes]
    heads = [flattened(data, "DOC_INFO")[0] for data in files.values()]
    assert [(h["Volume"], h["VolumeTotal"], h["ReportNumber"]) for h in heads] == [
        (str(number), str(len(suffixes)), "3") for number in range(1, len(suffixes) + 1)
    ]
    numbers = [flattened(data, "DOC_REQUISITES")[0]["DOC_NO"] for data in files.values()]
    assert numbers == [f"3-{number}" for number in range(1, len(suffixes) + 1)]


@pytest.mark.parametrize(
    ("limit", "fault"), [(900, "and the record <RECORDS"), (100, "its header")]
)
def test_what_no_volume_can_hold_is_refused(market, limit, fault):
    market.trade()
    outcome = market.generate(max_bytes=limit, forms=["EXC03"])
    assert f"a volume of {limit} bytes cannot hold" in outcome.errors[0]
    assert fault in outcome.errors[0]
    assert published(market.out) == {}


INNERMOST = {"EXC01": "RECORDS", "EXC02": "RECORDS", "EXC03": "RECORDS"}
INNERMOST |= {"EXC21": "RESULT", "EXC22": "ADDRESS_TRADE", "EXC23": "RESULT", "EXC82": "RECORDS"}


def volumes(db, form, **limits):
    with tempfile.TemporaryDirectory() as out:
        outcome = vypiska.generate(db, DAY, out, forms=[form], firms=["FIRM001"], now=NOW, **limits)
        assert outcome.errors == []
        return outcome.packages[0].members, list(files_of(Path(out), form).values())


@settings(max_examples=25)
@given(
    form=st.sampled_from(list(INNERMOST)),
    max_records=st.integers(1, 400),
    max_bytes=st.none() | st.integers(7000, 60_000),
)
@example(form="EXC03", max_records=400, max_bytes=7000)
@example(form="EXC22", max_records=1, max_bytes=None)
@pytest.mark.slow
def test_joined_volumes_equal_the_unsplit_report(typical_db, form, max_records, max_bytes):
    _, (whole,) = volumes(typical_db, form)
    listed, parts = volumes(typical_db, form, max_records=max_records, max_bytes=max_bytes)
    element = INNERMOST[form]
    assert [row for part in parts for row in flattened(part, element)] == flattened(whole, element)
    assert all(member.records <= max_records for member in listed)
    assert all(len(part) <= (max_bytes or len(part)) for part in parts)
    if max_bytes is None:
        assert all(member.records == max_records for member in listed[:-1])
