"""The record's tables, their columns and their remarks. Devices get `RECORD` as JSON."""

from typing import Literal, NamedTuple

from webapp.ics.helibase.declaration import Json


class Column(NamedTuple):
    key: str
    heading: str
    width: int
    """Its share of a row on paper. With none, it is only in spreadsheets."""
    type: Literal["text", "count", "minutes", "moment", "cents"] = "text"


LOADS = (
    Column("passengers", "Passengers", 53, "count"),
    Column("cargo_lb", "Cargo (lb)", 36, "count"),
    Column("water_gal", "Water (gal)", 38, "count"),
    Column("retardant_gal", "Retardant (gal)", 46, "count"),
)
FLIGHTS = (
    Column("aircraft", "Aircraft", 62),
    Column("call_sign", "Call sign", 42),
    Column("pilot", "Pilot", 60),
    Column("from", "From", 56),
    Column("to", "To", 56),
    Column("place", "Landed at", 56),
    Column("off", "Off", 28, "moment"),
    Column("landed", "Landed", 36, "moment"),
    Column("minutes", "Flight time", 30, "minutes"),
    Column("aboard", "People aboard", 35, "count"),
    *LOADS,
    Column("mission", "Mission", 86),
    Column("by", "Logged by", 0),
)
REQUESTS = (
    Column("at", "Asked", 52, "moment"),
    Column("requester", "Requested by", 70),
    Column("what", "What", 182),
    Column("from", "From", 70),
    Column("to", "To", 70),
    Column("needed", "Needed", 56),
    Column("priority", "Priority", 52),
    Column("aircraft", "Aircraft", 64),
    Column("status", "Status", 52),
    Column("changed", "Since", 52, "moment"),
)
PILOTS = (
    Column("pilot", "Pilot", 150),
    Column("on", "On duty", 70, "moment"),
    Column("off", "Off duty", 70, "moment"),
    Column("duty", "Duty time", 70, "minutes"),
    Column("flight", "Flight time", 70, "minutes"),
    Column("rest", "Rest before", 70, "minutes"),
    Column("six_days", "Flight in 6 days", 70, "minutes"),
)
SUMS = (
    Column("aircraft", "Aircraft", 70),
    Column("call_sign", "Call sign", 60),
    Column("helibase", "Helibase", 100),
    Column("flights", "Flights", 40, "count"),
    Column("flight_minutes", "Flight time", 48, "minutes"),
    *LOADS,
    Column("cost_cents", "Cost", 0, "cents"),
)
COSTS = (
    Column("aircraft", "Aircraft", 70),
    Column("call_sign", "Call sign", 60),
    Column("day", "This day", 100, "cents"),
    Column("cost_cents", "To date", 100, "cents"),
)
ENTRIES = (
    Column("at", "Time", 34, "moment"),
    Column("kind", "Entry", 72),
    Column("subject", "Aircraft or pilot", 76),
    Column("details", "Details", 448),
    Column("by", "Logged by", 90),
    Column("standing", "Standing", 0),
    Column("received", "Reached the server", 0),
    Column("id", "Id", 0),
)
TABLES = {
    "flights": FLIGHTS,
    "requests": REQUESTS,
    "pilots": PILOTS,
    "day": SUMS,
    "to_date": SUMS,
    "costs": COSTS,
    "flight_entries": ENTRIES,
    "request_entries": ENTRIES,
    "pilot_entries": ENTRIES,
}
"""Every row also has `remarks`, and one that needs a second look is `marked`."""
ENTRIES_IN = {
    **dict.fromkeys(("request", "assign", "done", "decline"), "request_entries"),
    **dict.fromkeys(("duty_on", "duty_off", "day_off", "prior_hours"), "pilot_entries"),
}
"""The other kinds of event stand in the flight log."""
STATUSES = {"open": "Open", "assigned": "Assigned", "done": "Done", "declined": "Declined"}
WORDS = {
    "no_landing": "Incomplete: no landing is logged, so its time is not counted.",
    "no_take_off": "Incomplete: no take-off is logged, so its time is not counted.",
    "no_duty_off": "Incomplete: the duty from {time} has no end, so it is not counted.",
    "no_duty_on": "Incomplete: the duty until {time} has no start, so it is not counted.",
    "duties": "The duty was in {count} parts, and the time between them is not counted.",
    "void": "Voided by {by} at {time}.",
    "amend": "Corrected by {by} at {time}.",
    "nobody": "someone",
    "first": "First logged at {time} as: {details}",
    "named": "{kind} at {time}",
    "corrected": "Corrected: see the entries.",
    "for_day": "{needed} on {date}",
    "assigned": "Assigned to it then: {what}",
    "plan": "ICS 220",
    "planned": "Planned",
    "total": "Total",
    "base": "All at",
    "no_base": "No helibase",
    "metered": "By the hour meter. The log's own time is {time}.",
    "incomplete": "Incomplete flights, whose time is not counted: {count}.",
    "left_out": "Mistyped values that are not counted: {count}.",
    "flying": "A flight with no landing yet is not counted.",
    "unpriced": "Some flight time has no hourly rate, and is not in the cost.",
}
RECORD: Json = {
    "tables": {name: [one._asdict() for one in columns] for name, columns in TABLES.items()},
    "entries_in": ENTRIES_IN,
    "statuses": STATUSES,
    "messages": WORDS,
}
MISTYPED = "?"
"""It stands for a value that is not counted. The remarks quote what was typed."""


def say(message: str, **words: object) -> str:
    return WORDS[message].format(**words)
