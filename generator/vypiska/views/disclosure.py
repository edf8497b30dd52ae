"""Who may be named to whom. The conditions are SQL, so that a hidden side cannot be reached."""

import sqlalchemy as sa

from vypiska.model import enums as e
from vypiska.model import types
from vypiska.model.instruments import ClearingHouse
from vypiska.model.trades import TradeSide
from vypiska.views.engine import declaration as d
from vypiska.views.participants import MEMBER

_Mode = e.TradingMode

_ISSUERS_AUCTIONS = (_Mode.PLACEMENT_AUCTION, _Mode.BUYBACK_AUCTION)
_WITHOUT_CCP = (
    *(_Mode.NEGOTIATED_WITHOUT_CCP, _Mode.NEGOTIATED_REPO_WITHOUT_CCP, _Mode.BASKET_REPO),
    *(*e.PLACEMENT_MODES, *e.BUYBACK_MODES, _Mode.REPO_AUCTION, _Mode.CREDIT),
    *(_Mode.TRANSFER, _Mode.COUPON_RETURN),
)

DIRECTION = types.Choice(e.Direction)


def opposite(at: d.PathResolver) -> types.Expression:
    """Returns SQL for the direction of a trade's other side."""
    is_buyer = at("direction") == e.Direction.BUY
    return sa.case((is_buyer, e.Direction.SELL.value), else_=e.Direction.BUY.value)


def are_acquainted(at: d.PathResolver) -> types.Expression:
    """Returns SQL for whether a side knows the other firm, since their orders were addressed.

    A trade that the clearing house imposed is addressed to nobody, whatever its board.
    """
    is_addressed = at("trade.board.mode").in_(e.ADDRESSED_MODES)
    return sa.case((is_addressed, ~at("trade.is_imposed")), else_=sa.false())


def _is_told_of_other(at: d.PathResolver) -> types.Expression:
    """Returns SQL for whether the other firm may be named, after an auction too.

    An auction's organiser is told who took part, and an issuer is known to its bidders.
    """
    mode, is_lender = at("trade.board.mode"), at("direction") == e.Direction.BUY
    is_organiser = at("firm_id") == at("order.auction.organiser_firm_id")
    return sa.or_(
        are_acquainted(at),
        mode.in_(_ISSUERS_AUCTIONS),
        (mode == _Mode.DEPOSIT_AUCTION) & (is_lender | is_organiser),
        (mode == _Mode.SYMMETRIC_REPO_AUCTION) & is_organiser,
    )


@d.formula("board.clearing_house", "board.mode", "disclosed_direction?", recurs=True)
def _central_house(
    house: e.ClearingHouseKey, mode: e.TradingMode, disclosed: e.Direction | None
) -> e.ClearingHouseKey | None:
    """Returns the clearing house to name as the counterparty, if any.

    The depository clears trades, but is a party to none.
    """
    stands_between = house is e.ClearingHouseKey.NCC and mode not in _WITHOUT_CCP
    return house if stands_between and disclosed is None else None


def _named(name: str, side: str) -> dict[str, d.Member]:
    """Returns members that name the other firm if allowed, else the central counterparty."""
    return {
        f"{name}_id": d.Coalesce(f"{side}.firm_id", "central.firm_id"),
        f"{name}_name": d.Coalesce(f"{side}.member.short_name", "central.short_name"),
        f"{name}_inn": d.Coalesce(f"{side}.member.inn", "central.inn"),
        f"{name}_account": d.Coalesce(f"{side}.account_id", "central.account_id"),
    }


_OTHER_SIDE = d.Entity(TradeSide, member=d.lookup(MEMBER, "firm_id"))

# The members of a side that has the links `trade` and `order`.
OTHER_FIRM: dict[str, d.Member] = {
    "disclosed_direction": d.Sql(
        lambda at: sa.case((are_acquainted(at), opposite(at))), DIRECTION, "direction"
    ),
    "counterparty": d.join(_OTHER_SIDE, "trading_day", "trade_no", "disclosed_direction"),
    "opposite_direction": d.Sql(
        lambda at: sa.case((_is_told_of_other(at), opposite(at))), DIRECTION, "direction"
    ),
    "other_side": d.join(_OTHER_SIDE, "trading_day", "trade_no", "opposite_direction"),
    "central_house": _central_house,
    "central": d.lookup(d.Entity(ClearingHouse), "central_house"),
    **_named("counterparty", "counterparty"),
    **_named("other_firm", "other_side"),
}
