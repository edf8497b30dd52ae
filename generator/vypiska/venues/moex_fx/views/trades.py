"""Sides of the trades that settle, and of the swaps and fixings that stand behind them."""

import operator
from dataclasses import replace
from decimal import Decimal

import sqlalchemy as sa

from vypiska.model.enums import Session, TechnicalReason
from vypiska.model.trades import Trade
from vypiska.model.types import Count, Expression, Flag
from vypiska.venues.moex_fx.views.pairs import PAIR, is_fixing, is_swap
from vypiska.views import trades
from vypiska.views.engine import declaration as d
from vypiska.views.engine.scope import DAY
from vypiska.views.instruments import ON_BOARD, decimals_of
from vypiska.views.leg_figures import inherited
from vypiska.views.money.values import sum_of_given, value_of_currency

_DEFAULTS = (
    TechnicalReason.MEMBER_DEFAULT_REPO,
    TechnicalReason.MEMBER_DEFAULT_SALE,
    TechnicalReason.CLEARING_HOUSE_DEFAULT_REPO,
    TechnicalReason.CLEARING_HOUSE_DEFAULT_SALE,
)


def _is_leg(at: d.PathResolver) -> Expression:
    return at("parent_trade_no").is_not(None)


def _settles_default(at: d.PathResolver) -> Expression:
    return sa.func.coalesce(at("clearing_reason").in_(_DEFAULTS), sa.false())


def _is_due_today(at: d.PathResolver) -> Expression:
    """Returns SQL for whether a trade settles on the report's day.

    An evening trade comes too late for the day's settlement, whatever its date.
    """
    is_due = (at("settle_date") <= DAY) & (at("session") != Session.EVENING)
    return sa.func.coalesce(is_due, sa.false())


def _blank_unless_leg(path: str) -> d.Member:
    return d.formula(f"{path}?", "is_leg")(lambda text, is_leg: text if is_leg else "")


@d.formula("far_price?", "price?", "is_swap")
def _valued_price(far: Decimal | None, outright: Decimal | None, is_swap: bool) -> Decimal | None:
    """Returns the price at which a trade is valued: for a swap, its far leg's."""
    return far if is_swap else outright


@d.formula("price_decimals", "swap.price_decimals?", recurs=True)
def _decimals(own: int, of_swap: int | None) -> int:
    """Returns a price's decimal places. A far leg's includes the swap's, which may be finer."""
    return max(own, of_swap or 0)


_LEG = d.Entity(d.Rows(Trade, key=["trading_day", "parent_trade_no", "leg_no"]))
TRADE = trades.TRADE.extended(
    pair=PAIR,
    swap=d.join(d.Entity(Trade, **ON_BOARD, pair=PAIR), "trading_day", "parent_trade_no"),
    is_swap=d.Sql(is_swap, Flag(), "instrument_id"),
    is_leg=d.Sql(_is_leg, Flag(), "parent_trade_no"),
    settles_default=d.Sql(_settles_default, Flag(), "technical_reason"),
    is_due_today=d.Sql(_is_due_today, Flag(), "settle_date"),
    is_derivative=d.Coalesce("swap.pair.is_derivative", "pair.is_derivative"),
    swap_code=_blank_unless_leg("swap.instrument_id"),
    swap_name=_blank_unless_leg("swap.instrument.short_name"),
    own_swap_no=d.formula("trade_no", "is_swap")(
        lambda number, is_swap: number if is_swap else None
    ),
    manner=d.formula("board.is_addressed", "is_swap", "is_leg")(
        lambda is_addressed, is_swap, is_leg: (is_addressed, is_swap or is_leg)
    ),
    near_no=d.Sql(lambda _: sa.literal_column("1"), Count(), "trade_no"),
    near=d.join(_LEG, "trading_day", "trade_no", "near_no"),
    base_price=d.Coalesce("near.price"),
    far_price=d.formula("base_price", "price")(operator.add),
    valued_price=_valued_price,
    derived_value=value_of_currency,
    usual_decimals=_decimals,
    decimals=decimals_of("price"),
)

_SIDES = replace(
    trades.STANDING_SIDES,
    entity=trades.SIDE.extended(
        trade=d.join(TRADE, "trading_day", "trade_no", required=True),
        pair=d.Coalesce("trade.pair"),
        instrument_id=d.Coalesce("trade.instrument_id"),
        board_id=d.Coalesce("trade.board_id"),
        total_fee=d.formula(*(f"{fee}_rub?" for fee in trades.FEES))(sum_of_given),
        **inherited(*trades.FEES, "fee_currency"),
    ),
)

# A swap settles through its legs, and a fixing trade only once it has its rate.
SETTLING_SIDES = _SIDES.narrowed(
    lambda at: [~is_swap(at), ~is_fixing(at) | at("trade.price").is_not(None)]
)
SWAP_AND_FIXING_SIDES = _SIDES.narrowed(lambda at: [is_swap(at) | is_fixing(at)])
