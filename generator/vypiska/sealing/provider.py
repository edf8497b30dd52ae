"""Signs, encrypts, decrypts and verifies. Each makes one file of another, or raises `SealError`."""

import re
import ssl
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from vypiska.sealing.certificates import Certificate, SealError
from vypiska.sealing.messages import envelope_fault, in_binary, signature_fault
from vypiska.settings import Settings
from vypiska.settings.commands import CommandError, filled, output_of

SIGNED, ENCRYPTED = ".p7s", ".p7e"

_FILES = ("-binary", "-in", "{input}", "-out", "{output}")
_WRITE = (*_FILES, "-outform", "DER")
_READ = (*_FILES, "-inform", "DER")
_SIGN = ("-sign", "-cades", *_WRITE, "-nodetach", "-signer", "{certificate}", "-inkey", "{key}")
_ENCRYPT = ("-encrypt", *_WRITE, "-recip", "{certificate}")
_DECRYPT = ("-decrypt", *_READ, "-recip", "{certificate}", "-inkey", "{key}")
# Only the named signer is trusted; an old document still opens after its certificate's end.
_VERIFY = (
    *("-verify", *_READ, "-CAfile", "{certificate}", "-no-CApath", "-no-CAstore"),
    *("-partial_chain", "-purpose", "any", "-no_check_time"),
)
_DIGESTS = {"1.2.643.7.1.1.1.1": "md_gost12_256", "1.2.643.7.1.1.1.2": "md_gost12_512"}
# For definite lengths OpenSSL holds the whole message in memory, and can hold 2 GiB at most.
_LARGEST_IN_DER = 256 * 1024**2
# OpenSSL begins each error with its thread's id. That is cut, so that equal errors read the same.
_THREAD_ID = re.compile(r"\b[0-9A-F]{8,16}:(?=error:)")


class Provider:
    """Runs the operator's command for a step where the settings have one, and else OpenSSL's."""

    def __init__(self, settings: Settings) -> None:
        self._seal, self._timeout = settings.seal, settings.command_timeout

    def sign(self, source: Path, target: Path, signer: Certificate) -> None:
        """Writes to `target` a signature with `source` attached."""
        digest = _DIGESTS.get(signer.key_algorithm, "sha256")
        options = (*_SIGN, *_streaming(source), "-md", digest, *self._password)
        command = self._seal.sign or _openssl(signer, *options)
        self._run("sign", command, source, target, signer)
        if fault := signature_fault(target, source, signer):
            raise SealError(f"cannot sign: what {command[0]} wrote {fault}")

    def encrypt(
        self,
        source: Path,
        target: Path,
        reader: Certificate,
        recipient: str,
        others: Mapping[str, Certificate],
    ) -> None:
        """Writes to `target` an envelope of `source` that `reader` opens, and none of `others`."""
        # The engine's Kuznyechik and Magma modes corrupt a message of more than a few KB.
        cipher = "-gost89" if reader.is_gost else "-aes256"
        command = self._seal.encrypt or _openssl(reader, *_ENCRYPT, *_streaming(source), cipher)
        self._run("encrypt", command, source, target, reader, recipient)
        if fault := envelope_fault(target, source, reader, others):
            raise SealError(f"cannot encrypt: what {command[0]} wrote {fault}")

    def decrypt(self, source: Path, target: Path, reader: Certificate) -> None:
        """Writes to `target` the content of the envelope `source`."""
        if self._seal.decrypt:
            return self._run("decrypt", self._seal.decrypt, source, target, reader)
        return self._open("decrypt", (*_DECRYPT, *self._password), source, target, reader)

    def verify(self, source: Path, target: Path, signer: Certificate) -> None:
        """Checks that `signer` has signed `source`, and writes its document to `target`."""
        if self._seal.verify:
            return self._run("verify", self._seal.verify, source, target, signer)
        # -CAfile reads only PEM, which is what a certificate out of a chain is given as.
        return self._open("verify", _VERIFY, source, target, replace(signer, is_alone=False))

    def _open(
        self, step: str, options: Sequence[str], source: Path, target: Path, own: Certificate
    ) -> None:
        """Has OpenSSL read a message, which a provider may have written as text."""
        try:
            with in_binary(source, target.parent) as binary:
                self._run(step, _openssl(own, *options), binary, target, own)
        except ValueError:
            raise SealError(f"cannot {step}: it is not a whole CMS message") from None

    @property
    def _password(self) -> tuple[str, str]:
        """Returns the option that tells OpenSSL which variable has the key's password.

        The password is never in the arguments, which other users can see, nor asked at a prompt.
        """
        variable = self._seal.key_password_variable
        return "-passin", f"env:{variable}" if variable else "pass:"

    def _run(
        self,
        step: str,
        command: Sequence[str],
        source: Path,
        target: Path,
        certificate: Certificate,
        recipient: str = "",
    ) -> None:
        paths = {"input": source, "output": target, "key": self._seal.key}
        values = {name: path.absolute() if path else "" for name, path in paths.items()}
        try:
            with _file_of(certificate, target) as file:
                words = filled(command, recipient=recipient, certificate=file.absolute(), **values)
                output_of(words, self._timeout)
            if not target.is_file():
                raise CommandError(f"{command[0]} wrote no file")
        except CommandError as error:
            # A failed verification still writes the content.
            target.unlink(missing_ok=True)
            raise SealError(f"cannot {step}: {_THREAD_ID.sub('', str(error))}") from None


def _openssl(certificate: Certificate, *arguments: str) -> tuple[str, ...]:
    return ("openssl", "cms", *("-engine", "gost") * certificate.is_gost, *arguments)


def _streaming(source: Path) -> tuple[str, ...]:
    return ("-stream",) if source.stat().st_size > _LARGEST_IN_DER else ()


@contextmanager
def _file_of(certificate: Certificate, beside: Path) -> Iterator[Path]:
    """Gives a file that holds only this certificate: of a chain, a program would take the first."""
    if certificate.is_alone:
        yield certificate.path
        return
    path = beside.with_name(f"{beside.name}.pem")
    try:
        path.write_text(ssl.DER_cert_to_PEM_cert(certificate.der), "ascii")
        yield path
    finally:
        path.unlink(missing_ok=True)
