import base64
import shutil
import ssl

import pytest

import vypiska
from tests.keys import make_keys, openssl
from tests.sealing.support import opening, sealing, statuses
from tests.support import DAY, NOW, published

AUTHORITY = ("basicConstraints=CA:TRUE", "keyUsage=keyCertSign,keyEncipherment,digitalSignature")
INN, INNLE = "1.2.643.3.131.1.1", "1.2.643.100.4"


@pytest.fixture
def generate(market, keys):
    market.trade()
    market.tables["firms"][1] |= {"inn": "7800000027", "short_name": 'LLC "Volga"'}
    return lambda **more: market.generate(cuts=["day"], settings=sealing(keys, **more))


def join(keys, target, *names):
    (keys / f"{target}.pem").write_text("".join((keys / f"{n}.pem").read_text() for n in names))


def refusal_of_bbb(market, outcome):
    assert statuses(outcome) == ["issued", "withheld"]
    assert not [path for path in published(market.out) if "BBB" in path]
    (error,) = outcome.errors
    return error


@pytest.mark.parametrize("order", ["root middle {}", "{} middle root", "root {}", "middle {} root"])
def test_a_chain_gives_its_end_entity(generate, keys, tmp_path, order):
    make_keys(keys, "root", "ec", extensions=AUTHORITY)
    make_keys(keys, "middle", "ec", issuer="root", extensions=AUTHORITY[:1])
    for name in ("exchange", "AAA"):
        make_keys(keys, name, "ec", issuer="middle")
        join(keys, name, *order.format(name).split())
    path = generate().packages[0].path
    openssl("cms", "-decrypt", "-inform", "DER", "-in", path, "-inkey", keys / "AAA.key")
    assert len(vypiska.unseal(path, tmp_path / "opened", settings=opening(keys))) == 6


def test_a_provider_is_given_the_end_entity_alone(generate, keys, tmp_path):
    make_keys(keys, "root", "ec", extensions=AUTHORITY[:1])
    make_keys(keys, "AAA", "ec", issuer="root")
    join(keys, "AAA", "root", "AAA")
    encrypt = "openssl cms -encrypt -binary -in {input} -out {output} -outform PEM {certificate}"
    path = generate(encrypt=encrypt).packages[0].path
    assert len(vypiska.unseal(path, tmp_path / "opened", settings=opening(keys))) == 6


def test_what_openssl_req_makes_is_accepted_though_it_says_ca(generate, keys):
    for name, issuer in (("exchange", ()), ("AAA", ()), ("BBB", ("root",))):
        signing = ()
        if issuer:
            key, certificate = make_keys(
                keys, "root", "ec", extensions=["subjectKeyIdentifier=hash"]
            )
            signing = ("-CA", certificate, "-CAkey", key)
        own = ("-key", keys / f"{name}.key", "-subj", f"/CN={name}", "-out", keys / f"{name}.pem")
        openssl("req", "-x509", "-days", 90, *own, *signing)
        assert b"CA:TRUE" in openssl("x509", "-text", "-in", keys / f"{name}.pem")
    der = ssl.PEM_cert_to_DER_cert((keys / "AAA.pem").read_text())
    (keys / "AAA.pem").write_bytes(base64.encodebytes(der))
    assert statuses(generate()) == ["issued", "issued"]


@pytest.mark.parametrize(
    ("terms", "fault"),
    [
        ({"extensions": AUTHORITY}, "is a certification authority's"),
        ({"extensions": ["basicConstraints=CA:TRUE,pathlen:0"]}, "is a certification authority's"),
        ({"extensions": ["keyUsage=digitalSignature"]}, "forbids encryption"),
        ({"subject": "/CN=aaa"}, "is AAA's: its subject has the name 'aaa'"),
        ({"subject": f"/CN=Ivanov/{INN}=007700000016"}, "is AAA's: its subject has the INN 77000"),
    ],
)
def test_an_unfit_or_foreign_certificate_withholds(market, generate, keys, terms, fault):
    make_keys(keys, "BBB", "ec", **terms)
    assert fault in refusal_of_bbb(market, generate())


@pytest.mark.parametrize(
    "subject", [f"/CN=Ivanov/{INN}=500100732259", f"/O=LLC Volga/{INN}=007800000027"]
)
def test_a_firms_or_its_employees_certificate_is_accepted(generate, keys, subject):
    make_keys(keys, "BBB", "ec", subject=subject, extensions=["keyUsage=keyAgreement"])
    assert statuses(generate()) == ["issued", "issued"]


@pytest.mark.parametrize(
    ("names", "fault"),
    [
        (["AAA"], "is AAA's"),
        (["exchange"], "has the sender's own key"),
        (["AAA", "BBB"], "holds the certificates of several subjects"),
    ],
)
def test_a_misfiled_certificate_withholds(market, generate, keys, names, fault):
    join(keys, "BBB", *names)
    assert fault in refusal_of_bbb(market, generate())


@pytest.mark.parametrize(
    ("inn", "fault"),
    [("7700000016", "is AAA's: its subject has the INN"), ("6600000035", "gives BBB 7800000027")],
)
def test_another_companys_innle_withholds(market, generate, keys, inn, fault):
    # OpenSSL 3.0 has no name for this attribute, and leaves it out of a -subj.
    config = keys / "request.cnf"
    config.write_text(f"[req]\nprompt=no\ndistinguished_name=dn\n[dn]\nCN=BBB\n0.{INNLE}={inn}")
    openssl("req", "-x509", "-config", config, "-key", keys / "BBB.key", "-out", keys / "BBB.pem")
    assert fault in refusal_of_bbb(market, generate())


def test_an_authority_is_known_by_what_it_has_issued(market, generate, keys):
    make_keys(keys, "BBB", "ec", subject="/CN=Root", extensions=AUTHORITY[:1])
    make_keys(keys, "AAA", "ec", issuer="BBB")
    assert f"it has issued {keys / 'AAA.pem'}" in refusal_of_bbb(market, generate())


def test_swapped_certificates_withhold_both(generate, keys):
    make_keys(keys, "BBB", "ec", subject="/O=LLC Volga")
    for source, target in (("AAA", "spare"), ("BBB", "AAA"), ("spare", "BBB")):
        join(keys, target, source)
    assert statuses(generate()) == ["withheld", "withheld"]


def test_one_key_in_two_certificates_withholds_a_firm_that_runs_alone(market, keys):
    market.trade()
    openssl("x509", "-new", "-key", keys / "AAA.key", "-subj", "/CN=BBB", "-out", keys / "BBB.pem")
    (error,) = market.generate(cuts=["day"], firms=["AAA"], settings=sealing(keys)).errors
    assert error.endswith(f"has the same key as {keys / 'BBB.pem'}, of the firm BBB")


def test_two_ids_of_one_legal_entity_share_a_certificate(market, generate, keys):
    market.tables["memberships"][1]["firm_code"] = "AAA"
    shutil.copy(keys / "AAA.pem", keys / "BBB.pem")
    assert statuses(generate()) == ["issued", "issued"]


def test_a_signer_whose_key_usage_forbids_signing_blocks_everyone(generate, keys):
    make_keys(keys, "exchange", "ec", extensions=["keyUsage=keyAgreement"])
    (error,) = generate().errors
    assert "blocking all recipients" in error
    assert error.endswith("forbids signing")


def test_an_expiry_is_told_thirty_days_ahead(market, generate, keys):
    expected = []
    for name, days in (("exchange", 29), ("AAA", 31), ("BBB", 2)):
        _, path = make_keys(keys, name, "ec", days)
        end = openssl("x509", "-in", path, "-noout", "-enddate", "-dateopt", "iso_8601")[9:19]
        if days < 30:
            expected.append(f"the certificate {path} expires on {end.decode()}")
    outcome = generate()
    assert (statuses(outcome), outcome.warnings) == (["issued", "issued"], expected)
    checked = vypiska.check(market.db, DAY, cuts=["day"], now=NOW, settings=sealing(keys))
    assert [line for line in checked.warnings if "expires" in line] == expected
