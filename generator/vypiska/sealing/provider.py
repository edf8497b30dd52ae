"""Signs, encrypts, decrypts and verifies. Each makes one file of another, or raises `SealError`."""

import re
from collections.abc import Sequence
from pathlib import Path

from vypiska.sealing.certificates import Certificate, SealError
from vypiska.sealing.messages import envelope_fault, signature_fault
from vypiska.settings import Settings
from vypiska.settings.commands import CommandError, filled, output_of

SIGNED, ENCRYPTED = ".p7s", ".p7e"

_FILES = ("-binary", "-in", "{input}", "-out", "{output}")
_WRITE = (*_FILES, "-stream", "-outform", "DER")
_READ = (*_FILES, "-inform", "DER")
_SIGN = ("-sign", *_WRITE, "-nodetach", "-signer", "{certificate}", "-inkey", "{key}")
_ENCRYPT = ("-encrypt", *_WRITE, "-recip", "{certificate}")
_DECRYPT = ("-decrypt", *_READ, "-recip", "{certificate}", "-inkey", "{key}")
# Only the named signer is trusted; an old document still opens after its certificate's end.
_VERIFY = (
    *("-verify", *_READ, "-CAfile", "{certificate}", "-no-CApath", "-no-CAstore"),
    *("-partial_chain", "-purpose", "any", "-no_check_time"),
)
# With it, each of OpenSSL's complaints would differ from the last.
_THREAD_ID = re.compile(r"\b[0-9A-F]{8,16}:(?=error:)")


class Provider:
    """Runs the operator's command for a step where the settings have one, and else OpenSSL's."""

    def __init__(self, settings: Settings) -> None:
        self._seal, self._timeout = settings.seal, settings.command_timeout

    def sign(self, source: Path, target: Path, signer: Certificate) -> None:
        """Writes to `target` a signature with `source` attached."""
        digest = ("-md", "md_gost12_256" if signer.is_gost else "sha256")
        command = self._seal.sign or _openssl(signer, *_SIGN, *digest, *self._password)
        self._run("sign", command, source, target, signer.path)
        if fault := signature_fault(target, source):
            raise SealError(f"cannot sign: what {command[0]} wrote {fault}")

    def encrypt(self, source: Path, target: Path, reader: Certificate, recipient: str) -> None:
        """Writes to `target` an envelope of `source` that only the key of `reader` opens."""
        # The engine's Kuznyechik and Magma modes corrupt a message of more than a few KB.
        cipher = "-gost89" if reader.is_gost else "-aes256"
        command = self._seal.encrypt or _openssl(reader, *_ENCRYPT, cipher)
        self._run("encrypt", command, source, target, reader.path, recipient)
        if fault := envelope_fault(target):
            raise SealError(f"cannot encrypt: what {command[0]} wrote {fault}")

    def decrypt(self, source: Path, target: Path, reader: Certificate) -> None:
        """Writes to `target` the content of the envelope `source`."""
        command = self._seal.decrypt or _openssl(reader, *_DECRYPT, *self._password)
        self._run("decrypt", command, source, target, reader.path)

    def verify(self, source: Path, target: Path, signer: Certificate) -> None:
        """Checks that `signer` has signed `source`, and writes its document to `target`."""
        if self._seal.verify:
            return self._run("verify", self._seal.verify, source, target, signer.path)
        trusted = target.with_name(f"{target.name}.pem")
        trusted.write_text(signer.pem, "ascii")
        try:
            return self._run("verify", _openssl(signer, *_VERIFY), source, target, trusted)
        finally:
            trusted.unlink()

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
        certificate: Path,
        recipient: str = "",
    ) -> None:
        paths = {
            "input": source,
            "output": target,
            "certificate": certificate,
            "key": self._seal.key,
        }
        values = {name: path.absolute() if path else "" for name, path in paths.items()}
        try:
            output_of(filled(command, recipient=recipient, **values), self._timeout)
            if not target.is_file():
                raise CommandError(f"{command[0]} wrote no file")
        except CommandError as error:
            # A failed verification still writes the content.
            target.unlink(missing_ok=True)
            raise SealError(f"cannot {step}: {_THREAD_ID.sub('', str(error))}") from None


def _openssl(certificate: Certificate, *arguments: str) -> tuple[str, ...]:
    return ("openssl", "cms", *("-engine", "gost") * certificate.is_gost, *arguments)
