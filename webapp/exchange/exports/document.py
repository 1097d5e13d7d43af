"""A form as a Word document, to edit further. It has the form's blocks, in order."""

from collections.abc import Iterator, Sequence
from io import BytesIO
from itertools import groupby

from docx import Document
from docx.document import Document as WordDocument
from docx.enum.section import WD_ORIENT
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Inches, Pt, RGBColor
from docx.table import Table, _Cell

from webapp.exchange.exports import Export
from webapp.exchange.exports.characters import printable
from webapp.exchange.exports.marking import occasion_of, signatures_of, title_of, warnings_of
from webapp.exchange.exports.sums import with_sums
from webapp.ics.content import Content
from webapp.ics.copy import Copy
from webapp.ics.declaration import Declaration
from webapp.ics.fields import HEADER, Field, Group, Rows, Section
from webapp.ics.readers_copy import written_out

Fact = tuple[str, str]
"""A label, which may be empty, and a value."""

LINE_INCHES = 10
DETAILS_WIDTH = 11
ROWS_OF_AN_EMPTY_LIST = 3
BLACK, RED = RGBColor(0, 0, 0), RGBColor(0xB0, 0x0D, 0x1F)


def write(export: Export, copy: Copy, notes: list[str]) -> bytes:
    copy = with_sums(copy)
    form, content = copy.form, written_out(copy.form, copy.form.with_defaults(copy.content))
    document = _stationery(copy)
    document.add_heading(title_of(copy), 1)
    _add_groups(document, form, content, [Group(HEADER[:3]), Group(HEADER[3:])])
    for section in form.sections:
        _add_section(document, form, content, section)
    for block, label in signatures_of(copy).items():
        document.add_heading(label, 2)
        _add_groups(document, form, content, [_signature(form, block)])
    stream = BytesIO()
    document.save(stream)
    return stream.getvalue()


def _stationery(copy: Copy) -> WordDocument:
    document = Document()
    properties = document.core_properties
    properties.title, properties.author, properties.comments = title_of(copy), "Airboss", ""
    for name, size, before in (("Normal", 9, 0), ("Heading 1", 15, 0), ("Heading 2", 11, 10)):
        style = document.styles[name]
        # The template's theme fonts would win over a font's name.
        for fonts in style.element.xpath(".//w:rFonts"):
            fonts.attrib.clear()
        style.font.name, style.font.size, style.font.color.rgb = "Arial", Pt(size), BLACK
        style.paragraph_format.space_before = Pt(before or 1)
        style.paragraph_format.space_after = Pt(2)
        style.paragraph_format.line_spacing = 1
    page = document.sections[0]
    page.orientation = WD_ORIENT.LANDSCAPE
    page.page_width, page.page_height = Inches(11), Inches(8.5)
    page.left_margin = page.right_margin = Inches(0.5)
    page.top_margin = page.bottom_margin = Inches(0.7)
    page.header_distance = page.footer_distance = Inches(0.35)
    warning = page.header.paragraphs[0].add_run(warnings_of(copy))
    warning.font.bold, warning.font.size, warning.font.color.rgb = True, Pt(12), RED
    footer = page.footer.paragraphs[0]
    footer.text = printable(
        " · ".join(filter(None, (copy.form.number, occasion_of(copy), "Page ")))
    )
    footer._p.append(OxmlElement("w:fldSimple", {qn("w:instr"): "PAGE"}))
    return document


def _add_section(
    document: WordDocument, form: Declaration, content: Content, section: Section
) -> None:
    document.add_heading(". ".join(filter(None, (section.block, section.title))), 2)
    parts = (p for p in section.parts if isinstance(p, Rows) or _is_shown(p, content))
    runs = groupby(parts, lambda part: part if isinstance(part, Rows) else None)
    for index, (rows, run) in enumerate(runs):
        # Word joins two tables that have no paragraph between them.
        if index:
            document.add_paragraph()
        if isinstance(rows, Rows):
            _add_list(document, form, content, rows)
        else:
            _add_groups(document, form, content, [one for one in run if isinstance(one, Group)])


def _signature(form: Declaration, block: str) -> Group:
    fields = (f for f in form.fields.values() if f.key.startswith(f"{block}."))
    return Group(
        tuple(
            Field(f.key, f.label.rpartition(": ")[2].capitalize())
            for f in fields
            if f.type != "drawing"
        )
    )


def _is_shown(group: Group, content: Content) -> bool:
    return not group.folded or any(content[field.key] for field in group.fields)


def _add_groups(
    document: WordDocument, form: Declaration, content: Content, groups: list[Group]
) -> None:
    """One table with a line for each group, its fields side by side as on the paper form."""
    if not groups:
        return
    steps = 60
    table = _table(document, [1] * steps)
    for group in groups:
        boxes = [(field.label, _shown(form, content, field.key)) for field in group.fields]
        if group.label and not group.folded:
            boxes.insert(0, (group.label, ""))
        row = table._tbl.add_tr()
        for index, (label, value) in enumerate(boxes):
            span = steps * (index + 1) // len(boxes) - steps * index // len(boxes)
            cell = _Cell(row.add_tc(), table)
            cell._tc.grid_span, cell.width = span, Inches(LINE_INCHES * span / steps)
            _fill(cell, [(label, value)])


def _add_list(document: WordDocument, form: Declaration, content: Content, rows: Rows) -> None:
    fields = [field for field in rows.fields if not field.detail]
    has_details = bool(rows.inner or rows.across) or len(fields) < len(rows.fields)
    # A column has room for its heading's longest word, whatever its share in the editor.
    widths = [max(field.width, max(map(len, field.label.split())) * 0.4) for field in fields]
    table = _table(document, widths + [DETAILS_WIDTH] * has_details)
    heading = table.add_row()
    heading._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))
    labels = [field.label for field in fields] + ["Details"] * has_details
    for cell, label in zip(heading.cells, labels, strict=True):
        shade = {qn("w:val"): "clear", qn("w:fill"): "E4E8EC"}
        cell._tc.get_or_add_tcPr().append(OxmlElement("w:shd", shade))
        cell.paragraphs[0].add_run(label).bold = True
        cell.paragraphs[0].paragraph_format.keep_with_next = True
    paths = list(content.expand(f"{rows.key}.*"))
    for path in paths:
        line = table.add_row()
        line._tr.get_or_add_trPr().append(OxmlElement("w:cantSplit"))
        cells = line.cells
        for cell, field in zip(cells, fields, strict=False):
            _fill(cell, [("", _shown(form, content, f"{path}.{field.key}"))])
        if has_details:
            _fill(cells[-1], [fact for fact in _details(form, content, rows, path) if fact[1]])
    for _ in range(0 if paths else ROWS_OF_AN_EMPTY_LIST):
        table.add_row()


def _details(form: Declaration, content: Content, rows: Rows, row: str) -> Iterator[Fact]:
    for grid in rows.across:
        for other in content.rows.get(grid.list, ()):
            cells = ((f.label, content[f"{row}.{grid.key}.{other}.{f.key}"]) for f in grid.fields)
            figures = ", ".join(f"{label} {value}" for label, value in cells if value)
            yield form.name_of(f"{grid.list}.{other}", content), figures
    for inner in rows.inner:
        for path in content.expand(f"{row}.{inner.key}.*"):
            label, *rest = (_shown(form, content, f"{path}.{f.key}") for f in inner.fields)
            yield label, ", ".join(filter(None, rest))
    for field in rows.fields:
        if field.detail:
            yield field.label, _shown(form, content, f"{row}.{field.key}")
    if rows.named_by:
        yield rows.named_by.label, content[f"{row}.{rows.named_by.key}"]


def _shown(form: Declaration, content: Content, path: str) -> str:
    if path.endswith(".signature") and not content[path]:
        return "(drawn)" if content[path.replace(".signature", ".drawing")] else ""
    return form.shown(path, content) if content[path] else ""


def _table(document: WordDocument, shares: Sequence[float]) -> Table:
    table: Table = document.add_table(0, len(shares), "Table Grid")
    table.autofit = False
    for column, share in zip(table.columns, shares, strict=True):
        column.width = Inches(LINE_INCHES * share / sum(shares))
    return table


def _fill(cell: _Cell, facts: list[Fact]) -> None:
    for index, (label, value) in enumerate(facts):
        if label or value:
            paragraph = cell.add_paragraph() if index else cell.paragraphs[0]
            if label:
                mark = " " if label.endswith("?") else ": "
                paragraph.add_run(printable(label) + mark).bold = True
            paragraph.add_run(printable(value))
