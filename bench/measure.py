"""Runs one contender as a process of its own, and prints ratios over the rounds."""

import json
import statistics
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

_LAUNCHER = Path(__file__).with_name("launch.py")


@dataclass(frozen=True)
class Usage:
    cpu: float
    wall: float
    megabytes: float
    """The peak of the largest process."""
    output: str

    @cached_property
    def printed(self) -> Any:
        return json.loads(self.output)


def measured(module: str, *arguments: object) -> Usage:
    command = [sys.executable, "-m", module, *map(str, arguments)]
    launched = subprocess.run([sys.executable, _LAUNCHER, *command], stdout=subprocess.PIPE)
    if launched.returncode:
        raise SystemExit(f"{' '.join(command)} has failed")
    return Usage(**json.loads(launched.stdout))


def show(label: str, values: Sequence[float], *, most: float | None = None) -> None:
    """Prints the median, the range, and whether the median meets the target `most`."""
    middle = statistics.median(values)
    shape = ",.0f" if middle >= 50 else ".2f"
    spread = f"({min(values):{shape}} to {max(values):{shape}})" if len(values) > 1 else ""
    verdict = ""
    if most is not None:
        verdict = f"at most {most:,}: {'met' if middle <= most else 'MISSED'}"
    print(f"{label:<66}{middle:>9{shape}} {spread:<22}{verdict}".rstrip(), flush=True)
