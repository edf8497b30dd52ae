"""Who trades: firms, their memberships, accounts, clients and logins."""

from datetime import date, datetime, time

from sqlalchemy.orm import Mapped

from vypiska.model.base import (
    BEGINNING,
    Base,
    OfVenue,
    choice,
    column,
    foreign_key,
    key,
    valid_from_column,
)
from vypiska.model.enums import Access, Funds

RUSSIA = "643"
"""Russia's three-digit country code, as `clients.country_code` holds it."""


class Firm(Base):
    """A legal entity. A renamed firm gets another row with the date of the change."""

    __tablename__ = "firms"

    firm_code: Mapped[str] = key("Your own code for the firm, the same on every venue.")
    valid_from: Mapped[date] = valid_from_column()
    short_name: Mapped[str] = column("Short name.")
    full_name: Mapped[str | None] = column("Full name; the short one stands in where empty.")
    full_name_en: Mapped[str | None] = column("Full name in English.")
    inn: Mapped[str | None] = column("Taxpayer number.")


class Membership(OfVenue, Base):
    """A firm's admission to a venue. A suspension or termination is another dated row."""

    __tablename__ = "memberships"
    __table_args__ = (
        foreign_key(Firm, "firm_code"),
        foreign_key("memberships_keys", "head_firm_id", to=("firm_id",)),
    )

    firm_id: Mapped[str] = key("The id that the venue gave the firm.")
    valid_from: Mapped[date] = valid_from_column()
    firm_code: Mapped[str] = column("The legal entity.")
    access: Mapped[Access] = choice(Access, "State of the admission.", default=Access.ADMITTED)
    edo_code: Mapped[str | None] = column("The firm's address in the document exchange (ЭДО).")
    head_firm_id: Mapped[str | None] = column("For a sub-firm, the firm that gets its reports.")
    screen_name: Mapped[str | None] = column("Its name on trading screens; else the short name.")
    regulator_code: Mapped[str | None] = column("The firm's code under Bank of Russia rule 437-P.")
    delivery_address: Mapped[str | None] = column(
        "Where its reports are sent: an e-mail address, or one in the document exchange"
        " such as FIRM@REPORT."
    )


class SettlementCode(OfVenue, Base):
    """A code under which the clearing house pools and settles a firm's obligations."""

    __tablename__ = "settlement_codes"
    __table_args__ = (foreign_key(Membership, "firm_id"),)

    settlement_code: Mapped[str] = key("The code.")
    firm_id: Mapped[str] = column("The firm that holds it.")
    funds: Mapped[Funds] = choice(Funds, "Whose money it holds.", default=Funds.OWN)
    is_single_pool: Mapped[bool] = column("Its collateral serves all markets.", default=False)


class Account(OfVenue, Base):
    """A trading and clearing account."""

    __tablename__ = "accounts"
    __table_args__ = (
        foreign_key(Membership, "firm_id"),
        foreign_key(Membership, "clearing_firm_id"),
        foreign_key(SettlementCode, "settlement_code"),
        foreign_key(SettlementCode, "trading_code"),
    )

    firm_id: Mapped[str] = key("The firm that trades on the account.")
    account_id: Mapped[str] = key("The account's code.")
    description: Mapped[str | None] = column("What the account is for.")
    clearing_firm_id: Mapped[str | None] = column("The clearing member, if it is another firm.")
    settlement_code: Mapped[str | None] = column("The clearing member's code that settles it.")
    trading_code: Mapped[str | None] = column("The firm's or its client's code, below that one.")


class Client(OfVenue, Base):
    """A code registered for a firm's client, or for the firm itself. A change is another row."""

    __tablename__ = "clients"
    __table_args__ = (foreign_key(Membership, "firm_id"),)

    firm_id: Mapped[str] = key("The firm that registered the code.")
    client_code: Mapped[str] = key("The short code, unique within the firm.")
    valid_from: Mapped[datetime] = valid_from_column(datetime.combine(BEGINNING, time.min))
    access: Mapped[Access] = choice(Access, "State of the registration.", default=Access.ADMITTED)
    is_firm_itself: Mapped[bool] = column("The code is for the firm's own trades.", default=False)
    client_type: Mapped[str | None] = column(
        "The type under which the venue registered the client."
    )
    details: Mapped[str | None] = column("Identifying details: a taxpayer or passport number.")
    sub_details: Mapped[str | None] = column(
        "Where the client is a broker, those of its own client."
    )
    category: Mapped[str | None] = column("The client's category.")
    regulator_code: Mapped[str | None] = column(
        "The client's code under Bank of Russia rule 437-P."
    )
    country_code: Mapped[str | None] = column("Three-digit code of the client's country.")
    is_qualified: Mapped[bool | None] = column("A qualified investor.")
    may_cross_trade: Mapped[bool | None] = column("Cross-market trades are allowed.")
    has_investment_account: Mapped[bool | None] = column("Holds an individual investment account.")
    no_foreign_shares: Mapped[bool | None] = column("Barred from foreign shares that need a test.")
    no_unlisted_shares: Mapped[bool | None] = column("Barred from unlisted Russian shares.")
    no_unrated_bonds: Mapped[bool | None] = column(
        "Barred from unrated or low-rated Russian bonds."
    )
    no_foreign_bonds: Mapped[bool | None] = column("Barred from foreign bonds with weak backing.")
    no_structured_bonds: Mapped[bool | None] = column("Barred from structured bonds.")
    no_structured_income_bonds: Mapped[bool | None] = column("Barred from structured-income bonds.")
    no_closed_funds: Mapped[bool | None] = column("Barred from closed-end funds.")


class Login(OfVenue, Base):
    """A user of the trading system."""

    __tablename__ = "logins"
    __table_args__ = (foreign_key(Membership, "firm_id"),)

    firm_id: Mapped[str] = key("The firm that answers for the user.")
    login: Mapped[str] = key("The user's id in the trading system.")
    master_login: Mapped[str | None] = column(
        "For sponsored access, the firm's own login behind it."
    )
    region: Mapped[str | None] = column("The code of the region from which it connects.")
    message_limit: Mapped[int | None] = column("The messages that it may send in a second.")
    is_gateway: Mapped[bool | None] = column("A program's connection, not a trader's terminal.")
