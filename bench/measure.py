"""Runs one contender as a process of its own, and prints ratios over the rounds."""

import json
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Usage:
    cpu: float
    wall: float
    megabytes: float
    """The peak of the largest process."""
    printed: Any


def measured(module: str, *arguments: object) -> Usage:
    """The module must print JSON."""
    began = time.perf_counter()
    command = [sys.executable, "-m", module, *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout
        printed = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(command)} has failed")
    wall, unit = time.perf_counter() - began, 1024 ** (2 if sys.platform == "darwin" else 1)
    return Usage(usage.ru_utime + usage.ru_stime, wall, usage.ru_maxrss / unit, json.loads(printed))


def show(
    label: str, values: Sequence[float], *, most: float | None = None, least: float | None = None
) -> None:
    """The median, the range, and how the median stands to a target."""
    middle = statistics.median(values)
    shape = ",.0f" if middle >= 50 else ".2f"
    spread = f"({min(values):{shape}} to {max(values):{shape}})" if len(values) > 1 else ""
    verdict = ""
    if most is not None:
        verdict = f"at most {most:,}: {'met' if middle <= most else 'MISSED'}"
    elif least is not None:
        verdict = f"at least {least:,}: {'met' if middle >= least else 'MISSED'}"
    print(f"{label:<66}{middle:>9{shape}} {spread:<22}{verdict}".rstrip(), flush=True)
