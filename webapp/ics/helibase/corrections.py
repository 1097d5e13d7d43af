"""Applies voids and amendments, and puts the events in the order of their moments."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from webapp.ics.helibase.clock import Clock
from webapp.ics.helibase.declaration import KINDS, Event, Json
from webapp.ics.helibase.events import lacking, problem_with, read_event

CORRECTIONS = ("amend", "void")
RANKS = {kind: rank for rank, kind in enumerate(KINDS)}


def by_id(events: Iterable[Event]) -> dict[str, Event]:
    """Of two copies the fuller counts, which is the one that the server has stamped."""
    found: dict[str, Event] = {}
    for event in events:
        other = found.setdefault(event.get("id", ""), event)
        if other is not event and _fullness(event) > _fullness(other):
            found[event.get("id", "")] = event
    return found


def _fullness(event: Event) -> tuple[int, str]:
    return len(event), "\n".join(f"{key}={event[key]}" for key in sorted(event))


def roots_of(events: dict[str, Event]) -> dict[str, str | None]:
    """For each id, the event that it is about in the end: itself, or the one that it corrects."""
    roots: dict[str, str | None] = {}
    for id in events:
        chain = []
        while id in events and id not in roots:
            if events[id].get("kind") not in CORRECTIONS:
                roots[id] = id
                break
            roots[id] = None
            chain.append(id)
            id = events[id].get("event", "")
        roots |= dict.fromkeys(chain, roots.get(id))
    return roots


def _voided(events: dict[str, Event]) -> set[str]:
    """A void counts unless it is voided itself, so each waits for the voids that name it."""
    voids = {
        id: e["event"] for id, e in events.items() if e.get("kind") == "void" and not lacking(e)
    }
    waiting = Counter(voids.values())
    ready, voided = [id for id in voids if not waiting[id]], set()
    for id in ready:
        target = voids[id]
        if id not in voided:
            voided.add(target)
        waiting[target] -= 1
        if target in voids and not waiting[target]:
            ready.append(target)
    return voided


def entries_of(clock: Clock, events: Iterable[Event]) -> list[Json]:
    """Every event once and in order, as amended, with what its values mean."""
    known = by_id(events)
    roots, voided = roots_of(known), _voided(known)
    amendments = defaultdict(list)
    for id, event in known.items():
        if event.get("kind") == "amend" and id not in voided and not lacking(event):
            amendments[roots[id]].append(event)
    entries = [
        _entry(clock, id, event, amendments.get(id, []), id in voided)
        for id, event in known.items()
    ]
    return sorted(entries, key=lambda e: (e["at"] or 0, RANKS.get(e["kind"], -1), *_order(e["id"])))


def _order(id: str) -> tuple[int, str]:
    """Puts `e9` before `e10`."""
    return len(id), id


def _entry(clock: Clock, id: str, event: Event, amendments: list[Event], voided: bool) -> Json:
    kind = event.get("kind", "")
    keys = KINDS[kind]["keys"] if kind in KINDS else ()
    amendments.sort(key=lambda one: (clock.instant(one["at"]), *_order(one["id"])))
    for amendment in amendments:
        event = event | {key: amendment[key] for key in keys if key in amendment}
        if clock.instant(amendment.get("new_at", "")) is not None:
            event["at"] = amendment["new_at"]
    at, lack = clock.instant(event.get("at", "")), lacking(event)
    values: Json = {}
    if lack:
        problems = {"event": lack}
    elif kind in CORRECTIONS:
        problem = problem_with("new_at", event.get("new_at", ""))
        problems = {"new_at": problem} if problem else {}
    else:
        values, problems = read_event(event)
    is_whole = not lack and all(key in values for key in KINDS[kind]["needs"])
    return {
        "id": id,
        "kind": kind,
        "at": at,
        "date": "" if at is None else clock.date(at) if clock.zone else event["at"][:10],
        "by": event.get("by", ""),
        "event": event,
        "values": values,
        "problems": problems,
        "amended_by": [one["id"] for one in amendments],
        "voided": voided,
        "counts": is_whole and not voided,
    }
