"""Writes the migration that takes the earlier ones to the model: `make migration`.

It is numbered `migrations.HEAD`, and replaces one of that number. Once that one has been
released, raise HEAD first. Read the result: Alembic sees no change in a CHECK constraint.
"""

import re
import subprocess
import sys
import textwrap
from typing import Any

import sqlalchemy as sa
from alembic.autogenerate import produce_migrations, render_python_code
from alembic.migration import MigrationContext

from vypiska.model import Base, migrations, types

_MODULE = '''"""Format {revision}."""

import sqlalchemy as sa
from alembic import op

from vypiska.model.types import {types}

revision = "{revision}"
down_revision = {earlier!r}


def upgrade() -> None:
    {body}
'''


def _rendered(kind: str, item: Any, _: object) -> Any:
    """Returns the source of a column type or a long CHECK; False leaves an item to Alembic.

    A migration must not change with the model, so it names no enum.
    """
    if kind == "type" and isinstance(item, types.ValueType):
        return (
            "Text()"
            if isinstance(item, types.Choice | types.VenueKey)
            else f"{type(item).__name__}()"
        )
    if kind == "check" and len(condition := str(item.sqltext)) > 70:
        pieces = " ".join(map(repr, textwrap.wrap(condition, 80, drop_whitespace=False)))
        return f"sa.CheckConstraint({pieces}, name=op.f({str(item.name)!r}))"
    return False


def main() -> None:
    revision, versions = migrations.HEAD, migrations.FOLDER / "versions"
    path = next(versions.glob(f"{revision}_*.py"), versions / f"{revision}_changes.py")
    earlier = f"{int(revision) - 1:04}" if int(revision) > 1 else None
    for table in Base.metadata.tables.values():
        table.comment, table.info = None, {}
        for column in table.columns:
            column.comment, column.autoincrement = None, "auto"
    with sa.create_engine("sqlite://").begin() as connection:
        if earlier:
            migrations.upgrade(connection, earlier)
        changes = produce_migrations(MigrationContext.configure(connection), Base.metadata)
    assert changes.upgrade_ops
    body = render_python_code(changes.upgrade_ops, render_item=_rendered, render_as_batch=False)
    body = re.sub(r" *# ###.*\n?|, nullable=True", "", body).strip()
    used = ", ".join(sorted(set(re.findall(r", ([A-Z]\w+)\(\)", body))))
    path.write_text(_MODULE.format(revision=revision, earlier=earlier, types=used, body=body))
    subprocess.run([sys.executable, "-m", "ruff", "format", "--quiet", path], check=True)


if __name__ == "__main__":
    main()
