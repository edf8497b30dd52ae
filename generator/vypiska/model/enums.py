"""The model's own words for things. Each venue maps them to its codes."""

from enum import StrEnum, auto


class Session(StrEnum):
    """In the order in which they run within one trading day."""

    WEEKEND = auto()
    MORNING = auto()
    MAIN = auto()
    EVENING = auto()


class CutName(StrEnum):
    MAIN = auto()
    DAY = auto()
    CLIENTS = auto()
    SETTLEMENT = auto()
    WEEKEND = auto()


class Phase(StrEnum):
    """A period within a session."""

    PRE_TRADING = auto()
    OPENING_AUCTION = auto()
    CONTINUOUS = auto()
    DISCRETE_AUCTION = auto()
    CLOSING_AUCTION = auto()
    POST_TRADING = auto()
    EXTRA_LIQUIDITY = auto()
    HIGH_EXTRA_LIQUIDITY = auto()
    NO_EXTRA_LIQUIDITY = auto()
    AFTERMARKET_LIQUIDITY = auto()
    EXTRA_LIQUIDITY_ONLY = auto()


class Access(StrEnum):
    ADMITTED = auto()
    SUSPENDED = auto()
    TERMINATED = auto()


class Funds(StrEnum):
    """Whose money it is."""

    OWN = auto()
    CLIENT = auto()
    TRUST = auto()


class Segment(StrEnum):
    RUSSIAN = auto()
    FOREIGN = auto()
    EUROBONDS = auto()
    CIS = auto()
    FUTURES = auto()
    OPTIONS = auto()
    CURRENCIES = auto()


class TradingMode(StrEnum):
    ORDER_BOOK = auto()
    NEGOTIATED = auto()
    NEGOTIATED_WITHOUT_CCP = auto()
    ORDER_BOOK_REPO = auto()
    NEGOTIATED_REPO = auto()
    NEGOTIATED_REPO_WITHOUT_CCP = auto()
    PLACEMENT_AUCTION = auto()
    NEGOTIATED_PLACEMENT = auto()
    BUYBACK_AUCTION = auto()
    NEGOTIATED_BUYBACK = auto()
    RFQ = auto()
    AT_SETTLEMENT = auto()
    BLOCK = auto()
    DERIVATIVES_DELIVERY = auto()
    TRANSFER = auto()
    COUPON_RETURN = auto()
    BASKET_REPO = auto()
    REPO_AUCTION = auto()
    SYMMETRIC_REPO_AUCTION = auto()
    ORDER_BOOK_DEPOSIT = auto()
    NEGOTIATED_DEPOSIT = auto()
    DEPOSIT_AUCTION = auto()
    CREDIT = auto()


# In these the lender makes a deposit, and the borrower a repo with the central counterparty.
DEPOSIT_MODES = (
    TradingMode.ORDER_BOOK_DEPOSIT,
    TradingMode.NEGOTIATED_DEPOSIT,
    TradingMode.DEPOSIT_AUCTION,
)

REPO_MODES = (
    TradingMode.ORDER_BOOK_REPO,
    TradingMode.NEGOTIATED_REPO,
    TradingMode.NEGOTIATED_REPO_WITHOUT_CCP,
    TradingMode.BASKET_REPO,
    TradingMode.REPO_AUCTION,
    TradingMode.SYMMETRIC_REPO_AUCTION,
)

LOAN_MODES = (*REPO_MODES, *DEPOSIT_MODES, TradingMode.CREDIT)

PLACEMENT_MODES = (TradingMode.PLACEMENT_AUCTION, TradingMode.NEGOTIATED_PLACEMENT)

BUYBACK_MODES = (TradingMode.BUYBACK_AUCTION, TradingMode.NEGOTIATED_BUYBACK)

# The modes in which an order is addressed to one firm, so that each side knows the other.
ADDRESSED_MODES = (
    TradingMode.NEGOTIATED,
    TradingMode.NEGOTIATED_WITHOUT_CCP,
    TradingMode.NEGOTIATED_REPO,
    TradingMode.NEGOTIATED_REPO_WITHOUT_CCP,
    TradingMode.NEGOTIATED_PLACEMENT,
    TradingMode.NEGOTIATED_BUYBACK,
    TradingMode.BASKET_REPO,
    TradingMode.REPO_AUCTION,
    TradingMode.NEGOTIATED_DEPOSIT,
    TradingMode.CREDIT,
)


class ClearingHouseKey(StrEnum):
    NCC = auto()
    NSD = auto()


class Collateral(StrEnum):
    FULL = auto()
    PARTIAL = auto()


class InstrumentKind(StrEnum):
    SHARE = auto()
    BOND = auto()
    BASKET = auto()
    FUTURE = auto()
    OPTION = auto()
    CURRENCY = auto()
    INDEX = auto()
    COMMODITY = auto()
    CURRENCY_PAIR = auto()
    SWAP = auto()
    SPREAD = auto()
    COLLATERAL = auto()


class SecurityType(StrEnum):
    ORDINARY_SHARE = auto()
    PREFERRED_SHARE = auto()
    OPEN_FUND_UNIT = auto()
    CLOSED_FUND_UNIT = auto()
    INTERVAL_FUND_UNIT = auto()
    ETF = auto()
    RDR = auto()
    ADR = auto()
    GDR = auto()
    MORTGAGE_NOTE = auto()
    DIGITAL_CERTIFICATE = auto()
    GOVERNMENT_BOND = auto()
    MUNICIPAL_BOND = auto()
    CENTRAL_BANK_BOND = auto()
    CORPORATE_BOND = auto()
    BANK_BOND = auto()
    EXCHANGE_BOND = auto()
    MORTGAGE_CERTIFICATE = auto()
    BASKET = auto()
    CLEARING_CERTIFICATE = auto()


class PriceUnit(StrEnum):
    MONEY = auto()
    PERCENT = auto()
    POINTS = auto()


class Quotation(StrEnum):
    """What a future's price stands for, where that is not simply a price."""

    INTEREST_RATE = auto()
    ELECTRICITY = auto()
    EUROBOND = auto()
    OVERNIGHT_RATE = auto()


class Delivery(StrEnum):
    CASH = auto()
    PHYSICAL = auto()


class OptionType(StrEnum):
    CALL = auto()
    PUT = auto()


class ExerciseStyle(StrEnum):
    AMERICAN = auto()
    EUROPEAN = auto()


class MarginStyle(StrEnum):
    PREMIUM = auto()
    MARGINED = auto()


class Direction(StrEnum):
    """In a repo, a deposit or a credit, the buyer is the one who lends the money."""

    BUY = auto()
    SELL = auto()

    @property
    def opposite(self) -> "Direction":
        return Direction.SELL if self is Direction.BUY else Direction.BUY


class OrderType(StrEnum):
    LIMIT = auto()
    MARKET = auto()
    NEGOTIATED = auto()
    EXTRA_LIQUIDITY = auto()
    CLOSING_AUCTION = auto()
    CLOSING_OFFSET = auto()
    RFQ_QUOTE = auto()
    RFQ_CONFIRMATION = auto()
    AVERAGE_LIMIT = auto()
    NON_COMPETITIVE = auto()
    HIDDEN = auto()
    HIDDEN_DYNAMIC = auto()


class TimeInForce(StrEnum):
    DAY = auto()
    EXTENDED_DAY = auto()
    GOOD_TILL_CANCELLED = auto()
    GOOD_TILL_DATE = auto()
    IMMEDIATE_OR_CANCEL = auto()
    FILL_OR_KILL = auto()
    BOOK_OR_CANCEL = auto()
    ON_OPEN = auto()
    ON_CLOSE = auto()


class OrderStatus(StrEnum):
    ACTIVE = auto()
    FILLED = auto()
    CANCELLED = auto()
    REJECTED = auto()
    PENDING = auto()
    UNFUNDED = auto()


class Liquidity(StrEnum):
    INTERNAL = auto()
    ADDITIONAL = auto()


class CancelReason(StrEnum):
    USER = auto()
    USER_MASS = auto()
    BROKER = auto()
    BROKER_MASS = auto()
    DISCONNECT = auto()
    EXPIRED = auto()
    SESSION_END = auto()
    OPERATOR = auto()
    NO_MATCH = auto()
    SELF_TRADE = auto()
    CROSSED_BOOK = auto()
    DECLINED = auto()
    EXTERNAL_REJECTION = auto()
    EXTERNAL_EXPIRY = auto()
    NO_COLLATERAL = auto()
    MOVED_TO_RFQ = auto()


WITHDRAWALS = (
    CancelReason.USER,
    CancelReason.USER_MASS,
    CancelReason.BROKER,
    CancelReason.BROKER_MASS,
)
"""The reasons for which the firm itself takes an order back."""


class RejectReason(StrEnum):
    SELF_TRADE = auto()
    BAD_MARKET_MAKER_TERMS = auto()
    BAD_FORMAT = auto()
    BAD_FOR_MODE = auto()
    BAD_TERMS = auto()
    BAD_CLIENT = auto()
    BAD_COUNTER_ORDER = auto()
    CLEARING_REFUSAL = auto()
    NO_PERMISSION = auto()
    OVER_ORDER_LIMIT = auto()
    NO_TRADING = auto()
    OVER_MUTUAL_LIMIT = auto()


class OrderAction(StrEnum):
    ENTRY = auto()
    FILL = auto()
    CANCELLATION = auto()


class TechnicalReason(StrEnum):
    """Why the clearing house made a trade that nobody ordered."""

    MEMBER_DEFAULT_REPO = auto()
    MEMBER_DEFAULT_SALE = auto()
    CLEARING_HOUSE_DEFAULT_REPO = auto()
    CLEARING_HOUSE_DEFAULT_SALE = auto()
    ASSET_BORROWING = auto()
    FORCED_CLOSE = auto()
    POSITION_TRANSFER = auto()
    OPTION_EXERCISE = auto()
    OPTION_EXPIRY = auto()
    FUTURE_EXECUTION = auto()
    COLLATERAL_TRANSFER = auto()
    BALANCING = auto()
    CROSS_DEFAULT = auto()
    FAILED_DELIVERY = auto()
    PERPETUAL_EXIT = auto()
    FORCED_PERPETUAL_EXIT = auto()
    PERPETUAL_ROLL = auto()


# Entries that only adjust a position: they may have one side, and count in no turnover.
BOOK_ENTRIES = (
    TechnicalReason.OPTION_EXERCISE,
    TechnicalReason.OPTION_EXPIRY,
    TechnicalReason.FUTURE_EXECUTION,
    TechnicalReason.COLLATERAL_TRANSFER,
)
