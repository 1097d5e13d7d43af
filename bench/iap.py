"""How fast the large incident's plan is made: `python bench/iap.py`."""

import os
import shutil
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

import pdfkit
from sqlalchemy import select

from webapp.app import create_app
from webapp.ics.content import Content
from webapp.printing.document import FONTS, as_html
from webapp.printing.pdf import ENGINES
from webapp.printing.plan import Plan
from webapp.printing.views import pages_of
from webapp.settings import Settings, sqlite_url
from webapp.store import publishing
from webapp.store.database import db
from webapp.store.editions import plan_from
from webapp.store.edits import new_edit
from webapp.store.forms import OpenForm
from webapp.store.incidents import set_positions
from webapp.store.lineups import next_record
from webapp.store.log import writing
from webapp.store.models import Incident, Period, User
from webapp.store.receiving import receive
from webapp.store.rewriting import edits_to_reach

DIVISIONS = 25
ROWS = {
    "ics220": {"helicopters": 30, "fixed_wing": 20, "missions": 40},
    "ics205a": {"contacts": 300},
}


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def enlarged(content: Content, counts: dict[str, int]) -> Content:
    """With copies of each list's first row."""
    values, rows = dict(content.values), dict(content.rows)
    for key, count in counts.items():
        model = f"{key}.{rows[key][0]}."
        for row in (f"x{number}" for number in range(len(rows[key]), count)):
            copy = f"{key}.{row}."
            values |= {p.replace(model, copy): v for p, v in content.values.items() if model in p}
            rows |= {p.replace(model, copy): v for p, v in content.rows.items() if model in p}
            rows[key] = [*rows[key], row]
    return Content(values, rows)


def write_and_sign(period: Period, name: str, content: Content, author: User) -> None:
    receipts = receive(edits_to_reach(OpenForm(period, name), content), author)
    form = OpenForm(period, name)
    signed = {"content": form.draft.content().as_json(), "values": {"signature": author.name}}
    steps = (action.name for action in form.declaration.actions if action.signs)
    receipts += receive([new_edit("act", form.row.id, action=s, **signed) for s in steps], author)
    assert not any("refusal" in receipt for receipt in receipts), receipts[-2:]


def publish_large_plan() -> Plan:
    incident = db.session.scalars(select(Incident)).one()
    period, chief = (
        incident.periods[-1],
        db.session.scalars(select(User).filter_by(username="psc")).one(),
    )
    with writing():
        set_positions(incident, chief, ["PSC", "RESL", "OSC", "AOBD", "COML", "IC"])
    for name, counts in ROWS.items():
        content = enlarged(OpenForm(period, name).draft.content(), counts)
        write_and_sign(period, name, content, chief)
    model = OpenForm(period, "ics204-a").draft.content()
    for number in range(3, DIVISIONS):
        division = model.with_values({"division": f"Division {number}"})
        write_and_sign(period, f"ics204-{number}", division, chief)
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


if __name__ == "__main__":
    main()
