"""Each event as a line of the record. Mirrored by `static/js/helibase/record/entries.js`."""

from collections import defaultdict
from collections.abc import Iterable

from webapp.ics.helibase.clock import Clock
from webapp.ics.helibase.context import Context
from webapp.ics.helibase.corrections import by_id, roots_of
from webapp.ics.helibase.declaration import KEYS, KINDS, Event, Json
from webapp.ics.helibase.events import OF_EVERY_KIND
from webapp.ics.helibase.record.columns import ENTRIES_IN, say


def time_on(clock: Clock, at: int | None, date: str) -> str:
    """Like `0930`, with its own date if that is another."""
    return "" if at is None else clock.spell(at).removesuffix(f" on {date}")


def joined(remarks: Iterable[str]) -> str:
    return " ".join(dict.fromkeys(filter(None, remarks)))


class Entries:
    """The log's entries, with what they say of each other."""

    def __init__(self, context: Context, log: Json, events: Iterable[Event]) -> None:
        self.clock, self.as_logged = context.clock, by_id(events)
        self.roots = roots_of(self.as_logged)
        self.by_id = {entry["id"]: entry for entry in log["record"]["entries"]}
        self.whats = {one["id"]: one["what"] for p in context.periods for one in p["missions"]}
        self.whats |= {one["id"]: one["what"] for one in log["record"]["requests"] if one["what"]}
        self.voids = defaultdict(list)
        for entry in self.by_id.values():
            if entry["kind"] == "void" and not entry["voided"] and "event" not in entry["problems"]:
                self.voids[entry["event"]["event"]].append(entry["id"])

    def row(self, entry: Json) -> Json:
        """A correction stands in the same table as the event that it is about."""
        root = self.by_id.get(self.roots.get(entry["id"]), entry)
        event, date = entry["event"], entry["date"]
        remarks = [self._change(id_, date) for id_ in entry["amended_by"]]
        if remarks:
            first = self.as_logged[entry["id"]]
            time = time_on(self.clock, self.clock.instant(first.get("at", "")), date)
            remarks.append(say("first", time=time, details=self._details(first, date, "")) + ".")
        voids = [self._change(id_, date) for id_ in self.voids.get(entry["id"], ())]
        subject = "aircraft" if "aircraft" in root["event"] else "pilot"
        standing = "Voided" if entry["voided"] else "Corrected" if remarks else ""
        return {
            **{key: entry[key] for key in ("id", "at", "by")},
            "table": ENTRIES_IN.get(root["kind"], "flight_entries"),
            "kind": _label(entry["kind"]),
            "subject": root["event"].get(subject, ""),
            "details": self._details(event, date, subject if root is entry else ""),
            "received": event.get("received", ""),
            "standing": standing,
            "remarks": joined([*voids, *remarks, *entry["problems"].values()]),
            "marked": bool(standing or entry["problems"]),
        }

    def _change(self, id_: str, date: str) -> str:
        change = self.by_id.get(id_)
        if not change:
            return ""
        time = time_on(self.clock, change["at"], date)
        return say(change["kind"], by=change["by"] or say("nobody"), time=time)

    def _details(self, event: Event, date: str, without: str) -> str:
        kind = event.get("kind", "")
        known = KINDS[kind]["keys"] if kind in KINDS else []
        keys = [*known, *sorted(event.keys() - {*known, *OF_EVERY_KIND})]
        return "; ".join(
            f"{KEYS[key]['label'] if key in KEYS else key}: {self._value(key, event, date)}"
            for key in keys
            if key != without and event.get(key)
        )

    def _value(self, key: str, event: Event, date: str) -> str:
        text = event[key]
        if key == "event" and (named := self.by_id.get(text)):
            time = time_on(self.clock, named["at"], date)
            return say("named", kind=_label(named["kind"]), time=time)
        if key == "new_at":
            return time_on(self.clock, self.clock.instant(text), date) or text
        words = self.whats if key == "request" else KEYS.get(key, {}).get("choices", {})
        return str(words.get(text, text))


def _label(kind: str) -> str:
    return str(KINDS[kind]["label"]) if kind in KINDS else kind
