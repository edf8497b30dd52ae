"""The command that runs the web viewer."""

from pathlib import Path
from typing import Annotated

from typer import Option

import vypiska
from vypiska.cli import options, output


def serve(
    out: Annotated[Path, Option(metavar="DIR", help="The folder of packages.")] = Path("out"),
    db: Annotated[
        str | None,
        Option("--db", envvar="VYPISKA_DB", metavar="DB", help="To show what is due or late too."),
    ] = None,
    port: Annotated[int, Option(metavar="N", help="On 127.0.0.1; 0 picks a free one.")] = 8000,
    config: options.Config = None,
) -> None:
    """Look at the packages in a web browser."""
    vypiska.serve(
        out,
        db=db,
        port=port,
        settings=vypiska.Settings.read(config),
        on_ready=lambda url: output.say(f"Serving {out} at {url} (Ctrl+C stops it)"),
    )
