"""Names the exchange's document, and the section of each form."""

from vypiska.plugin import SourceDocument

_SECTIONS = """
    SEM02=5.1 SEM03=5.2 SEM17=5.3 SEM25=5.4 SEM26=5.5 SEM11=5.6 SEM09=5.7 SEM80=5.8 SEM85=5.9
    SEM81=5.10 SEM86=5.11 SEM30=5.12 SEM31=5.13 SEM02D=5.14 SEM03D=5.15 SEM04D=5.16
    SEM03A=5.17 SEM02DFT=5.18 SEM03DFT=5.19 SEM05DFT=5.20 SEM02CR=5.21 SEM03CR=5.22
    SEM17CR=5.23 SEM02FT=5.24 SEM03FT=5.25 SEM05FT=5.26 SEM02Q=5.27 SEM87=5.28 SEM02TQ=5.29
    SEM02CQ=5.30 SEM02DQ=5.31 SEM02RQ=5.32 DMO02=5.33 DMO09=5.34 DMO06=5.35 SEM04=6.1
    SEM42=6.2 NEGORDERS=4.3 ERRNOTICE=4.9 NEGDEPOSITS=4.18
"""

SOURCE = SourceDocument(
    title="Формы и форматы документов, направляемых участникам торгов",
    edition="undated",
    sections=dict(pair.split("=") for pair in _SECTIONS.split()),
    gaps={
        r"SEM02\w* Status=X": "The document gives Q and X one meaning, and Q is written.",
        r"SEM0[234]D(FT)? BuySell=S": "The form is the depositor's. A borrower sees a repo.",
        r"DMO06 TradeType=[^RM]": "The form has only repos without the central counterparty.",
        r"SEM03FT TradeType=[^H]": "The form has only repos by anonymous orders.",
    },
)
