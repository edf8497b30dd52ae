"""Firms' requests for extracts, and the exchange's notices of its own errors."""

from vypiska.model.correspondence import ErrorNotice, ExtractRequest, Register, Subscription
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


def subscribe(floor: Floor, *forms: str) -> None:
    """The first two of every three firms order these forms, if nobody on the venue has yet."""
    venue = floor.profile.venue
    if not stored(floor.batch.connection, Subscription, venue, Subscription.form.in_(forms)):
        for index, member in enumerate(floor.members):
            for form in forms if index % 3 < 2 or floor.shows_all else ():
                key = {"venue": venue, "firm_id": member.firm_id, "first_day": floor.day}
                floor.batch.write_now(Subscription, form=form, **key)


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
