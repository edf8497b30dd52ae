"""The enums that the model's columns hold. Each venue maps their members to its own codes."""

from enum import StrEnum, auto


class Session(StrEnum):
    """A trading session. Members are in their usual order within one trading day."""

    WEEKEND = auto()
    MORNING = auto()
    MAIN = auto()
    EVENING = auto()


class CutName(StrEnum):
    """The name of a cut: a moment of the day as of which a venue issues reports."""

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
    """The state of a firm's admission to trading, or of a client's registration."""

    ADMITTED = auto()
    SUSPENDED = auto()
    TERMINATED = auto()


class Funds(StrEnum):
    """Whose money it is: the firm's own, its clients', or held in trust."""

    OWN = auto()
    CLIENT = auto()
    TRUST = auto()


class Segment(StrEnum):
    """A part of a venue's market, by what is traded there."""

    RUSSIAN = auto()
    FOREIGN = auto()
    EUROBONDS = auto()
    CIS = auto()
    FUTURES = auto()
    OPTIONS = auto()
    CURRENCIES = auto()


class TradingMode(StrEnum):
    """How trades are made on a board, and what kind of trades they are."""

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
    """A clearing house: the National Clearing Centre or the National Settlement Depository."""

    NCC = auto()
    NSD = auto()


class Collateral(StrEnum):
    """How much of a trade must be lodged beforehand."""

    FULL = auto()
    PARTIAL = auto()


class InstrumentKind(StrEnum):
    """The broad class of an instrument."""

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
    """The type of a security, in more detail than its `InstrumentKind`."""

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
    """What a price is stated in: money, percent of the face value, or points."""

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
    """How a contract is settled: in cash, or by delivering its underlying."""

    CASH = auto()
    PHYSICAL = auto()


class OptionType(StrEnum):
    """The right that an option gives: to buy or to sell."""

    CALL = auto()
    PUT = auto()


class ExerciseStyle(StrEnum):
    """When an option may be exercised: on any day, or only at expiry."""

    AMERICAN = auto()
    EUROPEAN = auto()


class MarginStyle(StrEnum):
    """How an option is paid for: by a premium, or through variation margin."""

    PREMIUM = auto()
    MARGINED = auto()


class Direction(StrEnum):
    """The side of an order or a trade.

    In a repo, a deposit or a credit, the buyer is the one who lends the money.
    """

    BUY = auto()
    SELL = auto()

    @property
    def opposite(self) -> "Direction":
        """Returns the other side."""
        return Direction.SELL if self is Direction.BUY else Direction.BUY


class OrderType(StrEnum):
    """The type of an order, which says how it is priced and matched."""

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
    """How long an order stays active."""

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
    """The state of an order."""

    ACTIVE = auto()
    FILLED = auto()
    CANCELLED = auto()
    REJECTED = auto()
    PENDING = auto()
    UNFUNDED = auto()


class Liquidity(StrEnum):
    """An order's source of liquidity."""

    INTERNAL = auto()
    ADDITIONAL = auto()


class CancelReason(StrEnum):
    """Why an order was removed before it was filled."""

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
    """Why the trading system refused an order."""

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
    """An event in the life of an order."""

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
