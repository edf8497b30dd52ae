"""Makes `manifest.json`, which lists a day's archives and their members."""

import json
from collections.abc import Sequence
from dataclasses import asdict
from datetime import date

from vypiska.publish.journal.entries import JournalEntry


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
                "sealed": entry.signed_sha256 is not None,
                "size": entry.size,
                "sha256": entry.sha256,
                "members": [asdict(member) for member in entry.members],
            }
            for entry in entries
        ],
    }
    return (json.dumps(document, ensure_ascii=False, indent=2) + "\n").encode()
