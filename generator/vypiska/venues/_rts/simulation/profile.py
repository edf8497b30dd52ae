"""A market in securities, futures and options, with an evening that runs past midnight."""

from datetime import date
from typing import Any

from vypiska.model import enums as e
from vypiska.model.calendar import Calendar
from vypiska.simulate import (
    clearing,
    correspondence,
    loans,
    negotiated,
    order_book,
    rare_trades,
    rejections,
)
from vypiska.simulate.firm_setup import FirmSetup
from vypiska.simulate.invented_instruments import (
    BOND_TYPES,
    InventedInstrument,
    asset,
    bond,
    future,
    options,
    share,
)
from vypiska.simulate.profile import Profile, Step
from vypiska.simulate.timetable import Hours, Timetable, at
from vypiska.venues._rts.simulation import client_changes

_SEGMENTS = {
    e.Segment.RUSSIAN: "EQR",
    e.Segment.FOREIGN: "EQF",
    e.Segment.EUROBONDS: "EBOND",
    e.Segment.CIS: "EQCIS",
    e.Segment.FUTURES: "FUT",
    e.Segment.OPTIONS: "OPT",
}
_MODES = {
    e.TradingMode.ORDER_BOOK: ("", "Y1", e.Collateral.PARTIAL),
    e.TradingMode.NEGOTIATED: ("_NEG", "Y0", e.Collateral.FULL),
    e.TradingMode.NEGOTIATED_REPO: ("_REPO", "Y0", e.Collateral.PARTIAL),
}


_BOARDS: list[dict[str, Any]] = [
    {
        "board_id": prefix + suffix,
        "segment": segment,
        "mode": mode,
        "system_no": 1000 * group + kind,
        "settle_code": settle_code,
        "collateral": collateral,
        "ccp_code": "CCP",
        "rate_decimals": 2 if suffix == "_REPO" else None,
    }
    for group, (segment, prefix) in enumerate(_SEGMENTS.items(), 1)
    for kind, (mode, (suffix, settle_code, collateral)) in enumerate(_MODES.items(), 1)
    if suffix != "_REPO" or segment not in (e.Segment.FUTURES, e.Segment.OPTIONS)
]
# Russian bonds have boards of their own, like those of shares.
_BOARDS += [
    board | {"board_id": f"RBOND{_MODES[board['mode']][0]}", "system_no": board["system_no"] + 100}
    for board in _BOARDS[:2]
]
_BOARD_IDS = {(b["mode"], kind): b["board_id"] for b in _BOARDS[-2:] for kind in BOND_TYPES}


def _instruments(day: date, calendar: Calendar) -> list[InventedInstrument]:
    oil = share("VLGN", "ВолгаНефть", "250", "0.01", 10)
    index = asset("GLOB", "Индекс GLOB", e.InstrumentKind.INDEX, "500")
    oil_future = future(oil, day, calendar, "0.05", 100)
    index_future = future(index, day, calendar, "0.1", 1, "USD")
    return [
        oil,
        share("URMT", "УралМеталл", "1480", "0.2", 1),
        share("SBEN", "СибЭнерго", "0.75", "0.0001", 1000),
        share("PMRFP", "ПомФлот-п", "64", "0.01", 10, security_type=e.SecurityType.PREFERRED_SHARE),
        share("PCFT", "Pacifitech", "180", "0.01", 1, e.Segment.FOREIGN, "US", currency="USD"),
        share("STPK", "СтепьКалий", "920", "0.5", 1, e.Segment.CIS, "KZ"),
        bond("RU000ZTRN01", "ТрансОка01", day, "14.5", amortises=True),
        bond("XS000ZNRD02", "NordOre 02", day, "6.25", e.Segment.EUROBONDS, "XS", currency="USD"),
        index,
        oil_future,
        index_future,
        *options(oil, oil_future, [240, 260], e.MarginStyle.PREMIUM, has_short_id=True),
        *options(index_future, index_future, [500], e.MarginStyle.MARGINED, has_short_id=True),
    ]


def _repo(kind: e.InstrumentKind) -> Step:
    return lambda state: loans.lend(state, e.TradingMode.NEGOTIATED_REPO, kind)


MARKET = Profile(
    # Each venue puts its own key here.
    venue="",
    timetable=Timetable(
        hours={
            e.Session.MORNING: Hours(at(7), at(9, 50), 8),
            e.Session.MAIN: Hours(at(10), at(18, 50), 77),
            e.Session.EVENING: Hours(at(19, 5), at(25, 45), 15),
        },
        cuts={
            e.CutName.MAIN: (e.Session.MORNING, e.Session.MAIN),
            e.CutName.DAY: (e.Session.MORNING, e.Session.MAIN, e.Session.EVENING),
            e.CutName.CLIENTS: (),
        },
    ),
    boards=_BOARDS,
    board_ids=_BOARD_IDS,
    instruments=_instruments,
    coverage_instruments=lambda day, _: rare_trades.securities(day),
    firm_setup=FirmSetup("FIRM{:03}"),
    first_order_no=2_030_000_000_000_000_000,
    has_subaccounts=True,
    typical_steps=(
        (order_book.trade_in_book, 100),
        (negotiated.negotiate, 3),
        (_repo(e.InstrumentKind.SHARE), 2),
        (_repo(e.InstrumentKind.BOND), 1),
        (rejections.reject, 2),
    ),
    main_coverage_steps=(
        order_book.trade_everything,
        order_book.trade_in_every_subaccount,
        order_book.trade_within_one_firm,
        negotiated.negotiate_everything,
        negotiated.linked_pair,
        negotiated.cancelled_trade,
        _repo(e.InstrumentKind.BOND),
        loans.default_repo,
        rejections.reject_everything,
        correspondence.order_daily_extracts,
        rare_trades.trade_on_other_boards,
        rare_trades.forced_close,
        rare_trades.offer_until_the_evening,
        order_book.closing_auction,
    ),
    other_coverage_steps={
        e.Session.EVENING: (order_book.trade_in_book, rare_trades.end_open_offers)
    },
    end_of_day_steps=(client_changes.change_clients,),
    clearing=(clearing.record_positions,),
)
