"""Limits on input, set far above real use, so that a wrong file is refused quickly."""

MAX_FILE_BYTES = 100 * 1024**3
MAX_LINE_CHARACTERS = 100_000
MAX_ROW_CHARACTERS = 250_000
"""The most in a row of several lines."""
MAX_COLUMNS = 500
MAX_WORKBOOK_BYTES = 4 * 1024**3
"""The most that a workbook may unpack to."""
MAX_WORKBOOK_EXPANSION = 200
"""The highest ratio of unpacked to packed size, above `SMALL_WORKBOOK_BYTES` unpacked."""
SMALL_WORKBOOK_BYTES = 16 * 1024**2
MAX_SHEET_ROWS = 2**20
MAX_TITLE_ROWS = 50
MAX_PROBLEMS_IN_A_SHEET = 200
MAX_PROBLEMS = 2000
MAX_SHEET_COLUMNS = 2**14
MAX_XML_DEPTH = 32
MAX_SHARED_TEXT_BYTES = 512 * 1024**2
"""The most memory that a workbook's shared texts may take."""
