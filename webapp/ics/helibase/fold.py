"""Folds events, in one pass, into all that does not depend on the time of asking."""

from collections.abc import Iterable

from webapp.ics.helibase import duties, flights, requests
from webapp.ics.helibase.context import Context
from webapp.ics.helibase.corrections import entries_of
from webapp.ics.helibase.declaration import RATES, SETTINGS, Event, Json
from webapp.ics.helibase.ledger import Ledger
from webapp.ics.references import gist

DETAILS = ("call_sign", "make_model", "category", "helibase")


def _set_settings(ledger: Ledger, entry: Json) -> None:
    state, values = ledger.state, entry["values"]
    state["settings"] = state["settings"] | {key: values[key] for key in SETTINGS if key in values}
    state["settings_from"][entry["date"]] = state["settings"]


def _describe_aircraft(ledger: Ledger, entry: Json) -> None:
    aircraft, values, state = ledger.aircraft(entry), entry["values"], ledger.state
    aircraft["details"] |= {key: values[key] for key in DETAILS if key in values}
    aircraft["added"] |= not any(key in entry["event"] for key in RATES)
    if "helibase" in values:
        aircraft["moved"] = entry["date"]
        ledger.aircraft_day(aircraft, entry["date"]).update(helibase=values["helibase"], moved=True)
    if (sign := gist(values.get("call_sign", ""))) and sign not in state["aircraft"]:
        state["aliases"][sign] = aircraft["key"]
    date = values.get("date", entry["date"])
    for key in RATES:
        if key in values and "date" not in entry["problems"]:
            rates = state["rates"].setdefault(aircraft["key"], {name: {} for name in RATES})
            rates[key][date] = values[key]
            if key == "extras":
                ledger.aircraft_day(aircraft, date)


def _set_status(ledger: Ledger, entry: Json) -> None:
    aircraft, values = ledger.aircraft(entry), entry["values"]
    flights.set_status(aircraft, entry, values["status"], values.get("note", ""))
    if values["status"] == "available":
        ledger.aircraft_day(aircraft, entry["date"])


def _read_meter(ledger: Ledger, entry: Json) -> None:
    values = entry["values"]
    day = ledger.aircraft_day(ledger.aircraft(entry), values.get("date", entry["date"]))
    if "hours" in values and "date" not in entry["problems"]:
        day["meter"] = {"seconds": values["hours"], "at": entry["at"]}
    else:
        day["left_out"] += 1


STEPS = {
    "settings": _set_settings,
    "aircraft": _describe_aircraft,
    "status": _set_status,
    "meter": _read_meter,
    "off": flights.take_off,
    "check_in": flights.hear,
    "hand_off": flights.hear,
    "landed": flights.land,
    "acknowledge": flights.acknowledge,
    "duty_on": duties.go_on_duty,
    "duty_off": duties.go_off_duty,
    "day_off": duties.plan_day_off,
    "prior_hours": duties.set_prior_hours,
    "request": requests.ask,
    "assign": requests.answer,
    "done": requests.answer,
    "decline": requests.answer,
}


def fold(
    context: Context, events: Iterable[Event], summary: Json | None = None, until: int | None = None
) -> Json:
    """The log, from the events between the summary's cutoff and `until`. Changes no argument."""
    ledger = Ledger(context, summary)
    since = ledger.state["cutoff"]
    entries = [
        entry
        for entry in entries_of(context.clock, events)
        if (at := entry["at"]) is None
        or ((since is None or at >= since) and (until is None or at < until))
    ]
    for entry in entries:
        if entry["counts"]:
            STEPS[entry["kind"]](ledger, entry)
    record = {
        "entries": entries,
        "flights": sorted(ledger.flights, key=lambda one: (one["began"], one["id"])),
        "duties": sorted(ledger.duties, key=lambda one: (one["on"] or one["off"], one["id"])),
        "requests": sorted(ledger.requests, key=lambda one: (one["at"] or 0, one["id"])),
        "noted": ledger.noted,
    }
    return ledger.state | {"record": record}
