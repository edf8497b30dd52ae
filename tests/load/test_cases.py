"""The shared cases of files as other programs write them."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import COMMAND, SHARED, needs_shared


@needs_shared
@pytest.mark.slow
def test_each_spelling_gives_the_values_that_its_case_expects():
    result = subprocess.run(
        [sys.executable, SHARED / "tools/cases", SHARED / "cases/spellings.toml"],
        env=os.environ | {"PATH": f"{Path(COMMAND).parent}{os.pathsep}{os.environ['PATH']}"},
        capture_output=True,
        text=True,
    )
    assert (result.returncode, "9 of 9 cases hold" in result.stdout) == (0, True), result.stdout
