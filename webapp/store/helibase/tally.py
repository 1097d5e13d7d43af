"""The log as devices hold it: a summary of all before yesterday, and the events since.

The server keeps one in memory for each incident, and brings it up to date with what has arrived.
"""

import threading
from dataclasses import dataclass, replace

from flask import current_app

from webapp.ics.helibase.context import Context, context_of
from webapp.ics.helibase.declaration import Event, Json
from webapp.ics.helibase.summary import any_invalidates, events_since, fits, summarize
from webapp.store.db.models import Incident
from webapp.store.helibase.events import events_of, last_mark, number_at
from webapp.store.helibase.plans import plans_of, plans_version, yesterday_of
from webapp.store.writing.versions import version_of

_turn = threading.Lock()


@dataclass(frozen=True)
class Tally:
    plans: str
    """The version of the ICS 220s and the date that `context` was made from."""
    context: Context
    summary: Json
    version: str
    """A device with the same needs only the events after its mark."""
    events: list[Event]
    mark: str


def tally_of(incident: Incident) -> Tally:
    kept: dict[str, Tally] = current_app.extensions.setdefault("tallies", {})
    with _turn:
        last, plans, mark = kept.get(incident.id), plans_version(incident), last_mark(incident.id)
        if not last or (last.plans, last.mark) != (plans, mark):
            kept[incident.id] = _brought_up(incident, last, plans, mark)
        return kept[incident.id]


def _brought_up(incident: Incident, last: Tally | None, plans: str, mark: str) -> Tally:
    is_same = last and last.plans == plans
    context = last.context if last and is_same else _context(incident)
    cutoff = context.clock.instant(f"{yesterday_of(incident)}T00:00") or 0
    after, until = number_at(last.mark) if last else None, number_at(mark) or 0
    earlier = None
    if last and after is not None and _still_holds(context, last.summary, cutoff):
        new = list(events_of(incident.id, after, until))
        if not any_invalidates(context, last.summary, new, last.events):
            events, earlier = last.events + new, last.summary
            if cutoff == earlier["cutoff"]:
                return replace(last, plans=plans, context=context, events=events, mark=mark)
    if earlier is None:
        events = list(events_of(incident.id, until=until))
    summary = summarize(context, events, cutoff, earlier)
    since = events_since(context, events, cutoff)
    # An old event that an amendment has moved forward need not change the summary.
    moved = [one["id"] for one in since if (context.clock.instant(one["at"]) or cutoff) < cutoff]
    return Tally(plans, context, summary, version_of(summary, moved), since, mark)


def _context(incident: Incident) -> Context:
    return context_of(plans_of(incident), incident.time_zone)


def _still_holds(context: Context, summary: Json, cutoff: int) -> bool:
    return summary["cutoff"] <= cutoff and fits(context, summary)
