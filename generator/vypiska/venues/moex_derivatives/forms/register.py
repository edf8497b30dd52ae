"""The forms on the register of sections, and on the restrictions on firms."""

from vypiska.model.enums import Funds
from vypiska.model.sections import Level, Netting, Restriction, RiskLevel
from vypiska.plugin import CodeList, Codes, Visibility
from vypiska.venues.moex_derivatives.forms.builders import member_report, report
from vypiska.venues.moex_derivatives.views import register

CLEARED = (
    member_report(
        "clients", "Информация о разделах клиринговых регистров", "Sections", register.SECTIONS
    ),
    member_report(
        "persinvest",
        "Отчет о разделах клиринговых регистров, имеющих признак «Индивидуальный Инвестиционный"
        " Счет»",
        "Sections that are individual investment accounts",
        register.INVESTMENT_ACCOUNTS,
    ),
    report(
        "riskparams",
        "Информация об установлении параметров ограничения на открытие позиций/ограничения на"
        " объявление заявок по Брокерским фирмам",
        "Restrictions on a clearing member's firms",
        register.TRADING_LIMITS,
        reach=Visibility.CLEARERS_ONLY,
    ),
    report(
        "toeq",
        "Информация о соответствии Брокерской фирмы/клирингового раздела"
        " Торгово-клиринговому счету",
        "Accounts for delivery on the stock and currency markets",
        register.DELIVERY_LINKS,
    ),
)
ONLINE = report(
    "onlinereg",
    "Информация о разделах, зарегистрированных онлайн",
    "Sections opened online that day",
    register.OPENED_ONLINE,
)

CODE_LISTS: dict[str, CodeList] = {
    "level": Codes(
        {Level.MEMBER: "RF", Level.SETTLEMENT_CODE: "RK", Level.FIRM: "BF", Level.SECTION: "CL"}
    ),
    "funds": Codes({Funds.OWN: "S", Funds.CLIENT: "L", Funds.TRUST: "D"}),
    "cross_trade": Codes(
        {(True, False): "Y", (False, False): "N", (False, True): "P", (True, True): "X"}
    ),
    "netting": Codes({Netting.HALF: 3, Netting.FULL: 4}),
    # A settlement code's firms always offset in full.
    "pool_netting": Codes(dict.fromkeys(Funds, 4)),
    "clients_owner": Codes({False: 1, True: 2}),
    "risk_level": Codes({"": 0} | {level: number for number, level in enumerate(RiskLevel, 1)}),
    "restriction": Codes({Restriction.NEW_POSITIONS: 0, Restriction.ORDERS: 1}),
}
