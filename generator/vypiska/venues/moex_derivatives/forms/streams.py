"""The forms on requests for stream (RFS) and their quasi-trades."""

from vypiska.model.enums import Direction
from vypiska.model.streams import QuasiTradeFailure, QuasiTradeState, StreamResult
from vypiska.plugin import CodeList, Codes
from vypiska.venues.moex_derivatives.forms.builders import report
from vypiska.venues.moex_derivatives.forms.logs import DIRECTIONS
from vypiska.venues.moex_derivatives.views import streams

FORMS = (
    report(
        "ind04", "Отчет по сделкам RFS", "Quasi-trades", streams.QUASI_TRADE_SIDES, "ind04_{firm}"
    ),
    report(
        "indlink04",
        "Отчет по соответствию квазисделок фактически заключенным сделкам",
        "Quasi-trades and the trades that came of them",
        streams.QUASI_TRADE_SIDES,
        "indlink04_{firm}",
    ),
    report(
        "requests",
        "Отчет о запросах на ликвидность",
        "Requests for stream",
        streams.REQUESTS,
        "requests_{firm}",
    ),
)

CODE_LISTS: dict[str, CodeList] = {
    "direction_word": Codes({Direction.BUY: "BUY", Direction.SELL: "SELL"}),
    "requested_direction": Codes(DIRECTIONS, if_empty="3"),
    # These three enums are declared in the order of their codes.
    "stream_result": Codes({result: code for code, result in enumerate(StreamResult)}),
    "quasi_state": Codes({state: code for code, state in enumerate(QuasiTradeState)}),
    "quasi_failure": Codes({failure: code for code, failure in enumerate(QuasiTradeFailure, 1)}),
}
