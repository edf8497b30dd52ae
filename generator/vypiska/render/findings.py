"""What went wrong, or had to be fitted, while a report was written."""

from dataclasses import dataclass, field

_LISTED = 20


@dataclass
class Messages:
    """Distinct messages up to a limit, and a count of the rest."""

    listed: dict[str, None] = field(default_factory=dict)
    unlisted: int = 0

    def add(self, message: str) -> None:
        if message in self.listed or len(self.listed) < _LISTED:
            self.listed[message] = None
        else:
            self.unlisted += 1

    def lines(self, subject: str) -> list[str]:
        more = [f"{subject}: and {self.unlisted} more like these"] if self.unlisted else []
        return [*self.listed, *more]


@dataclass
class Findings:
    faults: Messages = field(default_factory=Messages)
    warnings: Messages = field(default_factory=Messages)
