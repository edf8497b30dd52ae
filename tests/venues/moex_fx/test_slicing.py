"""Algorithmic packages, against values worked out from the exchange's formulas."""

from decimal import Decimal
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from vypiska.venues.moex_fx.simulation.slicing import Slicing


def test_with_no_randomness_the_slices_are_even():
    slicing = Slicing(iterations=3, least=10, randomness=Decimal(0))
    # 100 / 3, 67 / 2 and 34 / 1, rounded down.
    assert [slicing.volume(i, rest, max) for i, rest in enumerate((100, 67, 34), 1)] == [33, 33, 34]


@pytest.mark.parametrize(
    ("randomness", "iteration", "rest", "lowest", "highest"),
    [
        # The average is 100 / 4 = 25, and half of it 12.5.
        ("1", 1, 100, 12, 38),
        # (√e − 1) / (e − 1) = 0.37754, so 200 × (1 ∓ 0.18877) = 162.2 and 237.8.
        ("0.5", 1, 800, 162, 238),
        # 11 gives 5 to 17; but no order is under 10, and three more need 30 of the 45.
        ("1", 1, 45, 10, 15),
        # 29 makes only two orders of 10, so the average is 14, and 10 must be left.
        ("1", 1, 29, 10, 19),
        # Nothing was filled before the third iteration: 100 / 2 = 50.
        ("1", 3, 100, 25, 75),
        # The last order is no larger than the rest.
        ("1", 4, 25, 12, 25),
        # An order of 10 would leave 9, too little for another.
        ("1", 4, 19, 19, 19),
        ("1", 2, 9, 0, 0),
    ],
)
def test_the_bounds_of_a_slice(randomness, iteration, rest, lowest, highest):
    slicing = Slicing(iterations=4, least=10, randomness=Decimal(randomness))
    assert [slicing.volume(iteration, rest, draw) for draw in (min, max)] == [lowest, highest]


@given(st.integers(1, 30), st.integers(1, 50), st.integers(0, 10), st.integers(0, 5000))
def test_slices_are_never_too_small_nor_exceed_the_package(iterations, least, tenths, extra):
    slicing, rest = Slicing(iterations, least, Decimal(tenths) / 10), least + extra
    for iteration in range(1, iterations + 1):
        volume = slicing.volume(iteration, rest, Random(extra + iteration).randint)
        assert least <= volume <= rest or volume == rest == 0
        rest -= volume
