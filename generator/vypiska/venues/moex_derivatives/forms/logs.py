"""The forms that log orders, event by event, and refused messages."""

from vypiska.model.enums import WITHDRAWALS, CancelReason, Direction, OrderAction, TimeInForce
from vypiska.model.order_details import InputMethod, MoveMode
from vypiska.model.orders import Instruction
from vypiska.plugin import CodeList, Codes
from vypiska.venues.moex_derivatives.forms.builders import in_layout_of, report
from vypiska.venues.moex_derivatives.views import order_logs, refusals

_SPREADS = report(
    "multilegordlog",
    "Отчет по принятым заявкам по связкам",
    "Orders for spreads",
    order_logs.SPREAD_LOG,
    "multilegordlog_{firm}",
    # The weekend form's template serves both: that form has two more columns.
    template="multilegordlog_trade",
)
_FUTURES = report(
    "fordlog",
    "Отчет по принятым заявкам по фьючерсным контрактам",
    "Orders for futures",
    order_logs.FUTURES_LOG,
)
_OPTIONS = report(
    "oordlog",
    "Отчет по принятым заявкам по опционным контрактам",
    "Orders for options",
    order_logs.OPTIONS_LOG,
    **in_layout_of(_FUTURES),
)

SPREAD_LOG, FUTURES_LOG, OPTIONS_LOG = (_SPREADS,), (_FUTURES,), (_OPTIONS,)
ERROR_LOG = (
    report(
        "errlog",
        "Отчет об отвергнутых заявках",
        "Refused orders",
        refusals.REFUSALS,
        may_repeat=True,
    ),
)
WEEKEND = tuple(
    report(
        f"{daily.code}_trade",
        f"Отчет по принятым в ДСВД заявкам по {subject}",
        f"{daily.title.en}, on a day off",
        order_logs.of_day_off(daily.view),
        f"{daily.code}_trade_{{firm}}",
        **layout,
    )
    for daily, subject, layout in (
        (_FUTURES, "фьючерсным контрактам", in_layout_of(_FUTURES)),
        (_OPTIONS, "опционным контрактам", in_layout_of(_FUTURES)),
        (_SPREADS, "связкам", {}),
    )
)

DIRECTIONS = {Direction.BUY: 1, Direction.SELL: 2}
_BY_THE_FIRM = (*WITHDRAWALS, CancelReason.DECLINED)

CODE_LISTS: dict[str, CodeList] = {
    "order_direction": Codes(DIRECTIONS),
    "order_action": Codes({OrderAction.CANCELLATION: 0, OrderAction.ENTRY: 1, OrderAction.FILL: 2}),
    "remove_type": Codes(
        dict.fromkeys(CancelReason, 2)
        | dict.fromkeys(_BY_THE_FIRM, 0)
        | {CancelReason.OPERATOR: 1},
        if_empty="0",
    ),
    "input_method": Codes(
        {
            InputMethod.MANUAL: "M",
            InputMethod.STOP_LOSS: "S",
            InputMethod.ROBOT: "R",
            InputMethod.COPY_TRADING: "A",
            InputMethod.MARGIN_CALL: "D",
        },
        also_valid=(" ",),
    ),
    "spread_order_type": Codes({True: 2, False: 3}),
    "instruction": Codes(
        {
            Instruction.ENTRY: "add",
            Instruction.MOVE: "move",
            Instruction.CANCELLATION: "del",
            Instruction.MASS_CANCELLATION: "masscnl",
            Instruction.UNREADABLE: "errorparse",
        }
    ),
    "zero_on_entry": Codes(dict.fromkeys(Instruction) | {Instruction.ENTRY: 0}),
    "order_lifetime": Codes(
        dict.fromkeys(TimeInForce, 1)
        | {TimeInForce.IMMEDIATE_OR_CANCEL: 2, TimeInForce.FILL_OR_KILL: 3}
    ),
    "move_mode": Codes({mode: number for number, mode in enumerate(MoveMode)}),
    "cancelled_direction": Codes({**DIRECTIONS, refusals.ANY: 3}),
    "cancelled_addressed": Codes({False: 0, True: 1, refusals.ANY: 2}),
}
