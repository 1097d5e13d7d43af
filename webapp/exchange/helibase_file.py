"""A helibase log as a file. See `docs/running/form-files.md`."""

import json
import re
from typing import Any

from webapp.exchange import UnreadableFile
from webapp.exchange.decoding import decode
from webapp.exchange.form_file import (
    EMPTY,
    ENVELOPE,
    FORMAT,
    check_format,
    members_of,
    shortened,
)
from webapp.exchange.json_tree import parse, quoted
from webapp.ics import limits
from webapp.ics.content import ROW_ID, Content
from webapp.ics.helibase.clock import MOMENT, Clock
from webapp.ics.helibase.corrections import CORRECTIONS, by_id
from webapp.ics.helibase.declaration import KINDS, Event, Json
from webapp.ics.helibase.events import OF_EVERY_KIND, UTC
from webapp.ics.helibase.record.book import Logbook
from webapp.ics.helibase.sums import computed
from webapp.ics.values.spelling import plain

KIND = "helibase_log"
STATED = re.compile(r'" ?form ?"\s*:\s*" *helibase[ _-]?log *"', re.IGNORECASE)
BARE_OFFSET = re.compile(r"(?<=\d)([+-]\d\d)(\d\d)$")
"""`-0700`, as many programs write `-07:00`."""
MOST_EVENTS = 500_000
"""More than a file of the largest size can hold."""
DETAILS = ("name", "number", "location", "time_zone")
AIRCRAFT = ("call_sign", "base", "available")
OF_A_PLAN = {
    "helicopters": ("n_number", *AIRCRAFT),
    "fixed_wing": ("n_number", *AIRCRAFT),
    "uas": ("identifier", *AIRCRAFT),
    "missions": ("function", "instructions", "aircraft", "start", "from", "to"),
}
"""What the sums and the record read of an ICS 220."""


def is_log_file(data: bytes) -> bool:
    return STATED.search(decode(data, [])) is not None


def read_log_file(data: bytes) -> tuple[Logbook, list[str]]:
    """The log, and notes on whatever was left out or assumed. Raises `UnreadableFile`."""
    notes: list[str] = []
    tree = parse(decode(data, notes), MOST_EVENTS)
    members = members_of(tree) if isinstance(tree, dict) else {}
    if re.sub(r"[\s_-]", "", str(members.get("form")).lower()) != "helibaselog":
        raise UnreadableFile(f'This is no helibase log: its "form" key must be "{KIND}".')
    check_format(members.get("format"))
    if "events" not in members:
        raise UnreadableFile('A helibase log needs the list "events".')
    for key in sorted(members.keys() - {*ENVELOPE, "incident", "events", "plans"}):
        notes.append(f"A helibase log has no key {quoted(key)}. It was left out.")
    stated = _texts(members.get("incident") or {}, '"incident"')
    incident = {key: stated.get(key, "").strip() for key in DETAILS}
    events = _events(members["events"], notes)
    plans = [_plan(one, n) for n, one in enumerate(_list(members.get("plans"), "plans"), 1)]
    assumed = _assumed_zone(incident["time_zone"], events, notes)
    return Logbook(incident, events, plans, assumed), shortened(notes)


def write_log_file(book: Logbook) -> str:
    """One event a line, in the order of their moments."""

    def lines(rows: list[Json]) -> str:
        written = ",\n".join(f"    {json.dumps(row, ensure_ascii=False)}" for row in rows)
        return f"[\n{written}\n  ]" if rows else "[]"

    known = by_id(book.events)
    events = [known[entry["id"]] for entry in book.log["record"]["entries"]]
    parts = {
        "format": str(FORMAT),
        "form": json.dumps(KIND),
        "incident": json.dumps(book.incident, ensure_ascii=False),
        "events": lines([_in_usual_order(one) for one in events]),
        **({"plans": lines([_plan_tree(plan) for plan in book.plans])} if book.plans else {}),
        "computed": json.dumps(computed(book.log), ensure_ascii=False, indent=2).replace(
            "\n", "\n  "
        ),
    }
    return "{\n" + ",\n".join(f'  "{key}": {text}' for key, text in parts.items()) + "\n}\n"


def _in_usual_order(event: Event) -> Event:
    usual = ["id", "at", "kind", *KINDS.get(event.get("kind", ""), {}).get("keys", ())]
    return {key: event[key] for key in (*usual, *sorted(event)) if key in event}


def _list(node: Any, key: str) -> list[Any]:
    if node not in EMPTY and not isinstance(node, list):
        raise UnreadableFile(f'"{key}" must be a list, like [{{"id": "a1", ...}}].')
    return [one for one in node or () if one is not None]


def _texts(node: Any, what: str) -> dict[str, str]:
    if not isinstance(node, dict):
        raise UnreadableFile(f"{what} must be an object with a key for each of its values.")
    members = members_of(node)
    for key, text in members.items():
        if text is not None and not isinstance(text, str):
            raise UnreadableFile(f"{what}: {quoted(key)} must be text in quotes.")
        if text and len(text) > limits.FIELD_CHARACTERS:
            most = f"{limits.FIELD_CHARACTERS:,}"
            raise UnreadableFile(f"{what}: {quoted(key)} has more than {most} characters.")
    return {key: text or "" for key, text in members.items()}


def _events(node: Any, notes: list[str]) -> list[Event]:
    """An event that cannot count is kept, as on the server, and the findings name it."""
    events = [_texts(one, f"Event {n}") for n, one in enumerate(_list(node, "events"), 1)]
    for event in events:
        for key in event.keys() & {"id", "at", "new_at", "event", "request"}:
            event[key] = event[key].strip()
        for key in event.keys() & {"at", "new_at"}:
            event[key] = BARE_OFFSET.sub(r"\1:\2", event[key])
        spelled = "_".join(plain(event.get("kind", "")).lower().replace("-", " ").split())
        if spelled in KINDS:
            event["kind"] = spelled
    ids = {event.get("id") for event in events}
    found: dict[str, Event] = {}
    for number, event in enumerate(events, 1):
        if not event.get("id"):
            event["id"] = f"line-{number}"
            while event["id"] in ids:
                event["id"] += "x"
            notes.append(f"Event {number} has no id. It is now {event['id']}.")
        name = quoted(event["id"])
        other = found.setdefault(event["id"], event)
        if _as_typed(other) != _as_typed(event):
            raise UnreadableFile(f"Two different events have the id {name}. Give each its own.")
        found[event["id"]] = max(other, event, key=len)
        if kind := KINDS.get(event.get("kind", "")):
            for key in sorted(event.keys() - {*kind["keys"], *OF_EVERY_KIND}):
                notes.append(
                    f"The event {name} has the unknown key {quoted(key)}. It is not counted."
                )
        if event.get("kind") in CORRECTIONS and event.get("event") and event["event"] not in ids:
            notes.append(
                f"The event {name} names {quoted(event['event'])}, which is not in the file."
            )
    return list(found.values())


def _as_typed(event: Event) -> Event:
    return event | {"by": "", "received": ""}


def _assumed_zone(stated: str, events: list[Event], notes: list[str]) -> str:
    """With no time zone, the offset that all the events share says what the clocks showed."""
    if Clock(stated).zone:
        return ""
    offsets = {found[5] for one in events if (found := MOMENT.fullmatch(one.get("at", "")))}
    shared = (offsets.pop() or "") if len(offsets) == 1 else ""
    # The sign of these zones' names is the reverse of the offset's.
    zone = f"Etc/GMT{-int(shared[:3]):+}" if shared.endswith(":00") else ""
    zone = zone if zone and Clock(zone).zone else ""
    fault = (
        f"The time zone {quoted(stated)} is not known" if stated else "The file has no time zone"
    )
    shown = f"UTC{shared if zone else ''}"
    notes.append(f"{fault}, so times are shown in {shown}. Give one like America/Los_Angeles.")
    return zone


def _plan(node: Any, number: int) -> Json:
    what = f"Plan {number}"
    members = members_of(node) if isinstance(node, dict) else {}
    starts, ends = (str(members.get(key)).strip() for key in ("from", "to"))
    if UTC.instant(starts) is None or UTC.instant(ends) is None:
        raise UnreadableFile(f'{what} needs "from" and "to", like 2026-08-14T06:00.')
    lists: dict[str, dict[str, dict[str, str]]] = {}
    for key in OF_A_PLAN:
        lists[key] = {}
        for place, one in enumerate(_list(members.get(key), key), 1):
            row = _texts(one, f"{what}, row {place} of {key}")
            row_id = row.pop("id", "").strip()
            if not ROW_ID.fullmatch(row_id) or row_id in lists[key]:
                raise UnreadableFile(f"{what}, row {place} of {key} needs an id of its own.")
            lists[key][row_id] = row
    return {"starts": starts, "ends": ends, "content": Content.of({}, **lists)}


def _plan_tree(plan: Json) -> Json:
    content: Content = plan["content"]
    return {"from": plan["starts"], "to": plan["ends"]} | {
        key: [
            {"id": id_} | {name: text for name in names if (text := content[f"{key}.{id_}.{name}"])}
            for id_ in content.rows[key]
        ]
        for key, names in OF_A_PLAN.items()
        if content.rows.get(key)
    }
