"""Folds what pilots log: duty, days off, and the hours from before this incident."""

from webapp.ics.helibase.clock import add_days
from webapp.ics.helibase.declaration import LIMITS, Json
from webapp.ics.helibase.ledger import Ledger


def go_on_duty(ledger: Ledger, entry: Json) -> None:
    pilot = ledger.pilot(entry["values"]["pilot"])
    if duty := pilot["duty"]:
        if duty["date"] == entry["date"] or entry["at"] - duty["on"] <= LIMITS["same_event"]:
            return
        _abandon(ledger, pilot)
    day, last = ledger.pilot_day(pilot, entry["date"]), pilot["last_duty"]
    # A break within one duty day is not the night's rest.
    if last and last["date"] != entry["date"] and day["rest"] is None:
        day["rest"] = entry["at"] - last["off"]
    pilot["duty"] = _begin(pilot, entry) | {"on": entry["at"]}
    ledger.duties.append(pilot["duty"])


def go_off_duty(ledger: Ledger, entry: Json) -> None:
    pilot, at = ledger.pilot(entry["values"]["pilot"]), entry["at"]
    if pilot["duty"] and at - pilot["duty"]["on"] > LIMITS["longest_duty"]:
        _abandon(ledger, pilot)
    duty, last = pilot["duty"], pilot["last_duty"]
    if duty:
        duty["seconds"] = at - duty["on"]
        ledger.pilot_day(pilot, duty["date"])["duty"] += duty["seconds"]
    elif last and at - last["off"] <= LIMITS["same_event"]:
        return
    else:
        duty = _begin(pilot, entry)
        ledger.duties.append(duty)
        ledger.pilot_day(pilot, duty["date"])["incomplete"] += 1
        ledger.note_incomplete(duty, pilot["name"], "no_duty_on", at)
    duty |= {"off": at, "off_event": entry["id"]}
    pilot |= {"duty": None, "last_duty": duty}


def plan_day_off(ledger: Ledger, entry: Json) -> None:
    if "date" not in entry["problems"]:
        values = entry["values"]
        ledger.pilot(values["pilot"])["days_off"][values.get("date", entry["date"])] = entry["id"]


def set_prior_hours(ledger: Ledger, entry: Json) -> None:
    """Keeps the flight time of each day worked before `date`. A later entry replaces it all."""
    if "date" in entry["problems"]:
        return
    values = entry["values"]
    hours = values.get("daily_hours", [])[::-1]
    hours += [0] * (values.get("days_worked", 0) - len(hours))
    ledger.pilot(values["pilot"])["prior"] = {
        add_days(values.get("date", entry["date"]), -back): seconds
        for back, seconds in enumerate(hours, 1)
        if seconds is not None
    }


def _begin(pilot: Json, entry: Json) -> Json:
    unknown = dict.fromkeys(("on", "off", "off_event", "seconds"))
    known = {"id": entry["id"], "pilot": pilot["name"], "date": entry["date"], "incomplete": ""}
    return unknown | known


def _abandon(ledger: Ledger, pilot: Json) -> None:
    duty = pilot["duty"]
    pilot |= {"duty": None, "last_duty": None}
    ledger.pilot_day(pilot, duty["date"])["incomplete"] += 1
    ledger.note_incomplete(duty, pilot["name"], "no_duty_off", duty["on"])
