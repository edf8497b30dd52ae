"""What happens to trades after they are made. Each side is told of it in a row of its own."""

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.base import Base
from vypiska.model.enums import Direction, TradingMode
from vypiska.model.loans import CouponAdjustment, Deposit, DepositOffer, MarginCall
from vypiska.model.trades import Refund
from vypiska.views.engine import declaration as d
from vypiska.views.instruments import BOARD, as_shown, decimals_of
from vypiska.views.loans import is_floating
from vypiska.views.money.rates import RATES_OF_REPORT, in_roubles
from vypiska.views.orders import in_modes
from vypiska.views.participants import PARTY
from vypiska.views.trades import SIDE, TRADE

_TRADE_KEY = ("trading_day", "trade_no")

_IS_PAYER = d.Sql(lambda at: at("payer") == at("side.direction"), types.Flag(), "payer")


def _for_both_sides(model: type[Base], *then: str, **members: d.Member) -> d.View:
    """Returns a view with a row for each side of each event in `model`, if its trade stands."""
    entity = d.Entity(
        model,
        side=d.join(SIDE, "trade_day", "trade_no", on=_TRADE_KEY, required=True),
        firm_id=d.Coalesce("side.firm_id"),
        trade=d.Coalesce("side.trade"),
        board=d.Coalesce("side.board"),
        instrument=d.Coalesce("side.instrument"),
        **members,
    )
    return d.View(
        entity,
        order=("trade_day", "trade_no", *then, "side.direction"),
        owner="firm_id",
        where=lambda at: [at("trade.cancelled_at").is_(None)],
    )


_CALLS_FIGURES = ("discount", "discount_after", "return_price_after")

_REFUNDS = _for_both_sides(Refund, "kind", is_payer=_IS_PAYER)

SECURITY_REFUNDS = _REFUNDS.narrowed(lambda at: [~in_modes(at, TradingMode.CREDIT)])
CREDIT_REFUNDS = _REFUNDS.narrowed(lambda at: [in_modes(at, TradingMode.CREDIT)])
MARGIN_CALLS = _for_both_sides(
    MarginCall,
    is_payer=_IS_PAYER,
    rates=RATES_OF_REPORT,
    amount_rub=in_roubles("amount", "trade.currency"),
    usual_decimals=d.Coalesce("trade.usual_decimals"),
    **{f"shown_{name}": as_shown(name) for name in _CALLS_FIGURES},
    decimals=decimals_of(
        *(f"shown_{name}" for name in _CALLS_FIGURES),
        "trade.loan.lower_discount",
        "trade.loan.upper_discount",
    ),
)
COUPON_ADJUSTMENTS = _for_both_sides(CouponAdjustment)

_OFFER = d.Entity(
    DepositOffer,
    lending=d.Sql(lambda _: sa.literal(Direction.BUY.value), types.Choice(Direction), "trade_no"),
    side=d.join(
        SIDE.extended(trade=d.join(TRADE, *_TRADE_KEY)), "trade_day", "trade_no", "lending"
    ),
)

DEPOSITS = d.View(
    d.Entity(
        Deposit,
        **PARTY,
        board=d.lookup(BOARD, "board_id"),
        settle_code=d.Coalesce("board.settle_code"),
        is_floating=is_floating,
        known_return_amount=d.formula("return_amount", "benchmark?")(
            lambda amount, benchmark: None if benchmark else amount
        ),
        offer=d.join(_OFFER, "trading_day", "deposit_no", on=("trading_day", "deposit_no")),
    ),
    order=("offer.trade_day", "offer.trade_no"),
    owner="firm_id",
    where=lambda at: [
        at("offer.side.trade.cancelled_at").is_(None),
        sa.func.coalesce(at("offer.side.firm_id"), at("firm_id")) == at("firm_id"),
    ],
)
