"""Attempts each open delivery, and journals how that went."""

import logging
from collections.abc import Iterator

from vypiska.errors import VypiskaError
from vypiska.publish.delivery.channels import (
    CommandSender,
    DeliveryError,
    GatewaySender,
    Parcel,
    Sender,
)
from vypiska.publish.delivery.mail import MailSender
from vypiska.publish.delivery.outbox import Outbox
from vypiska.publish.journal import dispatch
from vypiska.publish.journal.entries import Channel, JournalEntry
from vypiska.settings import Settings
from vypiska.settings.commands import CommandError

_log = logging.getLogger(__name__)

_SENDERS = {
    Channel.MAIL: MailSender,
    Channel.GATEWAY: GatewaySender,
    Channel.ON_ISSUE: CommandSender,
    Channel.OUT: Sender,
}
_IS_PLAIN = "it is not sealed, and sealing is on; `generate --correction` issues it sealed"


def lacks_seal(entry: JournalEntry, settings: Settings) -> bool:
    """Says whether an archive may not leave, because sealing was turned on after its issue."""
    return settings.seal.always and not (entry.is_sealed or entry.is_paper)


def hand_over_all(outbox: Outbox) -> Iterator[str]:
    """Finishes publishing, attempts every open delivery, and yields an error for each failure."""
    outbox.finish_publishing()
    senders = {channel: _SENDERS[channel](outbox) for channel in (*outbox.channels, Channel.OUT)}
    failed = set()
    for entry in dispatch.awaiting(outbox.journal):
        for position, delivery in enumerate(entry.deliveries):
            if not delivery.is_open:
                continue
            package = (entry.venue, entry.day, entry.recipient, entry.slot, delivery.channel)
            fault: str | None
            if delivery.channel not in senders:
                fault = f"the settings no longer have {delivery.channel}; `resend` uses theirs"
            elif package in failed:
                # Else the original could arrive after its correction.
                fault = "it waits for the edition that it corrects"
            else:
                fault = _attempt(entry, position, senders[delivery.channel], outbox)
                outbox.write_record()
            # Neither a command's words nor its output are logged: either may hold a password.
            _log.info("%s is %shanded over", entry.relative_path, "not " if fault else "")
            if fault:
                failed.add(package)
                yield f"{entry.relative_path} is issued, but not handed over: {fault}"


def _attempt(entry: JournalEntry, position: int, sender: Sender, outbox: Outbox) -> str | None:
    """Attempts the archive's delivery at a position. Returns why that failed, or None."""
    journal, delivery = outbox.journal, entry.deliveries[position]
    parcel = Parcel(entry, delivery.id, dispatch.address_of(journal, entry))
    has_begun = False
    try:
        if delivery.attempts and delivery.attempts[-1].succeeded is None:
            try:
                has_sent = sender.has_sent(parcel)
            except DeliveryError as error:
                # No new attempt is recorded, which would hide that this one is in doubt.
                return str(error)
            if has_sent:
                output = "was interrupted, and had taken the file"
                dispatch.end_attempt(journal, entry, position, True, output, None)
                return None
        if lacks_seal(entry, outbox.settings):
            raise DeliveryError(_IS_PLAIN)
        sender.prepare(parcel)
        dispatch.begin_attempt(journal, entry, position, parcel.address, outbox.clock())
        has_begun = True
        outbox.write_record()
        _log.debug("delivering %s by %s", entry.relative_path, delivery.channel)
        output = sender.send(parcel)
    except (DeliveryError, CommandError, VypiskaError, OSError) as error:
        if not has_begun:
            dispatch.begin_attempt(journal, entry, position, parcel.address, outbox.clock())
        dispatch.end_attempt(journal, entry, position, False, str(error), outbox.clock())
        return f"{error}; the next run will try again" if has_begun else str(error)
    dispatch.end_attempt(journal, entry, position, True, output, outbox.clock())
    return None
