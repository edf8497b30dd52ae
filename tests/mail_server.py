"""A real SMTP server on loopback, with TLS and a certificate of its own."""

import email
import email.policy
import socket
import ssl

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from tests.keys import make_keys

PASSWORD = "s3cret words"


class MailServer:
    """Keeps each message that it is offered. `answers` gives a reply to DATA, by recipient."""

    def __init__(self, folder, security="starttls"):
        extensions = ["subjectAltName=IP:127.0.0.1"]
        key, self.certificate = make_keys(folder, "mail", "ec", extensions=extensions)
        self._context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        self._context.load_cert_chain(self.certificate, key)
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.security, self._controller = security, None
        self.offered, self.taken, self.answers, self.unknown, self.logins = [], [], {}, set(), []

    @property
    def settings(self):
        where = {"host": "127.0.0.1", "port": self.port, "security": self.security}
        return where | {"ca_file": self.certificate, "sender": "reports@exchange.example"}

    def start(self):
        tls = {
            "starttls": {"tls_context": self._context, "require_starttls": True},
            "tls": {"ssl_context": self._context},
            None: {},
        }[self.security]
        self._controller = Controller(
            self, "127.0.0.1", self.port, ready_timeout=60, authenticator=self._log_in, **tls
        )
        self._controller.start()

    def stop(self):
        if self._controller:
            self._controller.stop()
        self._controller = None

    def _log_in(self, server, session, envelope, mechanism, data):
        self.logins.append(data.login.decode())
        return AuthResult(success=data.password.decode() == PASSWORD, handled=False)

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802
        if address in self.unknown:
            return "550 no such mailbox"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        message = email.message_from_bytes(envelope.content, policy=email.policy.default)
        assert envelope.rcpt_tos == [message["To"]]
        self.offered.append(message)
        if answer := self.answers.get(message["To"]):
            return answer
        self.taken.append(message)
        return "250 OK"


def attachment(message):
    (part,) = message.iter_attachments()
    return part.get_filename(), part.get_content()
