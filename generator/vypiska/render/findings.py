"""What went wrong, or had to be fitted, while a report was written."""

from dataclasses import dataclass, field

MOST_KEPT = 1000


@dataclass
class Messages:
    """Distinct messages up to a limit, and a count of the rest."""

    listed: dict[str, None] = field(default_factory=dict)
    unlisted: int = 0

    def add(self, message: str) -> None:
        """Lists a message once, or only counts it if the limit is reached."""
        if message in self.listed or len(self.listed) < MOST_KEPT:
            self.listed[message] = None
        else:
            self.unlisted += 1

    def lines(self, subject: str, most: int) -> list[str]:
        """Returns the first `most` messages, then a line that counts the rest, if any."""
        shown = list(self.listed)[:most]
        rest = len(self.listed) - len(shown) + self.unlisted
        return [*shown, f"{subject}: and {rest} more like these"] if rest else shown


@dataclass
class RenderFindings:
    """The faults of one report, which withhold it, and its warnings, which do not."""

    faults: Messages = field(default_factory=Messages)
    warnings: Messages = field(default_factory=Messages)
