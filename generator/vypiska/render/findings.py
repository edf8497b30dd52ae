"""What went wrong, or had to be fitted, while a report was written."""

from dataclasses import dataclass, field

from vypiska.grouping import cause_of

MOST_KEPT = 1000


@dataclass
class Messages:
    """Distinct messages up to a limit, and a count of the rest."""

    listed: dict[str, None] = field(default_factory=dict)
    unlisted: int = 0
    _causes: set[str] = field(default_factory=set)
    _firsts: list[str] = field(default_factory=list)
    """The first message of each cause, which no limit hides."""

    def add(self, message: str) -> None:
        """Lists a message once. Past the limit it is only counted, unless its cause is new."""
        if len(self._causes) < MOST_KEPT and (cause := cause_of(message)) not in self._causes:
            self._causes.add(cause)
            self._firsts.append(message)
        elif message not in self.listed and len(self.listed) >= MOST_KEPT:
            self.unlisted += 1
            return
        self.listed[message] = None

    def lines(self, subject: str, most: int) -> list[str]:
        """Returns the first `most` messages and any other causes, then a count of the rest."""
        shown = list(dict.fromkeys([*list(self.listed)[:most], *self._firsts[:most]]))
        rest = len(self.listed) - len(shown) + self.unlisted
        return [*shown, f"{subject}: and {rest} more like these"] if rest else shown


@dataclass
class RenderFindings:
    """The faults of one report, which withhold it, and its warnings, which do not."""

    faults: Messages = field(default_factory=Messages)
    warnings: Messages = field(default_factory=Messages)
