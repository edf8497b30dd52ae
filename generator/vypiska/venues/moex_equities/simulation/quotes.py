"""Quotes: indicative ones that invite orders, and firm ones that answer a request."""

from datetime import timedelta
from decimal import Decimal
from typing import Any

from vypiska.model import enums as e
from vypiska.model.quotes import PartnerList, Quote
from vypiska.simulate import loans
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.negotiated import two_firms

_TIME_FOR_OFFERS = timedelta(minutes=5)


def indicate(state: TradingDayState, mode: e.TradingMode, to_list: bool = False) -> None:
    """Records an indicative quote that one firm, or a list of firms, sees until it expires."""
    needs_security = mode not in (*e.DEPOSIT_MODES, e.TradingMode.CREDIT)
    listing = state.any_listing(lambda item: not item.is_derivative) if needs_security else None
    board = state.board(e.Segment.RUSSIAN, mode, listing)
    if not board or (needs_security and not listing):
        return
    trader, partner = two_firms(state)
    columns: dict[str, Any] = {"partner_firm_id": partner.firm_id}
    if to_list:
        columns = {"partner_list_no": _partner_list(state, trader.firm_id)}
    if mode in e.LOAN_MODES:
        terms = loans.propose(state, board, listing, floats=to_list)
        columns |= {"rate": terms.rate, "amount": terms.amount, **terms.extras}
        columns |= {"term_days": (terms.ends - terms.starts).days, "quantity": terms.quantity}
        columns |= {"instrument_id": terms.instrument_id}
    elif listing:
        columns |= {"instrument_id": listing.id, "price": listing.last_price}
        columns |= {"quantity": listing.lot * 500}
    if state.maybe(0.3):
        columns |= {"comment": "индикатив", "match_ref": f"Q{state.random.randrange(10**6)}"}
        columns |= {"refund_rate": Decimal("0.05")}
    state.record(
        Quote,
        quote_no=next(state.numbers),
        session=state.session,
        entered_at=state.tick(),
        **trader.columns(),
        board_id=board.board_id,
        direction=e.Direction.BUY,
        status=e.OrderStatus.CANCELLED,
        cancel_reason=e.CancelReason.EXPIRED,
        offers_until=state.now + _TIME_FOR_OFFERS,
        accepts_until=state.now + 2 * _TIME_FOR_OFFERS,
        cancelled_at=state.now + 2 * _TIME_FOR_OFFERS,
        is_all_or_none=state.random.random() < 0.5,
        is_anonymous=to_list,
        **columns,
    )


def _partner_list(state: TradingDayState, firm_id: str) -> int:
    """Returns the number of a firm's list of partners, and adds the list if there is none."""
    if lists := state.stored(PartnerList, PartnerList.firm_id == firm_id):
        return lists[0].partner_list_no
    state.batch.write_now(
        PartnerList, venue=state.venue, firm_id=firm_id, partner_list_no=1, name="Банки-партнеры"
    )
    return 1


def answer_request(state: TradingDayState) -> None:
    """Records a firm quote in a bond, which its author withdraws when nobody takes it."""
    listing = state.any_listing(lambda item: item.kind is e.InstrumentKind.BOND)
    if listing and (board := state.board(listing.board.segment, e.TradingMode.RFQ)):
        terms = {"order_type": e.OrderType.RFQ_QUOTE, "time_in_force": e.TimeInForce.DAY}
        size = {"price": listing.last_price, "quantity": listing.lot * 1000}
        order = state.enter(state.any_trader(), board, listing, e.Direction.SELL, **terms, **size)
        state.finish(order, e.CancelReason.USER)
