"""Turns firms' requests for extracts into jobs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

import sqlalchemy as sa

from vypiska.model.correspondence import DeliveryForm, ExtractRequest, Market, Register
from vypiska.plugin.declaration import Venue
from vypiska.publish.planning.jobs import Job, PlannedReport
from vypiska.publish.planning.recipients import Recipient
from vypiska.settings import Settings
from vypiska.views import readiness
from vypiska.views.engine.scope import DAY, VENUE, Scope

EXTRACT = "extract"

_MARKET_COLUMNS = {Market.SEC: "securities", Market.FUT: "futures", Market.OPT: "options"}

REQUESTS = (
    sa.select(ExtractRequest.__table__)
    .where(ExtractRequest.venue == VENUE)
    .order_by(ExtractRequest.request_no)
)
_RECEIVED = REQUESTS.where(~ExtractRequest.is_daily, ExtractRequest.received_on <= DAY)
_STANDING = REQUESTS.where(
    ExtractRequest.is_daily,
    ExtractRequest.first_day <= DAY,
    sa.func.coalesce(ExtractRequest.last_day, DAY) >= DAY,
)


@dataclass(frozen=True, kw_only=True)
class RequestedExtract:
    """What a firm asks for: a register, some markets and a period."""

    register: Register
    markets: Sequence[Market]
    firm_id: str
    first: date
    last: date
    request_no: int | None = None
    delivery: DeliveryForm = DeliveryForm.ELECTRONIC
    address: str | None = None

    @classmethod
    def of(cls, request: Mapping[Any, Any]) -> "RequestedExtract":
        """Returns the extract that a row of the table `requests` asks for."""
        return cls(
            register=request["register"],
            markets=[market for market, column in _MARKET_COLUMNS.items() if request[column]],
            firm_id=request["firm_id"],
            first=request["first_day"],
            last=request["last_day"] or request["first_day"],
            request_no=request["request_no"],
            delivery=request["delivery"],
            address=None if request["delivery"] is DeliveryForm.COLLECTION else request["address"],
        )


def extract_job(
    venue: Venue, wanted: RequestedExtract, days: Sequence[tuple[Scope, Recipient]]
) -> Job:
    """Returns the job of an extract: one archive, with a file for each day and market."""
    extracts = venue.extracts
    assert extracts
    forms = [extracts.forms[wanted.register, market] for market in wanted.markets]
    reports = tuple(
        PlannedReport(form.code, scope.day, extracts.cut.sessions, recipient.firms)
        for scope, recipient in days
        for form in forms
    )
    label = extracts.label(
        wanted.register, wanted.markets, wanted.first, wanted.last, wanted.request_no
    )
    is_simulated = any(readiness.is_simulated(scope) for scope, _ in days)
    job = Job(venue.key, wanted.last, EXTRACT, label, reports, is_simulated, wanted.request_no)
    is_paper = wanted.delivery is not DeliveryForm.ELECTRONIC
    return replace(job, is_paper=is_paper, address=wanted.address)


def received_requests(today: Scope) -> Sequence[Mapping[Any, Any]]:
    """Returns the rows of the one-off requests that have come by the scope's day."""
    return today.execute(_RECEIVED).mappings().all()


def request_deadline(today: Scope, venue: Venue, received_on: date, settings: Settings) -> date:
    """Returns the last day for the answer to a request."""
    assert venue.extracts
    allowed = settings.of_venue(venue.key).request_working_days
    return today.calendar.shift(
        received_on, venue.extracts.working_days if allowed is None else allowed
    )


def standing_jobs(venue: Venue, scope: Scope, recipients: Sequence[Recipient]) -> list[Job]:
    """Returns a job for each daily request in force. A sub-firm's goes to its head firm."""
    served_by = {firm_id: recipient for recipient in recipients for firm_id in recipient.firms}
    requests = map(RequestedExtract.of, scope.execute(_STANDING).mappings().all())
    return [
        extract_job(
            venue,
            replace(wanted, first=scope.day, last=scope.day),
            [(scope, served_by[wanted.firm_id])],
        )
        for wanted in requests
        if wanted.firm_id in served_by
    ]
