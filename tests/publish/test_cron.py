"""The crontab of the operator's guide, run as cron would run it on a machine that keeps UTC."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.support import COMMAND, DAY, ROOT, records

# Both programs are told the moment at which the job is to start.
DATE = """#!/bin/sh
[ "$1" = -d ] && {{ shift; shifted=$1; shift; }}
exec {date} -d "$MOMENT $shifted" "$@"
"""
VYPISKA = """#!/bin/sh
[ "$1" = load ] || set -- "$@" --now "$MOMENT"
exec {vypiska} "$@"
"""


@pytest.mark.slow
def test_the_guides_crontab_issues_each_cut_on_its_own_night(market, tmp_path):
    guide = (ROOT / "docs/operating.md").read_text("utf-8")
    crontab = re.search(r"```crontab\n(.*?)```", guide, re.DOTALL)[1]
    crontab = re.sub(r"(?<=[ =])/(?=srv|exports|etc|opt)", f"{tmp_path}/", crontab)
    variables = dict(re.findall(r"(?m)^(\w+)=(.*)", crontab))
    jobs = [job.replace("\\%", "%") for job in re.findall(r"(?m)^(?:[\d*/-]+ +){5}(.*)", crontab)]
    programs = Path(variables["PATH"].partition(":")[0])
    for folder in (programs, *(tmp_path / name for name in ("etc", "exports", "srv/monitoring"))):
        folder.mkdir(parents=True)
    for name, script in (("date", DATE), ("vypiska", VYPISKA)):
        (programs / name).write_text(script.format(date=shutil.which("date"), vypiska=COMMAND))
        (programs / name).chmod(0o755)
    (tmp_path / "etc/vypiska.toml").touch()
    market.trade()
    market.save().rename(tmp_path / "exports/main")
    market.trade(session="evening", executed_at=f"{DAY} 20:00:00")
    market.save().rename(tmp_path / "exports/day")

    moments = (f"{DAY} 19:05+03:00", "2026-04-01 02:15+03:00", "2026-04-01 10:30+03:00")
    for job, moment in zip(jobs, moments, strict=True):
        own = {"VYPISKA_DB": str(market.db), "MOMENT": moment}
        machine = {"TZ": "UTC", "PYTHONPATH": str(ROOT / "generator")}
        subprocess.run(["/bin/sh", "-c", job], env=machine | variables | own, check=True)
    out = tmp_path / "srv/out"
    assert [len(records(out, form, "AAA")) for form in ("EXC03M", "EXC03")] == [1, 2]
    assert json.loads((tmp_path / "srv/monitoring/vypiska.json").read_text())["ok"] is True
