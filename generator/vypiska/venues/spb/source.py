"""Names the exchange's document, and the section of each form."""

from vypiska.plugin import SourceDocument
from vypiska.venues.spb.venue import VENUE

SOURCE = SourceDocument(
    title="Формы биржевых отчетов ПАО «Санкт-Петербургская биржа»",
    edition="format version 4, order 347/2 of 30 October 2018",
    sections={code: f"Спецификация форматов отчетов, {code}" for code in VENUE.forms},
)
