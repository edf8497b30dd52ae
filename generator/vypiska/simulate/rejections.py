"""Orders that never reach the book."""

from vypiska.model.enums import Direction, OrderType, RejectReason, TimeInForce
from vypiska.model.orders import RejectedOrder
from vypiska.simulate.floor import Floor

_REASONS = (RejectReason.CLEARING_REFUSAL, RejectReason.BAD_TERMS, RejectReason.SELF_TRADE)


def reject(floor: Floor) -> None:
    trader, listing = floor.any_trader(), floor.any_listing()
    assert listing
    floor.record(
        RejectedOrder,
        transaction_no=next(floor.numbers),
        session=floor.session,
        rejected_at=floor.tick(),
        reason=floor.random.choice(_REASONS),
        firm_id=trader.firm_id,
        account_id=trader.account_id,
        client_code=trader.client_code,
        login=trader.login,
        board_id=listing.board.board_id,
        instrument_id=listing.id,
        direction=floor.random.choice(list(Direction)),
        order_type=OrderType.LIMIT,
        time_in_force=TimeInForce.DAY,
        price=listing.last_price,
        quantity=listing.lot * 10_000,
        is_market_maker=False,
    )
