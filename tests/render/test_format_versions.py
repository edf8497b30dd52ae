from datetime import date

import pytest

import vypiska
from tests.support import DAY, ROOT, files_of, flattened

TEMPLATE, SCHEMA = "templates/rts/trade.xml.j2", "schemas/orex/EXC03.shared.xsd"


def edit(folder, path, old, new):
    text = (ROOT / path).read_text("utf-8")
    assert old in text
    (folder / path).parent.mkdir(parents=True, exist_ok=True)
    (folder / path).write_text(text.replace(old, new), "utf-8")


def test_each_day_keeps_the_format_that_was_in_force(market, tmp_path):
    overrides = tmp_path / "overrides"
    edit(overrides / "2026-03-27", TEMPLATE, "\nComment=", "\nNote=")
    edit(overrides / "2026-03-27", SCHEMA, '"Comment"', '"Note"')
    # The later format version changes the template alone, and takes the earlier one's schema.
    edit(overrides / "2026-03-31", TEMPLATE, 'Comment="{{ side.order.comment', 'Note="{{ "new"')
    for day in ("2026-03-26", "2026-03-27", "2026-03-30", DAY):
        market.trade(trading_day=day, buy=market.order(1, trading_day=day, comment="old"))
    settings = vypiska.Settings(overrides=overrides)
    outcome = market.generate(date(2026, 3, 26), until=DAY, cuts=["day"], settings=settings)
    assert outcome.errors == []
    written = [flattened(data)[0] for data in files_of(market.out, "EXC03", "AAA").values()]
    assert [(record.get("Comment"), record.get("Note")) for record in written] == [
        ("old", None),
        (None, "old"),
        (None, "old"),
        (None, "new"),
    ]
    hashes = [p.members[2].template_sha256 for p in outcome.packages if p.recipient == "AAA"]
    assert [hashes.index(digest) for digest in hashes] == [0, 1, 1, 3]


def test_a_misnamed_format_version_is_refused(market, tmp_path):
    (tmp_path / "overrides/31.03.2026").mkdir(parents=True)
    market.trade()
    with pytest.raises(vypiska.UsageError, match=r"31\.03\.2026: .* such as 2025-09-01"):
        market.generate(settings=vypiska.Settings(overrides=tmp_path / "overrides"))
