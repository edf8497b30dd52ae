"""Gives each published archive to the operator's `on_issue` command, until that succeeds."""

import logging
from collections.abc import Iterator
from datetime import datetime

from vypiska.publish.journal.entries import JournalEntry
from vypiska.publish.journal.journal import Journal
from vypiska.settings import Settings
from vypiska.settings.commands import CommandError, filled, last_words, output_of

_log = logging.getLogger(__name__)


def hand_over_all(journal: Journal, settings: Settings, now: datetime) -> Iterator[str]:
    """Hands over every archive that awaits it, and yields an error for each that is left."""
    failed = set()
    for entry in journal.awaiting_hand_over():
        package = (entry.venue, entry.day, entry.recipient, entry.slot)
        if package in failed:
            # Else the original could arrive after its correction.
            fault: str | None = "it waits for the edition that it corrects"
        else:
            fault = _hand_over(entry, journal, settings, now)
        # Neither the command's words nor its output are logged: either may hold a password.
        _log.info("%s is %s", entry.relative_path, "not handed over" if fault else "handed over")
        if fault:
            failed.add(package)
            yield f"{entry.relative_path} is issued, but not handed over: {fault}"


def _hand_over(
    entry: JournalEntry, journal: Journal, settings: Settings, now: datetime
) -> str | None:
    """Runs the command for one archive and journals the result. Returns why it failed, or None."""
    path = entry.out / entry.relative_path
    if not path.exists():
        if not entry.hand_overs or entry.hand_overs[-1].succeeded is not None:
            return "it has been taken away; --restore puts it back"
        journal.end_hand_over(entry, True, "was interrupted, and had taken the file")
        return None
    values = {"venue": entry.venue, "date": entry.day, "recipient": entry.recipient}
    words = filled(settings.on_issue, path=path, cut=entry.cut, **values)
    if not any("{path}" in word for word in settings.on_issue):
        words.append(str(path))
    _log.debug("running on_issue for %s", entry.relative_path)
    journal.begin_hand_over(entry, now)
    try:
        output = output_of(words, settings.command_timeout)
    except CommandError as error:
        journal.end_hand_over(entry, False, str(error))
        return f"{error}; the next run will try again"
    journal.end_hand_over(entry, True, last_words(output))
    return None
