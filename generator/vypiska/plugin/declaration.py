"""The vocabulary in which a venue is declared."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, time
from enum import Enum, auto
from functools import cached_property

from vypiska.model.correspondence import Market, Register
from vypiska.model.enums import Access, CutName, Session
from vypiska.plugin.code_lists import CodeList, LocalizedText
from vypiska.render.syntax import Syntax
from vypiska.views.engine.declaration import View
from vypiska.views.engine.scope import Scope
from vypiska.views.guards.rules import Guard
from vypiska.views.guards.trades import trade_guards
from vypiska.views.trades import TRADE


class Visibility(Enum):
    """Whose rows a recipient's report may hold, besides its own and its sub-firms'."""

    OWN = auto()
    WITH_CLEARED = auto()
    """Those of the firms that it clears."""
    CLEARERS_ONLY = auto()
    """The same, and a firm that another clears gets no such report."""


@dataclass(frozen=True, eq=False)
class Form:
    code: str
    title: LocalizedText
    view: View
    syntax: Syntax
    template: str | None = None
    """Another form's code, if this one borrows its template."""
    schema: str | None = None
    """Another form's code, if this one has the very same fields."""
    split_by: tuple[str, ...] = ()
    """Paths whose every combination of values makes a report of its own."""
    has_volumes: bool = False
    reach: Visibility = Visibility.OWN
    sections: View | None = None
    """If set, a package holds this form once for each `client_code` of that view."""
    is_per_firm: bool = False
    """Its header names one firm, so each sub-firm's rows make a report of their own."""
    stem: str = ""
    """What the venue's `names` need, where the code is not enough."""

    @property
    def splits(self) -> tuple[str, ...]:
        """All the paths that divide its rows among reports."""
        return (*self.split_by, "sub_firm_id") if self.is_per_firm else self.split_by


@dataclass(frozen=True)
class Cut:
    """A moment of the trading day at which reports are drawn up."""

    name: CutName
    sessions: tuple[Session, ...]
    ready_at: time
    """With no closing row, the data counts as complete at this time..."""
    days_later: int = 0
    """...this many calendar days after the trading day,"""
    working_days_later: int = 0
    """...or this many working days."""
    due_at: time = time(10)
    """Its packages are late after this time, at which the main session opens..."""
    due_working_days: int = 1
    """...this many working days after the trading day."""


class Audience(Enum):
    EVERY_FIRM = auto()
    FIRMS_WITH_DATA = auto()
    SUBSCRIBERS = auto()


@dataclass(frozen=True, eq=False)
class Package:
    """Forms that travel in one archive."""

    cut: Cut
    forms: tuple[Form, ...]
    label: str
    """What the venue's `names` need to tell this package from others."""
    audience: Audience = Audience.EVERY_FIRM
    access: tuple[Access, ...] = (Access.ADMITTED, Access.SUSPENDED)
    sessions: tuple[Session, ...] | None = None
    """If not all of the cut's."""
    at_month_end: tuple[Form, ...] = ()
    """Those of its forms that go out only on the month's last trading day."""
    split: tuple[object, ...] = ()
    """The values of its forms' `split_by` paths, where the package settles them."""
    subscribers: Callable[[Scope, Mapping[str, set[str]]], set[str]] | None = None
    """Chooses its subscribers from those of each form, if they are not simply its own forms'."""
    is_stored_by_date: bool = False
    """On a day off, its rows are stored under that date and not under the next trading day."""
    is_from_clearing_house: bool = False
    """The clearing house signs it, and not the exchange."""
    first_day: date = date.min
    """It is not due for earlier trading days."""


@dataclass(frozen=True)
class Extracts:
    """The registers from which a firm may ask for an extract."""

    forms: Mapping[tuple[Register, Market], Form]
    cut: Cut
    """The one with which standing daily requests are served."""
    label: Callable[[Register, Sequence[Market], date, date, int | None], str]
    """Takes the first and the last day too, and the request's number."""
    working_days: int
    """In which a request must be answered, after the day of its receipt."""


@dataclass(frozen=True)
class NameParts:
    """All that a file's or an archive's name may depend on."""

    label: str
    firm_id: str
    day: date
    form: Form
    number: int
    volume: int = 1
    volumes: int = 1
    correction: int = 0
    section: str | None = None
    number_digits: int = 9


@dataclass(frozen=True, kw_only=True)
class ParsedName:
    """What a file's name says of it."""

    firm_id: str | None = None
    firm_width: int | None = None
    """Set if a name has room for only so much of the firm's id."""
    section: str | None = None
    day: date | None = None
    label: str | None = None
    number: str | None = None
    volume: str = "1"
    volumes: str = "1"


@dataclass(frozen=True)
class NamingScheme:
    """A venue's way of naming files and archives."""

    of_file: Callable[[NameParts], str]
    of_archive: Callable[[NameParts], str]
    """Is given the naming of the archive's first file."""
    read: Callable[[str, Form], ParsedName | None]
    """The reverse of `of_file`, if that is a name of this form's. A false date is a ValueError."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Venue:
    key: str
    packages: Sequence[Package]
    code_lists: Mapping[str, CodeList]
    sender_id: str
    sender_name: LocalizedText
    names: NamingScheme
    mailing_label: str | None = None
    """If set, forms that are asked for by name go out together under this label."""
    own_form_label: str = "{code}_{day}"
    """The label of the package that an operator's own form travels in."""
    extracts: Extracts | None = None
    guards: Sequence[Guard] = tuple(trade_guards(TRADE))
    """What is looked for before its trades are reported, besides what is for every venue."""
    checks: Sequence[Guard] = ()
    """What only `check` looks for: gaps in the data that make no report wrong."""

    @cached_property
    def forms(self) -> dict[str, Form]:
        forms = [form for package in self.packages for form in package.forms]
        forms += self.extracts.forms.values() if self.extracts else ()
        return {form.code: form for form in sorted(forms, key=lambda form: form.code)}
