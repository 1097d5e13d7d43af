"""A program of its own: a workbook on standard input, its cells as JSON on standard output.

Calamine lays a sheet out as one rectangle, so two cells far apart can ask for more memory than the
machine has. That ends the process in which it runs, which must not be the server.
"""

import io
import json
import sys
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from typing import Any

MEMORY = 250 * 2**20
CONVERTED = "\0"
"""Begins the text of a number, date or time."""


def unpack(data: bytes, most_lines: int, most_characters: int) -> dict[str, Any]:
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except PasswordError:
        return {"fault": "password"}
    sheets, hidden = {}, []
    for about in workbook.sheets_metadata:
        if about.visible != SheetVisibleEnum.Visible:
            hidden.append(about.name)
        elif about.typ == SheetTypeEnum.WorkSheet:
            sheet = workbook.get_sheet_by_name(about.name)
            if not sheet.start:
                continue
            lines = {}
            for number, row in enumerate(sheet.iter_rows(), 1):
                if row.count("") == len(row):
                    continue
                lines[number] = cells = [""] * sheet.start[1] + [_text(cell) for cell in row]
                most_characters -= sum(map(len, cells)) + len(cells)
                if len(lines) > most_lines or most_characters < 0:
                    return {"fault": "rows" if len(lines) > most_lines else "size"}
            _fill_down(lines, sheet.merged_cell_ranges or [])
            sheets[about.name] = list(lines.items())
    return {"sheets": sheets, "hidden": hidden}


def _fill_down(lines: dict[int, list[str]], merged: list[Any]) -> None:
    """A cell that is merged down a column, such as a branch's, holds for each of those rows."""
    for (top, left), (bottom, right) in merged:
        if left == right and left < len(first := lines.get(top + 1, [])):
            for number in range(top + 2, min(bottom, top + len(lines)) + 2):
                if number in lines:
                    lines[number][left] = first[left]


def _text(cell: object) -> str:
    match cell:
        case str():
            return cell.replace(CONVERTED, "")
        case bool():
            return "Yes" if cell else "No"
        case datetime() | time():
            # A fraction of a day falls just short of its minute as often as not.
            moment = cell if isinstance(cell, datetime) else datetime.combine(date.min, cell)
            text = (moment + timedelta(seconds=0.5)).isoformat(" ", "seconds").removesuffix(":00")
            return CONVERTED + (text if isinstance(cell, datetime) else text.partition(" ")[2])
        case timedelta():
            return CONVERTED + "{:02}:{:02}".format(*divmod(round(cell.total_seconds() / 60), 60))
        case float():
            return f"{CONVERTED}{cell:.15g}"
    return f"{CONVERTED}{cell}"


if __name__ == "__main__":
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError, OSError):  # macOS may refuse it.
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    print(json.dumps(unpack(sys.stdin.buffer.read(), *map(int, sys.argv[1:]))))
