"""The command that puts finished files on paper."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option, echo

import vypiska
from vypiska.cli import options


def print(
    path: Annotated[Path, Argument(metavar="PATH", help="A file, an archive or a folder.")],
    out: Annotated[Path, Option(metavar="FILE", help="A .pdf or a .txt to write.")],
    form: Annotated[str | None, Option(metavar="CODE", help="Only this form.")] = None,
    sample: Annotated[bool, Option("--sample", help="Mark each page as a sample.")] = False,
    key: options.Key = None,
    certificate: options.Certificate = None,
    signer: options.Signer = None,
    config: options.Config = None,
) -> None:
    """Print reports on their official forms, as PDF or text."""
    settings = options.with_keys(config, key, certificate, signer)
    echo(vypiska.print_report(path, out, form=form, sample=sample, settings=settings))
