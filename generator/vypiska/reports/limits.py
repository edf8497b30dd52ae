"""Limits that no real report comes near. A received file that exceeds one is refused."""

MAX_MEMBERS = 100_000
MAX_UNPACKED_BYTES = 200 * 1024**3
MAX_EXPANSION = 500
"""The most that an archive may expand, in times, if it unpacks to more than `SMALL_BYTES`."""
SMALL_BYTES = 16 * 1024**2
MAX_DEPTH = 32
MAX_PIECE_BYTES = 1024**2
"""The largest size of one tag, comment or line."""
MAX_RECORD_ELEMENTS = 100_000
MAX_MANIFEST_BYTES = 256 * 1024**2
