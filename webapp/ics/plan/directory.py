"""What a device suggests while someone types a name or a tail number."""

from typing import Any

from webapp.ics.content import Content
from webapp.ics.plan import Plan
from webapp.ics.plan.fleet import tail_on_roster, type_on_roster
from webapp.ics.plan.mentions import checked_in, mentions_in
from webapp.ics.plan.people import Register

Entries = dict[str, dict[str, str]]


def known_from(plan: Plan) -> dict[str, Any]:
    return {"people": _people(plan), "aircraft": _aircraft(plan.get("ics211", Content()))}


def _people(plan: Plan) -> Entries:
    """The ICS 203 knows best what someone does, and the ICS 205A how to reach them."""
    people: Entries = {}
    listed: Register[dict[str, str]] = Register()
    for key in ("ics203", "ics205a", "ics211"):
        added = []
        for mention in mentions_in(key, plan):
            for person in mention.people:
                if not (entries := listed.find(person)):
                    entries = [people.setdefault(person.name, {"position": "", "phone": ""})]
                    added.append((person, entries[0]))
                entry = entries[0]
                entry["position"] = entry["position"] or mention.title
                entry["phone"] = entry["phone"] or next(iter(mention.phones), "")
        # Two similar names on one form are two people.
        for person, entry in added:
            listed.add(person, entry)
    return people


def _aircraft(roster: Content) -> Entries:
    return {
        tail: {
            "call_sign": roster[f"{row}.call_sign"],
            "make_model": roster[f"{row}.make_model"],
            "type": type_on_roster(roster, row),
            "base": roster[f"{row}.base"],
        }
        for row in checked_in(roster, "aircraft")
        if (tail := tail_on_roster(roster, row))
    }
