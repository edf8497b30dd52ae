"""Names the exchange's document, and the section of each form."""

from vypiska.plugin import SourceDocument

_SECTIONS = """
    CUX22=2.2.2 CUX23=2.3.2 CUX33=2.4.2 CUX24=2.5.2 CUX34=2.5.4 CUX16=2.6.2
"""

SOURCE = SourceDocument(
    title="Параметры заявок, отчетные документы и коды режимов торгов валютного рынка"
    " и рынка драгоценных металлов",
    edition="undated",
    sections=dict(pair.split("=") for pair in _SECTIONS.split()),
    naming_section="2.1",
)
