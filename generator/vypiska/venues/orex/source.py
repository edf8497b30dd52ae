"""Names the exchange's document, and the section of each form."""

from vypiska.plugin import SourceDocument
from vypiska.venues.orex.venue import VENUE

SOURCE = SourceDocument(
    title="Порядок предоставления дополнительных отчетов Участникам торгов АО «Восточная биржа»",
    edition="undated; its last listed change is of November 2025",
    sections={code: "Annex 3" if "_" in code else f"Annex 2, {code}" for code in VENUE.forms},
    naming_section="1.1 and 1.2",
    gaps={"EXC03M? TradeInstrumentType=[12]": "Futures and options have forms of their own."},
)
