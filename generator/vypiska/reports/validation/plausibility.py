"""Warns of records that fit their schema, but that can hardly be right."""

import re
from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal, InvalidOperation

from vypiska.plugin.code_lists import SHARED_CODE_LISTS, Codes, LocalizedText
from vypiska.render.schema import FieldKind
from vypiska.reports import rules
from vypiska.reports.documents import Document
from vypiska.reports.faults import Findings
from vypiska.reports.layouts import FormLayout
from vypiska.reports.records import Texts, records
from vypiska.reports.rules import ValidationRule

_MOST_KEYS = 200_000
"""How many of the latest keys, at least, are remembered. Older ones are dropped to bound memory."""
_KOPECK = Decimal("0.01")

_Warning = tuple[ValidationRule, str, str, str | None]
"""The rule, the column, the message, and what is allowed."""
_RowCheck = Callable[[Texts], _Warning | None]


def check_plausibility(document: Document, layout: FormLayout, findings: Findings) -> None:
    """Reads a document that has no error, and adds the warnings about its records."""
    checks = [*_codes(layout), *_signs(layout), *_settlement(layout), *_value(layout)]
    labels = {
        it.name: f"{it.element}@{it.field.name}" if layout.envelope else it.name
        for it in layout.columns
    }
    key = () if layout.form.may_repeat else layout.key
    recent, older = dict[int, int](), dict[int, int]()
    for number, (line, rows) in enumerate(records(document, layout), 1):
        findings.record = number
        for row in rows:
            for check in checks:
                if warning := check(row):
                    rule, name, message, allowed = warning
                    findings.add(rule, message, line, labels[name], row[name], allowed)
        if key:
            digest = hash(tuple(map(rows[0].get, key)))
            if (first := older.get(digest) or recent.setdefault(digest, number)) != number:
                message = f"has the same {', '.join(key)} as record {first}"
                findings.add(rules.UNIQUE_KEY, message, line)
            if len(recent) == _MOST_KEYS:
                recent, older = {}, recent
    findings.record = None


def _filled_from(layout: FormLayout, pattern: str) -> list[str]:
    """Returns the columns whose expression in the template matches a pattern."""
    return [it.name for it in layout.columns if re.fullmatch(pattern, layout.expression_of(it))]


def _codes(layout: FormLayout) -> Iterator[_RowCheck]:
    code_lists = SHARED_CODE_LISTS | dict(layout.venue.code_lists)
    for column in layout.columns:
        codes = code_lists.get(layout.expression_of(column).rpartition("|")[2].strip())
        if isinstance(codes, Codes) and not column.field.values:
            given = [code for code in (*codes.codes.values(), codes.if_empty) if code is not None]
            # A name or a sentence is no code: its wording is the sender's own.
            if not any(isinstance(it, LocalizedText) or len(str(it)) > 20 for it in given):
                is_number = column.field.kind is FieldKind.DECIMAL
                known = list(dict.fromkeys(map(str, (*given, *codes.also_valid))))
                yield _code_check(column.name, known, is_number)


def _code_check(name: str, known: list[str], is_number: bool) -> _RowCheck:
    passed = {None, *known}

    def check(row: Texts) -> _Warning | None:
        if row.get(name) in passed or (is_number and _number(row[name]) in map(_number, known)):
            return None
        return rules.KNOWN_CODE, name, "is not a known code", " ".join(known)

    return check


def _signs(layout: FormLayout) -> Iterator[_RowCheck]:
    for name in _filled_from(layout, r"(\w+\.)*(trade|order)\.(quantity|lots)"):

        def check(row: Texts, name: str = name) -> _Warning | None:
            is_negative = "-" in row.get(name, "") and _number(row[name])
            return (rules.QUANTITY, name, "is negative", None) if is_negative else None

        yield check


def _settlement(layout: FormLayout) -> Iterator[_RowCheck]:
    settled = _filled_from(layout, r"(\w+\.trade|settlement)\.settle_date")
    dates = {it.name for it in layout.columns if it.field.kind is FieldKind.DATE}
    made = [name for name in _filled_from(layout, r"\w+\.trade\.executed_at") if name in dates]
    reported = [name for name in _filled_from(layout, r"report\.day") if name in dates]

    def check(row: Texts) -> _Warning | None:
        day, trading_day = _earliest(row, made), _earliest(row, reported)
        # An evening session may run past midnight, and still settle on its trading day.
        if not day or (trading_day and _is_day_after(day, trading_day)):
            day = trading_day
        if day > row.get(settled[0], day).strip():
            return rules.SETTLEMENT, settled[0], f"is before the trade's date, {day}", None
        return None

    # Only XML's dates sort as text.
    if settled and (made or reported) and layout.envelope:
        yield check


def _earliest(row: Texts, names: list[str]) -> str:
    """Returns the earliest date in these columns, or "" if they are all empty."""
    return min((row[name].strip() for name in names if name in row), default="")


def _is_day_after(day: str, other: str) -> bool:
    return day > other and (date.fromisoformat(day) - date.fromisoformat(other)).days == 1


def _value(layout: FormLayout) -> Iterator[_RowCheck]:
    price, pieces, value, unit, quoted_for = (
        "".join(_filled_from(layout, pattern)[:1])
        for pattern in (
            r"(side|\w+\.trade)\.price",
            r"\w+\.trade\.quantity",
            r"(side|\w+\.trade)\.value",
            r".*\| price_type",
            r".*\.quote_units",
        )
    )

    def check(row: Texts) -> _Warning | None:
        if (unit and row.get(unit) != "CASH") or not (price in row and pieces in row):
            return None
        exact, stated = Decimal(row[price]) * Decimal(row[pieces]), _number(row.get(value, ""))
        exact /= _number(row.get(quoted_for, "")) or 1
        # A repo's price is worked out from its sum, and a swap's is a difference of two rates.
        if stated is None or abs(stated - exact) <= _KOPECK or {"RepoPart", "BasePrice"} & {*row}:
            return None
        return rules.TRADE_VALUE, value, f"is not {price} × {pieces}", f"{exact:f}"

    if price and pieces and value and (unit or quoted_for):
        yield check


def _number(text: str) -> Decimal | None:
    try:
        return Decimal(text.replace(",", "."))
    except InvalidOperation:
        return None
