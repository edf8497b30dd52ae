"""The rules by which a finished file is judged. Their ids never change."""

from dataclasses import dataclass
from enum import StrEnum, auto


class FaultKind(StrEnum):
    """The family of rules that a file breaks."""

    UNREADABLE = auto()
    """The file is empty, cut short, badly formed, or of another kind altogether."""
    UNSAFE = auto()
    """The file has a DTD, or is over one of the limits."""
    ENCODING = auto()
    NAME = auto()
    STRUCTURE = auto()
    MISSING_FIELD = auto()
    UNKNOWN_FIELD = auto()
    VALUE = auto()
    NUMBERING = auto()
    REMARK = auto()
    VOLUMES = auto()
    PACKAGE = auto()
    MANIFEST = auto()


@dataclass(frozen=True, kw_only=True)
class ValidationRule:
    """One thing that `validate` checks.

    Attributes:
        id: Its name, which stays the same in every version.
        kind: The family that it belongs to.
        severity: "error", or "warning" where the exchange's document leaves the matter open.
        text: What it demands.
        basis: Where the demand comes from.
    """

    id: str
    kind: FaultKind
    severity: str
    text: str
    basis: str


ALL: list[ValidationRule] = []

_TABLE = "The form's table of fields in the exchange's document"
_OURS = "This project's choice"
_NAMES = "The section of the exchange's document on names and packages"
_OUR_NAMES = f"{_OURS}, where the exchange's document fixes no names"


def _error(id: str, kind: str, text: str, basis: str, severity: str = "error") -> ValidationRule:
    ALL.append(
        ValidationRule(id=id, kind=FaultKind(kind), severity=severity, text=text, basis=basis)
    )
    return ALL[-1]


def _warning(id: str, kind: str, text: str, basis: str = _OURS) -> ValidationRule:
    return _error(id, kind, text, basis, "warning")


READABLE = _error(
    "readable",
    "unreadable",
    "The file is whole, well formed, and of a known form",
    "XML 1.0, the ZIP format, and each document's list of forms",
)
SAFE = _error(
    "safe",
    "unsafe",
    "It has no DTD, and is within the limits",
    f"{_OURS}; an error, because such a file is left unchecked",
)
ENCODING = _error(
    "encoding",
    "encoding",
    "Its bytes are in the encoding that it declares, which is the form's",
    "XML 1.0; OREX and SPB, on the prolog of an XML document",
)
USUAL_ENCODING = _warning("usual-encoding", "encoding", "MOEX's XML is in windows-1251")
DIALECT = _warning(
    "csv-dialect",
    "structure",
    "A CSV file has the encoding, quotes and line ends of the settings",
    f"{_OURS}; the derivatives' document says only CSV",
)
NAME = _error(
    "name",
    "name",
    "The name has the venue's pattern, with the firm, date, form and volume that are inside",
    _NAMES,
)
USUAL_NAME = _warning("usual-name", "name", "The name is as this project would give it", _OUR_NAMES)
SENDER = _warning("sender", "value", "The sender is the venue's, or the one in the settings")
REQUISITES = _warning("requisites", "name", "The requisites' numbers and ids are the name's")
STRUCTURE = _error(
    "structure", "structure", "Elements and columns stand where the form has them", _TABLE
)
MANDATORY = _error("mandatory", "missing_field", "Each mandatory field has a value", _TABLE)
KNOWN_FIELD = _error("known-field", "unknown_field", "Every field is one of the form's", _TABLE)
VALUE = _error("value", "value", "Each value has its field's type, size and codes", _TABLE)
PLAIN_TIME = _error(
    "plain-time",
    "value",
    "A date or a time in XML has no zone, and a time no fraction of a second",
    "Each document's table of types",
)
WEEKDAY = _warning("weekday", "value", "The weekday is that of the report's date")
KNOWN_CODE = _warning(
    "known-code", "value", "A coded field whose type is open has a code that this project writes"
)
UNIQUE_KEY = _warning("unique-key", "value", "No record's key comes twice in a document")
QUANTITY = _warning("quantity-sign", "value", "A trade's or an order's quantity is not negative")
SETTLEMENT = _warning("settlement-date", "value", "A trade does not settle before it is made")
TRADE_VALUE = _warning(
    "trade-value", "value", "A value is price times quantity, where the price is in money"
)
OWN_SCHEMA = _error(
    "exchange-schema",
    "structure",
    "With `--schemas`, the document is valid by the XSD of its form",
    "The XSD files that were given",
)
HAS_OWN_SCHEMA = _warning(
    "exchange-schema-given", "structure", "With `--schemas`, the folder has an XSD for the form"
)
NUMBERING = _error(
    "numbering",
    "numbering",
    "Records are numbered from 1 through all the volumes",
    f"{_TABLE}, on the record's number",
)
REMARK = _error(
    "remark",
    "remark",
    "The no-data remark stands on an empty report of trades, and on no report with records",
    f"{_TABLE}, on REMARKS",
)
OTHER_REMARK = _warning("remark-elsewhere", "remark", "Any other empty report has the remark too")
VOLUMES = _error(
    "volumes",
    "volumes",
    "Each volume is there once, under one report number",
    "OREX, section 1.2; the form's table of fields, on the volume and the report's number",
)
ALL_VOLUMES = _warning("volumes-given", "volumes", "A volume is given with the rest of its set")
PACKAGE = _error(
    "package",
    "package",
    "An archive holds the forms that its name promises, for one firm and one day",
    _NAMES,
)
USUAL_PACKAGE = _warning(
    "usual-package", "package", "An archive holds what this project would put in it", _OUR_NAMES
)
PACKAGE_NAME = _warning("package-name", "package", "An archive is named as a package")
MANIFEST = _error(
    "manifest",
    "manifest",
    "Hashes and counts of records agree with the day's `manifest.json`",
    "The manifest, if there is one",
)

BY_KIND = {rule.kind: rule for rule in reversed(ALL) if rule.severity == "error"}
"""Each family's main rule."""

WHERE_NAMES_ARE_OURS = {NAME: USUAL_NAME, PACKAGE: USUAL_PACKAGE}
"""The warnings that replace errors for a venue whose document fixes no names."""

ABOUT_RECORDS = (KNOWN_CODE, UNIQUE_KEY, QUANTITY, SETTLEMENT, TRADE_VALUE)
"""The warnings for which a document is read a second time."""
