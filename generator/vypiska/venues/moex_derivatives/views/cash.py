"""Each holder's cash after the day's settlement and after its clearing, and what moved it."""

from datetime import datetime

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.cash import SETTLEMENT_TIME, CashBalance, Charge, Payment, PaymentType
from vypiska.model.enums import InstrumentKind
from vypiska.model.positions import NettedMargin, Position
from vypiska.model.trades import TradeSide
from vypiska.venues.moex_derivatives.views.hierarchy import OF_SECTION, is_disclosed
from vypiska.venues.moex_derivatives.views.holder_totals import (
    OF_HOLDER,
    FigureSource,
    as_stored,
    net,
    next_trading_day,
    stored_today,
    totals_by_holder,
    unless_hidden,
    zero_where_empty,
)
from vypiska.venues.moex_derivatives.views.positions import book_fees, traded
from vypiska.views.engine.declaration import Coalesce, Entity, Member, View, formula, join, lookup
from vypiska.views.engine.scope import parameter

_SETTLED_AT = parameter(
    "settled_at", types.Timestamp(), lambda scope: datetime.combine(scope.day, SETTLEMENT_TIME)
)

_PAID = ("paid_margin", "paid_premium", "paid_charges")
_OF_BALANCE = (
    *("opening_collateral", "option_value_change", *_PAID),
    *("paid_futures_fees", "paid_option_fees", "paid_exchange_fees", "paid_clearing_fees"),
)
_OF_TRADES = ("premium", "futures_fees", "option_fees", "exchange_fee", "clearing_fee")

_AT_EITHER_STAGE: dict[str, Member] = {
    **OF_HOLDER,
    **zero_where_empty(*_OF_BALANCE, reads=[CashBalance]),
    **zero_where_empty("rouble_payments", "collateral_change", reads=[Payment]),
    "opening": net("opening_roubles", "opening_collateral"),
    "payments": net("rouble_payments", "collateral_change"),
    "closing": net("opening", "payments", *_PAID),
    "planned": net("closing", "variation_margin", "premium", "charges"),
    "closing_roubles": net("opening_roubles", "rouble_change"),
    "closing_collateral": net("opening_collateral", "collateral_change"),
}


def _payments(rows: sa.Subquery) -> FigureSource:
    """Returns payments as two figures: those in roubles, and those in other assets."""
    is_in_roubles = rows.c.asset.is_(None)
    roubles, assets = (sa.case((test, rows.c.amount)) for test in (is_in_roubles, ~is_in_roubles))
    return FigureSource(rows, {"rouble_payments": roubles, "collateral_change": assets})


def _view(sources: list[FigureSource], is_one_section: bool, **members: Member) -> View:
    """Returns the view of cash balances that adds up these sources."""
    states = ("opening_roubles", "initial_margin")
    rows = totals_by_holder("cash_balances", sources, is_one_section, states=states)
    entity = Entity(rows, **_AT_EITHER_STAGE | members)
    return View(entity, order=("level", "holder"), owner="firm_id", where=unless_hidden)


def _settled(is_one_section: bool) -> View:
    """Returns the view of cash after the settlement.

    It reads none of the clearing's rows, so loading them later changes no issued report.
    """
    is_early = Payment.made_at.is_(None) | (Payment.made_at < _SETTLED_AT)
    known = (name for name in _OF_BALANCE if name != "option_value_change")
    sources = [
        as_stored(stored_today(CashBalance, is_one_section), "opening_roubles", *known),
        _payments(stored_today(Payment, is_one_section, is_early)),
    ]
    unaccrued = ("variation_margin", "charges", "option_value", "required_margin", "free")
    return _view(
        sources,
        is_one_section,
        **zero_where_empty(*_OF_TRADES, *unaccrued, reads=[CashBalance]),
        settle_date=Coalesce("day"),
        rouble_change=Coalesce("rouble_payments"),
    )


def _cleared(is_one_section: bool) -> View:
    """Returns the view of cash after the clearing."""
    sums = traded(is_one_section)
    balances, held, charges, payments = (
        stored_today(model, is_one_section) for model in (CashBalance, Position, Charge, Payment)
    )
    sources = [
        as_stored(balances, "opening_roubles", "initial_margin", *_OF_BALANCE),
        _payments(payments),
        FigureSource(charges, {"charges": charges.c.amount}),
        FigureSource(
            held, {"variation_margin": held.c.carried_margin, "option_value": held.c.option_value}
        ),
        as_stored(sums, "variation_margin", "premium", "exchange_fee", "clearing_fee"),
        *book_fees(sums, "futures_fees", sums.c.kind != InstrumentKind.OPTION),
        *book_fees(sums, "option_fees", sums.c.kind == InstrumentKind.OPTION),
    ]
    return _view(
        sources,
        is_one_section,
        **zero_where_empty(*_OF_TRADES, reads=[TradeSide]),
        **zero_where_empty("variation_margin", reads=[Position, TradeSide]),
        **zero_where_empty("option_value", reads=[Position]),
        **zero_where_empty("charges", reads=[Charge]),
        netted=join(Entity(NettedMargin), "day", "level", "holder"),
        # Sections offset one another, so the margin of their firm is not their sum.
        section_margin=formula("initial_margin", "client_code")(lambda margin, _: margin),
        required_margin=Coalesce("netted.initial_margin", "section_margin"),
        free=net("planned", "-required_margin", "option_value"),
        rouble_change=net("rouble_payments", *_PAID),
    )


SETTLED, SETTLED_OF_SECTION = _settled(is_one_section=False), _settled(is_one_section=True)
CLEARED, CLEARED_OF_SECTION = _cleared(is_one_section=False), _cleared(is_one_section=True)


def _movements(model: type[Payment | Charge], number: str, **members: Member) -> View:
    """Returns the view of single payments or charges, sorted by the column `number`."""
    entity = Entity(model, **OF_SECTION, type=lookup(Entity(PaymentType), "type_code"), **members)
    return View(entity, order=(number,), owner="firm_id", where=lambda at: [is_disclosed(at)])


PAYMENTS = _movements(Payment, "payment_no")
ASSET_PAYMENTS = PAYMENTS.narrowed(lambda at: [at("quantity").is_not(None)])
CHARGES = _movements(Charge, "charge_no", settle_date=next_trading_day)
