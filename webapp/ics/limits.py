"""The sizes beyond which input is refused."""

UPLOAD_BYTES = 25 * 1024 * 1024
ENVELOPE_BYTES = 64 * 1024
"""What an upload's request holds besides the file."""
UNPACKED_BYTES = 100 * 1024 * 1024
REQUEST_BYTES = 2 * 1024 * 1024
ROWS = 20_000
FIELD_CHARACTERS = 10_000
INCIDENT_NAME_CHARACTERS = 100
NESTING = 32
