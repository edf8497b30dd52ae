"""The plain way, as a team would write it in-house: ORM objects, one Jinja template, and a check
of the whole document. It is spared its start-up, and every field that plain trades leave empty.
"""

import json
import sys
import time
import zipfile
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path
from typing import Any

import jinja2
import sqlalchemy as sa
import xmlschema
from lxml import etree
from sqlalchemy.orm import Session

from bench.markets import DAY, VENUE_OF
from vypiska import resources
from vypiska.model import database
from vypiska.model.instruments import Board, ClearingHouse, Currency, Instrument
from vypiska.model.orders import Order
from vypiska.model.participants import Account, Client, Firm, Membership
from vypiska.model.trades import Trade, TradeSide
from vypiska.publish.building.zip_files import COMPRESSION_LEVEL

ENCODINGS = {"EXC03": "utf-8", "SEM03": "windows-1251"}


@dataclass
class Line:
    side: TradeSide
    trade: Trade
    order: Order
    instrument: Instrument
    board: Board
    account: Account
    client: Client
    currency: Currency


def number(value: Decimal | None, places: int | None = None) -> str | None:
    if value is None:
        return None
    if places is not None:
        value = value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
    return f"{value.normalize():f}"


def lines_of(session: Session, venue: str, firm_id: str) -> list[Line]:
    """Returns a firm's sides of the day, from one query, with reference data that is read once."""

    def by(model: Any, column: str, *where: Any) -> dict[str, Any]:
        return {
            getattr(row, column): row for row in session.scalars(sa.select(model).where(*where))
        }

    instruments = by(Instrument, "instrument_id", Instrument.venue == venue)
    boards, currencies = by(Board, "board_id", Board.venue == venue), by(Currency, "currency")
    accounts = by(Account, "account_id", Account.venue == venue, Account.firm_id == firm_id)
    its_clients = (Client.venue == venue, Client.firm_id == firm_id)
    clients = by(Client, "client_code", *its_clients, sa.func.date(Client.valid_from) <= str(DAY))
    query = (
        sa.select(TradeSide, Trade, Order)
        .select_from(TradeSide)
        .join(Trade)
        .join(
            Order,
            sa.tuple_(Order.venue, Order.trading_day, Order.order_no)
            == sa.tuple_(TradeSide.venue, TradeSide.trading_day, TradeSide.order_no),
        )
        .where(TradeSide.venue == venue, TradeSide.trading_day == DAY, TradeSide.firm_id == firm_id)
        .order_by(TradeSide.trade_no, TradeSide.direction)
    )
    lines = []
    for side, trade, order in session.execute(query):
        instrument, board = instruments[str(trade.instrument_id)], boards[trade.board_id]
        party = accounts[side.account_id], clients[str(side.client_code)]
        currency = currencies[board.currency or instrument.currency]
        lines.append(Line(side, trade, order, instrument, board, *party, currency))
    return lines


def main(db: str, code: str, checker: str, firm_id: str, out: str) -> None:
    venue = VENUE_OF[code]
    loader = jinja2.FileSystemLoader(Path(__file__).with_name("plain_templates"))
    environment = jinja2.Environment(
        loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["number"] = number
    template = environment.get_template(f"{code}.xml.j2")
    xsd = str(resources.SCHEMAS / venue / f"{code}.xsd")
    schema: Any = etree.XMLSchema(file=xsd) if checker == "lxml" else xmlschema.XMLSchema(xsd)
    with database.reading(db) as connection, Session(connection) as session:
        began = time.process_time()
        member = session.scalars(
            sa.select(Membership).filter_by(venue=venue, firm_id=firm_id)
        ).one()
        firm = session.scalars(sa.select(Firm).filter_by(firm_code=member.firm_code)).one()
        lines = lines_of(session, venue, firm_id)
        house = session.scalars(
            sa.select(ClearingHouse).filter_by(venue=venue, clearing_house="ncc")
        ).first()
        text = template.render(lines=lines, member=member, firm=firm, house=house, day=DAY)
        document = text.encode(ENCODINGS[code], "xmlcharrefreplace")
        if checker == "lxml":
            schema.assertValid(etree.fromstring(document))
        else:
            schema.validate(document)
        with zipfile.ZipFile(
            out, "w", zipfile.ZIP_DEFLATED, compresslevel=COMPRESSION_LEVEL
        ) as archive:
            archive.writestr(f"{code}.xml", document)
        print(json.dumps({"seconds": time.process_time() - began, "records": len(lines)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
