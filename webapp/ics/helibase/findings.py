"""The log's warnings."""

from webapp.ics.helibase.context import Context
from webapp.ics.helibase.declaration import Json, say
from webapp.ics.helibase.flights import silence
from webapp.ics.helibase.ledger import finding
from webapp.ics.helibase.pilots import breaches


def findings(context: Context, log: Json, now: int | None = None) -> list[Json]:
    """With no `now`, as for a file, a flight that has not landed is incomplete."""
    found = list(log["record"]["noted"])
    for entry in log["record"]["entries"]:
        if not entry["voided"]:
            subject = entry["event"].get("aircraft") or entry["event"].get("pilot", "")
            for text in entry["problems"].values():
                found.append(finding("H-VALUE", text, entry["date"], subject, entry["id"]))
    for aircraft in log["aircraft"].values():
        name, flight = aircraft["name"], aircraft["flight"]
        if flight and now is not None:
            found += silence(context.clock, flight, log["settings"], now)
        elif flight:
            text = say("no_landing", name=name, when=context.clock.spell(flight["began"]))
            found.append(finding("H-INCOMPLETE", text, flight["date"], name, flight["id"]))
    for pilot in log["pilots"].values():
        found += breaches(log, pilot)
    return sorted(found, key=lambda one: (one["date"], one["rule"], one["subject"]))
