"""The two programs that turn HTML into PDF. Each may read the fonts and nothing else."""

import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from urllib.parse import unquote
from xml.sax.saxutils import escape

from webapp.printing.document import FONTS


class PrintingFailed(Exception):
    """Its message can be shown to the user."""


Engine = Callable[[str, tuple[float, float], float], bytes]
"""Takes HTML, the paper's width and height in points, and the seconds that it may take."""

# pdfkit has no timeout and hides the process that it starts, so it runs in one that can be ended.
RUN_PDFKIT = """
import json, sys, pdfkit
program, source, target, options = json.load(sys.stdin)
try:
    configuration = pdfkit.configuration(wkhtmltopdf=program)
    pdfkit.from_file(source, target, options, configuration=configuration)
except OSError as error:
    sys.exit(str(error))
"""
# Shows wkhtmltopdf the fonts as installed ones. Hinting would change the letters' widths, and
# it leaves a gap for a colour emoji, where without that font it draws a box.
FONTCONFIG = """<?xml version="1.0"?>
<fontconfig>
  <dir>{folder}</dir>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
  <match target="font"><edit name="hinting"><bool>false</bool></edit></match>
  <selectfont><rejectfont>
    <pattern><patelt name="color"><bool>true</bool></patelt></pattern>
  </rejectfont></selectfont>
</fontconfig>
"""

# Each wkhtmltopdf is a whole browser. plutoprint does not promise to be safe across threads.
_PDFKIT_TURNS = threading.Semaphore(2)
_PLUTOPRINT_TURNS = threading.Semaphore(1)


def find_wkhtmltopdf() -> str | None:
    # Its Windows installer leaves it off the PATH.
    windows = Path(os.environ.get("PROGRAMFILES", "C:/Program Files"), "wkhtmltopdf", "bin")
    elsewhere = shutil.which("wkhtmltopdf", path=windows) if sys.platform == "win32" else None
    return shutil.which("wkhtmltopdf") or elsewhere


def with_pdfkit(html: str, size: tuple[float, float], seconds: float) -> bytes:
    program = find_wkhtmltopdf()
    if not program:
        raise PrintingFailed("pdfkit needs the program wkhtmltopdf, which is not installed.")
    options = {
        "page-width": f"{min(size) / 72}in",
        "page-height": f"{max(size) / 72}in",
        "orientation": "Landscape" if size[0] > size[1] else "Portrait",
        **{f"margin-{side}": "0" for side in ("top", "right", "bottom", "left")},
        "disable-javascript": None,
        "javascript-delay": "0",
        "no-images": None,
        "disable-local-file-access": None,
        "allow": [str(font) for font in FONTS],
    }
    with _turn(_PDFKIT_TURNS, seconds), tempfile.TemporaryDirectory() as folder:
        source, target, fonts = (
            Path(folder, name) for name in ("in.html", "out.pdf", "fonts.conf")
        )
        source.write_text(html, encoding="utf-8")
        fonts.write_text(FONTCONFIG.format(folder=escape(str(FONTS[0].parent))), encoding="utf-8")
        job = json.dumps([program, str(source), str(target), options])
        _run_pdfkit(job, os.environ | {"FONTCONFIG_FILE": str(fonts)}, seconds)
        return target.read_bytes()


def _run_pdfkit(job: str, environment: dict[str, str], seconds: float) -> None:
    with subprocess.Popen(
        [sys.executable, "-P", "-c", RUN_PDFKIT],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        env=environment,
        start_new_session=True,
    ) as process:
        try:
            _, complaint = process.communicate(job.encode(), seconds)
        except subprocess.TimeoutExpired:
            raise _too_slow("wkhtmltopdf", seconds) from None
        finally:
            if process.poll() is None:
                _end_with_children(process.pid)
    if process.returncode:
        reason = " ".join(complaint.decode(errors="replace").split())
        raise PrintingFailed(f"wkhtmltopdf could not make the PDF: {reason[-400:]}")


def _end_with_children(pid: int) -> None:
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(pid)], capture_output=True, check=False)
    else:
        os.killpg(pid, signal.SIGKILL)


def with_plutoprint(html: str, size: tuple[float, float], seconds: float) -> bytes:
    try:
        import plutoprint
    except ImportError as error:
        raise PrintingFailed(
            f"plutoprint cannot be loaded ({error}). Install wkhtmltopdf and use pdfkit."
        ) from error

    class FontsOnly(plutoprint.ResourceFetcher):
        def fetch_url(self, url: str) -> plutoprint.ResourceData:
            font = next((font for font in FONTS if unquote(font.as_uri()) == unquote(url)), None)
            # Its font cache outlives Python, and crashes at exit if it holds bytes from Python.
            return super().fetch_url(font.as_uri()) if font else plutoprint.ResourceData(b"")

    pdf = BytesIO()
    paper = plutoprint.PageSize(*size)
    with _turn(_PLUTOPRINT_TURNS, seconds):
        deadline = time.monotonic() + seconds
        try:
            book = plutoprint.Book(paper, plutoprint.PAGE_MARGINS_NONE)
            book.custom_resource_fetcher = FontsOnly()
            book.load_html(html)
            with plutoprint.PDFCanvas.create_for_stream(pdf, paper) as canvas:
                title = plutoprint.PDF_METADATA_TITLE
                canvas.set_metadata(title, book.get_metadata(title) or "")
                canvas.scale(plutoprint.UNITS_PX, plutoprint.UNITS_PX)
                for index in range(book.get_page_count()):
                    if time.monotonic() > deadline:
                        raise _too_slow("plutoprint", seconds)
                    book.render_page(canvas, index)
                    canvas.show_page()
        except plutoprint.Error as error:
            raise PrintingFailed(f"plutoprint could not make the PDF: {error}") from error
    return pdf.getvalue()


@contextmanager
def _turn(turns: threading.Semaphore, seconds: float) -> Iterator[None]:
    if not turns.acquire(timeout=seconds):
        raise PrintingFailed("Too many PDFs are being made at once. Try again in a minute.")
    try:
        yield
    finally:
        turns.release()


def _too_slow(name: str, seconds: float) -> PrintingFailed:
    return PrintingFailed(f"{name} did not finish the PDF within {seconds:.0f} seconds.")


ENGINES: dict[str, Engine] = {"pdfkit": with_pdfkit, "plutoprint": with_plutoprint}
