"""How the time for disagreements and offers grows with the plan: `python bench/plan.py`."""

import timeit
from collections.abc import Callable
from functools import partial

from webapp.ics.content import Content
from webapp.ics.plan import Plan
from webapp.ics.plan.checks import disagreements
from webapp.ics.plan.directory import known_from
from webapp.ics.plan.flows import offers_for

WORK: dict[str, Callable[[Plan], object]] = {
    "all disagreements": disagreements,
    "disagreements of the ICS 220": partial(disagreements, only="ics220"),
    "disagreements of one ICS 204": partial(disagreements, only="ics204-1"),
    **{f"offers for {key}": partial(offers_for, key) for key in ("ics220", "ics205a", "ics204-1")},
    "suggestions": known_from,
}


def rows(count: int, **columns: str) -> dict[str, dict[str, str]]:
    """`{n}` in a column is the row's number."""
    return {f"r{n}": {key: text.format(n=n) for key, text in columns.items()} for n in range(count)}


def large_plan(times: int) -> Plan:
    """Once over: 25 divisions, 50 aircraft, 300 contacts and 1,500 people checked in."""
    name, phone, channel = "Pat Sample{n}", "541-555-{n:04}", "168.{n:03}"
    contacts = Content.of({}, contacts=rows(300 * times, name=name, position="Crew Boss"))
    for n, row in enumerate(contacts.expand("contacts.*")):
        contacts.rows[f"{row}.methods"] = ["m"]
        contacts.values[f"{row}.methods.m.value"] = phone.format(n=n)
    divisions = 25 * times
    channels = rows(divisions, name="TAC {n}", rx_frequency=channel, assignment="Division {n}")
    assignment = {
        "resources": rows(10, leader=name, contact=phone),
        "communications": rows(4, name="TAC {n}", contact=channel),
    }
    return {
        "ics203": Content.of({}, divisions=rows(divisions, name="Division {n}", supervisor=name)),
        "ics205": Content.of({}, channels=channels),
        "ics205a": contacts,
        "ics211": Content.of({}, resources=rows(1500 * times, name=name, phone=phone)),
        "ics215": Content.of({}, assignments=rows(divisions, division="Division {n}")),
        "ics220": Content.of(
            {"personnel.aobd.name": "Pat Sample1"},
            helicopters=rows(50 * times, n_number="N1{n}", type="Type 2", available="0800"),
            missions=rows(40 * times, function="Type 2 helicopter", start="0900"),
        ),
    } | {
        f"ics204-{n}": Content.of({"division": f"Division {n}"}, **assignment)
        for n in range(divisions)
    }


if __name__ == "__main__":
    plans = large_plan(1), large_plan(10)
    for label, work in WORK.items():
        once, tenfold = (min(timeit.repeat(partial(work, p), number=1, repeat=3)) for p in plans)
        print(f"{label:30} {once * 1000:5.0f} ms, and {tenfold / once:4.1f} times that for tenfold")
