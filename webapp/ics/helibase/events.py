"""One event: whether it can enter the log, and what its values mean."""

from typing import Any

from webapp.ics.helibase.clock import Clock, day_number, spell_hours
from webapp.ics.helibase.declaration import (
    HOUR,
    KEYS,
    KINDS,
    LIMITS,
    MINUTE,
    PATTERNS,
    Event,
    Json,
    say,
)
from webapp.ics.references import gist
from webapp.ics.values.spelling import pattern, plain

UTC = Clock("UTC")
OF_EVERY_KIND = ("id", "at", "kind", "by", "received")
ID, DECIMAL, HOURS, MINUTES = (pattern(PATTERNS[k]) for k in ("id", "decimal", "hours", "minutes"))


def refusal(event: Any) -> str:
    """Why this cannot be an event, or nothing. A mistyped value is no reason."""
    if not isinstance(event, dict) or not all(isinstance(text, str) for text in event.values()):
        return say("not_text")
    if not ID.fullmatch(event.get("id", "")):
        return say("id")
    if lack := lacking(event):
        return lack
    for key in sorted(event):
        if key not in OF_EVERY_KIND and key not in KINDS[event["kind"]]["keys"]:
            return say("unknown_key", kind=event["kind"], key=key[:40])
        if len(event[key]) > LIMITS["characters"]:
            return say("too_long", key=key, most=LIMITS["characters"])
    return ""


def lacking(event: Event) -> str:
    """What the event lacks to count at all, or nothing."""
    kind = event.get("kind", "")
    if kind not in KINDS:
        return say("kind", kind=kind[:40])
    if UTC.instant(event.get("at", "")) is None:
        return say("at")
    missing = [key for key in KINDS[kind]["needs"] if not plain(event.get(key, ""))]
    return say("needs", kind=kind, key=missing[0]) if missing else ""


def read_value(key: str, typed: str) -> Any:
    """None if it is mistyped. Hours come as seconds, and decimals as hundredths."""
    field, text = KEYS[key], plain(typed)
    match field["type"]:
        case "text":
            return text
        case "name":
            return text if gist(text) else None
        case "choice":
            choice = text.lower().replace(" ", "_")
            return choice if choice in field["choices"] else None
        case "date":
            return None if day_number(text) is None else text
        case "moment":
            return None if UTC.instant(typed) is None else typed
        case "days":
            days = [part.strip(" ").lower() for part in text.split(",")]
            hours = [None if day == "off" else _number(field, day) for day in days]
            return hours if len(days) <= 14 and hours.count(None) == days.count("off") else None
    return _number(field, text)


def _number(field: Json, text: str) -> int | None:
    number = None
    if field["type"] == "count":
        if found := pattern(PATTERNS["count"].replace("{unit}", field["unit"])).match(text):
            number = int(found[1].replace(",", ""))
    elif field["type"] == "decimal":
        if found := DECIMAL.match(text):
            number = int(found[1].replace(",", "") or 0) * 100 + _hundredths(found[2])
    elif found := HOURS.match(text):
        number = int(found[1] or 0) * HOUR + int(found[2] or 0) * MINUTE
        number += _hundredths(found[3]) * 36
    elif found := MINUTES.match(text):
        number = int(found[1]) * MINUTE
    return number if number is not None and field["least"] <= number <= field["most"] else None


def _hundredths(digits: str | None) -> int:
    return int((digits or "").ljust(2, "0"))


def problem_with(key: str, typed: str) -> str:
    """The note for a mistyped value, or nothing."""
    if not plain(typed) or read_value(key, typed) is not None:
        return ""
    field = KEYS[key]
    spell = spell_hours if field["type"] == "hours" else str
    hint = say(
        f"hint_{field['type']}",
        least=spell(field["least"]),
        most=spell(field.get("most", 0)),
        choices=", ".join(field.get("choices", ())),
    )
    return say("mistyped", label=field["label"], text=plain(typed), hint=hint)


def read_event(event: Event) -> tuple[Json, dict[str, str]]:
    """The values that can be read, and a note on each that cannot, by key."""
    values, problems = {}, {}
    for key in KINDS[event["kind"]]["keys"]:
        if key in event and plain(event[key]):
            if (value := read_value(key, event[key])) is None:
                problems[key] = problem_with(key, event[key])
            else:
                values[key] = value
    if event["kind"] == "meter" and "hours" not in values:
        run = (values["end"] - values["start"]) * 36 if {"start", "end"} <= set(values) else -1
        if 0 <= run <= KEYS["hours"]["most"]:
            values["hours"] = run
        elif not problems:
            problems["hours"] = say("meter")
    return values, problems
