import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from io import BytesIO

import pytest
from pypdf import PdfReader

from tests.printing.copies import BLANK, sample
from tests.support import tools
from webapp.printing import pdf
from webapp.printing.pdf import ENGINES, PrintingFailed, render_pdf


def pages_in(data):
    return PdfReader(BytesIO(data)).pages


def maker_of(data):
    return PdfReader(BytesIO(data)).metadata.producer


@pytest.fixture
def no_wkhtmltopdf(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("PROGRAMFILES", str(tmp_path))
    monkeypatch.delenv("AIRBOSS_PDF_ENGINE", raising=False)


@pytest.fixture
def broken_wkhtmltopdf(no_wkhtmltopdf, tmp_path):
    if sys.platform == "win32":
        pytest.skip("the stand-in is a shell script")

    def install(script):
        program = tmp_path / "wkhtmltopdf"
        program.write_text(f"#!/bin/sh\nfor output; do :; done\n{script}\n")
        program.chmod(0o755)

    return install


def test_pdfkit_is_the_default_and_the_environment_overrides_it(monkeypatch):
    tools.wkhtmltopdf()
    monkeypatch.delenv("AIRBOSS_PDF_ENGINE", raising=False)
    assert "Qt" in maker_of(render_pdf([BLANK]))
    monkeypatch.setenv("AIRBOSS_PDF_ENGINE", "troff")
    with pytest.raises(PrintingFailed, match="no PDF engine 'troff'"):
        render_pdf([BLANK])


def test_without_wkhtmltopdf_plutoprint_prints_unless_pdfkit_was_asked_for(no_wkhtmltopdf):
    pytest.importorskip("plutoprint", reason="plutoprint has no wheel for this system")
    assert "cairo" in maker_of(render_pdf([BLANK]))
    with pytest.raises(PrintingFailed, match="wkhtmltopdf, which is not installed"):
        render_pdf([BLANK], "pdfkit")


def test_with_no_engine_at_all_the_message_says_what_to_install(no_wkhtmltopdf, monkeypatch):
    monkeypatch.setitem(sys.modules, "plutoprint", None)
    with pytest.raises(PrintingFailed, match="Install wkhtmltopdf"):
        render_pdf([BLANK])


def test_unknown_paper_and_no_forms_are_refused():
    with pytest.raises(PrintingFailed, match="no paper size 'a4'"):
        render_pdf([BLANK], paper="a4")
    with pytest.raises(PrintingFailed, match="no form to print"):
        render_pdf([])


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("echo out of memory >&2; exit 1", "out of memory"),
        ("exit 0", "could not make the PDF"),
        (': > "$output"', "could not make the PDF"),
        ('echo %PDF-1.4 > "$output"', "could not make the PDF"),
    ],
    ids=["it fails", "it writes nothing", "it writes an empty file", "it stops halfway"],
)
def test_a_failing_wkhtmltopdf_gives_a_message_and_no_file(broken_wkhtmltopdf, script, message):
    broken_wkhtmltopdf(script)
    with pytest.raises(PrintingFailed, match=message):
        render_pdf([BLANK])


def test_a_pdf_with_pages_missing_is_refused(engine, monkeypatch):
    two_pages = render_pdf([BLANK], engine)
    monkeypatch.setitem(ENGINES, engine, lambda *_: two_pages)
    with pytest.raises(PrintingFailed, match="made 2 pages where 4 were laid out"):
        render_pdf([BLANK, BLANK], engine)


def test_a_hanging_wkhtmltopdf_is_ended(broken_wkhtmltopdf, monkeypatch, tmp_path):
    pipe = tmp_path / "alive"
    os.mkfifo(pipe)
    broken_wkhtmltopdf(f"exec > '{pipe}'; echo started; exec /bin/sleep 20")
    monkeypatch.setattr(pdf, "SECONDS", 1.5)
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb", buffering=0) as alive:
        with pytest.raises(PrintingFailed, match="did not finish the PDF within 2 seconds"):
            render_pdf([BLANK])
        assert alive.read(8) == b"started\n"
        # The pipe reads as ended once nothing holds its other end.
        assert any(alive.read(1) == b"" or time.sleep(0.05) for _ in range(100))


def test_an_engine_that_runs_out_of_time_says_so(engine):
    with pytest.raises(PrintingFailed, match="did not finish"):
        ENGINES[engine]("<p>late</p>", (612, 792), 0)


def printed_by(engine, html):
    return pages_in(ENGINES[engine](html, (612, 792), 30))[0].extract_text().strip()


def test_an_engine_runs_no_script(engine):
    assert printed_by(engine, '<p>shown</p><script>document.write("ran")</script>') == "shown"


def test_an_engine_reads_no_file_but_the_fonts(engine, tmp_path):
    styles = tmp_path / "other.css"
    styles.write_text("p::after { content: 'fetched' }")
    html = f'<link rel="stylesheet" href="{styles.as_uri()}"><p>shown</p>'
    if engine == "plutoprint":
        assert printed_by(engine, html) == "shown"
    else:
        # This is how wkhtmltopdf reports a file that it may not read.
        with pytest.raises(PrintingFailed, match="ProtocolUnknownError"):
            printed_by(engine, html)


def test_many_threads_each_get_their_own_pdf(engine):
    def name_printed(name):
        data = render_pdf([sample({"incident.name": name})], engine)
        return name in pages_in(data)[0].extract_text()

    with ThreadPoolExecutor(4) as threads:
        assert all(threads.map(name_printed, [f"Fire{number}" for number in range(4)]))


MANY_PDFS = """
from webapp.printing.document import as_html
from webapp.printing.engines import with_plutoprint
from webapp.printing.marks import Page, Text
texts = [Text(500, 500, size, bold, "a") for size in range(70, 150, 10) for bold in (False, True)]
for _ in range(40):
    with_plutoprint(as_html([Page(6120, 7920, "", texts)], "", "plutoprint"), (612, 792), 30)
"""


def test_a_process_ends_cleanly_after_plutoprint_has_filled_its_font_cache():
    pytest.importorskip("plutoprint", reason="plutoprint has no wheel for this system")
    assert subprocess.run([sys.executable, "-c", MANY_PDFS], check=False).returncode == 0


def test_a_view_that_the_form_lacks_is_refused():
    with pytest.raises(PrintingFailed, match="ICS 220 cannot be printed as 'orders'"):
        render_pdf([replace(BLANK, view="orders")])
