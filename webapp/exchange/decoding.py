"""Bytes to text, however an editor saved them."""

import json
import re

from webapp.exchange import UnreadableFile
from webapp.ics import limits

SAVE_AS_UTF8 = "Save the file as UTF-8."
# Nearly every form holds a position, and its degree sign tells the Western code pages apart,
# which statistics on a few accented names cannot.
CODE_PAGES = {"cp1252": "Windows-1252", "mac_roman": "Mac Roman", "cp850": "DOS code page 850"}
DEGREES = re.compile(r"\d°")
# A list of people has none. There the page wins that puts usual letters inside the words.
USUAL = re.compile(r"(?<=[A-Za-z])(?:[áéíóúñüöäèç](?![A-Z])|’(?=[A-Za-z]))")
JUDGED_BYTES = 2**18
ACCENTED_WORD = re.compile(r"[A-Za-z]{0,20}[^\x00-\x7f°][A-Za-z]{0,20}")
ANOTHER_SCRIPT = re.compile(r"[^\x00-\x7f]{4}")
UTF8_SEQUENCE = re.compile(rb"[\xc2-\xc5][\x80-\xbf]|[\xe1\xe2][\x80-\xbf]{2}")


def check_size(data: bytes) -> None:
    if len(data) > limits.UPLOAD_BYTES:
        raise UnreadableFile(f"The file is larger than {limits.UPLOAD_BYTES // 2**20} MB.")


def decode(data: bytes, notes: list[str]) -> str:
    """The text. Where the encoding had to be judged, a note says so."""
    check_size(data)
    # It goes by the byte order mark, or by where the zero bytes of the first characters fall.
    encoding = json.detect_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as fault:
        if b"\0" in data or data.startswith(b"%PDF"):
            raise UnreadableFile("The file is not text, or it is damaged.") from None
        if encoding != "utf-8" or UTF8_SEQUENCE.search(data):
            line = data.count(b"\n", 0, fault.start) + 1
            raise UnreadableFile(f"Line {line} has a damaged character. {SAVE_AS_UTF8}") from None
        text = _from_code_page(data, notes)
    # Tools that join or pad files leave a second byte order mark, zeros or DOS's end mark.
    return text.lstrip("\ufeff").rstrip("\0\x1a")


def _from_code_page(data: bytes, notes: list[str]) -> str:
    start = max(next(re.finditer(rb"[\x80-\xff]", data)).start() - 20, 0)
    readings = {
        page: data[start : start + JUDGED_BYTES].decode(page, "replace") for page in CODE_PAGES
    }
    page = max(readings, key=lambda p: [len(one.findall(readings[p])) for one in (DEGREES, USUAL)])
    text = data.decode(page, "replace")
    if "\ufffd" in text or ANOTHER_SCRIPT.search(readings[page]):
        raise UnreadableFile(f"The file's encoding cannot be told. {SAVE_AS_UTF8}")
    words = list(dict.fromkeys(ACCENTED_WORD.findall(readings[page])))[:5]
    advice = f" Check these: {', '.join(words)}" if words else ""
    notes.append(f"The file is not UTF-8, and was read as {CODE_PAGES[page]}.{advice}")
    return text
