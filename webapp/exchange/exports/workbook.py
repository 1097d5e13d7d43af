"""A whole form as an Excel workbook: one sheet for its fields, and one for each list.

A sheet's first row and first column are hidden, and say where each cell belongs. So it can be
sorted, added to and relabelled, and `workbook_reader` still reads it.
"""

from io import BytesIO
from textwrap import wrap
from typing import Any

from xlsxwriter import Workbook

from webapp.exchange.exports import CannotExport, Export, list_title
from webapp.exchange.exports.cells import Cells
from webapp.exchange.exports.derived import with_derived
from webapp.exchange.exports.marking import occasion_of, signatures_of, title_of, warnings_of
from webapp.exchange.exports.sums import with_sums
from webapp.exchange.exports.workbook_reader import MARK, REMARK, VALUE
from webapp.exchange.tables.columns import COMPUTED
from webapp.exchange.tables.sheets import MOST_COLUMNS
from webapp.ics.copy import Copy
from webapp.ics.fields import HEADER, Group, Rows

Line = list[str]

HEADINGS_ROW = 3
CELL_CHARACTERS = 32_767
NARROWEST, WIDEST = 11, 50
LINE_POINTS, MOST_POINTS = 15, 409
# Other control characters are escaped as Excel does it, and come back.
UNREADABLE = dict.fromkeys((0, 0xFFFE, 0xFFFF), "\ufffd")
# The text format keeps 0800 and =1 as they are when someone types them in, too.
TEXT = {"num_format": "@", "text_wrap": True, "valign": "top"}
RULED = TEXT | {"border": 1, "border_color": "#AAB2BB"}
STYLES: dict[str, dict[str, Any]] = {
    "free": TEXT,
    "cell": RULED,
    "heading": RULED | {"bold": True, "bg_color": "#E4E8EC"},
    "title": {"bold": True, "font_size": 14},
    "warning": {"bold": True, "font_color": "#B00D1F"},
}


def write(export: Export, copy: Copy, notes: list[str]) -> bytes:
    stream, cells = BytesIO(), Cells(with_derived(with_sums(copy)))
    sheets = {"": _fields(cells, signatures_of(copy))}
    for key in (key for key in copy.form.lists if "." not in key):
        sheets[key] = _list(cells, copy.form.lists[key])
    book = Workbook(stream, {"in_memory": True})
    book.set_properties({"title": title_of(copy)})
    styles = {name: book.add_format(style) for name, style in STYLES.items()}
    for key, (keys, *lines) in sheets.items():
        _check_size(lines)
        sheet = book.add_worksheet(list_title(key) or copy.form.number)
        marks = [f"{MARK} {copy.form.kind} {key}".strip(), *keys]
        _put(sheet, 0, marks, None)
        title = " · ".join(filter(None, (title_of(copy), occasion_of(copy))))
        _put(sheet, 1, [REMARK, title], styles["title"])
        _put(sheet, 2, [REMARK, warnings_of(copy)], styles["warning"])
        for number, line in enumerate(lines, HEADINGS_ROW):
            _put(sheet, number, line, styles["heading" if line[0] == REMARK else "cell"])
        _lay_out(sheet, lines, styles["free"], is_list=bool(key))
    book.close()
    return stream.getvalue()


def _fields(cells: Cells, signatures: dict[str, str]) -> list[Line]:
    """The keys of the columns, then the lines, each with its hidden cell first."""
    form, content = cells.form, cells.content
    blocks = {"Incident and period": [field.key for field in HEADER]}
    for section in form.sections:
        groups = (part for part in section.parts if isinstance(part, Group))
        title = ". ".join(filter(None, (section.block, section.title)))
        blocks[title] = [field.key for group in groups for field in group.fields]
    for block, label in signatures.items():
        blocks[label] = [path for path in form.fields if path.startswith(f"{block}.")]
    computed = form.with_computed(content)
    lines = [["", VALUE]]
    for title, paths in blocks.items():
        lines += [[REMARK, title, ""]] if paths else []
        for path in paths:
            label = form.describe(path, content)
            if computed[path] and not content[path]:
                label += f" (computed: {computed[path]})"
            lines.append([path, label, cells.at(path)])
    return lines


def _list(cells: Cells, rows: Rows) -> list[Line]:
    """A column that nobody types in the form is marked so, and is not read back."""
    columns, ids = cells.columns(rows), cells.content.rows
    lines = [
        [REMARK if one.heading.endswith(COMPUTED) else one.key for one in columns],
        [REMARK, *(one.heading for one in columns)],
    ]
    for row_id in ids.get(rows.key, ()):
        row = f"{rows.key}.{row_id}"
        inner = (f"{r.key}.{i}" for r in rows.inner for i in ids.get(f"{row}.{r.key}", ()))
        lines.append([" ".join((row_id, *inner)), *cells.of_row(row, columns)])
    return lines


def _check_size(lines: list[Line]) -> None:
    if len(lines[0]) > MOST_COLUMNS:
        raise CannotExport(f"A sheet would have over {MOST_COLUMNS:,} columns. Use the form file.")
    if any(len(cell) > CELL_CHARACTERS for line in lines for cell in line):
        raise CannotExport(f"A value is longer than Excel's {CELL_CHARACTERS:,} characters.")


def _put(sheet: Any, number: int, line: Line, style: Any) -> None:
    """Never by `write`, which takes some text for a formula or a link."""
    for column, text in enumerate(line):
        if text:
            sheet.write_string(number, column, text.translate(UNREADABLE), style)
        else:
            sheet.write_blank(number, column, None, style)


def _lay_out(sheet: Any, lines: list[Line], style: Any, is_list: bool) -> None:
    sheet.set_row(0, options={"hidden": True})
    sheet.set_column(0, 0, options={"hidden": True})
    for column, (heading, *texts) in list(enumerate(zip(*lines, strict=True)))[1:]:
        # A heading leaves room for the filter's button.
        longest = max([len(heading) + 2, *map(len, texts), NARROWEST])
        sheet.set_column(column, column, min(longest + 2, WIDEST), style)
    for number, line in enumerate(lines, HEADINGS_ROW):
        if line[0].endswith(".drawing"):
            sheet.set_row(number, options={"hidden": True})
        elif (height := max(map(lines_of, line[1:]))) > 1:
            # LibreOffice does not make a row as tall as its wrapped text.
            sheet.set_row(number, min(height * LINE_POINTS, MOST_POINTS))
    if is_list:
        # With the hidden column, so that a sorted row takes its id along.
        sheet.autofilter(HEADINGS_ROW, 0, HEADINGS_ROW + len(lines) - 1, len(lines[0]) - 1)
    sheet.freeze_panes(HEADINGS_ROW + is_list, 0)
    sheet.repeat_rows(1, HEADINGS_ROW - 1 + is_list)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)


def lines_of(text: str) -> int:
    return sum(len(wrap(line, WIDEST)) if len(line) > WIDEST else 1 for line in text.split("\n"))
