"""The pages of a day: its overview, its charts, and one recipient's packages."""

from datetime import date
from functools import partial

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from vypiska.plugin.lookup import venue_of
from vypiska.publish.overview import State
from vypiska.web import charts
from vypiska.web.background import Background
from vypiska.web.formatting import query_position
from vypiska.web.grid import PackageGrid, heading_of
from vypiska.web.packages import USUAL_STATES
from vypiska.web.site import site, waiting_page
from vypiska.web.trading import (
    TradeArchive,
    Trading,
    awaiting_trades,
    covered_in_part,
    trade_archives,
    trading_in,
)

pages = Blueprint("days", __name__)

RECIPIENTS_A_PAGE = 50


@pages.get("/")
def home() -> ResponseReturnValue:
    """Redirects to the latest day of any venue."""
    calendar = site().calendar()
    if not calendar:
        message = f"Nothing has been issued into {site().store.out} yet."
        return render_template("error.html", title="No packages", message=message)
    venue = max(calendar, key=lambda venue: calendar[venue][-1])
    return redirect(url_for(".overview", venue=venue, day=calendar[venue][-1]))


@pages.get("/<venue:venue>/")
def chosen_day(venue: str) -> ResponseReturnValue:
    """Redirects to the day that was picked in the date field."""
    day = request.args.get("day", type=date.fromisoformat)
    return redirect(url_for(".overview", venue=venue, day=day) if day else url_for(".home"))


@pages.get("/<venue:venue>/<day:day>/")
def overview(venue: str, day: date) -> ResponseReturnValue:
    """Shows a day's grid of recipients and packages."""
    found, calendar = site().day_with_deadlines(venue, day), site().calendar()
    grid, after = PackageGrid(venue_of(venue, site().settings), found), query_position()
    firms, text = site().firms(found), request.args.get("q", "").strip()
    chosen = [it for it in grid.recipients(request.args.get("state", "")) if firms.fits(it, text)]
    days = site().days_to_visit(venue, calendar.get(venue, []))
    timed = (State.DUE, State.LATE) if site().db else ()
    return render_template(
        "day.html",
        day=found,
        grid=grid,
        firms=firms,
        states=dict.fromkeys([*USUAL_STATES, *timed, *grid.counts]),
        recipients=chosen[after : after + RECIPIENTS_A_PAGE],
        paging=(after, RECIPIENTS_A_PAGE, len(chosen)),
        venues={key: day if day in its else its[-1] for key, its in calendar.items()},
        earlier=max((other for other in days if other < day), default=None),
        later=min((other for other in days if other > day), default=None),
        store=site().store,
    )


@pages.get("/<venue:venue>/<day:day>/.charts")
def trading(venue: str, day: date) -> ResponseReturnValue:
    """Shows a day's charts, which its page fetches.

    The URL has a dot so that it cannot be a recipient's: no firm's id begins with one.
    """
    found, text = site().store.day(venue, day), request.args.get("q", "").strip()
    sources, firms = trade_archives(found), site().firms(found)
    totals = _added_up(site().trading, sources)
    if totals is None:
        return waiting_page("Adding up the day's trades")
    markets = sorted(totals.turnover, key=lambda name: -len(totals.turnover[name]))
    instruments = sorted(totals.prices, key=lambda name: (-len(totals.prices[name]), name))
    market, instrument = _chosen("market", markets), _chosen("instrument", instruments)
    return render_template(
        "charts.html",
        day=found,
        markets=markets,
        market=market,
        bars=market and charts.bars_of(totals.turnover[market], lambda it: firms.fits(it, text)),
        firms=firms,
        text=text,
        in_part=covered_in_part(found, sources),
        instruments=sorted(instruments),
        instrument=instrument,
        curve=instrument and charts.curve_of(totals.prices[instrument]),
        awaited=awaiting_trades(found),
        left_out=sorted(totals.left_out),
    )


def _added_up(background: Background[Trading], sources: list[TradeArchive]) -> Trading | None:
    store = site().store
    key = tuple((it.archive.sha256, it.form, store.stamp(it.archive)) for it in sources)
    return background.result(key, partial(trading_in, store, sources))


def _chosen(name: str, options: list[str]) -> str | None:
    """Returns the option that the query names, or else the first one."""
    return request.args[name] if request.args.get(name) in options else next(iter(options), None)


@pages.get("/<venue:venue>/<day:day>/<recipient>/")
def packages(venue: str, day: date, recipient: str) -> ResponseReturnValue:
    """Shows one recipient's packages, with all their editions."""
    found = site().day_with_deadlines(venue, day)
    own = [
        (heading_of(venue_of(venue, site().settings), package.cut, package.forms), package)
        for package in found.packages
        if package.recipient == recipient
    ]
    if not own:
        abort(404, f"{recipient} has no packages for {day}.")
    sources = [each for each in trade_archives(found) if each.archive.recipient == recipient]
    totals = _added_up(site().turnover, sources)
    page = render_template(
        "recipient.html",
        firms=site().firms(found),
        totals=totals,
        in_part=covered_in_part(found, sources),
        day=found,
        recipient=recipient,
        packages=sorted(own, key=lambda pair: pair[0]),
        forms=venue_of(venue, site().settings).forms,
        store=site().store,
    )
    return page, {} if totals else {"Refresh": "2"}
