"""A table's rows as records: section rows and footers set aside, and damaged cells mended."""

from collections.abc import Iterator

from webapp.exchange.gathering import named
from webapp.exchange.json_tree import quoted
from webapp.exchange.tables import damage
from webapp.exchange.tables.columns import COMPUTED, ID, unguarded
from webapp.exchange.tables.matching import Match, headings_of, title_of
from webapp.exchange.tables.records import Cell, Filling, Record
from webapp.exchange.tables.sheets import Converted, Line, letters_of
from webapp.ics import values
from webapp.ics.fields import Field
from webapp.ics.values.spelling import pattern, single_spaced

FOOTER = pattern(r"(?:\d\d?\. ?)?(?:special instructions|prepared by|approved by)\b")
TOTAL = pattern(r"(?:\d\d?\. ?)?(?:grand |sub)?totals?(?: resources.*|:.*| \(?\d.*)?$")
UNIT = pattern(
    r"[-=_: ]+|[(\[][a-z°%/ .]{1,12}[)\]]|[mk]?hz|deg(?:rees)?|hhmm|local|mm/dd/yy(?:yy)?"
)
SECTION = pattern(
    r":$|^[-=*#]|^(?:notes?|source|page \d|exported|generated|printed)\b"
    r"|\b(?:section|staff|aircraft|helicopters|fixed.wing|rotor.wing|(?:air)?tankers|helispots"
    r"|helibases|bases|sites|channels|frequencies|nets|repeaters|contacts|personnel|overhead|crews"
    r"|engines|equipment|operations|logistics|planning|finance|missions|uas|drones|hazards)$"
)


def fill(match: Match, filling: Filling) -> None:
    table, notes = match.table, filling.notes
    headings = headings_of(table)
    unused = [
        single_spaced(headings[column]) or letters_of(column)
        for column, key in enumerate(match.keys)
        if not key and not (match.exact and headings[column] == ID)
        if column in table.used and not headings[column].endswith(COMPUTED)
    ]
    if unused:
        notes.append(f"These columns were left out: {named(unused)}.")
    notes += [
        f"{table.sheet.place(line.number)} is above the headings, and was left out."
        for line in table.titles
        if len(line.filled) > 2
    ]
    match.shape.fill(filling, list(_records(match, filling)))


def _records(match: Match, filling: Filling) -> Iterator[Record]:
    table, headings = match.table, headings_of(match.table)
    columns = [Cell(key, "", n, headings[n]) for n, key in enumerate(match.keys) if key]
    day_first = {
        column.column: damage.is_day_first(
            (line.at(column.column) for line in table.lines), likely=table.sheet.separator == ";"
        )
        for column in columns
        if match.shape.by_key[column.key].type == "date"
    }
    section, ids = title_of(table), headings.index(ID) if match.exact and ID in headings else None
    for line in table.lines:
        row_id = "" if ids is None else line.at(ids).strip()
        record = Record(table.sheet, line.number, section, [], match.exact, row_id, columns)
        first = single_spaced(line.filled[0][:200])
        if not match.exact and FOOTER.match(first):
            filling.skip(record, f"{quoted(first)} ends the table, with all that follows it.")
            return
        if not match.exact and TOTAL.match(first):
            filling.skip(record, "it holds totals.")
        elif not match.exact and all(UNIT.fullmatch(cell.strip()) for cell in line.filled):
            filling.skip(record, "it holds only units or dashes.")
        elif _is_shifted(match, line):
            cause = f"a value may have a {quoted(table.sheet.separator)} in it and lack its quotes"
            filling.skip(record, f"it has more cells than there are headings: {cause}.")
        elif _is_section(match, line, first, ids):
            section = first
            filling.skip(record, f"{quoted(first)} stands alone, like a section's title.")
        else:
            for column in columns:
                if (text := line.at(column.column)) and (match.exact or not text.isspace()):
                    field = match.shape.by_key[column.key]
                    order = day_first.get(column.column, False)
                    _take(record, column._replace(text=text), field, order, filling)
            if match.exact or any(cell.key != "number" for cell in record.cells):
                yield record


def _take(
    record: Record, cell: Cell, field: Field, day_first: bool | None, filling: Filling
) -> None:
    steps = [damage.Mended(unguarded(cell.text))]
    if not record.exact or isinstance(cell.text, Converted):
        steps.append(damage.in_us_order(steps[-1].text, day_first))
        time_key = field.key.removesuffix("date") + "time"
        time = damage.split_moment(steps[-1].text.strip())[1] if field.type == "date" else ""
        if time and all(column.key != time_key for column in record.columns):
            record.cells.append(cell._replace(key=time_key, text=time))
        steps.append(damage.mended(steps[-1].text, field.type))
    elif field.type == "count" and values.read(field, cell.text).problem:
        # An export that was only opened and saved has this damage, and nobody types it.
        steps.append(damage.count_from_date(steps[-1].text))
    if steps[-1].text:
        record.cells.append(cell._replace(text=steps[-1].text))
    elif steps[-1].doubt:
        record.lost.append(cell.key)
    for step in steps:
        if step.doubt:
            filling.doubt(record.only(cell), cell.key, cell.text, step.doubt)


def _is_shifted(match: Match, line: Line) -> bool:
    head = match.table.head
    if head is None or match.table.sheet.separator in ("", "\t"):
        return False
    return any(cell.strip() for cell in line.cells[len(head.cells) :])


def _is_section(match: Match, line: Line, text: str, ids: int | None) -> bool:
    if len(line.filled) > 1 or sum(map(bool, match.keys)) < 2:
        return False
    column = line.cells.index(line.filled[0])
    field = match.shape.by_key.get(match.keys[column])
    if column == ids:
        return " " in text or bool(SECTION.search(text))
    if field is None or field.type == "choice":
        return not match.exact or (column == 0 and bool(SECTION.search(text)))
    odd = values.read(field, text).problem is not None
    if match.exact:
        return column == 0 and odd and bool(SECTION.search(text))
    if text in field.suggest or (field.key == "number" and text.isdecimal()):
        return False
    if SECTION.search(text) or odd:
        return True
    is_named = field.key in ("name", "call_sign") and not text.isupper() and " " in text
    has_digits = any(map(str.isdigit, text)) and field.key != "number"
    return not any(match.keys[:column]) and not is_named and not has_digits
