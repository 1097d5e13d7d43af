"""XLSX, XLS and ODS."""

import json
import re
import subprocess
import sys
from contextlib import suppress
from functools import partial
from xml.parsers import expat
from zipfile import ZipFile

from webapp.exchange import UnreadableFile
from webapp.exchange.archives import is_zip, open_zip
from webapp.exchange.tables import sheets, unpacking
from webapp.exchange.tables.sheets import Converted, Line, Sheet
from webapp.ics import limits

COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
MAIN_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
CHECKED_BYTES = 2**20
SECONDS = 15
ERROR_CELL = re.compile(rb'<c r="([A-Z]{1,3}\d{1,7})"[^<>]{0,40} t="e"')
TOO_LARGE = (
    "The workbook is too large to read, or has cells very far apart. "
    "Copy the rows into a new sheet, or save it as CSV."
)
FAULTS = {
    "password": "The workbook has a password. Save a copy without one.",
    "rows": sheets.TOO_MANY_ROWS,
    "size": TOO_LARGE,
}


def is_workbook(data: bytes) -> bool:
    return is_zip(data) or data.startswith(COMPOUND_FILE)


def read_workbook(data: bytes, notes: list[str]) -> list[Sheet]:
    if is_zip(data):
        _check_parts(open_zip(data), notes)
    most = (str(sheets.MOST_LINES), str(limits.UPLOAD_BYTES))
    command = [sys.executable, "-P", unpacking.__file__, *most]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=SECONDS)
    except subprocess.TimeoutExpired:
        raise UnreadableFile(TOO_LARGE) from None
    if done.returncode and re.search(rb"(?i)memory|limit exceeded", done.stderr):
        raise UnreadableFile(TOO_LARGE)
    if done.returncode:
        raise UnreadableFile("The file is no spreadsheet, or it is damaged. Save it again.")
    answer = json.loads(done.stdout)
    if "fault" in answer:
        raise UnreadableFile(FAULTS[answer["fault"]])
    notes += [f"The sheet {name} is hidden, and was left out." for name in answer["hidden"]]
    return [
        sheets.sheet_of(name, (Line(number, list(map(_cell, cells))) for number, cells in lines))
        for name, lines in answer["sheets"].items()
    ]


def _cell(text: str) -> str:
    return Converted(text[1:]) if text.startswith(unpacking.CONVERTED) else text


def _check_parts(archive: ZipFile, notes: list[str]) -> None:
    if MAIN_PARTS.isdisjoint(archive.namelist()):
        raise UnreadableFile("The file is a zip archive or a document, and no spreadsheet.")
    unchecked, cells = 4 * CHECKED_BYTES, 0
    for member in archive.infolist():
        if member.filename.endswith(".xml"):
            with archive.open(member) as part:
                start = part.read(max(min(CHECKED_BYTES, unchecked), 1_000))
                # Counting is far quicker than letting Calamine find out.
                for piece in iter(partial(part.read, CHECKED_BYTES), b""):
                    cells += piece.count(b"</v>")
                    if cells > sheets.MOST_CELLS:
                        raise UnreadableFile(sheets.TOO_MANY_CELLS)
            unchecked -= len(start)
            _check_xml(start)
            # Calamine gives these as empty.
            if broken := [cell.decode() for cell in ERROR_CELL.findall(start)]:
                notes.append(f"These cells hold an error such as #REF!: {', '.join(broken[:20])}.")


def _check_xml(start: bytes) -> None:
    """Calamine neither expands entities nor recurses, so the start of a part is enough to see."""
    depth = 0

    def step(levels: int) -> None:
        nonlocal depth
        depth += levels
        if depth > limits.NESTING:
            raise UnreadableFile(f"The file is nested more than {limits.NESTING} levels deep.")

    def refuse_entity(*_: object) -> None:
        raise UnreadableFile("The file declares XML entities, which no spreadsheet does.")

    parser = expat.ParserCreate()
    parser.StartElementHandler = lambda *_: step(1)
    parser.EndElementHandler = lambda _: step(-1)
    parser.EntityDeclHandler = refuse_entity
    with suppress(expat.ExpatError, ValueError, LookupError):
        parser.Parse(start, False)
