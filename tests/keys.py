"""Keys and certificates, made by OpenSSL as an operator would make them."""

import subprocess

import pytest

ALGORITHMS = {
    "rsa": ("RSA",),
    "ec": ("EC", "-pkeyopt", "ec_paramgen_curve:P-256"),
    "gost": ("gost2012_256", "-pkeyopt", "paramset:A"),
    "gost512": ("gost2012_512", "-pkeyopt", "paramset:A"),
}


def openssl(*arguments, data=None):
    done = subprocess.run(["openssl", *map(str, arguments)], input=data, capture_output=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def engine(kind):
    return ("-engine", "gost") if kind.startswith("gost") else ()


def make_keys(folder, name, kind="rsa", days=365, subject=None, issuer=None, extensions=()):
    """Writes NAME.key and NAME.pem; with negative days the certificate has expired."""
    if (
        engine(kind)
        and subprocess.run(["openssl", "engine", "gost"], capture_output=True).returncode
    ):
        pytest.skip("OpenSSL's GOST engine is not installed")
    folder.mkdir(parents=True, exist_ok=True)
    key, certificate = folder / f"{name}.key", folder / f"{name}.pem"
    openssl("genpkey", *engine(kind), "-algorithm", *ALGORITHMS[kind], "-out", key)
    options = ("-subj", subject or f"/CN={name}", "-days", days, "-out", certificate)
    if issuer:
        options += ("-force_pubkey", key.with_suffix(".pub"), "-CA", folder / f"{issuer}.pem")
        options += ("-CAkey", folder / f"{issuer}.key")
        openssl("pkey", *engine(kind), "-in", key, "-pubout", "-out", key.with_suffix(".pub"))
    else:
        options += ("-key", key)
    if extensions:
        key.with_suffix(".ext").write_text("\n".join(extensions))
        options += ("-extfile", key.with_suffix(".ext"))
    openssl("x509", *engine(kind), "-new", *options)
    return key, certificate
