"""Makes and reads `manifest.json`, which lists a day's archives and their members."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from datetime import date, datetime
from pathlib import Path
from typing import Any, get_type_hints

from vypiska.errors import DataError
from vypiska.publish.journal.entries import JournalEntry
from vypiska.publish.outcome import Member
from vypiska.reports.limits import MAX_MANIFEST_BYTES
from vypiska.resources import MANIFEST


@dataclass(frozen=True, kw_only=True)
class ListedArchive:
    """An archive as a manifest lists it."""

    venue: str
    day: date
    recipient: str
    name: str
    cut: str
    correction: int
    moment: datetime
    size: int
    sha256: str
    members: tuple[Member, ...]
    is_simulated: bool

    @property
    def forms(self) -> tuple[str, ...]:
        """Returns the codes of its documents' forms, each once."""
        return tuple(dict.fromkeys(member.form for member in self.members))


def manifest(venue: str, day: date, entries: Sequence[JournalEntry]) -> bytes:
    """Returns the bytes of a day's manifest."""
    document = {
        "format": 1,
        "venue": venue,
        "date": str(day),
        "simulated": any(entry.is_simulated for entry in entries),
        "archives": [
            {
                "path": f"{entry.recipient}/{entry.name}",
                "recipient": entry.recipient,
                "cut": entry.cut,
                "correction": entry.correction,
                "issued_at": entry.moment.isoformat(),
                "sealed": entry.is_sealed,
                "size": entry.size,
                "sha256": entry.sha256,
                "members": [asdict(member) for member in entry.members],
            }
            for entry in entries
        ],
    }
    return (json.dumps(document, ensure_ascii=False, indent=2) + "\n").encode()


def read_manifest(path: Path) -> list[ListedArchive]:
    """Returns the archives that a manifest lists, or raises `DataError`."""
    try:
        if path.stat().st_size > MAX_MANIFEST_BYTES:
            raise ValueError("it is too large")
        document = json.loads(path.read_bytes())
        return [_listed(item, document) for item in document["archives"]]
    except (OSError, ValueError, LookupError, TypeError, OverflowError, RecursionError) as error:
        raise DataError(f"the manifest {path} cannot be read: {error!r}") from None


def archives_in_manifests(out: Path) -> Iterator[ListedArchive]:
    """Yields every archive that a manifest in OUT lists, day by day."""
    for path in sorted(out.glob(f"*/????-??-??/{MANIFEST}")):
        yield from read_manifest(path)


def _listed(item: Any, document: Any) -> ListedArchive:
    recipient, name = str(item["path"]).split("/")
    kinds: dict[str, Any] = get_type_hints(Member)
    members = (
        Member(**{key: kind(each[key]) for key, kind in kinds.items()}) for each in item["members"]
    )
    return ListedArchive(
        venue=str(document["venue"]),
        day=date.fromisoformat(document["date"]),
        recipient=recipient,
        name=name,
        cut=str(item["cut"]),
        correction=int(item["correction"]),
        moment=datetime.fromisoformat(item["issued_at"]),
        size=int(item["size"]),
        sha256=str(item["sha256"]),
        members=tuple(members),
        is_simulated=bool(document["simulated"]),
    )
