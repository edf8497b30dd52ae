"""Keys and certificates, made by OpenSSL as an operator would make them."""

import subprocess

import pytest


def openssl(*arguments, data=None):
    done = subprocess.run(["openssl", *map(str, arguments)], input=data, capture_output=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def engine(kind):
    return ("-engine", "gost") if kind == "gost" else ()


def make_keys(folder, name, kind="rsa", days=30):
    """Writes NAME.key and NAME.pem; with negative days the certificate has expired."""
    if (
        kind == "gost"
        and subprocess.run(["openssl", "engine", "gost"], capture_output=True).returncode
    ):
        pytest.skip("OpenSSL's GOST engine is not installed")
    folder.mkdir(parents=True, exist_ok=True)
    key, certificate = folder / f"{name}.key", folder / f"{name}.pem"
    algorithm = ("gost2012_256", "-pkeyopt", "paramset:A") if kind == "gost" else ("RSA",)
    openssl("genpkey", *engine(kind), "-algorithm", *algorithm, "-out", key)
    signed = ("-key", key, "-subj", f"/CN={name}", "-days", days, "-out", certificate)
    openssl("x509", *engine(kind), "-new", *signed)
    return key, certificate
