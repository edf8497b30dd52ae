"""The simulated stock, deposit and credit markets of Moscow Exchange."""

from datetime import date
from decimal import Decimal
from functools import partial
from typing import Any

from vypiska.model import enums as e
from vypiska.model.calendar import Calendar
from vypiska.model.instruments import ClearingHouse
from vypiska.model.loans import CollateralSet
from vypiska.simulate import (
    correspondence,
    loans,
    market_makers,
    negotiated,
    order_book,
    rare_trades,
    rejections,
)
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.firm_setup import FirmSetup
from vypiska.simulate.invented_instruments import BOND_TYPES, InventedInstrument, bond, share
from vypiska.simulate.profile import Profile, Step
from vypiska.simulate.timetable import Hours, Timetable, at
from vypiska.venues.moex_equities.simulation import auctions, preset, quotes, repo_revaluation

_Mode, _Kind, _Type = e.TradingMode, e.InstrumentKind, e.SecurityType
_NCC, _NSD = e.ClearingHouseKey.NCC, e.ClearingHouseKey.NSD

_CENTRAL_COUNTERPARTY = {
    "clearing_house": _NCC,
    "firm_id": "MC9999900000",
    "short_name": "Клиринговый центр",
    "inn": "7700000070",
    "account_id": "K01+99999F00",
}
_SETTLEMENT_DEPOSITORY = {
    "clearing_house": _NSD,
    "firm_id": "MC9999800000",
    "short_name": "Расчетный депозитарий",
    "inn": "7700000087",
    "account_id": "K01+99998F00",
}
_BOARDS = (
    ("TQBR", _Mode.ORDER_BOOK, "Т+: Основной режим", "Y1", _NCC),
    ("TQOB", _Mode.ORDER_BOOK, "Т+: Гособлигации", "Y1", _NCC),
    ("TQCB", _Mode.ORDER_BOOK, "Т+: Облигации", "Y1", _NCC),
    ("TQTF", _Mode.ORDER_BOOK, "Т+: ETF", "Y1", _NCC),
    ("TQIF", _Mode.ORDER_BOOK, "Т+: Паи", "Y1", _NCC),
    ("PSEQ", _Mode.NEGOTIATED_WITHOUT_CCP, "РПС: Акции", "B0", _NCC),
    ("PSOB", _Mode.NEGOTIATED_WITHOUT_CCP, "РПС: Облигации", "B0", _NCC),
    ("PSAU", _Mode.NEGOTIATED_PLACEMENT, "Размещение: Адресные заявки", "Z0", _NCC),
    ("PSBB", _Mode.NEGOTIATED_BUYBACK, "Выкуп: Адресные заявки", "Z0", _NCC),
    ("PTOB", _Mode.NEGOTIATED, "РПС с ЦК: Облигации", "Y0", _NCC),
    ("PTEQ", _Mode.NEGOTIATED, "РПС с ЦК", "Y0", _NCC),
    ("RFQB", _Mode.RFQ, "Запрос котировок", "Y1", _NCC),
    ("SPEQ", _Mode.DERIVATIVES_DELIVERY, "Поставка по срочным контрактам", "Y1", _NCC),
    ("AUCT", _Mode.PLACEMENT_AUCTION, "Размещение: Аукцион", "B1", _NCC),
    ("EQRP", _Mode.ORDER_BOOK_REPO, "РЕПО с ЦК", "Y0/Y1", _NCC),
    ("PSRP", _Mode.NEGOTIATED_REPO, "РЕПО с ЦК адресное", "Y0/Y1", _NCC),
    ("RPMO", _Mode.NEGOTIATED_REPO_WITHOUT_CCP, "РЕПО без ЦК", "S0", _NCC),
    ("RPGC", _Mode.BASKET_REPO, "РЕПО с корзиной", "S0", _NSD),
    ("RPAU", _Mode.REPO_AUCTION, "Аукцион РЕПО", "S0", _NSD),
    ("RPSA", _Mode.SYMMETRIC_REPO_AUCTION, "РЕПО с ЦК: Симметр. аукцион", "Y0", _NCC),
    ("DEPO", _Mode.ORDER_BOOK_DEPOSIT, "Депозиты с ЦК", "Y0", _NCC),
    ("DEPA", _Mode.NEGOTIATED_DEPOSIT, "Депозиты с ЦК адресные", "Y0", _NCC),
    ("DEAU", _Mode.DEPOSIT_AUCTION, "Депозиты с ЦК: Аукцион", "Y0", _NCC),
    ("CRED", _Mode.CREDIT, "Кредиты", "S0", _NCC),
    ("TRAN", _Mode.TRANSFER, "Переводы", "T0", _NCC),
    ("TADM", _Mode.COUPON_RETURN, "Возврат выплат", "Y0", _NCC),
)
_BOARD_IDS = {
    **{(_Mode.ORDER_BOOK, kind): "TQCB" for kind in BOND_TYPES},
    **{(_Mode.NEGOTIATED, kind): "PTOB" for kind in BOND_TYPES},
    **{(_Mode.NEGOTIATED_WITHOUT_CCP, kind): "PSOB" for kind in BOND_TYPES},
    **{(_Mode.ORDER_BOOK, kind): "TQIF" for kind in _Type if kind.endswith("fund_unit")},
    (_Mode.ORDER_BOOK, _Type.GOVERNMENT_BOND): "TQOB",
    (_Mode.ORDER_BOOK, _Type.ETF): "TQTF",
}

_BOARD_ROWS = [
    {
        "board_id": board_id,
        "segment": e.Segment.RUSSIAN,
        "mode": mode,
        "name": name,
        "settle_code": settle_code,
        "clearing_house": clearing_house,
        "currency": "RUB" if mode in (*e.DEPOSIT_MODES, _Mode.CREDIT) else None,
        "rate_decimals": 2 if mode in e.LOAN_MODES else None,
    }
    for board_id, mode, name, settle_code, clearing_house in _BOARDS
]


def _instruments(day: date, calendar: Calendar) -> list[InventedInstrument]:
    basket = {
        "instrument_id": loans.BASKET,
        "kind": _Kind.BASKET,
        "security_type": _Type.CLEARING_CERTIFICATE,
        "short_name": "КСУ Облиг",
        "initial_face_value": Decimal(1),
        "face_currency": "RUB",
    }
    return [
        share("VLGN", "ВолгаНефть", "250", "0.01", 10),
        share("URMT", "УралМеталл", "1480", "0.2", 1),
        share("SBEN", "СибЭнерго", "0.75", "0.0001", 1000),
        share("PMRFP", "ПомФлот-п", "64", "0.01", 10, security_type=_Type.PREFERRED_SHARE),
        bond("RU000ZTRN01", "ТрансОка01", day, "14.5", amortises=True),
        bond("RU000ZOKA02", "ОкаОбл02", day, "12", security_type=_Type.MUNICIPAL_BOND),
        InventedInstrument(None, Decimal(1), basket),
    ]


def _paying_tomorrow(day: date) -> str:
    """Returns the id of the invented bond whose coupon falls on the next working day."""
    return f"RU00Z{day:%y%m%d}"


def _coverage_instruments(day: date, calendar: Calendar) -> list[InventedInstrument]:
    days = (calendar.shift(day, 1) - day).days
    code, name = _paying_tomorrow(day), f"Дон{day:%y%m%d}"
    paying = bond(code, name, day, "13", amortises=True, days_to_coupon=days)
    return [paying, *rare_trades.securities(day)]


def _repos_over_a_coupon(state: TradingDayState) -> None:
    """Makes three repos in a bond that is about to pay a coupon.

    They are valued so that one needs cash and one returns bonds; the third is open-dated.
    """
    listing = state.any_listing(lambda item: item.id == _paying_tomorrow(state.day))
    lend = partial(loans.lend, state, _Mode.NEGOTIATED_REPO_WITHOUT_CCP, listing=listing)
    lend(markup=4)
    lend(markup=-4)
    lend(floats=True)


def _fixed_and_floating(step: Any, *modes: e.TradingMode, **more: Any) -> list[Step]:
    return [partial(step, mode=m, floats=floats, **more) for m in modes for floats in (False, True)]


def _lend(mode: e.TradingMode, kind: e.InstrumentKind | None = None) -> Step:
    return lambda state: loans.lend(state, mode, kind, floats=state.random.random() < 0.1)


_ROUND_SUMS = (_Mode.BASKET_REPO, _Mode.ORDER_BOOK_DEPOSIT, _Mode.NEGOTIATED_DEPOSIT, _Mode.CREDIT)
_MONEY_AUCTIONS = (_Mode.REPO_AUCTION, _Mode.SYMMETRIC_REPO_AUCTION, _Mode.DEPOSIT_AUCTION)
_QUOTED = (
    _Mode.NEGOTIATED,
    _Mode.NEGOTIATED_REPO_WITHOUT_CCP,
    _Mode.NEGOTIATED_DEPOSIT,
    _Mode.CREDIT,
)

PROFILE = Profile(
    venue="moex-equities",
    timetable=Timetable(
        hours={
            e.Session.WEEKEND: Hours(at(10), at(18, 50), 1),
            e.Session.MORNING: Hours(at(7), at(9, 50), 6),
            e.Session.MAIN: Hours(at(10), at(18, 50), 82),
            e.Session.EVENING: Hours(at(19, 5), at(23, 45), 12),
        },
        cuts={
            e.CutName.MAIN: (e.Session.WEEKEND, e.Session.MORNING, e.Session.MAIN),
            e.CutName.DAY: tuple(e.Session),
        },
    ),
    boards=_BOARD_ROWS,
    reference_rows=(
        (CollateralSet, {"collateral_set_id": loans.COLLATERAL_SET, "short_name": "Облигации"}),
        (ClearingHouse, _CENTRAL_COUNTERPARTY),
        (ClearingHouse, _SETTLEMENT_DEPOSITORY),
    ),
    instruments=_instruments,
    coverage_instruments=_coverage_instruments,
    board_ids=_BOARD_IDS,
    presets={"moex": preset.moex},
    firm_setup=FirmSetup("MC{:05}00000", usual_id=r"MC\d{10}"),
    first_order_no=0,
    preparations=(market_makers.appoint,),
    typical_steps=(
        (order_book.trade_in_book, 100),
        (negotiated.negotiate, 2),
        (rejections.reject, 2),
        (_lend(_Mode.ORDER_BOOK_REPO, _Kind.SHARE), 3),
        (_lend(_Mode.NEGOTIATED_REPO, _Kind.BOND), 2),
        (_lend(_Mode.NEGOTIATED_REPO_WITHOUT_CCP, _Kind.SHARE), 0.5),
        *((_lend(mode), 0.4) for mode in _ROUND_SUMS),
        *((partial(quotes.indicate, mode=mode), 0.3) for mode in _QUOTED),
        *((partial(auctions.offer_money, mode=mode), 0.1) for mode in _MONEY_AUCTIONS),
        (auctions.place_bonds, 0.1),
        (quotes.answer_request, 0.3),
    ),
    main_coverage_steps=(
        order_book.trade_everything,
        order_book.trade_within_one_firm,
        order_book.deliver_a_future,
        negotiated.negotiate_everything,
        negotiated.cancelled_trade,
        rejections.reject_both_kinds_of_user,
        _repos_over_a_coupon,
        *_fixed_and_floating(loans.lend, _Mode.ORDER_BOOK_REPO, kind=_Kind.BOND),
        *_fixed_and_floating(loans.lend, *_ROUND_SUMS),
        *_fixed_and_floating(auctions.offer_money, *_MONEY_AUCTIONS),
        *(
            partial(auctions.offer_money, mode=mode, direction=e.Direction.SELL)
            for mode in (_Mode.REPO_AUCTION, _Mode.SYMMETRIC_REPO_AUCTION)
        ),
        partial(auctions.offer_money, mode=_Mode.REPO_AUCTION, against_basket=True),
        *(
            partial(quotes.indicate, mode=mode, to_list=to_list)
            for mode in _QUOTED
            for to_list in (False, True)
        ),
        quotes.answer_request,
        auctions.place_bonds,
        rare_trades.buy_back,
        partial(rare_trades.trade_without_orders, kind=_Kind.BOND, mode=_Mode.TRANSFER),
        partial(rare_trades.trade_without_orders, kind=_Kind.BOND, mode=_Mode.COUPON_RETURN),
        rare_trades.trade_on_other_boards,
        rare_trades.forced_close,
        rare_trades.offer_until_the_evening,
        order_book.closing_auction,
    ),
    other_coverage_steps={
        e.Session.WEEKEND: (order_book.trade_in_book, market_makers.assess_day_off),
        e.Session.EVENING: (
            order_book.trade_in_book,
            rare_trades.end_open_offers,
            _lend(_Mode.NEGOTIATED_DEPOSIT),
            partial(auctions.offer_money, mode=_Mode.SYMMETRIC_REPO_AUCTION),
            *(partial(quotes.indicate, mode=mode) for mode in _QUOTED),
        ),
    },
    end_of_day_steps=(
        repo_revaluation.revalue_repos,
        market_makers.assess,
        correspondence.record_error_notice,
    ),
)
