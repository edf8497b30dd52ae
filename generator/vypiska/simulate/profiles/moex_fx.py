"""Moscow Exchange's market in currencies and precious metals."""

from functools import partial

from vypiska.model import enums as e
from vypiska.simulate import correspondence, order_book, rejections
from vypiska.simulate.floor import Floor
from vypiska.simulate.fx import business, extra_fees, instruments
from vypiska.simulate.fx.registry import CurrencyRegistry
from vypiska.simulate.fx.terms import CurrencyCustoms
from vypiska.simulate.profile import Hours, Profile, Step, at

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

_SPECIALITIES: tuple[tuple[Step, float], ...] = (
    *((partial(business.negotiate, kind=kind), 2) for kind in _KINDS),
    *((partial(business.run_package, kind=kind), 0.3) for kind in _KINDS),
    *(
        (partial(business.trade_at_fixing, instrument_id=code, board_id=board_id), 0.3)
        for code, boards in _FIXINGS.items()
        for board_id in boards
    ),
    (business.take_from_an_iceberg, 0.5),
    (business.settle_a_default, 0.2),
    (rejections.reject, 2),
)


def _subscribe(floor: Floor) -> None:
    correspondence.subscribe(floor, "CUX22", "CUX24", "CUX33", "CUX34")


PROFILE = Profile(
    venue=e.VenueKey.MOEX_FX,
    hours={e.Session.MAIN: Hours(at(7), at(19), 100)},
    cuts=dict.fromkeys((e.CutName.MAIN, e.CutName.DAY), (e.Session.MAIN,)),
    boards=[
        {"board_id": code, "segment": e.Segment.CURRENCIES, "mode": mode, "name": ru, "name_en": en}
        for code, mode, ru, en in _BOARDS
    ],
    instruments=instruments.offered,
    plain_kind=e.InstrumentKind.CURRENCY_PAIR,
    registry=CurrencyRegistry(),
    customs=CurrencyCustoms(),
    first_order_no=0,
    preparations=(business.appoint_market_maker,),
    business=((order_book.trade_in_book, 100), *_SPECIALITIES),
    showcase=(
        order_book.trade_everything,
        order_book.trade_within_one_firm,
        *(step for step, _ in _SPECIALITIES),
        business.use_both_kinds_of_login,
        rejections.reject_both_kinds_of_user,
    ),
    chores=(extra_fees.charge,),
    clearing=(instruments.name_currencies, _subscribe),
)
