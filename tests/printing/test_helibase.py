"""The helibase's record on paper."""

import random
from collections import Counter
from dataclasses import asdict
from pathlib import Path

import pytest

from tests.ics.helibase.test_any_order import invented
from tests.ics.helibase.twins import PLANS, ZONE
from tests.printing.pages import assert_clear, box_of, in_order, said
from tests.support.javascript import call_each
from tests.support.reading import text_of_pdf
from webapp.ics.helibase.declaration import DECLARATION
from webapp.ics.helibase.record.book import Logbook
from webapp.printing.helibase import record_json, record_pages
from webapp.printing.pdf import LaidOut, render_pdf

INCIDENT, DAY = {"name": "Granite Creek", "time_zone": ZONE}, "2026-08-14"


def event(id_, time, kind, by="Kit", **values):
    at = time if "T" in time else f"{DAY}T{time}"
    return {"id": id_, "at": at, "kind": kind, "by": by, **values}


LONG = " ".join(f"word{number}" for number in range(1000))
UNTIDY = [
    event("r", "06:00", "aircraft", aircraft="N205GC", hourly_rate="2,000", daily_rate="5000"),
    event("d", "06:30", "duty_on", pilot="Remy Holt"),
    event("a", "09:00", "off", aircraft="H-5GC", pilot="Remy Holt", aboard="3"),
    event("b", "09:10", "landed", aircraft="N205GC", passengers="20", cargo_lb="lots"),
    event("c", "09:30", "amend", "Al", event="b", passengers="2", new_at=f"{DAY}T09:12"),
    event("e", "10:00", "off", aircraft="N407GC"),
    event("f", "10:01", "void", "Bo", event="e"),
    event("g", "11:00", "landed", aircraft="N718HT", water_gal="12000"),
    event("h", "12:00", "request", what=LONG, date="2026-08-15", needed="0900"),
    event("i", "12:05", "assign", request=f"{DAY}T06:00/m3", aircraft="H-2GC"),
    event("m", "12:10", "off", aircraft="H-2GC"),
    event("j", "23:54", "off", aircraft="N205GC", pilot="Remy Holt"),
    event("k", "2026-08-15T00:06", "landed", aircraft="N205GC"),
    event("l", "noon", "smoke", constructor="<b>"),
]


def pages_of(events, date=DAY, *names):
    book = Logbook(INCIDENT, events, PLANS)
    return record_pages(book, book.days(date), *names, made="Now")


@pytest.fixture(scope="module")
def cases():
    days = [(UNTIDY, DAY), ([], DAY)]
    for seed in range(6):
        events = invented(random.Random(seed))[0]
        days.append((events, Counter(one["at"][:10] for one in events).most_common(1)[0][0]))
    return [(events, date, pages_of(events, date)) for events, date in days]


def test_the_device_lays_out_exactly_as_the_server(cases):
    plans = [plan | {"content": plan["content"].as_json()} for plan in PLANS]
    header = {f"incident.{key}": text for key, text in INCIDENT.items()}
    calls = [[DECLARATION, record_json(), plans, header, *case[:2]] for case in cases]
    on_device = call_each(Path(__file__).with_name("helibase.js"), "pagesOnDevice", calls)
    for (_, _, pages), device_pages in zip(cases, on_device, strict=True):
        assert [asdict(page) for page in pages] == device_pages


def test_no_words_cross_a_rule_or_each_other(cases):
    for page in (page for _, _, pages in cases for page in pages):
        assert_clear(page, [(box_of(text), text.text) for text in page.texts])


def test_the_flight_log_keeps_and_marks_what_went_wrong():
    text = said(*pages_of(UNTIDY, DAY, ["flights"]))
    assert in_order(
        text,
        "N205GC H-5GC Remy Holt 0900 0912 0:12 3 2 ?",
        "“lots” is not counted",
        "Incomplete: no take-off is logged",
        "1210 Assigned to it then: Type 2, cargo",
        "2354 0006 on 08-15 0:12",
        "Corrected by Al at 0930. First logged at 0910 as: Aircraft: N205GC; Passengers: 20",
        "Voided by Bo at 1001.",
    )
    assert "no kind of event called “smoke”" in text


def test_the_other_sheets_say_what_the_day_came_to():
    requests, pilots, summary = (
        said(*pages_of(UNTIDY, DAY, [name])) for name in ("requests", "pilots", "summary")
    )
    assert Counter(
        word for word in requests.replace(";", "").split() if word.startswith("word")
    ) == Counter(LONG.split() * 2)
    assert "N212GC Assigned 1205" in requests
    assert "Remy Holt 0630 0:24 0:24 Above: Incomplete: the duty from 0630 has no end" in pilots
    assert "Total 2 0:24 2 0 12,000 0 Above: Incomplete flights" in summary
    assert "N205GC H-5GC $5,800.00 $5,800.00" in summary


def test_each_engine_prints_it(engine):
    pdf = render_pdf([LaidOut("Record", pages_of(UNTIDY, DAY, ["flights"]))], engine)
    assert "Voided by Bo" in " ".join(text_of_pdf(pdf))
