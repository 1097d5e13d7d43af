"""Reads a form back from the workbook that `workbook` wrote, edited or not."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import count

from webapp.exchange import UnreadableFile
from webapp.exchange.archives import is_zip, open_zip
from webapp.exchange.gathering import check_kind, check_row_count
from webapp.exchange.json_tree import quoted
from webapp.exchange.tables.damage import mended
from webapp.exchange.tables.sheets import Converted, Line, Sheet
from webapp.exchange.tables.workbooks import read_workbook
from webapp.ics.content import ROW_ID, Content
from webapp.ics.declaration import Declaration
from webapp.ics.forms import FORMS

NAME = "Airboss workbook"
KINDS = tuple(FORMS)

MARK = "#airboss-sheet"
"""Begins a sheet's first cell, which goes on with the form's kind and the list's key."""
REMARK = "#"
"""The first cell of a line of titles or headings, and of a column that is computed."""
VALUE = "value"
"""The key of the one column that is read in the sheet of fields."""
STRINGS = "xl/sharedStrings.xml"
FIRST_STRINGS = 2**20

Placed = tuple[str, Line, int]
"""A path, and the line and column of its cell."""


def recognizes(data: bytes) -> bool:
    return bool(kinds_in(data))


def kinds_in(data: bytes) -> tuple[str, ...]:
    if is_zip(data) and STRINGS.encode() in data:
        with suppress(UnreadableFile, KeyError), open_zip(data).open(STRINGS) as strings:
            stated = re.findall(rf"{MARK} (\w+)".encode(), strings.read(FIRST_STRINGS))
            return tuple(kind for kind in FORMS if kind.encode() in stated)
    return ()


def read(data: bytes, kind: str, notes: list[str]) -> Content:
    marked = []
    for sheet in filter(lambda sheet: sheet.lines, read_workbook(data, notes)):
        mark, stated, key = [*sheet.lines[0].at(0).split(), "", "", ""][:3]
        if mark == MARK and stated in FORMS and (not key or key in FORMS[stated].lists):
            marked.append((sheet, stated, key))
        else:
            notes.append(f"The sheet {quoted(sheet.name)} is none of the form's, and was left out.")
    if not marked:
        raise UnreadableFile("The workbook has lost the hidden first row of its sheets.")
    check_kind(kind, (stated for _, stated, _ in marked), "This workbook")
    form, content = FORMS[kind], Content()
    placed: list[tuple[Sheet, Placed]] = []
    for sheet, stated, key in marked:
        if stated != kind or "." in key:
            notes.append(f"The sheet {quoted(sheet.name)} is another form's, and was left out.")
        else:
            cells = _of_list(form, sheet, key, content) if key else _of_fields(sheet)
            placed += ((sheet, cell) for cell in cells)
    # Only now are all the rows known that a grid's cells and references name.
    rows = {f"{key}.{row_id}" for key, ids in content.rows.items() for row_id in ids}
    for sheet, cell in placed:
        _take(form, sheet, cell, rows, content, notes)
    return _with_references(form, content, notes)


def _lines(sheet: Sheet) -> list[Line]:
    return [line for line in sheet.lines[1:] if line.at(0) != REMARK]


def _of_fields(sheet: Sheet) -> Iterator[Placed]:
    keys = sheet.lines[0].cells
    for line in _lines(sheet):
        # The column after the hidden one has the labels.
        for column in filter(line.at, range(2, len(line.cells))):
            yield line.at(0) if keys[column : column + 1] == [VALUE] else "", line, column


def _of_list(form: Declaration, sheet: Sheet, key: str, content: Content) -> Iterator[Placed]:
    """Adds the rows to the content. One that was added or copied in the sheet gets a new id."""
    lines, keys = _lines(sheet), sheet.lines[0]
    ids = content.rows.setdefault(key, [])
    check_row_count(len(ids) + len(lines))
    stated = [line.at(0).split() or [""] for line in lines]
    used = set(ids)
    fresh = _fresh_ids(used | {names[0] for names in stated})
    for line, (row_id, *inner_ids) in zip(lines, stated, strict=True):
        ids.append(row_id if ROW_ID.fullmatch(row_id) and row_id not in used else next(fresh))
        used.add(ids[-1])
        yield from _of_row(form, f"{key}.{ids[-1]}", inner_ids, line, keys, content)


def _of_row(
    form: Declaration, row: str, inner_ids: list[str], line: Line, keys: Line, content: Content
) -> Iterator[Placed]:
    """A key such as `methods.#0.kind` names an inner row by its place, which may be a new one."""
    inner_lists = {inner.key for inner in form.list_of(row).inner}
    places: dict[tuple[str, str], str] = {}
    for inner, _, inner_id in (name.partition(".") for name in dict.fromkeys(inner_ids)):
        if inner in inner_lists and ROW_ID.fullmatch(inner_id):
            ids = content.rows.setdefault(f"{row}.{inner}", [])
            places[inner, f"#{len(ids)}"] = inner_id
            ids.append(inner_id)
    fresh = _fresh_ids(set(places.values()))
    for column in filter(line.at, range(1, len(line.cells))):
        if (key := keys.at(column)) == REMARK:
            continue
        inner, place, field = [*key.split(".", 2), "", ""][:3]
        if inner in inner_lists:
            if (inner, place) not in places:
                places[inner, place] = next(fresh)
                content.rows.setdefault(f"{row}.{inner}", []).append(places[inner, place])
            key = f"{inner}.{places[inner, place]}.{field}"
        yield f"{row}.{key}", line, column


def _fresh_ids(taken: set[str]) -> Iterator[str]:
    return (f"new{n}" for n in count(1) if f"new{n}" not in taken)


def _take(
    form: Declaration,
    sheet: Sheet,
    cell: Placed,
    rows: set[str],
    content: Content,
    notes: list[str],
) -> None:
    path, line, column = cell
    text, field = line.at(column), form.field_at(path, content)
    where = f"{sheet.place(line.number, column)}: {quoted(text)}"
    if field is None or not rows.issuperset(form.rows_of(path)):
        notes.append(f"{where} belongs to no field of the {form.number}, and was left out.")
        return
    if isinstance(text, Converted):
        text, doubt = mended(text, field.type)
        notes += [f"{where} {doubt}"] if doubt else []
    content.values[path] = str(text)


def _with_references(form: Declaration, content: Content, notes: list[str]) -> Content:
    for pattern, field in form.fields.items():
        if key := field.refers_to:
            ids = content.rows.get(key, [])
            by_name = {content[f"{key}.{i}.name"]: i for i in ids} | {i: i for i in ids}
            for path in filter(content.__getitem__, content.expand(pattern)):
                if content[path] not in by_name:
                    notes.append(f"No {form.lists[key].noun} is named {quoted(content[path])}.")
                content.values[path] = by_name.get(content[path], "")
    return content
