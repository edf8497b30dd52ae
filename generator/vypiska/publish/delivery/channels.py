"""The ways by which an archive leaves: a command, a gateway's folder, or OUT itself."""

import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from vypiska.publish.delivery import atomic_files
from vypiska.publish.delivery.outbox import Outbox
from vypiska.publish.journal.entries import JournalEntry
from vypiska.settings.commands import filled, last_words, output_of

_FOLDER_NAME = re.compile(r"\w[\w.@+-]*")


class DeliveryError(Exception):
    """An archive cannot be delivered. The text says why, in one line."""


@dataclass(frozen=True)
class Parcel:
    """An archive on its way, with its delivery's id and its recipient's address."""

    entry: JournalEntry
    id: str
    address: str | None

    @property
    def placeholders(self) -> dict[str, object]:
        """Returns the values that a command or a folder's name may hold."""
        entry = self.entry
        values = {"venue": entry.venue, "date": entry.day, "recipient": entry.recipient}
        return values | {
            "cut": entry.cut,
            "id": self.id,
            "address": self.address or entry.recipient,
        }


class Sender:
    """Delivers by putting the archive back into OUT. Other channels override its steps."""

    def __init__(self, outbox: Outbox) -> None:
        self._outbox, self._settings = outbox, outbox.settings

    def has_sent(self, parcel: Parcel) -> bool:
        """Says whether an attempt that was interrupted is known to have succeeded."""
        return False

    def prepare(self, parcel: Parcel) -> None:
        """Does what must be done before the journal says that an attempt has begun."""

    def send(self, parcel: Parcel) -> str:
        """Delivers the archive, and returns a line for the journal."""
        return "put back" if self._outbox.restore(parcel.entry) else "is still there"


class CommandSender(Sender):
    """Delivers by running `on_issue` on the file in OUT, which the command may take away."""

    def has_sent(self, parcel: Parcel) -> bool:
        return not self._path(parcel).exists()

    def prepare(self, parcel: Parcel) -> None:
        if not self._path(parcel).exists():
            raise DeliveryError("it has been taken away; --restore puts it back")

    def send(self, parcel: Parcel) -> str:
        command, path = self._settings.on_issue, self._path(parcel)
        words = filled(command, path=path, **parcel.placeholders)
        if not any("{path}" in word for word in command):
            words.append(str(path))
        return last_words(output_of(words, self._settings.command_timeout))

    def _path(self, parcel: Parcel) -> Path:
        return self._outbox.out.resolve() / parcel.entry.relative_path


class GatewaySender(Sender):
    """Delivers by one rename into a gateway's folder, of a hidden copy that is made beforehand.

    So a hidden copy that is gone after a crash has been delivered.
    """

    def has_sent(self, parcel: Parcel) -> bool:
        return not self._paths(parcel)[0].exists()

    def prepare(self, parcel: Parcel) -> None:
        hidden, target = self._paths(parcel)
        if target.exists() and not atomic_files.has_hash(target, parcel.entry.sha256):
            raise DeliveryError(f"another file is at {target}")
        shutil.copyfile(self._outbox.bytes_of(parcel.entry), hidden)
        atomic_files.flush(hidden)
        atomic_files.flush(hidden.parent)

    def send(self, parcel: Parcel) -> str:
        hidden, target = self._paths(parcel)
        atomic_files.move(hidden, target)
        return str(target).encode(errors="replace").decode()

    def _paths(self, parcel: Parcel) -> tuple[Path, Path]:
        """Returns the hidden copy's path, and the one that the gateway takes it from."""
        gateway = self._settings.gateway
        assert gateway
        # It is not created: it may be a disk that is not mounted.
        if not gateway.folder.is_dir():
            raise DeliveryError(f"there is no folder {gateway.folder}")
        names = filled(gateway.subfolder, **parcel.placeholders)
        for name in names:
            if not _FOLDER_NAME.fullmatch(name):
                raise DeliveryError(f"{name!r} cannot be a folder's name")
        target = gateway.folder.joinpath(*names, parcel.entry.relative_path.name)
        return gateway.folder / f".{parcel.id}.part", target
