import base64

import pytest

import vypiska
from tests.keys import make_keys, openssl
from tests.sealing.support import opening, sealing
from tests.support import published
from vypiska.sealing.certificates import end_entities
from vypiska.sealing.messages import envelope_fault, signature_fault
from vypiska.sealing.provider import Provider

SIGN = "openssl cms -binary -outform DER -sign -nodetach -signer {certificate} -inkey {key}"
ENCRYPT = "openssl cms -binary -outform DER -encrypt -aes256 -recip {certificate}"


@pytest.mark.parametrize("step", ["sign", "encrypt"])
@pytest.mark.parametrize("form", ["DER", "BER", "PEM", "Base64"])
def test_a_message_that_is_cut_anywhere_is_refused(keys, tmp_path, step, form):
    document, message = tmp_path / "document", tmp_path / "message"
    document.write_bytes(b"0123456789" * 500)
    (own,) = end_entities(keys / "AAA.pem")
    command = (SIGN if step == "sign" else ENCRYPT).format(
        certificate=own.path, key=keys / "AAA.key"
    )
    options = {"BER": ["-stream"], "PEM": ["-outform", "PEM"]}.get(form, [])
    whole = openssl(*command.split()[1:], *options, "-in", document)
    whole = (base64.b64encode(whole) if form == "Base64" else whole).removesuffix(
        b"\n" if form == "PEM" else b""
    )

    def fault(data):
        message.write_bytes(data)
        if step == "sign":
            return signature_fault(message, document, own)
        return envelope_fault(message, document, own, {})

    assert fault(whole) is None
    assert fault(whole + whole)
    sizes = [*range(0, len(whole), 97), *range(len(whole) - 30, len(whole))]
    assert [size for size in sizes if not fault(whole[:size])] == []


@pytest.mark.parametrize(
    ("step", "script", "fault"),
    [
        ("sign", f"{SIGN} -in {{input}} | head -c -9", "is cut short"),
        ("encrypt", f"{ENCRYPT} -stream -in {{input}} | head -c -2", "is cut short"),
        ("sign", f"head -c -1 {{input}} | {SIGN}", "does not hold the whole document"),
        ("encrypt", f"head -c -20 {{input}} | {ENCRYPT}", "does not hold the whole archive"),
        (
            "sign",
            SIGN.format(certificate="BBB.pem", key="BBB.key") + " -in {input}",
            "is not signed with the certificate",
        ),
        (
            "encrypt",
            ENCRYPT.format(certificate="BBB.pem") + " -in {input}",
            "is not addressed to the certificate",
        ),
        ("encrypt", f"{ENCRYPT} -recip BBB.pem -in {{input}}", "is addressed to BBB too"),
    ],
)
def test_a_providers_wrong_result_is_not_issued(market, keys, step, script, fault):
    market.trade()
    settings = sealing(keys, **{step: ("sh", "-c", f"cd {keys}; {script} > {{output}}")})
    (error,) = market.generate(cuts=["day"], firms=["AAA"], settings=settings).errors
    assert f"is withheld: cannot {step}: what sh wrote {fault}" in error
    assert published(market.out) == {}


@pytest.mark.parametrize("kind", ["rsa", "ec"])
def test_a_provider_may_use_key_ids_and_base64_and_address_the_sender(market, keys, tmp_path, kind):
    market.trade()
    for name in ("exchange", "AAA"):
        make_keys(keys, name, kind, extensions=["subjectKeyIdentifier=0102" + name.encode().hex()])
    ending = "-keyid -in {input} | base64 > {output}"
    sign, encrypt = f"{SIGN} {ending}", f"{ENCRYPT} -recip {keys}/exchange.pem {ending}"
    settings = sealing(keys, sign=("sh", "-c", sign), encrypt=("sh", "-c", encrypt))
    (package,) = market.generate(cuts=["day"], firms=["AAA"], settings=settings).packages
    assert len(vypiska.unseal(package.path, tmp_path / "opened", settings=opening(keys))) == 6


@pytest.mark.slow
def test_a_huge_document_is_streamed(keys, tmp_path):
    with (tmp_path / "document").open("wb") as file:
        file.truncate(257 * 1024**2)
    (signer,) = end_entities(keys / "exchange.pem")
    Provider(sealing(keys)).sign(tmp_path / "document", tmp_path / "signature", signer)
    with (tmp_path / "signature").open("rb") as file:
        assert file.read(2) == b"\x30\x80"
    (tmp_path / "signature").unlink()
