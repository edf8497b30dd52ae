"""What no real report comes near. A file from others that is over one of these is refused."""

MAX_MEMBERS = 100_000
MAX_UNPACKED_BYTES = 200 * 1024**3
MAX_EXPANSION = 500
"""Unpacked size over packed size, for an archive that unpacks to more than `SMALL_BYTES`."""
SMALL_BYTES = 16 * 1024**2
MAX_DEPTH = 32
MAX_PIECE_BYTES = 1024**2
"""Of one tag, comment or line."""
MAX_RECORD_ELEMENTS = 100_000
MAX_MANIFEST_BYTES = 256 * 1024**2
