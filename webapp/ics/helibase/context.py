"""What the log needs to know of its incident: the clock and the ICS 220s, read once."""

from collections.abc import Iterable
from dataclasses import dataclass

from webapp.ics.content import Content
from webapp.ics.helibase.clock import Clock
from webapp.ics.helibase.declaration import PATTERNS, Json
from webapp.ics.references import Names, gist
from webapp.ics.values.identifiers import read_n_number
from webapp.ics.values.spelling import matching, plain

MARKS = {"helicopters": "n_number", "fixed_wing": "n_number", "uas": "identifier"}
NAME_PATHS = [f"{rows}.*.{key}" for rows, mark in MARKS.items() for key in (mark, "call_sign")]
DETAILS = ("call_sign", "make_model", "type", "base", "available", "pilot", "contact")
BRIEFLY = frozenset((*MARKS, *MARKS.values(), "call_sign", "base", "available"))
"""The lists and keys of an ICS 220 that the sums need."""
READ = BRIEFLY.union(
    DETAILS,
    ("ready_alert", "medevac", "new_incident", "extraction", "kind", "aircraft"),
    ("missions", "function", "instructions", "from", "to", "start"),
)
"""All the lists and keys that are read here."""


@dataclass(frozen=True)
class Context:
    time_zone: str
    clock: Clock
    periods: list[Json]
    call_signs: dict[str, list[tuple[int, str]]]
    """The N-numbers that each call sign has stood for, and from when."""

    def name_of(self, text: str, at: int) -> str:
        """The N-number of the aircraft that is called so at that moment, or else the text."""
        history = self.call_signs.get(gist(text))
        if not history:
            return registration(text) or plain(text)
        return next((name for since, name in reversed(history) if since <= at), history[0][1])

    def period_at(self, now: int) -> Json | None:
        """The period under way, or the next of today, or the last, or the first to come."""
        today = self.clock.date(now)
        begun = [one for one in reversed(self.periods) if one["from"] <= now]
        running = [one for one in begun if now < one["to"]]
        coming = [one for one in self.periods if one["from"] > now and one["date"] == today]
        return next(iter(running + coming + begun + self.periods), None)


def registration(text: str) -> str:
    reading = read_n_number(text)
    return "" if reading.problem else reading.stored


def context_of(plans: Iterable[Json], time_zone: str) -> Context:
    """A plan is a period's `starts` and `ends`, and its ICS 220's `content`."""
    ordered = sorted(plans, key=lambda plan: plan["starts"])
    context = Context(time_zone, Clock(time_zone), [], {})
    for plan in ordered:
        content, since = plan["content"], context.clock.instant(plan["starts"]) or 0
        for row, mark in _rows(content):
            if mark and (sign := gist(content[f"{row}.call_sign"])):
                history = context.call_signs.setdefault(sign, [])
                if not history or (history[-1][1] != mark and history[-1][0] != since):
                    history.append((since, mark))
    context.periods.extend(_period(context, plan) for plan in ordered)
    return context


def _rows(content: Content) -> list[tuple[str, str]]:
    """Each aircraft's row and registration. Words such as "TBD" are no registration."""
    found = []
    for rows, key in MARKS.items():
        for row in content.expand(f"{rows}.*"):
            typed = plain(content[f"{row}.{key}"])
            found.append((row, registration(typed) or (typed if matching(r"\d", typed) else "")))
    return found


def _period(context: Context, plan: Json) -> Json:
    content, since = plan["content"], context.clock.instant(plan["starts"]) or 0
    names = Names(content, NAME_PATHS)
    wanted = [("medevac", "ready_alert.medevac"), ("ready_alert", "ready_alert.new_incident")]
    wanted += [
        (content[f"{row}.kind"] or "extraction", f"{row}.aircraft")
        for row in content.expand("extraction.*")
    ]
    roles = [(role, names.rows_in(content[path])) for role, path in wanted]
    aircraft: dict[str, Json] = {}
    name_by_row = {}
    for row, mark in _rows(content):
        name = mark or context.name_of(content[f"{row}.call_sign"], since)
        if gist(name) and gist(name) not in aircraft:
            name_by_row[row] = name
            aircraft[gist(name)] = {key: plain(content[f"{row}.{key}"]) for key in DETAILS} | {
                "key": gist(name),
                "aircraft": name,
                "row": row,
                "category": row.partition(".")[0],
                "can_fly": not matching(PATTERNS["cannot_fly"], content[f"{row}.available"]),
                "roles": sorted({role for role, rows in roles if row in rows}),
            }
    missions = []
    for row in content.expand("missions.*"):
        parts = (plain(content[f"{row}.{key}"]) for key in ("function", "instructions"))
        if what := ": ".join(filter(None, parts)):
            rows = names.rows_in(content[f"{row}.aircraft"])
            missions.append(
                {
                    "id": f"{plan['starts']}/{row.partition('.')[2]}",
                    "what": what,
                    "from": plain(content[f"{row}.from"]),
                    "to": plain(content[f"{row}.to"]),
                    "needed": plain(content[f"{row}.start"]),
                    "planned_aircraft": [name_by_row[one] for one in rows if one in name_by_row],
                }
            )
    return {
        "starts": plan["starts"],
        "date": plan["starts"][:10],
        "from": since,
        "to": context.clock.instant(plan["ends"]) or 0,
        "aircraft": list(aircraft.values()),
        "missions": missions,
    }
