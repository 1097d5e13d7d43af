"""Requests, and the ICS 220's missions, which are assigned and closed in the same way."""

from webapp.ics.helibase.clock import day_number
from webapp.ics.helibase.context import Context
from webapp.ics.helibase.declaration import DAY, LIMITS, PRIORITIES, Json
from webapp.ics.helibase.ledger import Ledger
from webapp.ics.values.times import minutes_of

CLOSED = ("done", "declined")
STATUS_AFTER = {"assign": "assigned", "done": "done", "decline": "declined"}
TEXTS = ("what", "from", "to", "needed", "requester", "helibase", "note", "by", "answer")


def _blank(id: str) -> Json:
    # A mission's id begins with its period's date.
    date = "" if day_number(id[:10]) is None else id[:10]
    return {
        **dict.fromkeys((*TEXTS, "aircraft"), ""),
        **{"id": id, "date": date, "priority": "routine", "status": "open", "problems": {}},
        **dict.fromkeys(("at", "changed", "status_event")),
    }


def is_kept(request: Json, at: int) -> bool:
    """Whether it still matters. What does not is left out of a summary."""
    age: int = at - request["changed"]
    if request["at"] is None:
        return age <= LIMITS["mission_kept"]
    return request["status"] not in CLOSED or age <= LIMITS["closed_request_kept"]


def _touch(ledger: Ledger, id: str, at: int) -> Json:
    requests = ledger.state["requests"]
    if id not in requests or not is_kept(requests[id], at):
        requests[id] = _blank(id)
        ledger.requests.append(requests[id])
    request: Json = requests[id]
    request["changed"] = at
    return request


def ask(ledger: Ledger, entry: Json) -> None:
    request = _touch(ledger, entry["id"], entry["at"])
    request |= {key: entry[key] for key in ("at", "date", "by", "problems")} | entry["values"]


def answer(ledger: Ledger, entry: Json) -> None:
    values = entry["values"]
    request = _touch(ledger, values["request"], entry["at"])
    request |= {"status": STATUS_AFTER[entry["kind"]], "status_event": entry["id"]}
    request["answer"] = values.get("note", "")
    if entry["kind"] == "assign":
        aircraft = ledger.aircraft(entry)
        request["aircraft"] = aircraft["name"]
        others = [one for one in aircraft["assigned"] if one["id"] != request["id"]]
        date = max(request["date"], entry["date"])
        aircraft["assigned"] = [*others, {"id": request["id"], "date": date}]


def request_flown(ledger: Ledger, aircraft: Json, entry: Json) -> str | None:
    """The request that a take-off names, or else the only one that its aircraft has today."""

    def waits(id: str) -> bool:
        request = ledger.state["requests"].get(id)
        if not request or not is_kept(request, entry["at"]):
            return False
        return (request["status"], request["aircraft"]) == ("assigned", aircraft["name"])

    date, values = entry["date"], entry["values"]
    aircraft["assigned"] = [a for a in aircraft["assigned"] if a["date"] >= date and waits(a["id"])]
    today = [one["id"] for one in aircraft["assigned"] if one["date"] == date]
    only = today[0] if len(today) == 1 and "mission" not in values else None
    named: str | None = values.get("request")
    return named or only


def requests_at(context: Context, log: Json, now: int) -> list[Json]:
    """Those still to do come first, by day, priority and time needed."""
    today, period = context.clock.date(now), context.period_at(now)
    kept = {id: one for id, one in log["requests"].items() if is_kept(one, now)}
    found = [
        one | {"source": "request", "planned_aircraft": []}
        for one in kept.values()
        if one["at"] is not None
    ]
    if period and context.clock.date(period["to"] - 1) >= today:
        asked = {one["id"]: one for one in found}
        for mission in period["missions"]:
            # A mission that was made from a request has that request's id as its row's.
            if request := asked.get(mission["id"].partition("/")[2]):
                request["planned_aircraft"] = mission["planned_aircraft"]
                continue
            planned = {"status": "assigned" if mission["planned_aircraft"] else "open"}
            state = kept.get(mission["id"]) or _blank(mission["id"]) | planned
            found.append(state | mission | {"source": "ics220"})
    flights = [one["flight"] for _, one in sorted(log["aircraft"].items()) if one["flight"]]
    flying = {flight["request"]: flight["aircraft"] for flight in flights}
    for request in found:
        request["later"] = request["date"] > today
        if request["id"] in flying and request["status"] not in CLOSED:
            request |= {"status": "flying", "aircraft": flying[request["id"]]}

    def order(one: Json) -> tuple[bool, str, int, str, int, int, str]:
        needed = minutes_of(one["needed"])
        day = (one["status"] in CLOSED, max(one["date"], today))
        urgency = (list(PRIORITIES).index(one["priority"]), one["date"])
        return (*day, *urgency, DAY if needed is None else needed, one["at"] or 0, one["id"])

    return sorted(found, key=order)
