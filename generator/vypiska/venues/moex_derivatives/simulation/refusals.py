"""Messages that the trading system refuses: adds, moves, deletes, mass cancels and nonsense."""

from collections.abc import Callable
from typing import Any

from vypiska.model.enums import Direction, OrderType, RejectReason, TimeInForce, TradingMode
from vypiska.model.order_details import MoveMode, RefusalDetails
from vypiska.model.orders import Instruction, RejectedOrder
from vypiska.model.sections import MAIN_SECTION
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.reference_data import TradedInstrument, Trader

Columns = dict[str, Any]
Message = tuple[Columns, Columns]
MessageBuilder = Callable[[TradingDayState, TradedInstrument, Trader], Message]
"""A function that returns the columns of a rejected order, and those of its details."""

NO_FUNDS = 332

_ERRORS = {
    Instruction.ENTRY: (RejectReason.CLEARING_REFUSAL, NO_FUNDS, "Недостаточно средств клиента"),
    Instruction.MOVE: (RejectReason.BAD_TERMS, 50, "Не найдена заявка для перестановки"),
    Instruction.CANCELLATION: (RejectReason.BAD_TERMS, 14, "Не найдена заявка для удаления"),
    Instruction.MASS_CANCELLATION: (RejectReason.NO_PERMISSION, 12, "Нет прав на удаление заявок"),
    Instruction.UNREADABLE: (RejectReason.BAD_FORMAT, 10006, "Ошибка разбора сообщения"),
}


def refuse(state: TradingDayState, listing: TradedInstrument, trader: Trader) -> None:
    """Records one random rejected message, or one of every kind under full coverage."""
    weights = [weight for _, _, weight in _MESSAGES]
    chosen = _MESSAGES if state.full_coverage else state.random.choices(_MESSAGES, weights)
    for action, message, _ in chosen:
        number, (reason, code, text) = next(state.numbers), _ERRORS[action]
        sent, details = message(state, listing, trader)
        state.record(
            RejectedOrder,
            transaction_no=number,
            session=state.session,
            rejected_at=state.tick(),
            action=action,
            reason=reason,
            message=text,
            **trader.columns() | sent,
        )
        state.record(RefusalDetails, transaction_no=number, error_code=code, **details)


def _own_number(state: TradingDayState) -> str:
    """Returns a random reference of the kind that a trader gives its own order."""
    return str(state.random.randint(1, 99))


def _unknown_order(state: TradingDayState) -> int:
    """Returns an order number that no order has."""
    return state.first_order_no + next(state.numbers)


def _add(state: TradingDayState, listing: TradedInstrument, trader: Trader) -> Message:
    lifetimes = [TimeInForce.DAY, TimeInForce.IMMEDIATE_OR_CANCEL, TimeInForce.FILL_OR_KILL]
    sent = {
        "board_id": listing.board.board_id,
        "instrument_id": listing.id,
        "direction": state.random.choice(list(Direction)),
        "order_type": OrderType.LIMIT,
        "time_in_force": state.random.choice(lifetimes),
        "price": listing.last_price,
        "quantity": listing.lot * 10_000 * state.random.randint(1, 9),
    }
    if state.maybe(0.2):
        sent |= {"comment": "крупный блок", "extra_ref": _own_number(state)}
    return sent, {}


def _add_iceberg(state: TradingDayState, listing: TradedInstrument, trader: Trader) -> Message:
    sent, _ = _add(state, listing, trader)
    sent |= {
        "time_in_force": TimeInForce.GOOD_TILL_DATE,
        "expires_on": state.calendar.shift(state.day, 3),
        "visible_quantity": listing.lot * 100,
    }
    return sent, {"visible_variance": listing.lot * 20}


def _add_addressed(state: TradingDayState, listing: TradedInstrument, trader: Trader) -> Message:
    sent, _ = _add(state, listing, trader)
    board = state.board(listing.board.segment, TradingMode.NEGOTIATED)
    sent |= {
        "board_id": board and board.board_id,
        "order_type": OrderType.NEGOTIATED,
        "time_in_force": TimeInForce.DAY,
        "counterparty_firm_id": state.any_trader(other_than=trader.firm_id).firm_id,
        "match_ref": f"R{state.random.randrange(10**6):06}",
    }
    return sent, {}


def _move(state: TradingDayState, listing: TradedInstrument, trader: Trader) -> Message:
    price, quantity = listing.last_price, listing.lot * state.random.randint(1, 20)
    sent = {"instrument_id": listing.id, "price": price, "quantity": quantity}
    details = {"order_no": _unknown_order(state), "move_mode": state.random.choice(list(MoveMode))}
    if state.maybe(0.3):
        sent["extra_ref"] = _own_number(state)
        details |= {
            "second_order_no": _unknown_order(state),
            "second_price": price + 2 * listing.step,
            "second_quantity": quantity,
            "second_extra_ref": _own_number(state),
        }
    return sent, details


def _delete(state: TradingDayState, listing: TradedInstrument, trader: Trader) -> Message:
    return {"instrument_id": listing.id}, {"order_no": _unknown_order(state)}


def _cancel_many(state: TradingDayState, listing: TradedInstrument, trader: Trader) -> Message:
    limits = {
        "only_direction": state.random.choice(list(Direction)),
        "only_addressed": False,
        "only_section": trader.client_code[-len(MAIN_SECTION) :],
        "only_underlying_id": listing.contract and listing.contract.underlying_id,
        "only_instrument_id": listing.id,
        "only_extra_ref": _own_number(state),
    }
    return {}, {name: limit if state.maybe(0.4) else None for name, limit in limits.items()}


def _unreadable(state: TradingDayState, listing: TradedInstrument, trader: Trader) -> Message:
    return {"account_id": None, "client_code": None}, {}


_MESSAGES: tuple[tuple[Instruction, MessageBuilder, int], ...] = (
    (Instruction.ENTRY, _add, 30),
    (Instruction.ENTRY, _add_iceberg, 2),
    (Instruction.ENTRY, _add_addressed, 2),
    (Instruction.MOVE, _move, 25),
    (Instruction.CANCELLATION, _delete, 35),
    (Instruction.MASS_CANCELLATION, _cancel_many, 5),
    (Instruction.UNREADABLE, _unreadable, 1),
)
