from collections import Counter
from decimal import Decimal

import pytest

import vypiska
from tests.support import DAY, csv_rows


def fine(forts, table, section, second, fee, login="robot", **more):
    user = {"firm_id": section[:4], "login": login}
    if not any(user.items() <= row.items() for row in forts.tables["logins"]):
        forts.add("logins", **user, message_limit=30)
    key = user | {"sent_at": f"{DAY} 12:00:{second:02}"}
    counted = {"error_count": 7} if table == "floods" else {}
    forts.today(table, **key, client_code=section, fee=fee, **counted | more)
    return key


def told(rows, *names):
    return [tuple(row[name] for name in names) for row in rows]


def test_a_logins_fee_under_a_thousand_roubles_is_waived(forts):
    fine(forts, "error_bursts", "BB00001", 1, "600")
    fine(forts, "error_bursts", "BB00001", 2, "400")
    fine(forts, "error_bursts", "BB00001", 1, "999.99", "slow")
    fine(forts, "floods", "BB00001", 1, "200")
    assert told(forts.rows("users", "BB00"), "login", "maxmsg", "sbor_err") == [
        ("robot", "30", "1000"),
        ("slow", "30", "0"),
    ]
    assert told(forts.rows("usersfc", "BB00"), "login", "sbor_err") == [("robot", "0")]
    assert told(forts.rows("tranfcfee", "BB00"), "fc_count", "sbor_fc") == [("7", "200")]
    assert told(forts.rows("tranfee", "BB00"), "account", "sbortr", "trantype") == [
        (account, "1000", "1") for account in ("RF", "BF", "CL")
    ]


def test_a_member_gets_the_total_of_its_firms_but_not_their_rows(forts):
    fine(forts, "floods", "AA00001", 1, "1000.1")
    fine(forts, "floods", "AA01000", 1, "2000.2", level="firm")
    fine(forts, "floods", "AA01001", 1, "10000", "other")
    fine(forts, "floods", "BB00001", 1, "5000")
    assert told(forts.rows("tranfee"), "account", "kod", "sbortr") == [
        ("RF", "AA00000", "13000.3"),
        ("BF", "AA00000", "1000.1"),
        ("CL", "AA00001", "1000.1"),
    ]
    assert told(forts.rows("tranfee", "AA01"), "account", "kod", "sbortr") == [
        ("BF", "AA01000", "12000.2"),
        ("CL", "AA01000", "2000.2"),
        ("CL", "AA01001", "10000"),
    ]
    assert told(forts.rows("usersfc"), "kod") == [("AA00001",)]
    assert told(forts.rows("usersfc", "AA01"), "account") == [("BF",), ("CL",)]


def test_a_seconds_errors_are_counted_unless_their_number_is_stored(forts):
    for second, stored in ((1, ""), (2, 90)):
        key = fine(forts, "error_bursts", "AA00001", second, "5", error_count=stored)
        for code, count in ((332, 30), (14, 12)):
            error = {"transaction_type": "AddOrder", "error_code": code, "error_count": count}
            forts.today("error_counts", **key, **error)
    assert told(forts.rows("tranerrfee"), "moment", "err_count") == [
        ("2026-03-31 12:00:01", "42"),
        ("2026-03-31 12:00:02", "90"),
    ]
    assert told(forts.rows("tranerr")[:2], "kod", "err_code", "err_cnt") == [
        ("AA00001", "14", "12"),
        ("AA00001", "332", "30"),
    ]


def test_a_login_cannot_belong_to_a_settlement_code(forts):
    fine(forts, "floods", "AA00001", 1, "5", level="settlement_code")
    with pytest.raises(vypiska.DataError, match=r"settlement.code.has.no.logins"):
        forts.load()


def sums(rows, amount, *key):
    found = Counter()
    for row in rows:
        found[tuple(row[name] for name in ("date", *key))] += Decimal(row[amount])
    assert found
    return dict(found)


def test_e1_errors_add_up_by_the_second(forts_week):
    key = ("login", "moment")
    assert sums(csv_rows(forts_week, "tranerrfee"), "err_count", *key) == sums(
        csv_rows(forts_week, "tranerr"), "err_cnt", *key
    )


@pytest.mark.parametrize(
    ("kind", "by_login", "by_second", "fee"),
    [("1", "users", "tranerrfee", "sbor_err"), ("2", "usersfc", "tranfcfee", "sbor_fc")],
)
def test_e1_fees_add_up_from_seconds_to_members(forts_week, kind, by_login, by_second, fee):
    incurred = sums(csv_rows(forts_week, by_second), fee, "login")
    logins = csv_rows(forts_week, by_login)
    assert min(incurred.values()) < 1000 < max(incurred.values())
    assert sums(logins, "sbor_err", "login") == {
        key: amount if amount >= 1000 else 0 for key, amount in incurred.items()
    }
    charged = [row for row in csv_rows(forts_week, "tranfee") if row["trantype"] == kind]
    for account, digits in (("CL", 7), ("BF", 4), ("RF", 2)):
        owed = [
            row | {"kod": row["kod"][:digits].ljust(7, "0")}
            for row in logins
            if row["sbor_err"] != "0"
        ]
        shown = [row for row in charged if row["account"] == account]
        assert sums(shown, "sbortr", "kod") == sums(owed, "sbor_err", "kod")
