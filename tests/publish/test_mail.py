from datetime import datetime

import pytest

import vypiska
from tests.mail_server import PASSWORD, MailServer, attachment
from tests.support import DAY, NOW

ARCHIVE = f"0_EXC_{DAY}.zip"

# aiosmtpd warns about an attribute that it sets itself.
pytestmark = pytest.mark.filterwarnings("ignore:Session.login_data")


@pytest.fixture
def server(tmp_path):
    server = MailServer(tmp_path / "keys")
    yield server
    server.stop()


@pytest.fixture
def market(market):
    for row in market.tables["memberships"]:
        row["delivery_address"] = f"{row['firm_id'].lower()}@firm.example"
    market.trade()
    return market


def mail(market, server, now=NOW, firms=(), **changed):
    settings = vypiska.Settings(mail=server.settings | changed)
    return market.generate(cuts=["day"], firms=firms, now=now, settings=settings)


def states(market, now=NOW):
    overview = vypiska.status(market.db, market.out, DAY, now=now)
    return {p.recipient: p for p in overview.packages if p.cut == "day"}


@pytest.mark.parametrize("security", ["starttls", "tls"])
def test_each_firm_gets_its_own_archive_once(market, server, security):
    server.security = security
    server.start()
    for _ in range(2):
        assert mail(market, server).errors == []
    assert [(m["From"], m["To"], m["Subject"], *attachment(m)) for m in server.taken] == [
        (
            "OREX@REPORT",
            f"{firm.lower()}@firm.example",
            ARCHIVE,
            ARCHIVE,
            (market.out / f"orex/{DAY}/{firm}/{ARCHIVE}").read_bytes(),
        )
        for firm in ("AAA", "BBB")
    ]
    assert len({message["Message-ID"] for message in server.taken}) == 2


def test_a_retry_keeps_its_message_id_and_a_resend_gets_another(market, server):
    server.start()
    server.answers["aaa@firm.example"] = "451 try later"
    (error,) = mail(market, server).errors
    assert "AAA" in error and "127.0.0.1 did not take it: 451 try later" in error
    server.answers.clear()
    assert mail(market, server).ok
    settings = vypiska.Settings(mail=server.settings)
    assert vypiska.resend(market.out, "AAA", DAY, "lost", settings=settings).ok
    refused, retried, resent = (m for m in server.offered if m["To"] == "aaa@firm.example")
    assert refused["Message-ID"] == retried["Message-ID"] != resent["Message-ID"]
    assert attachment(retried) == attachment(resent)


def test_a_refusal_is_shown_until_the_address_is_mended(market, server):
    server.start()
    server.unknown.add("aaa@firm.example")
    assert not mail(market, server).ok
    package = states(market)["AAA"]
    assert (package.state, states(market)["BBB"].state) == ("undelivered", "issued")
    assert "550 no such mailbox" in package.problems[0]
    market.add("memberships", firm_id="AAA", delivery_address="new@firm.example")
    market.load(update=True)
    assert mail(market, server).errors == []
    assert [message["To"] for message in server.taken] == ["bbb@firm.example", "new@firm.example"]


def test_the_deadline_is_measured_at_delivery(market, server):
    assert len(mail(market, server).errors) == 2
    server.start()
    started, later = datetime.now().year, datetime(2026, 4, 3, 9)
    assert mail(market, server, later).ok
    package = states(market, later)["AAA"]
    (edition,) = package.editions
    assert (package.state, package.missed_deadline) == ("issued", True)
    assert (edition.moment, edition.delivered_at) == (NOW, later)
    assert edition.recorded_at not in (NOW, later) and edition.recorded_at.year >= started


def test_nothing_goes_to_a_server_that_is_not_trusted_or_has_no_tls(market, server):
    server.start()
    assert "certificate verify failed" in mail(market, server, ca_file=None).errors[0]
    server.stop()
    server.security = None
    server.start()
    assert "STARTTLS" in mail(market, server, security="starttls").errors[0]
    assert server.offered == []


def test_the_password_comes_from_the_environment_and_is_never_shown(market, server, monkeypatch):
    server.start()
    assert "VYPISKA_MAIL_PASSWORD is not set" in mail(market, server, user="night").errors[0]
    monkeypatch.setenv("VYPISKA_MAIL_PASSWORD", "wrong words")
    error = mail(market, server, user="night").errors[0]
    assert "535" in error and "wrong words" not in error
    monkeypatch.setenv("VYPISKA_MAIL_PASSWORD", PASSWORD)
    assert mail(market, server, user="night").ok
    assert (set(server.logins), len(server.taken)) == ({"night"}, 2)
    assert PASSWORD.encode() not in (market.out / ".journal/journal.db").read_bytes()


@pytest.mark.parametrize(
    ("address", "fault"),
    [
        ("", "memberships.delivery_address is empty"),
        ("a@firm.example, b@other.example", "is not one e-mail address"),
        ("a@firm.example\nBcc: b@other.example", "is not one e-mail address"),
    ],
)
def test_an_address_is_one_address(market, server, address, fault):
    market.tables["memberships"][0]["delivery_address"] = address
    server.start()
    (error,) = mail(market, server).errors
    assert fault in error
    assert [message["To"] for message in server.offered] == ["bbb@firm.example"]


def test_a_request_may_name_another_address(market, server):
    period = {"first_day": DAY, "last_day": DAY, "address": "audit@firm.example"}
    market.add(
        "requests", request_no=4, firm_id="AAA", received_on=DAY, register="contracts", **period
    )
    market.load()
    server.start()
    settings = vypiska.Settings(mail=server.settings)
    (package,) = vypiska.answer_request(market.db, 4, market.out, settings=settings).packages
    (message,) = server.taken
    assert (message["To"], message["Subject"]) == ("audit@firm.example", package.path.name)
    assert attachment(message) == (package.path.name, package.path.read_bytes())
