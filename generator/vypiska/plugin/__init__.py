"""What a venue is made of. The names in `__all__` are public; the submodules are not.

The manual's page on extending has a whole venue that imports nothing else.
"""

from vypiska.model.enums import CutName, Session
from vypiska.plugin.charts import TradeColumns
from vypiska.plugin.code_lists import SHARED_CODE_LISTS, CodeList, Codes, LocalizedText
from vypiska.plugin.dated_names import DATED_NAMES
from vypiska.plugin.declaration import (
    Audience,
    Cut,
    Extracts,
    Form,
    NameParts,
    NamingScheme,
    Package,
    ParsedName,
    Venue,
    Visibility,
)
from vypiska.plugin.source import SourceDocument
from vypiska.plugin.views import VIEWS
from vypiska.render.delimited_syntax import Csv, Delimited
from vypiska.render.syntax import Syntax
from vypiska.render.text_table_syntax import TextTable
from vypiska.render.values import Uncoded
from vypiska.render.xml_syntax import Xml

__all__ = [
    "DATED_NAMES",
    "SHARED_CODE_LISTS",
    "VIEWS",
    "Audience",
    "CodeList",
    "Codes",
    "Csv",
    "Cut",
    "CutName",
    "Delimited",
    "Extracts",
    "Form",
    "LocalizedText",
    "NameParts",
    "NamingScheme",
    "Package",
    "ParsedName",
    "Session",
    "SourceDocument",
    "Syntax",
    "TextTable",
    "TradeColumns",
    "Uncoded",
    "Venue",
    "Visibility",
    "Xml",
]
