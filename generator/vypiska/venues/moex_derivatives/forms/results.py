"""The forms on the whole market's results."""

from vypiska.model import enums as e
from vypiska.plugin import CodeList, Codes
from vypiska.venues.moex_derivatives.forms.builders import report
from vypiska.venues.moex_derivatives.views import results

CLEARED = (
    report(
        "f07",
        "Отчет о торгах фьючерсными контрактами",
        "Results of futures and spreads",
        results.FUTURES_RESULTS,
    ),
    report(
        "o07", "Отчет о торгах опционными контрактами", "Results of options", results.OPTION_RESULTS
    ),
    report(
        "multileg_dict", "Отчет о связанных инструментах", "Legs of spreads", results.SPREAD_LEGS
    ),
    report("volat", "Параметры кривой волатильности", "Volatility curves", results.CURVES),
)

CODE_LISTS: dict[str, CodeList] = {
    "quotation": Codes({kind: number for number, kind in enumerate(e.Quotation, 1)}, if_empty="0"),
    "execution_type": Codes({e.Delivery.CASH: 0, e.Delivery.PHYSICAL: 1}),
    "fee_basis": Codes({False: "RUR", True: "PERCENT"}),
    "put_or_call": Codes({e.OptionType.CALL: "C", e.OptionType.PUT: "P"}),
    "european_or_american": Codes({e.ExerciseStyle.EUROPEAN: "E", e.ExerciseStyle.AMERICAN: "A"}),
    "is_margined": Codes({e.MarginStyle.PREMIUM: 0, e.MarginStyle.MARGINED: 1}),
}
