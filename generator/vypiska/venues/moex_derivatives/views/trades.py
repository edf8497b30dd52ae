"""Trades with both sides on one row, of which a recipient sees only its own."""

from dataclasses import replace
from enum import StrEnum, auto
from typing import NamedTuple

import sqlalchemy as sa

from vypiska.model import enums as e
from vypiska.model import types
from vypiska.model.trades import Trade, TradeSide
from vypiska.venues.moex_derivatives.views import parties
from vypiska.venues.moex_derivatives.views.contracts import CONTRACT_TRADE, DAYS_BETWEEN_LEGS
from vypiska.views.activity import has_kinds
from vypiska.views.cuts import in_cut
from vypiska.views.disclosure import DIRECTION, are_acquainted, opposite
from vypiska.views.engine import declaration as d
from vypiska.views.engine.scope import FIRMS, SECTION
from vypiska.views.money.rates import ROUBLE


class Matching(StrEnum):
    """The way in which a trade's two orders met."""

    ANONYMOUS = auto()
    ADDRESSED = auto()
    BY_CODE = auto()
    ON_REQUEST = auto()
    AT_SETTLEMENT = auto()


class SpreadLeg(NamedTuple):
    """The kind of a trade that is a spread's leg: which leg, and whether it came of a request."""

    number: int
    is_on_request: bool


_MATCHINGS = {
    **dict.fromkeys(e.ADDRESSED_MODES, Matching.ADDRESSED),
    e.TradingMode.RFQ: Matching.ON_REQUEST,
    e.TradingMode.AT_SETTLEMENT: Matching.AT_SETTLEMENT,
}


def _sees_other(at: d.PathResolver) -> types.Expression:
    """Returns SQL for whether the trade's other side is the recipient's too.

    A section's own file shows no other section, even of its firm.
    """
    section = sa.func.coalesce(at("other.client_code"), "")
    is_own = at("other.firm_id").in_(FIRMS) & (sa.func.coalesce(SECTION, section) == section)
    return sa.func.coalesce(is_own, sa.false())


def _has_code_only(at: d.PathResolver) -> types.Expression:
    """Returns SQL for whether the orders met by a code word, naming no firm.

    Either side's order tells, so the firms stay masked where one of the two is missing.
    """
    own, other = (
        at(f"{order}.match_ref").is_not(None) & at(f"{order}.counterparty_firm_id").is_(None)
        for order in ("order", "other.order")
    )
    return own | other


@d.formula("trade.board.mode", "has_code_only")
def _matching(mode: e.TradingMode, has_code_only: bool) -> Matching:
    matching = _MATCHINGS.get(mode, Matching.ANONYMOUS)
    return Matching.BY_CODE if matching is Matching.ADDRESSED and has_code_only else matching


def _nature(reason: e.TechnicalReason | None, leg_no: int | None, matching: Matching) -> object:
    """Returns what decides a side's trade type: its technical reason, its leg or its matching."""
    if reason:
        return reason
    return SpreadLeg(leg_no, matching is Matching.ON_REQUEST) if leg_no else matching


def _disclosed_firm(at: d.PathResolver) -> types.Expression:
    return sa.case((are_acquainted(at), at("other.firm_id")))


@d.formula("matching", "disclosed_firm_id?")
def _counterparty(matching: Matching, firm_id: str | None) -> Matching | str | None:
    return matching if matching is Matching.BY_CODE else firm_id


def _party(
    name: str, direction: e.Direction, entity: d.Entity, is_cleared: bool
) -> dict[str, d.Member]:
    """Returns the members for the buyer or the seller, whose side only its owner is shown."""

    def shown(at: d.PathResolver) -> types.Expression:
        return sa.case(((at("direction") == direction) | _sees_other(at), direction.value))

    def reason(at: d.PathResolver) -> types.Expression:
        is_own = at("direction") == direction
        its = sa.case((is_own, at("technical_reason")), else_=at("other.technical_reason"))
        return sa.func.coalesce(its, at("trade.technical_reason"))

    link = d.join(entity, "trading_day", "trade_no", f"{name}_direction")
    cleared = f"cleared_{name}"
    return {
        f"{name}_direction": d.Sql(shown, DIRECTION, "direction"),
        f"{name}_reason": d.Sql(reason, types.Choice(e.TechnicalReason), "trade.technical_reason"),
        f"{name}_nature": d.formula(f"{name}_reason?", "trade.leg_no?", "matching")(_nature),
        name: link,
        cleared: d.Coalesce(name) if is_cleared else replace(link, when=lambda _: sa.false()),
        **parties.accruals(name, cleared),
    }


def _trade_with_parties(party: d.Entity, is_cleared: bool) -> d.Entity:
    """Returns the entity of a trade with both its parties, before the clearing or after."""
    return d.Entity(
        TradeSide,
        trade=d.join(CONTRACT_TRADE, "trading_day", "trade_no", required=True),
        order=parties.ANY_SIDE.members["order"],
        other_direction=d.Sql(opposite, DIRECTION, "direction"),
        other=d.join(parties.ANY_SIDE, "trading_day", "trade_no", "other_direction"),
        **_party("buyer", e.Direction.BUY, party, is_cleared),
        **_party("seller", e.Direction.SELL, party, is_cleared),
        has_code_only=d.Sql(_has_code_only, types.Flag(), "order_no"),
        matching=_matching,
        disclosed_firm_id=d.Sql(_disclosed_firm, types.Text(), "other.firm_id"),
        counterparty=_counterparty,
        cleared_on=d.formula("trading_day")(lambda day: day if is_cleared else None),
        is_in_roubles=d.formula("trade.instrument.currency")(lambda currency: currency == ROUBLE),
        # For a leg...
        twin_leg_no=d.Sql(lambda at: 3 - at("trade.leg_no"), types.Count(), "trade.leg_no"),
        twin=d.join(parties.LEG_TRADE, "trading_day", "trade.parent_trade_no", "twin_leg_no"),
        twin_trade_no=d.formula("twin.trade_no?")(lambda number: number or 0),
        # ...and for a spread.
        **parties.leg_links("near", 1),
        **parties.leg_links("far", 2),
        days_between_legs=DAYS_BETWEEN_LEGS,
    )


class TradeViews(NamedTuple):
    """The two views of the trades in one kind of contract."""

    cleared: d.View
    of_day_off: d.View
    """The trades as they stand before the clearing."""


def _trades(party: d.Entity, *kinds: e.InstrumentKind) -> TradeViews:
    cleared = d.View(
        _trade_with_parties(party, is_cleared=True),
        order=("trade_no",),
        owner="firm_id",
        in_cut=in_cut("trade.session", "trade.executed_at"),
        where=lambda at: [
            at("trade.cancelled_at").is_(None),
            at("trade.instrument.kind").in_(kinds),
            # A trade whose both sides are the recipient's is found once, by its buyer.
            (at("direction") == e.Direction.BUY) | sa.not_(_sees_other(at)),
        ],
        may_have_rows=has_kinds(Trade, *kinds),
    )
    uncleared = _trade_with_parties(party, is_cleared=False)
    return TradeViews(cleared, replace(cleared, entity=uncleared))


FUTURES = _trades(parties.PARTY, e.InstrumentKind.FUTURE, e.InstrumentKind.COLLATERAL)
OPTIONS = _trades(parties.PARTY, e.InstrumentKind.OPTION)
SPREADS = _trades(parties.SPREAD_PARTY, e.InstrumentKind.SPREAD)
