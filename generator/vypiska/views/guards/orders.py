"""Guards over the day's orders, for a run that lists them."""

from vypiska.model.enums import BUYBACK_MODES, PLACEMENT_MODES, Session, TradingMode
from vypiska.model.types import Expression
from vypiska.views.cuts import in_cut
from vypiska.views.engine.declaration import PathResolver, View
from vypiska.views.engine.scope import Scope
from vypiska.views.guards import shared_rules
from vypiska.views.guards.rules import Effect, Guard, Rule, RuleGuard, rule
from vypiska.views.guards.shared_rules import far_from_derived, flag, stored
from vypiska.views.orders import ORDER

_LISTING_BIDS = (*PLACEMENT_MODES, *BUYBACK_MODES, TradingMode.REPO_AUCTION)


def _is_late_bid(at: PathResolver) -> Expression:
    is_bidders = at("firm_id") != at("auction.organiser_firm_id")
    return is_bidders & (at("entered_at") > at("auction.activates_at"))


_ORDERS = View(
    ORDER.extended(
        **stored("value", "system_type", "cancelled_at"),
        is_ordinary=flag(lambda at: at("order_no").is_not(None), "order_no"),
        is_removed_early=flag(lambda at: at("stored_cancelled_at") < at("entered_at"), "order_no"),
        is_late_bid=flag(_is_late_bid, "entered_at"),
        ten_minute_slot=shared_rules.ten_minute_slot("entered_at"),
    ),
    order=("order_no",),
    in_cut=in_cut("session", "entered_at"),
)


def _inspect(view: View, *rules: Rule, firm: str = "firm_id") -> Guard:
    return RuleGuard(view, "orders", ["order_no"], rules, firms=[firm], session="session")


@rule("cancelled_at", "is_removed_early")
def _removed_before_entered(is_early: bool) -> str | None:
    return "is before entered_at" if is_early else None


@rule("entered_at", "scope", "session", "ten_minute_slot")
def _after_session(scope: Scope, session: Session, slot: str) -> str | None:
    """Checks that an order was not entered after its session.

    It may be entered ahead of its session, or last from an earlier day.
    """
    return shared_rules.outside_session(scope, session, slot, may_be_early=True)


@rule("system_type", "stored_system_type", "derived_system_type")
def _letters_contradict(given: str, derived: str) -> str | None:
    """Checks a stored `system_type` against the derived one.

    Only the letters that the project knows are compared: the first and the last.
    """
    is_other_type = given[0] in "LM" and given[0] != derived[0]
    is_other_rest = given[2:] == "Q" and derived[2] != "Q"
    if not (is_other_type or is_other_rest):
        return None
    return f"is {given} and goes out so, but order_type and time_in_force give {derived}"


@rule("auction_no", "board_id", "auction.board_id", effect=Effect.WITHHOLDS)
def _of_another_board(own: str, its: str) -> str | None:
    return None if own == its else f"that auction is on {its}, and this order on {own}"


@rule("entered_at", "is_late_bid", "board.mode")
def _late_for_its_auction(is_late: bool, mode: TradingMode) -> str | None:
    """Checks that a bid came before its auction's activation, where the form lists bids.

    The other auctions' forms list no bids, and say that they count those at the activation.
    """
    if not (is_late and mode in _LISTING_BIDS):
        return None
    return "is after its auction's activates_at, so the organiser is not shown it as a bid"


ORDER_GUARDS = (
    _inspect(
        _ORDERS,
        shared_rules.not_listed(Effect.WITHHOLDS),
        shared_rules.part_of_a_lot,
        shared_rules.settles_too_early,
        _removed_before_entered,
        _letters_contradict,
    ),
    _inspect(_ORDERS, _after_session),
    _inspect(
        _ORDERS.narrowed(lambda at: [at("stored_value").is_not(None), at("price").is_not(None)]),
        far_from_derived("value", "stored_value", "derived_value"),
    ),
    _inspect(
        _ORDERS.narrowed(lambda at: [at("auction_no").is_not(None)]),
        _of_another_board,
        _late_for_its_auction,
        firm="auction.organiser_firm_id",
    ),
)
