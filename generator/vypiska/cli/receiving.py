"""The commands that read finished files."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

import vypiska
from vypiska.cli import options

Key = Annotated[Path | None, Option(metavar="FILE", help="Your private key, for sealed files.")]
Certificate = Annotated[Path | None, Option(metavar="FILE", help="That key's certificate.")]
Signer = Annotated[
    Path | None, Option(metavar="FILE", help="The sender's certificate, or its issuer's.")
]


def unseal(
    path: Annotated[Path, Argument(metavar="PATH", help="A sealed archive.")],
    out: Annotated[Path, Option(metavar="DIR", help="The folder to write its documents to.")],
    key: Key = None,
    certificate: Certificate = None,
    signer: Signer = None,
    config: options.Config = None,
) -> None:
    """Decrypt a sealed archive and verify its signatures."""
    settings = _with_keys(config, key=key, certificate=certificate, signer=signer)
    for document in vypiska.unseal(path, out, settings=settings):
        print(document)


def _with_keys(config: Path | None, **paths: Path | None) -> "vypiska.Settings":
    settings = vypiska.Settings.read(config)
    given: dict[str, Any] = {name: path for name, path in paths.items() if path}
    return replace(settings, seal=replace(settings.seal, **given))
