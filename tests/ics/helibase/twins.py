"""Runs a helibase log through Python and through the device's scripts."""

import json
from pathlib import Path

from tests.support.files import ROOT
from tests.support.javascript import call_each
from webapp.exchange.form_file import read_form_file
from webapp.ics.helibase.board import board, helibase_at
from webapp.ics.helibase.context import context_of
from webapp.ics.helibase.declaration import DECLARATION
from webapp.ics.helibase.events import refusal
from webapp.ics.helibase.findings import findings
from webapp.ics.helibase.fold import fold
from webapp.ics.helibase.pilots import before_take_off
from webapp.ics.helibase.summary import events_since, invalidates, summarize
from webapp.ics.helibase.sums import computed

ZONE = "America/Los_Angeles"
SAMPLES = ROOT / "webapp" / "samples"
WILDFIRE = read_form_file((SAMPLES / "granite-creek" / "ics220.json").read_bytes())[0].content
PLANS = [
    {"starts": f"2026-08-{day}T06:00", "ends": f"2026-08-{day}T22:00", "content": WILDFIRE}
    for day in (14, 15)
]


def results_of(events, plans, zone, now, cutoffs):
    """The summary is carried from cutoff to cutoff, and only the events since are kept."""
    context = context_of(plans, zone)
    summary, held = None, events
    for cutoff in cutoffs:
        summary = json.loads(json.dumps(summarize(context, held, cutoff, summary)))
        held = events_since(context, held, cutoff)
    log = fold(context, held, summary)
    return board(context, log, now) | {
        "sums": helibase_at(held, plans, zone, now, summary)["sums"],
        "computed": computed(log),
        "take_off": before_take_off(context, log, "Riley Stone", now, 1800),
        "stamp": context.clock.stamp(now),
        "findings": findings(context, log),
        "findings_now": findings(context, log, now),
        "record": log["record"],
        "summary": summary,
        "late": summary and [invalidates(context, summary, event, held) for event in events],
        "refusals": [refusal(event) for event in events],
    }


def on_device(calls):
    def as_json(plans):
        return [plan | {"content": plan["content"].as_json()} for plan in plans]

    lists = [[DECLARATION, events, as_json(plans), *rest] for events, plans, *rest in calls]
    return call_each(Path(__file__).with_name("results.js"), "resultsOf", lists)
