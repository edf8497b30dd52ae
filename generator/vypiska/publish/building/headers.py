"""What a template is told about the report and the file that it is writing."""

from dataclasses import dataclass
from datetime import date, datetime

from vypiska.settings import Language


@dataclass(frozen=True, kw_only=True)
class ReportFacts:
    """The facts that a template reads as `report`."""

    code: str
    title: str
    lang: Language
    day: date
    """The date that the report bears: a day off's own, for its session."""
    trading_day: date
    cut: str

    @property
    def month_start(self) -> date:
        """Returns the first day of the month of the report's date."""
        return self.day.replace(day=1)


@dataclass(frozen=True, kw_only=True)
class DocumentFacts:
    """The facts that a template reads as `document`, except within the loops over rows."""

    sender_id: str
    sender_name: str
    is_empty: bool = False
    number: int = 1
    issued_at: datetime = datetime(2000, 1, 1)
    volume: int = 1
    volumes: int = 1
