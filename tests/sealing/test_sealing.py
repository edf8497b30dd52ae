import io
import json
import random
import string
import zipfile
from contextlib import suppress
from dataclasses import replace
from tempfile import TemporaryDirectory

import pytest

import vypiska
from tests.keys import engine, make_keys, openssl
from tests.sealing.support import opening, sealing, statuses
from tests.support import DAY, NOW, ROOT, Market, members, published, run, run_here
from tests.venues.moex_derivatives.support import Forts

pytestmark = pytest.mark.slow

DER = ("-inform", "DER", "-binary")


@pytest.fixture
def sealed(market, keys):
    market.trade()
    return market.generate(cuts=["day"], settings=sealing(keys)).packages[0].path


@pytest.mark.parametrize("kind", ["rsa", "gost", pytest.param("gost512", marks=pytest.mark.slow)])
def test_several_megabytes_open_with_openssl_and_with_unseal(tmp_path, kind):
    keys, market = tmp_path / "keys", Market(tmp_path, tmp_path / "market.db", "moex-equities")
    for name in ("exchange", "AAA"):
        make_keys(keys, name, kind)
    # Text that hardly deflates, so that the encrypted message is as large as the signed one.
    noise = "".join(random.Random(1).choices(string.ascii_letters, k=5_000_000))
    template = (ROOT / "templates/moex-equities/SEM03.xml.j2").read_text("utf-8")
    overrides = tmp_path / "overrides"
    (overrides / "templates/moex-equities").mkdir(parents=True)
    (overrides / "templates/moex-equities/SEM03.xml.j2").write_text(
        f"{template}<!-- {noise} -->", "utf-8"
    )
    market.today("closings", cut="main")
    options = {"forms": ["SEM03"], "cuts": ["main"], "firms": ["AAA"]}
    settings = replace(sealing(keys), overrides=overrides)
    (package,) = market.generate(**options, settings=settings).packages
    plain = tmp_path / "plain"
    vypiska.generate(
        market.db, DAY, plain, **options, now=NOW, settings=vypiska.Settings(overrides=overrides)
    )
    ((_, name, document),) = members(plain)

    assert package.path.name == "AAA_SEM03_001_310326_000000001.xml.p7s.zip.p7e"
    assert package.path.stat().st_size > 3_000_000
    cms = ("cms", *engine(kind), *DER)
    inside = openssl(*cms, "-decrypt", "-in", package.path, "-inkey", keys / "AAA.key")
    signature = zipfile.ZipFile(io.BytesIO(inside)).read(f"{name}.p7s")
    verify = ("-verify", "-cades", "-CAfile", keys / "exchange.pem")
    assert openssl(*cms, *verify, data=signature) == document
    for message in (signature, package.path.read_bytes()):
        # OpenSSL writes DER, so only DER comes back from it unchanged.
        assert openssl(*cms, "-cmsout", "-outform", "DER", data=message) == message
    # The OIDs of SHA-256, and of GOST R 34.11-2012 with 256 and 512 bits.
    digest = {"rsa": "608648016503040201", "gost": "2a85030701010202"}.get(kind, "2a85030701010203")
    assert bytes.fromhex(digest) in signature[:60]

    # And the other way round: sealed as the first release did, in BER and without CAdES.
    signing = ("-signer", keys / "exchange.pem", "-inkey", keys / "exchange.key", "-nodetach")
    with zipfile.ZipFile(tmp_path / "theirs.zip", "w") as archive:
        signature = openssl(*cms, "-sign", *signing, "-stream", "-outform", "DER", data=document)
        archive.writestr(f"{name}.p7s", signature)
    cipher = "-gost89" if engine(kind) else "-aes128"
    files = ("-in", tmp_path / "theirs.zip", "-out", tmp_path / "theirs.P7E", "-outform", "DER")
    openssl(*cms, "-encrypt", cipher, "-stream", *files, keys / "AAA.pem")
    for index, path in enumerate((package.path, tmp_path / "theirs.P7E")):
        (opened,) = vypiska.unseal(path, tmp_path / str(index), settings=opening(keys))
        assert (opened.name, opened.read_bytes()) == (name, document)


def test_the_commands_seal_a_package_of_many_files_and_open_it(market, keys, tmp_path):
    market.trade()
    market.load()
    openssl("x509", "-in", keys / "AAA.pem", "-outform", "DER", "-out", keys / "AAA.cer")
    (keys / "AAA.pem").unlink()
    locking = ("-aes256", "-passout", "pass:hunter2", "-out", keys / "locked.key")
    openssl("pkey", "-in", keys / "exchange.key", *locking)
    (tmp_path / "vypiska.toml").write_text(
        '[seal]\nkey = "keys/locked.key"\nkey_password_variable = "SECRET"\n'
        'certificate = "keys/exchange.pem"\ncertificates = "keys"'
    )
    generate = ("generate", "--db", market.db, "--date", DAY, "--cut", "day", "--out", "out")
    assert run(*generate, "--seal", cwd=tmp_path, env={"SECRET": "hunter2"}).returncode == 0
    (archive, _) = json.loads((market.out / f"orex/{DAY}/manifest.json").read_text())["archives"]
    assert (archive["path"], archive["sealed"]) == (f"AAA/0_EXC_{DAY}.zip.p7e", True)
    own = ("--key", "AAA.key", "--certificate", "AAA.cer", "--signer", "exchange.pem")
    result = run(
        "unseal", market.out / f"orex/{DAY}" / archive["path"], *own, "--out", "o", cwd=keys
    )
    assert result.stdout.split() == [f"o/{member['name']}" for member in archive["members"]]
    assert b'Value="100"' in (keys / f"o/AAA_EXC03_{DAY}.xml").read_bytes()


@pytest.mark.parametrize("fault", ["there is no certificate", "expired on", "cannot read the"])
def test_a_bad_certificate_withholds_that_package_alone(market, keys, fault):
    market.trade()
    (keys / "BBB.pem").unlink()
    if "expired" in fault:
        make_keys(keys, "BBB", days=-1)
    elif "read" in fault:
        (keys / "BBB.pem").write_text("not a certificate")
    options = {"cuts": ["day"], "settings": sealing(keys)}
    assert statuses(market.generate(**options, dry_run=True)) == ["issued", "withheld"]
    (error,) = market.generate(**options).errors
    assert error.startswith(f"orex {DAY} BBB, cut day is withheld: ")
    assert fault in error
    assert sorted(published(market.out)) == [
        f"orex/{DAY}/AAA/0_EXC_{DAY}.zip.p7e",
        f"orex/{DAY}/manifest.json",
    ]
    make_keys(keys / "orex", "BBB")
    assert statuses(market.generate(**options)) == ["unchanged", "issued"]


def test_the_senders_expired_certificate_blocks_everyone(market, keys):
    market.trade()
    make_keys(keys, "exchange", days=-1)
    (error,) = market.generate(settings=sealing(keys)).errors
    assert "blocking all recipients" in error
    assert published(market.out) == {}


def test_a_sealed_package_is_never_corrected_in_plain_text(market, sealed):
    market.trade()
    outcome = market.generate(cuts=["day"], correction=True)
    assert statuses(outcome) == ["withheld", "withheld"]
    assert outcome.errors[0].endswith("it was sealed before, so its correction needs --seal")


def test_a_providers_own_commands_do_the_work(market, keys, tmp_path):
    market.trade()
    files = ("-binary", "-in", "{input}", "-out", "{output}", "-outform", "DER")
    sign = ("-sign", "-nodetach", "-signer", "{certificate}", "-inkey", str(keys / "exchange.key"))
    encrypt = ("-encrypt", "-camellia128", str(keys / "{recipient}.pem"))
    cms = ("openssl", "cms", *files)
    settings = sealing(keys, key=None, sign=(*cms, *sign), encrypt=(*cms, *encrypt))
    path = market.generate(cuts=["day"], settings=settings).packages[1].path
    assert b"camellia-128" in openssl("cms", "-cmsout", "-print", "-inform", "DER", "-in", path)
    assert len(vypiska.unseal(path, tmp_path / "opened", settings=opening(keys, "BBB"))) == 6


@pytest.mark.parametrize(
    ("command", "fault"),
    [
        (("false",), "false ended with status 1"),
        (("true",), "true wrote no file"),
        (("cp", "{input}", "{output}"), "what cp wrote is not an encrypted CMS message"),
    ],
)
def test_a_provider_that_fails_sends_nothing(market, keys, command, fault):
    market.trade()
    outcome = market.generate(cuts=["day"], settings=sealing(keys, encrypt=command))
    assert outcome.errors[0].endswith(f"is withheld: cannot encrypt: {fault}")
    assert published(market.out) == {}


@pytest.mark.parametrize("form", ["DER", "PEM"])
def test_a_provider_must_attach_the_document_and_really_encrypt(market, keys, form):
    market.trade()
    cms = ("openssl", "cms", "-binary", "-in", "{input}", "-out", "{output}", "-outform", form)
    detached = (*cms, "-sign", "-signer", str(keys / "exchange.pem"), "-inkey", "{key}")
    attached = (*detached, "-nodetach")

    def errors(**commands):
        settings = sealing(keys, **commands)
        return market.generate(cuts=["day"], firms=["AAA"], settings=settings).errors

    assert errors(sign=detached)[0].endswith("is a detached signature, without the document")
    assert errors(sign=("cp", "{input}", "{output}"))[0].endswith("is not a signed CMS message")
    assert errors(encrypt=attached)[0].endswith("is not an encrypted CMS message")
    assert published(market.out) == {}
    assert errors(sign=attached, encrypt=(*cms, "-encrypt", "-aes-256-gcm", "{certificate}")) == []


def test_check_finds_a_key_that_cannot_sign(market, keys):
    market.trade()
    market.load()
    options = {"cuts": ["day"], "now": NOW}
    assert "sign" not in str(vypiska.check(market.db, DAY, **options, settings=sealing(keys)))
    wrong = sealing(keys, key=keys / "AAA.key")
    errors = vypiska.check(market.db, DAY, **options, settings=wrong).errors
    assert sum("blocking all recipients: cannot sign" in error for error in errors) == 1


def test_sealing_needs_its_settings(market):
    with pytest.raises(vypiska.UsageError, match=r"needs the setting seal\.certificate"):
        market.generate(seal=True)


def test_a_sealed_archive_is_printed_with_its_recipients_key(keys, sealed, tmp_path):
    own = ("--key", "AAA.key", "--certificate", "AAA.pem", "--signer", "exchange.pem")
    printing = ("print", sealed, "--form", "EXC03", "--out", tmp_path / "trades.txt")
    assert run_here(*printing, cwd=keys).returncode != 0
    assert not (tmp_path / "trades.txt").exists()
    assert run_here(*printing, *own, cwd=keys).returncode == 0
    assert "SecurityId: SHR;" in (tmp_path / "trades.txt").read_text("utf-8")


def test_the_sender_can_still_read_what_it_sent(market, keys, sealed, tmp_path):
    assert vypiska.status(market.db, market.out, verify=True, now=NOW).verified == 4
    kept = market.out / f".journal/signed/orex/{DAY}/AAA/0_EXC_{DAY}.zip"
    settings = vypiska.Settings(seal=vypiska.SealSettings(signer=keys / "exchange.pem"))
    assert len(vypiska.unseal(kept, tmp_path / "opened", settings=settings)) == 6


@pytest.mark.parametrize(
    ("reader", "fault"),
    [({"firm": "BBB"}, "cannot decrypt"), ({"signer": "BBB"}, r"\.xml\.p7s: cannot verify")],
)
def test_another_key_or_signer_opens_nothing(keys, sealed, tmp_path, reader, fault):
    with pytest.raises(vypiska.DataError, match=fault):
        vypiska.unseal(sealed, tmp_path / "opened", settings=opening(keys, **reader))
    assert list((tmp_path / "opened").iterdir()) == []


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda name, data: (name, data.replace(b'Value="100"', b'Value="900"')), "cannot verify"),
        (lambda name, data: (f"../{name}", data), "not a plain file name"),
        (lambda name, data: (name.removesuffix(".p7s"), data), "is not signed"),
    ],
)
def test_an_altered_archive_opens_nothing(market, keys, sealed, tmp_path, change, fault):
    with zipfile.ZipFile(tmp_path / "altered.zip", "w") as altered:
        for _, name, data in members(market.out / ".journal/signed", "*/*/AAA/*.zip"):
            altered.writestr(*change(name, data))
    with pytest.raises(vypiska.DataError, match=fault):
        vypiska.unseal(tmp_path / "altered.zip", tmp_path / "opened", settings=opening(keys))
    assert list((tmp_path / "opened").iterdir()) == []


def test_the_clearing_house_signs_its_own_three_packages(tmp_path, keys):
    forts = Forts(tmp_path, tmp_path / "market.db")
    for name in ("clearing", "BB00"):
        make_keys(keys, name)
    own = {"clearing_key": keys / "clearing.key", "clearing_certificate": keys / "clearing.pem"}
    (warning,) = forts.generate(firms=["BB00"], settings=sealing(keys), dry_run=True).warnings
    assert "seal.clearing_certificate" in warning
    outcome = forts.generate(firms=["BB00"], settings=sealing(keys, **own))
    assert (outcome.errors, outcome.warnings) == ([], [])

    def opened_with(settings):
        for package in outcome.packages:
            with TemporaryDirectory() as folder, suppress(vypiska.DataError):
                vypiska.unseal(package.path, folder, settings=settings)
                yield package.path.name.partition("2026")[0]

    by_exchange = opening(keys, "BB00")
    by_either = replace(by_exchange, seal=replace(by_exchange.seal, **own))
    assert set(opened_with(opening(keys, "BB00", "clearing"))) == {"SETTLE", "FO", "TR_UPD"}
    assert set(opened_with(by_exchange)) == {"EXCHANGE"}
    assert len(set(opened_with(by_either))) == 4


def test_the_settings_name_a_signer_for_a_venue_and_for_a_package(tmp_path, keys):
    forts = Forts(tmp_path, tmp_path / "market.db")
    for name in ("clearing", "market", "fines", "BB00"):
        make_keys(keys, name, "ec")
    signer = '[[seal.signers]]\nvenue = "{0}"\nkey = "{1}.key"\ncertificate = "{1}.pem"\n'
    (keys / "vypiska.toml").write_text(
        '[seal]\nalways = true\nkey = "exchange.key"\ncertificate = "exchange.pem"\n'
        'certificates = "."\nclearing_key = "clearing.key"\nclearing_certificate = "clearing.pem"\n'
        + signer.format("spb", "AAA")
        + signer.format("moex-derivatives", "market")
        + signer.format("moex-derivatives", "fines")
        + 'packages = ["TR_UPD"]'
    )
    settings = vypiska.Settings.read(keys / "vypiska.toml")
    outcome, signed_by = forts.generate(firms=["BB00"], settings=settings), {}
    either = replace(opening(keys, "BB00").seal, signers=settings.seal.signers)
    either = vypiska.Settings(seal=replace(either, signer=keys / "clearing.pem"))
    for index, package in enumerate(outcome.packages):
        inside = openssl("cms", "-decrypt", *DER, "-in", package.path, "-inkey", keys / "BB00.key")
        archive = zipfile.ZipFile(io.BytesIO(inside))
        signature = archive.read(archive.namelist()[0])
        subject = openssl("pkcs7", "-inform", "DER", "-print_certs", "-noout", data=signature)
        signed_by[package.path.name.partition("2026")[0]] = subject.split()[-1].split(b"=")[-1]
        opened = vypiska.unseal(package.path, tmp_path / str(index), settings=either)
        assert len(opened) == len(archive.namelist())
    clearing = {"SETTLE": b"clearing", "FO": b"clearing"}
    assert signed_by == clearing | {"TR_UPD": b"fines", "EXCHANGE": b"market"}


@pytest.mark.parametrize(
    ("signer", "error"),
    [
        ({"venue": "spbb"}, "there is no venue spbb"),
        ({"venue": "moex-derivatives", "packages": ["TRUPD"]}, "did you mean TR_UPD"),
        ({"venue": "orex"}, r"needs the setting seal\.signers\[1\]\.key"),
    ],
)
def test_a_misnamed_signer_is_refused(market, keys, signer, error):
    with pytest.raises(vypiska.UsageError, match=error):
        market.generate(settings=sealing(keys, signers=[signer | {"certificate": keys}]))


def test_a_plain_archive_that_is_still_waiting_does_not_leave_once_sealing_is_on(market, keys):
    market.trade()
    gateway, options = {"folder": market.folder / "gateway"}, {"cuts": ["day"], "firms": ["AAA"]}
    assert not market.generate(settings=vypiska.Settings(gateway=gateway), **options).ok
    gateway["folder"].mkdir()
    settings = replace(sealing(keys), gateway=gateway)
    (error,) = market.generate(settings=settings, **options).errors
    assert "it is not sealed, and sealing is on" in error
    assert market.generate(settings=settings, correction=True, **options).errors == []
    assert [path.name[-8:] for path in gateway["folder"].glob("*/*")] == [".zip.p7e"]


def test_a_run_that_is_killed_leaves_no_plain_report_in_out(market, keys):
    market.trade()
    market.load()
    (market.folder / "vypiska.toml").write_text(
        f"""journal = "journal"
        seal.certificate = "{keys / "exchange.pem"}"
        seal.certificates = "{sealing(keys).seal.certificates}"
        seal.sign = ["sh", "-c", "kill -9 $PPID", "{{input}}", "{{output}}"]
        """
    )
    call = ("generate", "--db", market.db, "--date", DAY, "--out", "out", "--seal", "--jobs", 1)
    assert run(*call, cwd=market.folder).returncode == -9
    assert {path.name for path in market.out.rglob("*") if path.is_file()} <= {".lock", ".record"}
    scratch = market.folder / "journal/.work"
    assert (any(scratch.iterdir()), scratch.stat().st_mode & 0o007) == (True, 0)
