"""Delivers an archive by e-mail, over SMTP with TLS."""

import os
import re
import smtplib
import ssl
from contextlib import closing, suppress
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import formatdate

from vypiska.plugin.lookup import venue_of
from vypiska.publish.delivery.channels import DeliveryError, Parcel, Sender
from vypiska.settings.commands import last_words
from vypiska.settings.delivery import MailSettings

_ADDRESS = re.compile(r"[\w.+'-]+@[\w.-]+", re.ASCII)


class MailSender(Sender):
    """Sends each archive as one message's attachment. Every attempt has the same Message-ID."""

    _server_fault: str | None = None
    """Why the server cannot be reached, so that a run waits for it only once."""

    def send(self, parcel: Parcel) -> str:
        mail = self._settings.mail
        assert mail
        message = self._message(parcel, mail)
        with closing(self._connection(mail)) as server:
            try:
                server.send_message(message)
            except OSError as error:
                raise DeliveryError(f"{mail.host} did not take it: {_cause(error)}") from None
            # The message has been accepted, however the talk ends.
            with suppress(OSError):
                server.quit()
        return f"{mail.host} took {message['Message-ID']}"

    def _message(self, parcel: Parcel, mail: MailSettings) -> EmailMessage:
        entry = parcel.entry
        sender = (
            self._settings.of_venue(entry.venue).sender_address
            or venue_of(entry.venue, self._settings).sender_address
            or mail.sender
        )
        message = EmailMessage(SMTP)
        message["From"] = _checked(sender, "the setting mail.sender")
        whose = "its request's address" if entry.address else "memberships.delivery_address"
        message["To"] = _checked(parcel.address, whose)
        message["Subject"] = entry.name
        message["Date"] = formatdate()
        message["Message-ID"] = f"<{parcel.id}@vypiska>"
        message.set_content(f"{entry.venue} {entry.day}\nSHA-256 {entry.sha256}\n")
        kind = "octet-stream" if entry.is_sealed else "zip"
        data = self._outbox.bytes_of(entry).read_bytes()
        message.add_attachment(data, "application", kind, filename=entry.name)
        return message

    def _connection(self, mail: MailSettings) -> smtplib.SMTP:
        """Returns a connection that is encrypted, to a server whose certificate is trusted."""
        if self._server_fault:
            raise DeliveryError(self._server_fault)
        server: smtplib.SMTP | None = None
        timeout = mail.timeout
        try:
            context = ssl.create_default_context(cafile=mail.ca_file)
            if mail.security == "tls":
                server = smtplib.SMTP_SSL(
                    mail.host, mail.port or 465, timeout=timeout, context=context
                )
            else:
                server = smtplib.SMTP(mail.host, mail.port or 587, timeout=timeout)
                server.starttls(context=context)
            if mail.user:
                server.login(mail.user, _password(mail))
        except (OSError, UnicodeError) as error:
            if server:
                server.close()
            self._server_fault = f"cannot use the mail server {mail.host}: {_cause(error)}"
            raise DeliveryError(self._server_fault) from None
        return server


def _checked(address: str | None, source: str) -> str:
    if not address:
        raise DeliveryError(f"{source} is empty")
    if not _ADDRESS.fullmatch(address):
        raise DeliveryError(f"{source}: {address!r} is not one e-mail address")
    return address


def _password(mail: MailSettings) -> str:
    if mail.password_variable not in os.environ:
        raise OSError(f"the variable {mail.password_variable} is not set")
    return os.environ[mail.password_variable]


def _cause(error: Exception) -> str:
    """Returns the server's own code and words if it gave any, and else the error's."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        error = smtplib.SMTPResponseException(*next(iter(error.recipients.values())))
    if isinstance(error, smtplib.SMTPResponseException):
        words = error.smtp_error
        text = words.decode(errors="replace") if isinstance(words, bytes) else words
        return last_words(f"{error.smtp_code} {text}")
    if isinstance(error, UnicodeError):
        # Its own text would quote the password.
        return "its name, the user and the password must be ASCII"
    return last_words(getattr(error, "strerror", None) or str(error))
