import os
import resource
import subprocess

import pytest

from tests.support import COMMAND, DAY

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    "command",
    [
        "starter --out {tmp}/a.xlsx",
        "read {archive} --form EXC03 --to xlsx --out {tmp}/a.xlsx",
        "read {archive} --form EXC03 --to parquet --out {tmp}/a.parquet",
        "read {archive} --form EXC03 --to csv --out {tmp}/a.csv",
        "validate {archive} --junit {tmp}/a.xml",
    ],
)
def test_a_file_that_does_not_fit_leaves_one_line_and_nothing_else(sample_out, tmp_path, command):
    archive = sample_out / f"orex/{DAY}/NORD/0_EXC_{DAY}.zip"
    result = subprocess.run(
        [COMMAND, *command.format(tmp=tmp_path, archive=archive).split()],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300)),
        # Python would keep a cached module that the limit has cut short.
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        capture_output=True,
        text=True,
    )
    (line,) = result.stderr.splitlines()
    assert line.startswith(f"error: cannot write {tmp_path}/a.")
    assert (result.returncode, list(tmp_path.iterdir())) == (2, [])


def test_standard_output_that_is_full_gets_one_line(sample_out):
    archive = sample_out / f"orex/{DAY}/NORD/0_EXC_{DAY}.zip"
    command = f'"{COMMAND}" read "{archive}" --form EXC03 --to csv >/dev/full'
    result = subprocess.run(command, shell=True, capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (2, "error: No space left on device\n")
