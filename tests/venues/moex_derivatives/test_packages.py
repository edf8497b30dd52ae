import re

import vypiska
from tests.keys import make_keys
from tests.support import DAY, members

FRIDAY_EVENING, SATURDAY, SUNDAY = "2026-03-27 20:00:00", "2026-03-28", "2026-03-29"
MONDAY = DAY.replace(day=30)


def test_no_file_names_a_section_outside_its_recipients_hierarchy(forts_week):
    seen = set()
    for archive, name, data in members(forts_week):
        recipient = archive.parent.name
        # A clearing member may see all its firms, and a broker firm only itself.
        own = recipient[:2] if recipient.endswith("00") else recipient
        heading, *rows = (line.split(";") for line in data.decode("cp1251").splitlines())
        for column, cell in (item for row in rows for item in zip(heading, row, strict=True)):
            # A negotiated order names the firm that it was sent to.
            if re.fullmatch(r"[AB]1\d{5}", cell) and column != "BROKER_TO":
                assert cell.startswith(own), (recipient, name, cell)
                seen.add(name[:4])
    assert seen >= {"f04_", "fpos", "monA", "ford", "payA", "mmfu", "ind0", "errl", "tran"}


def weekend_numbers(forts, day):
    return [row["id_deal"] for row in forts.rows("f04_trade", day=day)]


def test_each_day_off_has_its_own_trades_and_the_first_the_evening_too(forts):
    for at in (FRIDAY_EVENING, f"{SATURDAY} 12:00:00", f"{SUNDAY} 12:00:00"):
        session = "evening" if at == FRIDAY_EVENING else "weekend"
        forts.deal(trading_day=MONDAY, session=session, executed_at=at)
    forts.deal(trading_day=MONDAY, executed_at=f"{MONDAY} 12:00:00")
    forts.today("closings", trading_day=SATURDAY, cut="weekend", trade_count=2)
    assert forts.generate(DAY.replace(day=28), until=MONDAY).errors == []
    assert [weekend_numbers(forts, day) for day in (SATURDAY, SUNDAY)] == [["1", "2"], ["3"]]
    assert [row["id_deal"] for row in forts.rows("f04", day=MONDAY)] == ["1", "2", "3", "4"]
    names = [path.name for path in (forts.out / f"moex-derivatives/{SUNDAY}/AA00").iterdir()]
    assert names == ["EXCHANGEHLD20260329.zip"]
    states = vypiska.status(forts.db, forts.out, DAY.replace(day=29)).packages
    assert {(package.cut, package.state) for package in states} == {("weekend", "issued")}


def test_a_section_that_orders_files_makes_a_correction_and_not_a_new_package(forts):
    forts.deal()
    forts.generate(firms=["BB00"], cuts=["day"])
    forts.add("sections", firm_id="BB00", client_code="BB00001", reports_from=DAY)
    outcome = forts.generate(firms=["BB00"], cuts=["day"], correction=True)
    (corrected,) = [package for package in outcome.packages if package.status != "unchanged"]
    assert corrected.status == "corrected"
    assert "f04clBB00001.csv" in [member.name for member in corrected.members]


def test_logs_go_to_subscribers_and_a_mistyped_subscription_is_pointed_out(forts):
    forts.add("subscriptions", firm_id="AA01", form="FORDLOG", first_day=DAY)
    forts.add("subscriptions", firm_id="BB00", form="fordlg", first_day=DAY)
    outcome = forts.generate()
    assert [p.recipient for p in outcome.packages if p.forms == ("fordlog",)] == ["AA01"]
    (warning,) = outcome.warnings
    assert warning.endswith("no such form is sent on request; did you mean fordlog?")


def test_a_sealed_package_is_validated_and_read_with_its_key(forts, tmp_path):
    (key, certificate), (their_key, theirs) = (make_keys(tmp_path, n) for n in ("moex", "BB00"))
    sealing = vypiska.SealSettings(key=key, certificate=certificate, certificates=tmp_path)
    forts.deal(price="150")
    options = {"firms": ["BB00"], "forms": ["f04"], "settings": vypiska.Settings(seal=sealing)}
    (package,) = forts.generate(seal=True, **options).packages
    assert package.path.name == "REPORT20260331.zip.p7e"
    keys = vypiska.SealSettings(key=their_key, certificate=theirs, signer=certificate)
    opening = vypiska.Settings(seal=keys)
    found = vypiska.validate(package.path, settings=opening)
    assert (found.ok, [verdict.records for verdict in found.verdicts]) == (True, [None, 1])
    assert [row["price"] for row in vypiska.read(package.path, settings=opening)] == [150]
