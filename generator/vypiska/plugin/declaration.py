"""The classes with which a venue declares its forms, packages, cuts and file names."""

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
    """It gets the rows of the firms that it clears too."""
    CLEARERS_ONLY = auto()
    """As `WITH_CLEARED`, and a firm that another clears gets no such report."""


@dataclass(frozen=True, eq=False)
class Form:
    """One kind of report: its code and title, the view that gives its rows, and its syntax."""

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
    """Whether a long report is split into several files."""
    reach: Visibility = Visibility.OWN
    """Whose rows it holds."""
    sections: View | None = None
    """If set, a package holds this form once for each `client_code` of that view."""
    is_per_firm: bool = False
    """Whether its header names one firm, so that each sub-firm gets a report of its own."""
    stem: str = ""
    """The pattern of its files' names, for a naming scheme that needs more than the code."""
    may_repeat: bool = False
    """Whether two of its records may have the same key."""
    is_notice: bool = False
    """Whether it is only a text, with no records."""

    @property
    def splits(self) -> tuple[str, ...]:
        """Returns all the paths that divide its rows among reports."""
        return (*self.split_by, "sub_firm_id") if self.is_per_firm else self.split_by


@dataclass(frozen=True)
class Cut:
    """A moment of the trading day at which reports are drawn up."""

    name: CutName
    sessions: tuple[Session, ...]
    """The sessions that its reports cover."""
    ready_at: time
    """The time at which the data counts as complete, if no closing row says so earlier."""
    days_later: int = 0
    """The calendar days from the trading day to that time."""
    working_days_later: int = 0
    """The working days from the trading day to that time, in place of `days_later`."""
    due_at: time = time(10)
    """The time after which its packages are late; by default, the main session's opening."""
    due_working_days: int = 1
    """The working days from the trading day to `due_at`."""


class Audience(Enum):
    """Which firms get a package: all, those with rows in it, or those that subscribe to it."""

    EVERY_FIRM = auto()
    FIRMS_WITH_DATA = auto()
    SUBSCRIBERS = auto()


@dataclass(frozen=True, eq=False)
class Package:
    """The forms that travel in one archive, and when and to whom they go."""

    cut: Cut
    forms: tuple[Form, ...]
    label: str
    """The text by which the venue's naming scheme tells this package from others."""
    audience: Audience = Audience.EVERY_FIRM
    access: tuple[Access, ...] = (Access.ADMITTED, Access.SUSPENDED)
    """The states of membership in which a firm gets it."""
    sessions: tuple[Session, ...] | None = None
    """The sessions that it covers, if not all of the cut's."""
    at_month_end: tuple[Form, ...] = ()
    """Those of its forms that go out only on the month's last trading day."""
    split: tuple[object, ...] = ()
    """The values of its forms' `split_by` paths, where the package settles them."""
    subscribers: Callable[[Scope, Mapping[str, set[str]]], set[str]] | None = None
    """Chooses its subscribers from those of each form, if they are not simply its own forms'."""
    is_stored_by_date: bool = False
    """Whether a day off's rows are stored under that date, and not the next trading day."""
    is_from_clearing_house: bool = False
    """Whether the clearing house signs it, and not the exchange."""
    first_day: date = date.min
    """The first trading day for which it is due."""


@dataclass(frozen=True)
class Extracts:
    """The registers from which a firm may ask for an extract."""

    forms: Mapping[tuple[Register, Market], Form]
    cut: Cut
    """The cut with which standing daily requests are served."""
    label: Callable[[Register, Sequence[Market], date, date, int | None], str]
    """Makes an answer's label from its register, markets, first and last day, and request."""
    working_days: int
    """The days allowed for an answer, after the day on which the request came."""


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
    """How many characters of the firm's id a name has room for, if not all."""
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
    """Names an archive from the parts of its first file's name."""
    read: Callable[[str, Form], ParsedName | None]
    """Reverses `of_file`: None for another form's name, and ValueError for a false date."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Venue:
    """One market of one exchange, with all that is needed to issue its reports."""

    key: str
    """The name of its entry point, and of its folders of templates and schemas."""
    packages: Sequence[Package]
    code_lists: Mapping[str, CodeList]
    """The filters that its templates may use, by name."""
    sender_id: str
    sender_name: LocalizedText
    names: NamingScheme
    sender_address: str | None = None
    """The address that its rules say reports come from, if they name one."""
    mailing_label: str | None = None
    """If set, forms that are asked for by name go out together under this label."""
    own_form_label: str = "{code}_{day}"
    """The label of the package that an operator's own form travels in."""
    extracts: Extracts | None = None
    """What a firm may ask for, if anything."""
    guards: Sequence[Guard] = tuple(trade_guards(TRADE))
    """The faults that are looked for in its trades, besides those of every venue."""
    checks: Sequence[Guard] = ()
    """The gaps that only `check` looks for, since they make no report wrong."""

    @cached_property
    def forms(self) -> dict[str, Form]:
        """Returns its forms by their codes, extracts included."""
        forms = [form for package in self.packages for form in package.forms]
        forms += self.extracts.forms.values() if self.extracts else ()
        return {form.code: form for form in sorted(forms, key=lambda form: form.code)}
