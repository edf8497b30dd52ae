"""Times the viewer on reports of a million records, and on a day of 500 recipients."""

import json
import re
import subprocess
import sys
import time
import zipfile
from datetime import date, datetime
from http import HTTPStatus
from http.client import HTTPConnection
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import vypiska

DAY, BUSY_DAY = date(2026, 3, 31), date(2026, 3, 30)
RECORDS, RECIPIENTS = 1_000_000, 500
REQUESTS = {
    "the first page": "",
    "the last page": f"?after={RECORDS - 100}",
    "a search of the first records": "?q=absent",
    "a search of the last records": f"?q=absent&after={RECORDS - 50_000}",
}


def manifest_of(folder: Path) -> Any:
    return json.loads((folder / "manifest.json").read_bytes())


def enlarge(folder: Path, form: str, volumes: int) -> str:
    """Leaves the day one report, whose records are repeated. Returns its path in the viewer."""
    manifest = manifest_of(folder)
    archive, member = next(
        (a, m) for a in manifest["archives"] for m in a["members"] if m["form"] == form
    )
    with zipfile.ZipFile(folder / archive["path"]) as opened:
        lines = opened.read(member["name"]).splitlines(keepends=True)
    places = [at for at, line in enumerate(lines) if b"<RECORDS " in line]
    repeated = enumerate(cycle(re.sub(rb' RecNo="\d+"', b"\0", lines[at]) for at in places), 1)
    archive["members"] = []
    with zipfile.ZipFile(folder / archive["path"], "w", zipfile.ZIP_DEFLATED, True, 1) as opened:
        for volume in range(1, volumes + 1):
            name = member["name"].replace(
                ".xml", f"_{volumes}_{volume:02}" * (volumes > 1) + ".xml"
            )
            with opened.open(name, "w") as file:
                file.writelines(lines[: places[0]])
                for _, (number, line) in zip(range(RECORDS // volumes), repeated, strict=False):
                    file.write(line.replace(b"\0", b' RecNo="%d"' % number))
                file.writelines(lines[places[-1] + 1 :])
            size = opened.getinfo(name).file_size
            archive["members"].append(
                member | {"name": name, "records": RECORDS // volumes, "size": size}
            )
    (folder / "manifest.json").write_text(json.dumps(manifest | {"archives": [archive]}))
    print(f"{form}: {sum(each['size'] for each in archive['members']) / 1e6:.0f} MB")
    return f"/{folder.parent.name}/{DAY}/{archive['path']}/{member['number']}/"


def crowd(folder: Path) -> None:
    """Makes another day's manifest, in which every recipient has the first one's packages."""
    manifest = manifest_of(folder)
    first = manifest["archives"][0]["recipient"]
    manifest["archives"] = [
        archive | {"path": archive["path"].replace(first, f"F{number:03}", 1)}
        for archive in manifest["archives"]
        if archive["recipient"] == first
        for number in range(RECIPIENTS)
    ]
    (busy := folder.with_name(str(BUSY_DAY))).mkdir()
    (busy / "manifest.json").write_text(json.dumps(manifest))
    print(f"The busy day: {len(manifest['archives']):,} packages")


def measure(server: HTTPConnection, title: str, path: str) -> None:
    start, status = time.perf_counter(), HTTPStatus.ACCEPTED.value
    while status == HTTPStatus.ACCEPTED:
        server.request("GET", path)
        response = server.getresponse()
        status, _ = response.status, response.read()
    assert status == HTTPStatus.OK, (path, status)
    print(f"{time.perf_counter() - start:6.2f} s  {title}", flush=True)


def main(scratch: Path) -> None:
    db, out, venues = scratch / "market.db", scratch / "out", ["orex", "moex-equities"]
    vypiska.simulate_market(db, DAY, venues=venues, trades=1500, seed=7)
    # With the journal elsewhere, the viewer goes by the rewritten manifests.
    settings = vypiska.Settings(journal=scratch / "journal")
    vypiska.generate(db, DAY, out, venues=venues, now=datetime(2026, 4, 1, 3), settings=settings)
    orex, moex = (out / venue / str(DAY) for venue in venues)
    crowd(moex)
    reports = {"EXC03": enlarge(orex, "EXC03", 10), "SEM03": enlarge(moex, "SEM03", 1)}
    command = [sys.executable, "-m", "vypiska", "serve", "--port", "0"]
    with subprocess.Popen(command, cwd=scratch, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout
            server = HTTPConnection(re.findall(r"//(\S+)/", process.stdout.readline())[0])
            for form, path in reports.items():
                for title, query in REQUESTS.items():
                    measure(server, f"{form}, {title}", path + query)
            for title in ("the busy day", "the busy day again"):
                measure(server, title, f"/moex-equities/{BUSY_DAY}/")
            measure(server, "the charts of EXC03", f"/orex/{DAY}/.charts")
        finally:
            process.terminate()


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        main(Path(folder))
