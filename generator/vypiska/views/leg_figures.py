"""Puts a fee or a margin that is stored on a spread or a swap alone on its near leg.

The forms and the totals that show such figures go by legs, so it would otherwise reach none.
"""

import sqlalchemy as sa

from vypiska.model.base import table_of
from vypiska.model.trades import Trade, TradeSide
from vypiska.model.types import Expression
from vypiska.views.engine.declaration import Adjusted, Columns, Member

_LEG, _FAR_LEG = (table_of(Trade).alias(name) for name in ("near_legs", "far_legs"))
_WHOLE, _FAR = (table_of(TradeSide).alias(name) for name in ("whole_sides", "far_sides"))


def _same(left: Columns, right: Columns, *names: str) -> list[Expression]:
    return [left[name] == right[name] for name in ("venue", "trading_day", *names)]


def own_or_inherited(side: Columns, name: str) -> Expression:
    """Returns SQL for a side's column, or on a near leg for that of its spread or swap.

    The leg inherits the figure only if neither it nor the far leg has its own.
    """
    leg, whole = _LEG.c, _WHOLE.c
    is_on_far_leg = sa.exists().where(
        *_same(_FAR_LEG.c, leg, "parent_trade_no"),
        _FAR_LEG.c.leg_no == 2,
        *_same(_FAR.c, _FAR_LEG.c, "trade_no"),
        _FAR.c.firm_id == whole.firm_id,
        _FAR.c.direction == whole.direction,
        _FAR.c[name].is_not(None),
    )
    # The buyer of a spread or a swap sells its near leg, which tells apart a firm's two sides.
    is_its_buyer_or_seller = (whole.direction != side.direction) | ~sa.exists().where(
        *_same(_FAR.c, whole, "trade_no", "firm_id"), _FAR.c.direction != whole.direction
    ).correlate_except(_FAR)
    inherited = sa.select(whole[name]).where(
        *_same(leg, side, "trade_no"),
        leg.leg_no == 1,
        *_same(whole, side, "firm_id"),
        whole.trade_no == leg.parent_trade_no,
        is_its_buyer_or_seller,
        ~is_on_far_leg.correlate_except(_FAR_LEG, _FAR),
    )
    return sa.func.coalesce(side[name], inherited.correlate_except(_LEG, _WHOLE).scalar_subquery())


def inherited(*names: str) -> dict[str, Member]:
    """Returns the members that replace these columns of a side."""

    def column(name: str) -> Adjusted:
        return Adjusted(lambda side, _: own_or_inherited(side, name))

    return {name: column(name) for name in names}
