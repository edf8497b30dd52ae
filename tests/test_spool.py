import pytest

from vypiska.spool import Spool, SpoolError


def test_groups_are_read_back_in_order_or_sorted():
    with Spool() as spool:
        for number, (group, key) in enumerate(
            [(0, "b"), (1, "a\0z"), (2, "a"), (0, "a"), (1, "a")]
        ):
            spool.append(number, group, key)
        assert spool.count == 5
        assert list(zip(spool.items(), spool.items(), strict=True)) == [(0, 0), (3, 3)]
        assert list(spool.sorted_items([1, 0])) == [3, 4, 1, 0]


def test_a_full_disk_says_what_to_do():
    with Spool() as spool:
        spool._db.execute("PRAGMA max_page_count = 5")
        with pytest.raises(SpoolError, match=r"disk is full\); try another TMPDIR$") as caught:
            spool.append(bytes(100_000))
    assert caught.value.strerror == str(caught.value)
