"""What more history, more periods and more rows cost."""

import tracemalloc
from collections.abc import Callable
from functools import partial
from itertools import pairwise

from flask import Flask

from bench import large
from bench.figures import milliseconds, report
from webapp.ics.findings import findings_of
from webapp.printing.pdf import render_pdf
from webapp.store.writing.edits import new_edit
from webapp.store.writing.forms import OpenForm

HISTORY = 200


def opening(app: Flask) -> Callable[[], object]:
    client = app.test_client()
    client.post("/login", data={"username": "aobd", "password": "demo"})
    url = client.get("/now/ics220").location
    assert client.get(url).status_code == 200
    return partial(client.get, url)


def more_history_and_periods(app: Flask, grown: Flask) -> None:
    """The two start alike, and are timed in turn so that a busy moment costs both the same."""

    def compare(work: str) -> None:
        pair = opening(app), opening(grown)
        rounds = [[milliseconds(one, 15) for one in pair] for _ in range(5)]
        before, after = map(min, zip(*rounds, strict=True))
        figure = f"{after:.1f} ms against {before:.1f} ms, {after / before:.2f} times"
        report(work, figure, "1.2 times", after / before <= 1.2)

    for one, edits in ((app, HISTORY), (grown, 100 * HISTORY)):
        with one.app_context():
            form = OpenForm(large.the_incident()[1], "ics220").row
            texts = ["", *map(str, range(edits))]
            known = {"path": "transportation", "approval": form.approval}
            pairs = pairwise(texts)
            large.send([new_edit("set", form.id, base=a, value=b, **known) for a, b in pairs])
    compare("Opening a form with 100 times the history")
    with grown.app_context():
        large.add_earlier_periods(9 * large.PERIODS)
    compare("The same with 10 times the periods too")


def more_rows(app: Flask, tenfold: Flask) -> None:
    def works(one: Flask) -> dict[str, Callable[[], object]]:
        with one.app_context():
            copy = OpenForm(large.the_incident()[1], "ics220").latest_copy()
        return {
            "open": opening(one),
            "check": partial(findings_of, copy.form, copy.content),
            "print": partial(render_pdf, [copy], "plutoprint"),
        }

    few, many = works(app), works(tenfold)
    for name in few:
        time, longer = (milliseconds(work[name], 5) for work in (few, many))
        memory = _peak(many[name]) / _peak(few[name])
        figure = f"{longer / time:.1f} times {time:.0f} ms, {memory:.1f} times Python's memory"
        report(f"Ten times the rows, {name}", figure, "12 times", max(longer / time, memory) <= 12)


def _peak(work: Callable[[], object]) -> int:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak
