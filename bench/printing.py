"""How fast forms print, and how alike the engines draw them: `python -m bench.run printing`."""

import tempfile
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from io import BytesIO
from pathlib import Path

import pdfkit
import pdfplumber

import webapp
from bench.figures import milliseconds
from bench.large import ROWS, enlarged
from webapp.exchange.form_file import read_form_file
from webapp.ics.content import Content
from webapp.ics.copy import Copy
from webapp.ics.forms import FORMS
from webapp.printing.document import FONTS, as_html
from webapp.printing.pdf import ENGINES, render_pdf
from webapp.printing.views import pages_of


def contact_list(count: int) -> Copy:
    rows = {f"c{n}": {"name": f"Pat Moreau{n}", "position": "Crew Boss"} for n in range(count)}
    cell = {"m1": {"kind": "cell", "value": "541-555-0101"}}
    methods = {f"contacts.{row_id}.methods": cell for row_id in rows}
    return Copy(FORMS["ics205a"], Content.of({}, contacts=rows, **methods))


def plain_pdfkit(html: str) -> float:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "sheets.html")
        source.write_text(html, encoding="utf-8")
        options = {"page-size": "Letter", "orientation": "Landscape", "allow": FONTS[0].parent}
        return milliseconds(lambda: pdfkit.from_file(str(source), options=options))


def drift(render: Callable[[str], bytes]) -> float:
    """How far apart, in points, the engines put the same letter of the first page."""
    places = []
    for engine in ENGINES:
        with pdfplumber.open(BytesIO(render(engine))) as pdf:
            places.append([c["matrix"][4:] for c in pdf.pages[0].chars if c["text"].strip()])
    pairs = zip(*places, strict=True)
    return float(max(abs(a - b) for pair in pairs for a, b in zip(*pair, strict=True)))


def plain_table(engine: str) -> bytes:
    """Twenty rows of 16 pt. Its width makes wkhtmltopdf's shrinking come out as on a sheet."""
    scale = 1.5 if engine == "pdfkit" else 1
    html = f"""<!doctype html><style>
        body {{ margin: 0; width: {792 * scale}pt }}
        table {{ width: {720 * scale}pt; border-collapse: collapse; table-layout: fixed }}
        td {{ height: {16 * scale}pt; padding: 0; border: {0.5 * scale}pt solid;
              font: {9 * scale}pt Arial }}
        </style><table>{f"<tr>{'<td>N205HX</td>' * 7}</tr>" * 20}</table>"""
    return ENGINES[engine](html, (792, 612), 30)


def main() -> None:
    sample, _ = read_form_file((Path(webapp.__file__).parent / "samples/ics220.json").read_bytes())
    pages = pages_of(sample)
    baseline = plain_pdfkit(as_html(pages, "ICS 220", "pdfkit"))
    print(f"Sample, plain pdfkit call on the same HTML: {baseline:.0f} ms")
    for engine in ENGINES:
        taken = milliseconds(partial(render_pdf, [sample], engine))
        print(f"Sample, {engine}: {taken:.0f} ms, {baseline / taken:.1f} times as fast")
    for engine in ENGINES:
        large, tenfold = (
            milliseconds(
                partial(
                    render_pdf,
                    [replace(sample, content=enlarged(sample.content, ROWS["ics220"], times))],
                    engine,
                ),
                runs=3,
            )
            for times in (1, 10)
        )
        print(f"Large incident, {engine}: {large:.0f} ms; tenfold: {tenfold / large:.1f} times")
    for engine in ENGINES:
        few, many = (
            milliseconds(partial(render_pdf, [contact_list(count)], engine), runs=3)
            for count in (300, 1500)
        )
        print(f"300 contacts, {engine}: {few:.0f} ms; 1,500: {many / few:.1f} times")
    print(f"Drift between engines, sheet: {drift(partial(render_pdf, [sample])):.1f} pt")
    print(f"Drift between engines, HTML table: {drift(plain_table):.1f} pt")
