"""The log's kinds of event, keys, limits and messages. Devices get `DECLARATION` as JSON."""

from typing import Any

from webapp.ics.values.statuses import CANNOT_FLY

Json = dict[str, Any]
Event = dict[str, str]
MINUTE, HOUR, DAY = 60, 3600, 86_400
"""Every moment and length of time is in whole seconds."""


def _key(label: str, type: str = "text", **more: Any) -> Json:
    return {"label": label, "type": type, "least": 0, **more}


def _kind(label: str, needs: str, may_have: str = "") -> Json:
    return {"label": label, "needs": needs.split(), "keys": f"{needs} {may_have} note".split()}


PEOPLE, GALLONS = "pax|people|souls|pob|sob", "gal|gals|gallons"
STATUSES = {
    "available": "Available",
    "maintenance": "Maintenance",
    "day_off": "Day off",
    "hold": "Hold",
    "released": "Released",
}
PRIORITIES = {"emergency": "Emergency", "urgent": "Urgent", "high": "High", "routine": "Routine"}
KEYS = {
    "aircraft": _key("Aircraft", "name"),
    "pilot": _key("Pilot", "name"),
    "note": _key("Note"),
    "status": _key("Status", "choice", choices=STATUSES),
    "from": _key("From"),
    "to": _key("To"),
    "place": _key("Place"),
    "mission": _key("Mission"),
    "aboard": _key("People aboard", "count", most=200, unit=PEOPLE),
    "fuel": _key("Fuel", "hours", least=MINUTE, most=14 * HOUR),
    "passengers": _key("Passengers", "count", most=500, unit=PEOPLE),
    "cargo_lb": _key("Cargo (lb)", "count", most=500_000, unit="lb|lbs|pounds|#"),
    "water_gal": _key("Water (gal)", "count", most=500_000, unit=GALLONS),
    "retardant_gal": _key("Retardant (gal)", "count", most=500_000, unit=GALLONS),
    "request": _key("Request"),
    "what": _key("What"),
    "needed": _key("Time needed"),
    "date": _key("Date", "date"),
    "priority": _key("Priority", "choice", choices=PRIORITIES),
    "requester": _key("Requested by"),
    "event": _key("Event"),
    "new_at": _key("Corrected time", "moment"),
    "call_sign": _key("Call sign"),
    "make_model": _key("Make/model"),
    "category": _key(
        "Category",
        "choice",
        choices={"helicopters": "Helicopter", "fixed_wing": "Fixed-wing", "uas": "Unmanned"},
    ),
    "helibase": _key("Helibase"),
    "hourly_rate": _key("Hourly rate", "decimal", most=100_000_000),
    "daily_rate": _key("Daily availability", "decimal", most=100_000_000),
    "extras": _key("The day's extras", "decimal", most=100_000_000),
    "hours": _key("Hours by the meter", "hours", most=DAY),
    "start": _key("Meter at the start", "decimal", most=100_000_000),
    "end": _key("Meter at the end", "decimal", most=100_000_000),
    "daily_hours": _key("Hours on each earlier day", "days", most=DAY),
    "days_worked": _key("Days since the last day off", "count", most=60, unit="days?"),
    "check_in_minutes": _key("Check-in interval", "count", least=1, most=240, unit="min|minutes"),
    "soon_minutes": _key("Notice of a check-in", "count", most=60, unit="min|minutes"),
    "flight_limit": _key("Flight hours a day", "hours", least=HOUR, most=DAY),
    "duty_limit": _key("Duty hours a day", "hours", least=HOUR, most=DAY),
    "rest_limit": _key("Hours of rest", "hours", most=DAY),
    "six_day_limit": _key("Flight hours in 6 days", "hours", least=HOUR, most=6 * DAY),
    "day_off_after": _key("Hours in 6 days that earn a day off", "hours", least=HOUR, most=6 * DAY),
    "days_off": _key("Days off in 14", "count", most=13, unit="days?"),
}
SETTINGS = {
    "check_in_minutes": 15,
    "soon_minutes": 3,
    "flight_limit": 8 * HOUR,
    "duty_limit": 14 * HOUR,
    "rest_limit": 10 * HOUR,
    "six_day_limit": 42 * HOUR,
    "day_off_after": 36 * HOUR,
    "days_off": 2,
}
LOADS = ["passengers", "cargo_lb", "water_gal", "retardant_gal"]
RATES = ["hourly_rate", "daily_rate", "extras"]
AMENDABLE = [key for key in KEYS if key not in ("event", "note")]
KINDS = {
    "settings": _kind("Settings", "", " ".join(SETTINGS)),
    "aircraft": _kind(
        "Aircraft", "aircraft", f"call_sign make_model category helibase date {' '.join(RATES)}"
    ),
    "prior_hours": _kind("Earlier hours", "pilot", "daily_hours days_worked date"),
    "day_off": _kind("Day off", "pilot", "date"),
    "duty_on": _kind("On duty", "pilot"),
    "request": _kind("Request", "what", "from to needed date priority requester helibase"),
    "assign": _kind("Assigned", "request aircraft"),
    "status": _kind("Status", "aircraft status"),
    "check_in": _kind("Check in", "aircraft", "place aboard fuel"),
    "hand_off": _kind("Hand-off", "aircraft", "to place"),
    "landed": _kind("Landed", "aircraft", f"place {' '.join(LOADS)}"),
    "off": _kind("Off", "aircraft", "pilot from to aboard fuel mission request"),
    "acknowledge": _kind("Alarm acknowledged", "aircraft"),
    "done": _kind("Done", "request"),
    "decline": _kind("Declined", "request"),
    "meter": _kind("Hour meter", "aircraft", "hours start end date"),
    "duty_off": _kind("Off duty", "pilot"),
    "amend": _kind("Correction", "event", " ".join(AMENDABLE)),
    "void": _kind("Void", "event"),
}
"""Events of the same moment count in this order."""
LIMITS = {
    "characters": 1000,
    "same_event": 2 * MINUTE,
    "longest_flight": 14 * HOUR,
    "longest_duty": DAY,
    "closed_request_kept": DAY,
    "mission_kept": 14 * DAY,
    "unlisted_aircraft_kept": 2 * DAY,
}
PATTERNS = {
    "id": r"^[a-z0-9_.:-]{1,64}$",
    "moment": r"^(20\d\d-\d\d-\d\d)[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.\d{1,9})?)?"
    r"(Z|[+-][01]\d:[0-5]\d)?$",
    "date": r"^20\d\d-\d\d-\d\d$",
    "count": r"^(\d{1,3}(?:,\d{3}){1,2}|\d{1,9}) ?(?:{unit})?\.?$",
    "decimal": r"^\$? ?(?=\.?\d)(\d{1,3}(?:,\d{3}){1,2}|\d{0,9})(?:\.(\d{1,2}))?$",
    "hours": r"^(?=[.:]?\d)(\d{0,3})(?:[:+]([0-5]\d)|\.(\d{1,2}))? ?(?:h|hrs?|hours?)?$",
    "minutes": r"^(\d{1,4}) ?(?:m|mins?|minutes)$",
    "cannot_fly": CANNOT_FLY,
}
MESSAGES = {
    "not_text": "An event must be an object whose values are all text.",
    "id": "An event needs an id of up to 64 letters, digits or hyphens.",
    "at": "An event needs its time, like 2026-08-14T09:00-07:00.",
    "kind": "The log has no kind of event called “{kind}”.",
    "needs": "An event of the kind “{kind}” needs “{key}”.",
    "unknown_key": "An event of the kind “{kind}” has no key “{key}”.",
    "too_long": "“{key}” can hold at most {most} characters.",
    "mistyped": "{label}: “{text}” is not counted. {hint}",
    "hint_name": "Enter a name with a letter or a digit.",
    "hint_count": "Enter a whole number from {least} to {most}.",
    "hint_decimal": "Enter a number like 1250.50.",
    "hint_hours": "Enter hours like 1:45 or 1.75, from {least} to {most}.",
    "hint_days": "Enter up to 14 days, oldest first, like 6.5, off, 4:30.",
    "hint_date": "Enter a date like 2026-08-14.",
    "hint_moment": "Enter a time like 2026-08-14T09:00.",
    "hint_choice": "Choose one of: {choices}.",
    "meter": "The meter is not counted. Enter its hours, or a start and an end up to 24 hours on.",
    "silence": "{name} was not heard for {minutes} minutes after {when}. The interval is {limit}.",
    "no_landing": "{name} has no landing after {when}, so that flight's time is not counted.",
    "no_take_off": "{name} has no take-off before {when}, so that flight's time is not counted.",
    "no_duty_off": "{name}'s duty from {when} has no end, so it is not counted.",
    "no_duty_on": "{name}'s duty until {when} has no start, so it is not counted.",
    "flight_day": "{name} flew {time} on {date}. The limit is {limit}.",
    "duty_day": "{name} was on duty for {time} on {date}. The limit is {limit}.",
    "rest": "{name} had {time} of rest before duty on {date}. The least is {limit}.",
    "six_days": "{name} flew {time} in the 6 days to {date}. The limit is {limit}.",
    "day_off_owed": "{name} is owed {date} off, after {limit} or more of flight in 6 days.",
    "days_off": "Work on {date} leaves {name} fewer than {limit} days off in 14.",
    "would_flight": "{name} has {time} of flight left today.",
    "would_duty": "{name} has {time} of duty left today.",
    "would_six_days": "{name} has {time} of flight left in these 6 days.",
    "would_day_off": "Today is {name}'s day off.",
}
DECLARATION: Json = {
    "kinds": KINDS,
    "keys": KEYS,
    "settings": SETTINGS,
    "loads": LOADS,
    "rates": RATES,
    "limits": LIMITS,
    "patterns": PATTERNS,
    "messages": MESSAGES,
}


def say(message: str, **words: object) -> str:
    return MESSAGES[message].format(**words)
