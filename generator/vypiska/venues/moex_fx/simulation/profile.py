"""The simulated currency and precious metals market of Moscow Exchange."""

from functools import partial

from vypiska.model import enums as e
from vypiska.simulate import correspondence, order_book, rejections
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.profile import Profile, Step
from vypiska.simulate.timetable import Hours, Timetable, at
from vypiska.venues.moex_fx.simulation import extra_fees, instruments, special_trades
from vypiska.venues.moex_fx.simulation.accounts import CurrencyFirmSetup
from vypiska.venues.moex_fx.simulation.terms import CurrencyHooks

_Mode = e.TradingMode
_KINDS = (e.InstrumentKind.CURRENCY_PAIR, e.InstrumentKind.SWAP)

_BOARDS = (
    ("CETS", _Mode.ORDER_BOOK, "Системные сделки", "Order-book trades"),
    ("CNGD", _Mode.NEGOTIATED, "Внесистемные сделки", "Negotiated trades"),
    ("FIXS", _Mode.ORDER_BOOK, "Фикс: системные", "Fixing: order book"),
    ("FIXN", _Mode.NEGOTIATED, "Фикс: внесистемные", "Fixing: negotiated"),
    ("WAPS", _Mode.ORDER_BOOK, "Средневзвешенные: системные", "Weighted average: order book"),
    ("WAPN", _Mode.NEGOTIATED, "Средневзвешенные: внесистемные", "Weighted average: negotiated"),
    ("LICU", _Mode.RFQ, "Режим урегулирования", "Settlement of defaults"),
)
_FIXINGS = {instruments.FIXING: ("FIXS", "FIXN"), instruments.WEIGHTED_AVERAGE: ("WAPS", "WAPN")}

_SPECIAL_STEPS: tuple[tuple[Step, float], ...] = (
    *((partial(special_trades.negotiate, kind=kind), 2) for kind in _KINDS),
    *((partial(special_trades.run_package, kind=kind), 0.3) for kind in _KINDS),
    *(
        (partial(special_trades.trade_at_fixing, instrument_id=code, board_id=board_id), 0.3)
        for code, boards in _FIXINGS.items()
        for board_id in boards
    ),
    (special_trades.take_from_an_iceberg, 0.5),
    (special_trades.settle_a_default, 0.2),
    (rejections.reject, 2),
)


def _subscribe(state: TradingDayState) -> None:
    correspondence.subscribe(state, "CUX22", "CUX24", "CUX33", "CUX34")


PROFILE = Profile(
    venue="moex-fx",
    timetable=Timetable(
        hours={e.Session.MAIN: Hours(at(7), at(19), 100)},
        cuts=dict.fromkeys((e.CutName.MAIN, e.CutName.DAY), (e.Session.MAIN,)),
    ),
    boards=[
        {"board_id": code, "segment": e.Segment.CURRENCIES, "mode": mode, "name": ru, "name_en": en}
        for code, mode, ru, en in _BOARDS
    ],
    instruments=instruments.offered,
    named=instruments.named,
    # Its boards and pairs are the real ones already.
    presets={"moex": lambda profile: profile},
    plain_kind=e.InstrumentKind.CURRENCY_PAIR,
    firm_setup=CurrencyFirmSetup(),
    hooks=CurrencyHooks(),
    first_order_no=0,
    preparations=(special_trades.appoint_market_maker,),
    typical_steps=((order_book.trade_in_book, 100), *_SPECIAL_STEPS),
    main_coverage_steps=(
        order_book.trade_everything,
        order_book.trade_within_one_firm,
        *(step for step, _ in _SPECIAL_STEPS),
        special_trades.use_both_kinds_of_login,
        rejections.reject_both_kinds_of_user,
    ),
    end_of_day_steps=(extra_fees.charge,),
    clearing=(instruments.name_currencies, _subscribe),
)
