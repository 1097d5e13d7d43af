"""Makes flights of take-offs, check-ins and landings."""

from webapp.ics.helibase.clock import Clock
from webapp.ics.helibase.declaration import LIMITS, LOADS, MINUTE, Json, say
from webapp.ics.helibase.ledger import Ledger, finding, pilots_in
from webapp.ics.helibase.requests import request_flown

DETAILS = ("pilot", "from", "to", "mission", "request", "aboard", "fuel")
UNKNOWN = ("off", "landed", "seconds", "off_event", "landed_event", "fuel_ends", "acknowledged")
SUGGESTED = ("pilot", "to", "mission", "aboard", "fuel", *LOADS)


def take_off(ledger: Ledger, entry: Json) -> None:
    aircraft, at = ledger.aircraft(entry), entry["at"]
    flight = aircraft["flight"]
    if flight and at - flight["began"] > LIMITS["same_event"]:
        _abandon(ledger, aircraft)
    flight = aircraft["flight"] or _begin(ledger, aircraft, entry)
    if flight["off"] is None:
        flight |= {"off": at, "off_event": entry["id"], "date": entry["date"], "heard": at}
    flight["off_by"].append(entry["by"])
    _add(flight, entry, DETAILS)
    if flight["fuel_ends"] is None and flight["fuel"] is not None:
        flight["fuel_ends"] = flight["off"] + flight["fuel"]
    if "request" in entry["values"] or flight["request"] is None:
        flight["request"] = request_flown(ledger, aircraft, entry)
    # A status of today stands, since an aircraft in maintenance makes test flights.
    if not aircraft["status"] or aircraft["status"]["date"] != entry["date"]:
        set_status(aircraft, entry, "available", "")


def set_status(aircraft: Json, entry: Json, status: str, note: str) -> None:
    when = {key: entry[key] for key in ("at", "date", "by")}
    aircraft["status"] = {"status": status, "note": note, "event": entry["id"], **when}


def hear(ledger: Ledger, entry: Json) -> None:
    """A check-in or a hand-off. An aircraft whose take-off was missed is followed from here."""
    aircraft, values, at = ledger.aircraft(entry), entry["values"], entry["at"]
    if not aircraft["flight"] and _just_landed(aircraft, at):
        return
    flight = aircraft["flight"] or _begin(ledger, aircraft, entry)
    _end_silence(ledger, flight, at)
    flight["handed_to"] = values.get("to", "") if entry["kind"] == "hand_off" else None
    _add(flight, entry, ())
    if "place" in values:
        flight |= {"place": values["place"], "place_at": at}
    if "aboard" in values:
        flight["aboard"] = values["aboard"]
    if "fuel" in values:
        flight["fuel_ends"] = at + values["fuel"]


def land(ledger: Ledger, entry: Json) -> None:
    aircraft, at = ledger.aircraft(entry), entry["at"]
    if not _repeats_landing(aircraft, entry):
        flight = aircraft["flight"]
        if flight and at - flight["began"] > LIMITS["longest_flight"]:
            _abandon(ledger, aircraft)
        flight = aircraft["flight"] or _begin(ledger, aircraft, entry)
        _end_silence(ledger, flight, at)
        flight |= {"landed": at, "landed_event": entry["id"], "place": None, "place_at": at}
        aircraft |= {"flight": None, "last": flight}
        _count_time(ledger, aircraft, flight)
    flight = aircraft["last"]
    day = ledger.aircraft_day(aircraft, flight["date"])
    for key in LOADS:
        if flight[key] is None:
            day[key] += entry["values"].get(key, 0)
            day["left_out"] += key in entry["problems"]
    flight["landed_by"].append(entry["by"])
    _add(flight, entry, ("place", *LOADS))
    aircraft["suggestions"] |= {key: flight[key] for key in SUGGESTED if flight[key] is not None}


def acknowledge(ledger: Ledger, entry: Json) -> None:
    if flight := ledger.aircraft(entry)["flight"]:
        flight["acknowledged"] = {"at": entry["at"], "by": entry["by"]}


def silence(clock: Clock, flight: Json, settings: Json, until: int) -> list[Json]:
    """The finding, if the flight has been silent too long by both the old interval and the new."""
    limit, silent = max(flight["interval"], settings["check_in_minutes"]), until - flight["heard"]
    if flight["handed_to"] is not None or silent <= limit * MINUTE:
        return []
    name, when = flight["aircraft"], clock.spell(flight["heard"])
    text = say("silence", name=name, minutes=(silent + 59) // MINUTE, when=when, limit=limit)
    return [finding("H-CHECK-IN", text, flight["date"], name, flight["events"][-1])]


def _end_silence(ledger: Ledger, flight: Json, at: int) -> None:
    settings = ledger.state["settings"]
    ledger.noted += silence(ledger.context.clock, flight, settings, at)
    flight |= {"heard": at, "interval": settings["check_in_minutes"]}


def _begin(ledger: Ledger, aircraft: Json, entry: Json) -> Json:
    flight = {
        **dict.fromkeys((*UNKNOWN, *DETAILS, *LOADS, "place", "place_at", "handed_to")),
        **{"id": entry["id"], "aircraft": aircraft["name"], "date": entry["date"]},
        **{"began": entry["at"], "heard": entry["at"], "incomplete": "", "problems": {}},
        **{"events": [], "off_by": [], "landed_by": []},
        "interval": ledger.state["settings"]["check_in_minutes"],
    }
    aircraft["flight"] = flight
    ledger.flights.append(flight)
    return flight


def _add(flight: Json, entry: Json, keys: tuple[str, ...]) -> None:
    """Of two reports of the same thing, the second only fills the gaps of the first."""
    flight["events"].append(entry["id"])
    flight["problems"] |= entry["problems"]
    flight["heard_by"] = entry["by"]
    flight |= {key: entry["values"].get(key) for key in keys if flight[key] is None}


def _just_landed(aircraft: Json, at: int) -> bool:
    return bool(aircraft["last"]) and at - aircraft["last"]["landed"] <= LIMITS["same_event"]


def _repeats_landing(aircraft: Json, entry: Json) -> bool:
    """After a quick turn, a second person's late "Landed" must not end the new flight."""
    if not _just_landed(aircraft, entry["at"]):
        return False
    flight, by = aircraft["flight"], entry["by"]
    return not flight or (by != "" and by not in aircraft["last"]["landed_by"] + flight["off_by"])


def _abandon(ledger: Ledger, aircraft: Json) -> None:
    flight, aircraft["flight"] = aircraft["flight"], None
    ledger.aircraft_day(aircraft, flight["date"])["incomplete"] += 1
    ledger.note_incomplete(flight, aircraft["name"], "no_landing", flight["began"])


def _count_time(ledger: Ledger, aircraft: Json, flight: Json) -> None:
    day = ledger.aircraft_day(aircraft, flight["date"])
    if flight["off"] is None:
        day["incomplete"] += 1
        ledger.note_incomplete(flight, aircraft["name"], "no_take_off", flight["began"])
        return
    seconds = flight["seconds"] = flight["landed"] - flight["off"]
    day["logged"] += seconds
    day["flights"] += 1
    if day["meter"] and flight["off"] >= day["meter"]["at"]:
        day["meter"]["seconds"] += seconds
    names = pilots_in(flight["pilot"] or "")
    day["no_pilot"] += not names
    for name in names:
        ledger.pilot_day(ledger.pilot(name), flight["date"])["flight"] += seconds
