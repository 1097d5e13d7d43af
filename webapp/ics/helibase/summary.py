"""A small value that stands for all the events before a cutoff."""

from collections.abc import Iterable

from webapp.ics.helibase.context import Context
from webapp.ics.helibase.corrections import CORRECTIONS, by_id, roots_of
from webapp.ics.helibase.declaration import Event, Json
from webapp.ics.helibase.fold import fold
from webapp.ics.helibase.requests import is_kept


def summarize(
    context: Context, events: Iterable[Event], cutoff: int, earlier_summary: Json | None = None
) -> Json:
    """The events must include their corrections, however late. Later events do no harm."""
    if earlier_summary and cutoff < earlier_summary["cutoff"]:
        raise ValueError("A summary cannot be taken back to an earlier cutoff.")
    log = fold(context, events, earlier_summary, cutoff)
    del log["record"]
    return log | {
        "cutoff": cutoff,
        "time_zone": context.time_zone,
        "requests": {id: one for id, one in log["requests"].items() if is_kept(one, cutoff)},
        "names": {name: _meanings(context, name, cutoff) for name in log["names"]},
    }


def _meanings(context: Context, name: str, cutoff: int) -> str:
    """Which aircraft a name has stood for before the cutoff."""
    history = context.call_signs.get(name, [])
    later = [f"{since} {mark}" for since, mark in history[1:] if since < cutoff]
    return ",".join([history[0][1], *later]) if history else ""


def fits(context: Context, summary: Json) -> bool:
    """False once the time zone has changed, or the N-number of a call sign that the log used."""
    return summary["time_zone"] == context.time_zone and all(
        _meanings(context, name, summary["cutoff"]) == meant
        for name, meant in summary["names"].items()
    )


def _moment(context: Context, event: Event) -> int | None:
    """The moment at which an event puts itself, or an amendment the event that it names."""
    key = "new_at" if event.get("kind") in CORRECTIONS else "at"
    return context.clock.instant(event.get(key, ""))


def events_since(context: Context, events: Iterable[Event], cutoff: int) -> list[Event]:
    """What goes with a summary: each event that is or ever was at or after the cutoff, with its
    corrections, and the corrections whose event has not arrived."""
    known = by_id(events)
    roots = roots_of(known)
    recent = {roots[id] for id, one in known.items() if (_moment(context, one) or 0) >= cutoff}
    return [one for id, one in known.items() if roots[id] is None or roots[id] in recent]


def invalidates(context: Context, summary: Json, event: Event, since: Iterable[Event]) -> bool:
    """Whether a new event calls for a new summary. `since` are the events that go with this one."""
    return any_invalidates(context, summary, [event], since)


def any_invalidates(
    context: Context, summary: Json, events: list[Event], since: Iterable[Event]
) -> bool:
    known = by_id([*since, *events])
    roots = roots_of(known)
    touched = {roots[event["id"]] for event in events}
    moments = (_moment(context, one) for id, one in known.items() if roots[id] in touched)
    return None in touched or any(at is not None and at < summary["cutoff"] for at in moments)
