"""The dispatch register: a row for each time that an archive was sent, or is still to be."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass, fields
from datetime import date, datetime
from pathlib import Path
from typing import IO

from vypiska.errors import ArgumentError, UsageError, suggestion
from vypiska.publish.arguments import chosen_venues, days_from
from vypiska.publish.delivery.outbox import existing_journal, paired_journal
from vypiska.publish.journal.entries import PAPER, Channel, HandOver, JournalEntry, Receipt
from vypiska.readers import checked
from vypiska.reports.atomic_write import atomic_write
from vypiska.reports.cells import Value
from vypiska.reports.export.convert import write_table
from vypiska.reports.export.text import write_csv
from vypiska.reports.printing.pieces import ColumnHeading, Piece, PrintedRow, Printout, TableStart
from vypiska.reports.tables import Table, TableColumn
from vypiska.settings import Settings

_FORMATS = ("csv", "xlsx", "pdf")


@dataclass(frozen=True, kw_only=True)
class Dispatch:
    """One row of the dispatch register. Times are Moscow's.

    Attributes:
        venue: The venue's key.
        day: The day that the archive reports on.
        recipient: The id of the firm that gets it.
        file: The archive's name.
        numbers: The numbers of the documents in it, with spaces between.
        sha256: The archive's hash.
        kind: `original`, `correction` or `resend`.
        channel: `mail`, `gateway`, `on_issue`, `out` or `paper`.
        address: Where it went, if the recipient or its request has an address.
        state: `sent`, `held`, `waiting`, or `given up` for a resend, a receipt or a correction.
        issued_at: The time that its documents bear.
        sent_at: When it left, by the run's `now`.
        recorded_at: When it left, by the real clock, if that is known.
        receipt: `received`, `rejected` or `posted`, by the last receipt for this sending.
        receipt_at: When that was.
        note: The receipt's note.
        reason: Why it was corrected or sent again.
        operator: Who issued it, or asked for the resend.
        released_by: Who released it, if it was held.
    """

    venue: str
    day: date
    recipient: str
    file: str
    numbers: str
    sha256: str
    kind: str
    channel: str
    address: str | None
    state: str
    issued_at: datetime
    sent_at: datetime | None
    recorded_at: datetime | None
    receipt: str | None
    receipt_at: datetime | None
    note: str | None
    reason: str | None
    operator: str
    released_by: str | None


@checked
def dispatch_register(
    out: str | os.PathLike[str],
    day: date,
    *,
    until: date | None = None,
    venues: Sequence[str] = (),
    firms: Sequence[str] = (),
    settings: Settings | None = None,
) -> list[Dispatch]:
    """Lists each sending of the archives that report on a day, or on the days of a period.

    Args:
        out: The folder that packages were issued into.
        day: The day, or the first day of a period.
        until: The last day of the period, which is included.
        venues: The keys of the venues to cover; all by default.
        firms: The ids of the recipients to cover; all by default.
        settings: The settings, whose `journal` may put the journal outside `out`.

    Returns:
        The rows, by day, venue and recipient.

    Raises:
        VypiskaError: The call is wrong, or the journal is missing or is not that of `out`.
    """
    settings, days = settings or Settings(), days_from(day, until or day)
    keys = [venue.key for venue in chosen_venues(settings, venues)] if venues else None
    existing_journal(Path(out), settings)
    with paired_journal(Path(out), settings) as journal:
        entries = journal.entries("day BETWEEN ? AND ?", days[0], days[-1])
    return [
        row
        for entry in sorted(entries, key=lambda entry: (entry.day, entry.venue))
        if (not keys or entry.venue in keys) and (not firms or entry.recipient in firms)
        for row in _dispatches(entry)
    ]


def _dispatches(entry: JournalEntry) -> Iterator[Dispatch]:
    """Yields a row for each delivery, after one for OUT or the post if it first left so."""
    if all(delivery.reason for delivery in entry.deliveries):
        receipts = [receipt for receipt in entry.receipts if not receipt.deliveries]
        sent = None
        if moment := entry.delivered_at:
            # OUT is reached at the issue, unless the archive was held or its run was cut short.
            real = entry.recorded_at if not entry.released_by else None
            real = receipts[0].recorded_at if entry.is_paper else real
            sent = HandOver(moment=moment, succeeded=True, output="", recorded_at=real)
        channel = PAPER if entry.is_paper else Channel.OUT
        yield _row(entry, channel, sent, True, receipts, None, entry.operator)
    for position, each in enumerate(entry.deliveries):
        # A receipt is for the last sending before it, by whichever channels that went.
        receipts = [
            receipt
            for receipt in entry.receipts
            if position < receipt.deliveries
            and each.channel
            not in [d.channel for d in entry.deliveries[position + 1 : receipt.deliveries]]
        ]
        yield _row(
            entry, each.channel, each.success, each.is_open, receipts, each.reason, each.operator
        )


def _row(
    entry: JournalEntry,
    channel: str,
    sent: HandOver | None,
    is_open: bool,
    receipts: Sequence[Receipt],
    resend_reason: str | None,
    operator: str,
) -> Dispatch:
    receipt = receipts[-1] if receipts else None
    accepted = "posted" if entry.is_paper else "received"
    return Dispatch(
        venue=entry.venue,
        day=entry.day,
        recipient=entry.recipient,
        file=entry.name,
        numbers=" ".join(dict.fromkeys(str(member.number) for member in entry.members)),
        sha256=entry.sha256,
        kind="resend" if resend_reason else "correction" if entry.correction else "original",
        channel=str(channel),
        address=(sent and sent.address) or entry.address,
        state="sent" if sent else "held" if entry.is_held else "waiting" if is_open else "given up",
        issued_at=entry.moment,
        sent_at=sent.moment if sent else None,
        recorded_at=sent.recorded_at if sent else None,
        receipt=("rejected" if receipt.is_rejected else accepted) if receipt else None,
        receipt_at=receipt.moment if receipt else None,
        note=receipt.note if receipt else None,
        reason=resend_reason or entry.reason,
        operator=operator,
        released_by=entry.released_by,
    )


@checked
def write_register(
    rows: Sequence[Dispatch], to: str, file: str | os.PathLike[str] | IO[str]
) -> None:
    """Writes the rows that `dispatch_register` returns as one table.

    Args:
        rows: The rows.
        to: `csv`, `xlsx` or `pdf`. In CSV, text that a spreadsheet would take for a formula is led
            by an apostrophe.
        file: A file's path, or a text stream for `csv`.

    Raises:
        UsageError: The format is unknown, or the file cannot be written.
    """
    if (to := to.lower()) not in _FORMATS:
        raise UsageError(f"there is no format {to}{suggestion(to, _FORMATS)}")
    table = _RegisterTable(rows, guards_formulas=to == "csv")
    if isinstance(file, str | os.PathLike):
        with atomic_write(Path(file)) as scratch:
            _write_pdf(table, scratch) if to == "pdf" else write_table(table, to, scratch)
    elif to == "csv":
        write_csv(table, file)
    else:
        raise ArgumentError(f"{to} needs `file`")


class _RegisterTable(Table):
    """The register, in the shape that the writers of reports' tables take."""

    def __init__(self, rows: Sequence[Dispatch], *, guards_formulas: bool) -> None:
        columns = tuple(
            TableColumn(name=field.name, kind="text", digits=None, scale=None, meaning="")
            for field in fields(Dispatch)
        )
        super().__init__(form="Register", columns=columns, _paths=(), _settings=Settings())
        self.rows, self._guards_formulas = rows, guards_formulas

    def __iter__(self) -> Iterator[dict[str, Value | None]]:
        for row in self.rows:
            cells = zip(self.columns, astuple(row), strict=True)
            yield {column.name: self._text(value) for column, value in cells}

    def _text(self, value: object) -> str | None:
        text = "" if value is None else str(value)
        is_formula = text.lstrip().startswith(("=", "+", "-", "@"))
        return f"'{text}" if is_formula and self._guards_formulas else text or None


def _write_pdf(table: _RegisterTable, path: Path) -> None:
    # The typesetter is slow to import.
    from vypiska.reports.printing.pdf import write_pdf

    def pieces() -> Iterator[Piece]:
        keys = ("day", "recipient", "file")
        names = (column.name for column in table.columns)
        yield TableStart(tuple(ColumnHeading(n.replace("_", " "), is_key=n in keys) for n in names))
        for row in table:
            yield PrintedRow(tuple(" ".join(str(cell or "").split()) for cell in row.values()))

    days = sorted({str(row.day) for row in table.rows})
    period = " – ".join(dict.fromkeys(days[:1] + days[-1:]))
    write_pdf([Printout(f"Реестр отправки / Dispatch register {period}".strip(), pieces)], path)
