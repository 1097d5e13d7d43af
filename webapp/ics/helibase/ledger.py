"""The state that events are folded into, and the record that they leave on the way."""

from copy import deepcopy

from webapp.ics.helibase.context import Context
from webapp.ics.helibase.declaration import LOADS, SETTINGS, Json, say
from webapp.ics.references import gist

TABLES = ("aircraft", "pilots", "requests", "rates", "days", "settings_from", "aliases", "names")
AIRCRAFT_DAY = {
    **dict.fromkeys(("logged", "flights", "incomplete", "left_out", "no_pilot", *LOADS), 0),
    "meter": None,
    "helibase": "",
    "moved": False,
}
PILOT_DAY: Json = {"flight": 0, "duty": 0, "rest": None, "incomplete": 0}


def finding(rule: str, message: str, date: str, subject: str, event: str = "") -> Json:
    where = {"date": date, "subject": subject, "event": event}
    return {"rule": rule, "level": "warning", "message": message, **where}


def pilots_in(text: str) -> list[str]:
    """Two pilots are written with a slash between them."""
    return [name.strip(" ") for name in text.split("/") if gist(name)]


class Ledger:
    def __init__(self, context: Context, summary: Json | None) -> None:
        self.context = context
        start = summary or {"cutoff": None, "settings": SETTINGS, **{key: {} for key in TABLES}}
        # The days are nearly all of a summary, so only those that change are copied.
        self.state: Json = deepcopy(start | {"days": {}}) | {"days": dict(start["days"])}
        self._own_days: set[str] = set()
        self.flights = [one["flight"] for one in self.state["aircraft"].values() if one["flight"]]
        self.duties = [one["duty"] for one in self.state["pilots"].values() if one["duty"]]
        self.requests = list(self.state["requests"].values())
        self.noted: list[Json] = []

    def aircraft(self, entry: Json) -> Json:
        typed = entry["values"]["aircraft"]
        self.state["names"][gist(typed)] = 1
        name = self.context.name_of(typed, entry["at"])
        key = self.state["aliases"].get(gist(name), gist(name))
        if key not in self.state["aircraft"]:
            self.state["aircraft"][key] = {
                **dict.fromkeys(("status", "flight", "last")),
                **{"key": key, "name": name, "details": {}, "suggestions": {}, "assigned": []},
                "added": False,
            }
        aircraft: Json = self.state["aircraft"][key]
        aircraft["seen"] = entry["at"]
        return aircraft

    def pilot(self, name: str) -> Json:
        blank = {"key": gist(name), "name": name, "duty": None, "last_duty": None}
        pilot: Json = self.state["pilots"].setdefault(
            gist(name), blank | {"prior": {}, "days_off": {}}
        )
        return pilot

    def aircraft_day(self, aircraft: Json, date: str) -> Json:
        day = self._row(date, "aircraft", aircraft["key"], AIRCRAFT_DAY)
        day["helibase"] = day["helibase"] or aircraft["details"].get("helibase", "")
        return day

    def pilot_day(self, pilot: Json, date: str) -> Json:
        return self._row(date, "pilots", pilot["key"], PILOT_DAY)

    def _row(self, date: str, table: str, key: str, blank: Json) -> Json:
        days = self.state["days"]
        if date not in self._own_days:
            self._own_days.add(date)
            days[date] = deepcopy(days.get(date, {"aircraft": {}, "pilots": {}}))
        row: Json = days[date][table].setdefault(key, dict(blank))
        return row

    def note_incomplete(self, span: Json, name: str, message: str, at: int) -> None:
        """The span is a flight or a duty."""
        span["incomplete"] = message
        text = say(message, name=name, when=self.context.clock.spell(at))
        self.noted.append(finding("H-INCOMPLETE", text, span["date"], name, span["id"]))
