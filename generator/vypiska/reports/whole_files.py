"""A result is written whole or not at all."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from vypiska.errors import UsageError


@contextmanager
def whole_file(target: Path) -> Iterator[Path]:
    """Gives a path to write to, in a scratch folder of its own."""
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=target.parent, prefix=".") as scratch:
            yield Path(scratch, target.name)
            Path(scratch, target.name).replace(target)
    except OSError as error:
        raise UsageError(f"cannot write {target}: {error.strerror}") from None
