"""Runs the examples in the manual."""

import os
import re
import subprocess
from pathlib import Path

from tests.support import COMMAND, ROOT


def run_examples(page, folder):
    """Runs a page's `sh` blocks as one script; the installing is taken as done."""
    blocks = re.findall(r"```sh\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    script = re.sub(r"(?m)^(make|\. \.venv).*\n", "", "".join(blocks))
    (folder / "sample_db").symlink_to(ROOT / "sample_db")
    path = f"{Path(COMMAND).parent}{os.pathsep}{os.environ['PATH']}"
    result = subprocess.run(
        ["bash", "-eu", "-c", script],
        cwd=folder,
        env=os.environ | {"PATH": path},
        capture_output=True,
        encoding="utf-8",
    )
    assert result.returncode == 0, result.stderr
    return result.stdout
