"""How fast the large incident's plan is made: `python -m bench.run iap`."""

import os
import shutil
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

import pdfkit

from bench import large
from webapp.app import create_app
from webapp.printing.document import FONTS, as_html
from webapp.printing.iap.assembly import Plan
from webapp.printing.pdf import ENGINES
from webapp.printing.views import pages_of
from webapp.settings import Settings, sqlite_url
from webapp.store.iap import publishing
from webapp.store.iap.contents import next_record
from webapp.store.iap.editions import plan_from
from webapp.store.team import accounts


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def publish_large_plan() -> Plan:
    large.grow()
    period, chief = large.the_incident()[1], accounts.find_user("psc")
    assert chief
    record = next_record(period)
    publishing.publish(period, chief, "PSC", publishing.version_seen(record), "")
    return plan_from(record, 2)


def plain_pdfkit(plan: Plan, folder: Path) -> float:
    """One call a form, on HTML that is ready."""
    taken, source = 0.0, folder / "form.html"
    for pages in (pages_of(part.copy) for part in plan.parts if part.copy):
        source.write_text(as_html(pages, "Form", "pdfkit"), encoding="utf-8")
        held = "Landscape" if pages[0].width > pages[0].height else "Portrait"
        options = {"page-size": "Letter", "orientation": held, "allow": FONTS[0].parent}
        taken += seconds(lambda: pdfkit.from_file(str(source), options=options))  # noqa: B023
    return taken


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        data = Path(name)
        app = create_app(Settings(data, sqlite_url(data), demo=True))
        with app.app_context():
            plan = publish_large_plan()
        client = app.test_client()
        client.post("/login", data={"username": "pilot", "password": "demo"})

        def fetch() -> None:
            assert client.get("/now/iap.pdf").data.startswith(b"%PDF")

        def first_time() -> float:
            shutil.rmtree(data / "plans", ignore_errors=True)
            return seconds(fetch)

        baseline = plain_pdfkit(plan, data)
        print(f"{len(plan.parts)} forms, one plain pdfkit call each: {baseline:.1f} s")
        for engine in ENGINES:
            os.environ["AIRBOSS_PDF_ENGINE"] = engine
            first = median(first_time() for _ in range(3))
            again = median(seconds(fetch) for _ in range(7))
            print(
                f"{engine}: {first:.1f} s, {baseline / first:.1f} times as fast; "
                f"again {again * 1000:.0f} ms, {again / first:.1%} of that"
            )
