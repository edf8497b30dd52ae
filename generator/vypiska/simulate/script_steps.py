"""Carries out a script's steps, through the same orders and trades as any simulated business."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from functools import partial
from typing import Any

from vypiska.model import enums as e
from vypiska.model.instruments import Board
from vypiska.model.loans import LoanOrder
from vypiska.simulate import loans, order_book
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.pending import ORDERS_AHEAD, PendingOrder
from vypiska.simulate.profile import Profile, TimedStep
from vypiska.simulate.reference_data import MemberFirm, TradedInstrument, Trader
from vypiska.simulate.script import Script
from vypiska.simulate.script_day import NumberedStep, numbered

_WITHDRAWN_AFTER = timedelta(milliseconds=500)
_DIRECTIONS = {
    **dict.fromkeys(("buy", "reverse_repo"), e.Direction.BUY),
    **dict.fromkeys(("sell", "repo"), e.Direction.SELL),
}


@dataclass
class ScriptedDay:
    """The steps of one day, for a firm that does nothing else."""

    script: Script
    profile: Profile
    state: TradingDayState
    firm: MemberFirm

    def steps(self) -> list[TimedStep]:
        """Returns the day's steps that make something happen, in the order of their times."""
        verbs = {"exercise": self._exercise, "repo": self._repo, "reverse_repo": self._repo}
        timed = []
        for each in numbered(self.script, self.state.day):
            if each.step.do == "cancel":
                self._require_cancellable(each)
            elif each.step.do != "hold":
                session, at = each.moment(self.state)
                action = partial(verbs.get(each.step.do, self._deal), each, at)
                timed.append(TimedStep(session, at - ORDERS_AHEAD, action))
        return sorted(timed, key=lambda step: step.at)

    def _deal(self, each: NumberedStep, at: datetime) -> None:
        """Makes a purchase or a sale. What is not filled of the order is withdrawn."""
        state, step, listing = self.state, each.step, each.listing(self.state)
        price, quantity = each.price(listing), each.quantity(listing)
        filled = (
            quantity
            if step.filled is None
            else step.filled and each.in_whole_lots(step.filled, listing)
        )
        is_negotiated = step.negotiated or step.counterparty is not None
        if filled > quantity or (is_negotiated and filled not in (0, quantity)):
            raise each.refusal(f"{filled} of this order of {quantity} cannot be filled")
        board = (
            self._board(each, listing, e.TradingMode.NEGOTIATED) if is_negotiated else listing.board
        )
        order_book.empty_book(state, listing)
        is_maker = step.maker or filled < quantity
        sizes = (quantity, filled) if filled else (quantity,)
        orders = self._orders(each, board, listing, sizes, is_maker, price=price)
        if filled:
            state.trade(board, listing, price, filled, orders, **self._columns(each, at))
        state.now = max(state.now, at) + _WITHDRAWN_AFTER * (filled < quantity)
        for order in orders:
            state.finish(order, e.CancelReason.USER if order.rest else None)

    def _repo(self, each: NumberedStep, at: datetime) -> None:
        """Makes a repo with the central counterparty, for a day unless `days` says otherwise."""
        state, step, listing = self.state, each.step, each.listing(self.state)
        board = self._board(each, listing, e.TradingMode.NEGOTIATED_REPO)
        starts, quantity = state.settle_date(board), each.quantity(listing)
        ends = (
            state.calendar.settle_date(starts, 1)
            if step.days is None
            else starts + timedelta(step.days)
        )
        if not state.calendar.is_working(ends):
            raise each.refusal(f"its second part would fall on {ends}, when nothing settles")
        assert step.rate is not None
        days = loans.working_days_until(state, ends)
        terms = loans.LoanAgreement(
            board, listing, starts, ends, days, step.rate, 0, each.price(listing), pieces=quantity
        )
        columns = {name: it for name, it in terms.order_columns().items() if name != "quantity"}
        orders = self._orders(each, board, listing, (quantity, quantity), True, **columns)
        loans.conclude(state, terms, orders, **self._columns(each, at))
        for order in orders:
            state.record(LoanOrder, order_no=order.number, **terms.loan_columns())
            state.finish(order)

    def _exercise(self, each: NumberedStep, at: datetime) -> None:
        """Exercises options that the firm holds."""
        state, listing, holder = self.state, each.listing(self.state), each.trader(self.firm)
        option, contract, quantity = listing.option, listing.contract, each.quantity(listing)
        if not (option and contract and self.profile.exercise):
            raise each.refusal(f"{state.venue} reports no exercise of {listing.id}")
        held = state.positions.get(
            (holder.firm_id, holder.account_id, holder.client_code, listing.id), 0
        )
        if held < quantity:
            raise each.refusal(f"{holder.client_code} holds {held} of {listing.id}, not {quantity}")
        if (
            option.exercise_style is e.ExerciseStyle.EUROPEAN
            and state.day != contract.last_trading_day
        ):
            raise each.refusal(f"{listing.id} can be exercised only on {contract.last_trading_day}")
        state.now = at
        try:
            self.profile.exercise(state, listing, holder, quantity)
        except ValueError as error:
            raise each.refusal(str(error)) from None

    def _board(self, each: NumberedStep, listing: TradedInstrument, mode: e.TradingMode) -> Board:
        board = self.state.board(listing.board.segment, mode, listing)
        if board is None:
            raise each.refusal(f"{listing.id} has no board of the mode {mode}")
        return board

    def _orders(
        self,
        each: NumberedStep,
        board: Board,
        listing: TradedInstrument,
        sizes: tuple[Decimal, ...],
        is_first: bool,
        **terms: Any,
    ) -> list[PendingOrder]:
        """Enters the firm's order and, with a second size, the other side's, in their turn."""
        own, other, direction = (
            each.trader(self.firm),
            self._other_side(each),
            _DIRECTIONS[each.step.do],
        )
        is_addressed = board.mode in e.ADDRESSED_MODES
        terms |= {
            "order_type": e.OrderType.NEGOTIATED if is_addressed else e.OrderType.LIMIT,
            "time_in_force": e.TimeInForce.DAY,
        }
        sides = [(own, other, direction, each.step.comment), (other, own, direction.opposite, None)]
        turns = list(zip(sides, sizes, strict=False))
        return [
            self.state.enter(
                *(sender, board, listing, way),
                quantity=size,
                comment=comment,
                counterparty_firm_id=addressee.firm_id if is_addressed else None,
                **terms,
            )
            for (sender, addressee, way, comment), size in (turns if is_first else turns[::-1])
        ]

    def _other_side(self, each: NumberedStep) -> Trader:
        named = each.step.counterparty
        other = next((m for m in self.state.members if named in (None, m.firm_id)), None)
        if other is None:
            raise each.refusal(f"{named} cannot be the other side")
        return other.traders[0]

    def _columns(self, each: NumberedStep, at: datetime) -> dict[str, Any]:
        """Returns a trade's time, with its cancellation if a later step makes one."""
        columns: dict[str, Any] = {"executed_at": at}
        for later in (it for it in numbered(self.script) if it.step.step == each.number):
            clock = later.step.time or (at + timedelta(minutes=1)).time()
            if (cancelled_at := datetime.combine(later.step.date, clock)) <= at:
                raise later.refusal(f"it comes before the trade of step {each.number}")
            columns |= {"cancelled_at": cancelled_at, "cancellation_no": next(self.state.numbers)}
        return columns

    def _require_cancellable(self, each: NumberedStep) -> None:
        number = each.step.step or 0
        target = self.script.steps[number - 1] if number < each.number else None
        if not target or target.do not in _DIRECTIONS or target.filled == 0:
            raise each.refusal(f"step {number} is not an earlier step that made a trade")
        if target.date > each.step.date:
            raise each.refusal(f"it comes before the trade of step {number}")
