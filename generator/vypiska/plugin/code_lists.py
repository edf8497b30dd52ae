"""Code lists, which templates use as filters, and the ones that venues share."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple, Protocol

from vypiska.model.enums import Direction, PriceUnit
from vypiska.render.values import Uncoded, laid_out
from vypiska.settings import Language


class LocalizedText(NamedTuple):
    """A text in Russian and in English."""

    ru: str
    en: str

    def in_(self, lang: Language) -> str:
        """Returns the text in a language."""
        return self.en if lang is Language.EN else self.ru


class CodeList(Protocol):
    """A template's filter: it turns a value of the model into the venue's code for it."""

    def __call__(self, value: Any, /, *, lang: Language) -> object: ...


@dataclass(frozen=True)
class Codes:
    """A code list as a table. A value mapped to None is left out; one not listed is refused."""

    codes: Mapping[Any, str | int | LocalizedText | None]
    if_empty: str | None = None
    """The code that means that there is no value."""
    also_valid: tuple[str, ...] = ()
    """The codes that the exchange's document lists too, but that are never written."""

    def __call__(self, value: Any, /, *, lang: Language) -> object:
        if value not in self.codes:
            return self.if_empty if value is None else Uncoded(value)
        code = self.codes[value]
        return code.in_(lang) if isinstance(code, LocalizedText) else code


NO_DATA = "На отчетную дату данных нет"

WEEKDAYS = (
    LocalizedText("Понедельник", "Monday"),
    LocalizedText("Вторник", "Tuesday"),
    LocalizedText("Среда", "Wednesday"),
    LocalizedText("Четверг", "Thursday"),
    LocalizedText("Пятница", "Friday"),
    LocalizedText("Суббота", "Saturday"),
    LocalizedText("Воскресенье", "Sunday"),
)


def _weekday(day: date | None, /, *, lang: Language) -> str | None:
    return WEEKDAYS[day.weekday()].in_(lang) if day else None


def _latin_weekday(day: date | None, /, *, lang: Language) -> str | None:
    return _weekday(day, lang=Language.EN)


def _dotted_date(day: date | None, /, *, lang: Language) -> str | None:
    return laid_out("DD.MM.YYYY", day) if day else None


SHARED_CODE_LISTS: dict[str, CodeList] = {
    "weekday": _weekday,
    "latin_weekday": _latin_weekday,
    "dotted_date": _dotted_date,
    "price_type": Codes({PriceUnit.MONEY: "CASH", PriceUnit.PERCENT: "PERC"}),
    "no_data_remark": Codes({True: NO_DATA, False: None}),
    "yes_no": Codes({True: "Y", False: "N"}),
    "buy_sell": Codes({Direction.BUY: "B", Direction.SELL: "S"}),
}
