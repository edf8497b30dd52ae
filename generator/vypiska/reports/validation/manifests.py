"""Checks a day's archives against its `manifest.json`."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from vypiska.reports import rules
from vypiska.reports.faults import Findings
from vypiska.reports.manifest_file import parsed_manifest


@dataclass(frozen=True)
class _ListedArchive:
    """What a manifest says of one archive: its hash, and each member's count of records."""

    sha256: str
    records: dict[str, int]


class Manifest:
    """The archives that a day's manifest lists. Reading it may raise `UnreadableError`."""

    def __init__(self, path: Path) -> None:
        self._path = path
        with parsed_manifest(path) as manifest:
            self._listed = {
                str(entry["path"]): _ListedArchive(
                    str(entry["sha256"]),
                    {str(member["name"]): int(member["records"]) for member in entry["members"]},
                )
                for entry in manifest["archives"]
            }

    def check_presence(self, findings: Findings) -> None:
        """Adds a fault for each listed archive that is absent. No listed path is opened."""
        there = {f"{path.parent.name}/{path.name}" for path in self._path.parent.glob("*/*")}
        for name in self._listed:
            if name not in there:
                findings.add(rules.MANIFEST, "is listed, but is not there", value=name)

    def check_archive(
        self, path: Path, digest: str, records: Mapping[str, int | None], findings: Findings
    ) -> None:
        """Compares an archive's `digest`, members and counts of `records` with what is listed."""
        listed = self._listed.get(f"{path.absolute().parent.name}/{path.name}")
        if listed is None:
            return findings.add(rules.MANIFEST, f"is not listed in {self._path}")
        if digest != listed.sha256:
            message, wanted = "differs from the manifest", listed.sha256[:64]
            return findings.add(rules.MANIFEST, message, None, "sha256", digest, wanted)
        for name in sorted(records.keys() | listed.records.keys()):
            if name not in records or name not in listed.records:
                findings.add(rules.MANIFEST, "is not both listed and held", value=name)
            elif records[name] not in (None, count := listed.records[name]):
                message, found = "records differ from the manifest", str(records[name])
                findings.add(rules.MANIFEST, message, None, name, found, str(count))
        return None
