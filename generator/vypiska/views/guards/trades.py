"""Guards over the day's trades."""

from collections.abc import Callable, Collection, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.decimals import canonical
from vypiska.model.enums import Direction, InstrumentKind, PriceUnit, Session, TradingMode
from vypiska.model.trades import Trade, TradeSide
from vypiska.views import bonds
from vypiska.views.activity import has_kinds
from vypiska.views.cuts import in_cut
from vypiska.views.engine.declaration import Coalesce, Entity, Member, PathResolver, Sql, View, join
from vypiska.views.engine.scope import DAY, VENUE, Scope
from vypiska.views.guards import shared_rules
from vypiska.views.guards.rules import Effect, Guard, Rule, RuleGuard, rule
from vypiska.views.guards.shared_rules import as_number, far_from_derived, flag, stored
from vypiska.views.loans import LOAN
from vypiska.views.trade_facts import TRADES, stands
from vypiska.views.trades import TRADE

_NEVER_NEGATIVE = (
    *(InstrumentKind.SHARE, InstrumentKind.BOND),
    *(InstrumentKind.OPTION, InstrumentKind.CURRENCY_PAIR),
)
# Conventions for counting days differ, so only a far larger gap is a mistake.
_INTEREST_MAY_DIFFER = Decimal("0.5")
_HIGHEST_PERCENT = 200


def _firm_on(direction: Direction) -> dict[str, Member]:
    """Returns the members that link a trade to its side in this direction."""
    constant = Sql(lambda _: sa.literal(direction.value), types.Choice(Direction), "trade_no")
    side = join(Entity(TradeSide), "trading_day", "trade_no", direction.value)
    return {direction.value: constant, f"{direction}_side": side}


_FOR_RULES: dict[str, Member] = {
    **_firm_on(Direction.BUY),
    **_firm_on(Direction.SELL),
    **stored("value", "accrued_interest", "price_rub", "cancelled_at"),
    "stands": flag(lambda at: at("cancelled_at").is_(None), "cancelled_at"),
    "is_ordinary": flag(
        lambda at: at("technical_reason").is_(None) & at("parent_trade_no").is_(None), "trade_no"
    ),
    "is_cancelled_early": flag(
        lambda at: at("stored_cancelled_at") < at("executed_at"), "cancelled_at"
    ),
    "is_negative": flag(lambda at: as_number(at("price")) < 0, "price"),
    "may_be_percent": flag(lambda at: as_number(at("price")) < _HIGHEST_PERCENT, "price"),
    "lacks_interest": flag(lambda at: at("stored_accrued_interest").is_(None), "trade_no"),
    "ten_minute_slot": shared_rules.ten_minute_slot("executed_at"),
}


def inspect_trades(
    *rules: Rule,
    entity: Entity = TRADE,
    where: Callable[[PathResolver], Sequence[types.Expression]] = lambda at: (),
    **more: Any,
) -> Guard:
    """Returns a guard over the cut's trades that meet `where`."""
    view = View(
        entity.extended(**_FOR_RULES),
        order=("trade_no",),
        in_cut=in_cut("session", "executed_at"),
        where=where,
        **more,
    )
    firms = ("buy_side.firm_id", "sell_side.firm_id")
    return RuleGuard(view, "trades", ["trade_no"], rules, firms=firms, session="session")


@rule("cancelled_at", "is_cancelled_early", effect=Effect.WITHHOLDS_TOTALS)
def _cancelled_before_made(is_early: bool) -> str | None:
    return "is before executed_at; leave it empty for a trade that stands" if is_early else None


def _fits_no_form(kinds: Collection[InstrumentKind]) -> Rule:
    """Returns the rule that a trade's instrument is of a kind that the venue's forms take."""

    @rule(None, "instrument_id?", "instrument.kind?", "stands", effect=Effect.WITHHOLDS)
    def test(code: str | None, kind: InstrumentKind | None, stands: bool) -> str | None:
        if not stands or kind in kinds or (code and not kind):
            return None
        what = f"{code}, whose kind is {kind}" if code else "no instrument"
        return f"would be in no report: no form of this venue takes a trade in {what}"

    return test


@rule("price", "is_negative", "instrument.kind")
def _negative_price(is_negative: bool, kind: InstrumentKind) -> str | None:
    return f"is below zero, for a {kind}" if is_negative and kind in _NEVER_NEGATIVE else None


@rule(
    "price", "instrument.price_unit", "instrument.kind", "instrument.face_value", "may_be_percent"
)
def _percent_taken_for_money(
    unit: PriceUnit, kind: InstrumentKind, face_value: Decimal, may_be_percent: bool
) -> str | None:
    is_bond_in_money = kind is InstrumentKind.BOND and unit is PriceUnit.MONEY
    if not (is_bond_in_money and may_be_percent and face_value >= 5 * _HIGHEST_PERCENT):
        return None
    return "looks like a percentage, but the bond's price_unit in instruments is money"


@rule("price", "instrument.price_unit", "instrument.price_step", "instrument.contract.step_price")
def _points_taken_for_money(unit: PriceUnit, step: Decimal, step_price: Decimal) -> str | None:
    if unit is not PriceUnit.MONEY or step == step_price:
        return None
    return (
        "is taken as money, by the price_unit in instruments, though contracts says that a step of"
        f" {canonical(step)} is worth {canonical(step_price)}"
    )


def _coupons_end_before(day: str, lacks_interest: str, column: str) -> Rule:
    """Returns the rule that a bond's coupons cover the path `day`, if interest is derived."""

    @rule(column, day, lacks_interest, "scope", "instrument_id", "instrument.maturity_date?")
    def test(due: date, lacks: bool, scope: Scope, bond: str, maturity: date | None) -> str | None:
        schedule = bonds.coupons(scope, bond) if lacks else []
        # Nothing has accrued on the day of a coupon, whether or not the next one is known.
        is_known = any(period.starts_on <= due <= period.paid_on for period in schedule)
        if not schedule or is_known or (maturity and due >= maturity):
            return None
        return f"no row of coupons for {bond} covers {due}, so the amount has no accrued interest"

    return test


@rule("executed_at", "scope", "session", "ten_minute_slot")
def _outside_session(scope: Scope, session: Session, slot: str) -> str | None:
    return shared_rules.outside_session(scope, session, slot, may_be_early=False)


def _has_stored_figures(at: PathResolver) -> list[types.Expression]:
    names = ("stored_value", "stored_accrued_interest", "stored_price_rub")
    return [sa.or_(*(at(name).is_not(None) for name in names))]


@rule("return_date", "return_date", "trade.settle_date")
def _returns_too_early(return_date: date, settle_date: date) -> str | None:
    return f"{return_date} is before the settlement" if return_date < settle_date else None


@rule("benchmark", "benchmark", "full_rate?", "trade.board.mode", "scope")
def _spread_for_rate(
    benchmark: str, full_rate: Decimal | None, mode: TradingMode, scope: Scope
) -> str | None:
    if full_rate is not None or mode is not TradingMode.SYMMETRIC_REPO_AUCTION:
        return None
    return f"benchmark_rates lacks {benchmark} for {scope.day}, so SEM05FT shows just the spread"


_LOANS = RuleGuard(
    View(
        LOAN.extended(
            trade=join(TRADE, "trading_day", "trade_no", required=True),
            instrument=Coalesce("trade.instrument"),
            instrument_id=Coalesce("trade.instrument_id"),
            lacks_interest=flag(
                lambda at: at("return_accrued_interest").is_(None) & at("return_amount").is_(None),
                "trade_no",
            ),
        ),
        order=("trade_no",),
        in_cut=in_cut("trade.session", "trade.executed_at"),
    ),
    "loans",
    ["trade_no"],
    [
        _returns_too_early,
        _spread_for_rate,
        _coupons_end_before("return_date", "lacks_interest", "return_date"),
        far_from_derived("amount", "amount", "trade.priced_amount"),
        far_from_derived("return_amount", "return_amount", "trade.priced_return_amount"),
    ],
)


def trade_guards(entity: Entity, kinds: Collection[InstrumentKind] = ()) -> list[Guard]:
    """Returns the guards that every venue has.

    `entity` values its trades. `kinds` are those of the instruments whose trades its forms take,
    if they do not take all.
    """
    of_terms = [
        shared_rules.not_listed(Effect.WITHHOLDS_TOTALS),
        _cancelled_before_made,
        *([_fits_no_form(kinds)] if kinds else []),
        shared_rules.part_of_a_lot,
        shared_rules.settles_too_early,
        _negative_price,
        _percent_taken_for_money,
        _points_taken_for_money,
        _coupons_end_before("settle_date", "lacks_interest", "settle_date"),
    ]
    of_figures = [
        far_from_derived("value", "stored_value", "derived_value"),
        far_from_derived(
            "accrued_interest",
            "stored_accrued_interest",
            "derived_interest",
            share=_INTEREST_MAY_DIFFER,
        ),
        far_from_derived("price_rub", "stored_price_rub", "derived_price_rub"),
    ]
    return [
        inspect_trades(*of_terms),
        inspect_trades(_outside_session, where=lambda at: [at("technical_reason").is_(None)]),
        inspect_trades(*of_figures, entity=entity, where=_has_stored_figures),
        _LOANS,
    ]


_WITH_TWO_LEGS = (
    sa.select(Trade.parent_trade_no)
    .where(Trade.venue == VENUE, Trade.trading_day == DAY, Trade.parent_trade_no.is_not(None))
    .where(stands(TRADES))
    .group_by(Trade.parent_trade_no)
    .having(sa.func.count() == 2)
)


def without_two_legs(kind: InstrumentKind, effect: Effect) -> Guard:
    """Returns the guard that each swap or spread that stands has both its legs."""

    @rule(None, "trade_no", effect=effect)
    def test(_: int) -> str:
        return f"is a {kind}, but is not the parent_trade_no of two trades that stand"

    return inspect_trades(
        test,
        where=lambda at: [
            at("instrument.kind") == kind,
            at("cancelled_at").is_(None),
            at("trade_no").not_in(_WITH_TWO_LEGS),
        ],
        may_have_rows=has_kinds(Trade, kind),
    )
