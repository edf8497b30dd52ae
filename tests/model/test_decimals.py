from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from vypiska.model.decimals import canonical, round_half_up


@pytest.mark.parametrize(
    ("number", "text"),
    [("1E-8", "0.00000001"), ("1E+2", "100"), ("0.240", "0.24"), ("-0.00", "0"), ("007.50", "7.5")],
)
def test_canonical_form(number, text):
    assert canonical(Decimal(number)) == text


@given(st.decimals(allow_nan=False, allow_infinity=False, places=10))
def test_canonical_text_keeps_the_value(number):
    assert Decimal(canonical(number)) == number


@pytest.mark.parametrize(
    ("number", "rounded"),
    [
        ("2.665", "2.67"),
        ("2.675", "2.68"),
        ("-2.665", "-2.67"),
        ("9" * 30 + ".994", "9" * 30 + ".99"),
    ],
)
def test_half_rounds_away_from_zero_at_any_length(number, rounded):
    assert round_half_up(Decimal(number), 2) == Decimal(rounded)
