"""What the venues with the root MICEX_DOC share: the sender, and the moments of a day."""

from datetime import time

from vypiska.model.enums import CutName, Session
from vypiska.plugin import Cut, LocalizedText

SENDER_ID = "MM0000100000"
SENDER_NAME = LocalizedText("ПАО Московская Биржа", "Moscow Exchange")

MAIN = Cut(CutName.MAIN, (Session.WEEKEND, Session.MORNING, Session.MAIN), ready_at=time(19))
DAY = Cut(CutName.DAY, tuple(Session), ready_at=time(0), days_later=1)

NO_SESSION = "000"
"""The label of a document that belongs to no one session."""
