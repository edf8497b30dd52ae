"""Firms' requests for extracts, and the exchange's notices of its own errors."""

from vypiska.model.correspondence import ErrorNotice, ExtractRequest, Register, Subscription
from vypiska.simulate.day_state import TradingDayState


def order_daily_extracts(state: TradingDayState) -> None:
    """Has firms request daily extracts of their orders and their rejected orders.

    It skips sub-firms, and firms that have a daily request already.
    """
    earlier = state.stored(ExtractRequest)
    served = {request.firm_id for request in earlier if request.is_daily}
    requests = [
        (member.firm_id, register)
        for member in state.members
        if member.firm_id not in served and not member.is_sub_firm
        for register in (Register.ORDERS, Register.REJECTED)
    ]
    first_no = max((request.request_no for request in earlier), default=0) + 1
    for number, (firm_id, register) in enumerate(requests, first_no):
        state.add(
            ExtractRequest,
            request_no=number,
            firm_id=firm_id,
            received_on=state.calendar.shift(state.day, -1),
            register=register,
            first_day=state.day,
            is_daily=True,
        )


def subscribe(state: TradingDayState, *forms: str) -> None:
    """Subscribes two of every three firms to these forms, unless some firm has subscribed.

    Under full coverage it subscribes every firm.
    """
    if not state.stored(Subscription, Subscription.form.in_(forms)):
        for index, member in enumerate(state.members):
            for form in forms if index % 3 < 2 or state.full_coverage else ():
                key = {"venue": state.venue, "firm_id": member.firm_id, "first_day": state.day}
                state.batch.write_now(Subscription, form=form, **key)


def record_error_notice(state: TradingDayState) -> None:
    """Occasionally records the exchange's notice of an error in yesterday's extract."""
    if state.maybe(0.05):
        yesterday = state.calendar.shift(state.day, -1)
        state.record(
            ErrorNotice,
            notice_no=state.next_ordinal(ErrorNotice),
            firm_id=state.any_trader().firm_id,
            document=f"«Выписка из реестра сделок» за {yesterday:%d.%m.%Y}",
            details="Неверно указано комиссионное вознаграждение.",
        )
