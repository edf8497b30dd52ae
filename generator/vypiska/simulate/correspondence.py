"""Firms' requests for extracts, and the exchange's notices of its own errors."""

from vypiska.model.correspondence import ErrorNotice, ExtractRequest, Register
from vypiska.simulate.floor import Floor
from vypiska.simulate.world import stored


def order_daily_extracts(floor: Floor) -> None:
    """Every firm that has asked for nothing yet asks for its orders and its rejected orders."""
    venue = floor.profile.venue
    earlier = stored(floor.batch.connection, ExtractRequest, venue)
    served = {request.firm_id for request in earlier if request.is_daily}
    wishes = [
        (member.firm_id, register)
        for member in floor.members
        if member.firm_id not in served and not member.is_sub_firm
        for register in (Register.ORDERS, Register.REJECTED)
    ]
    first_no = max((request.request_no for request in earlier), default=0) + 1
    for number, (firm_id, register) in enumerate(wishes, first_no):
        floor.batch.add(
            ExtractRequest,
            venue=venue,
            request_no=number,
            firm_id=firm_id,
            received_on=floor.calendar.shift(floor.day, -1),
            register=register,
            first_day=floor.day,
            is_daily=True,
        )


def admit_an_error(floor: Floor) -> None:
    if floor.maybe(0.05):
        yesterday = floor.calendar.shift(floor.day, -1)
        floor.record(
            ErrorNotice,
            notice_no=floor.next_ordinal(ErrorNotice),
            firm_id=floor.any_trader().firm_id,
            document=f"«Выписка из реестра сделок» за {yesterday:%d.%m.%Y}",
            details="Неверно указано комиссионное вознаграждение.",
        )
