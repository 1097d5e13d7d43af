"""The record's tables for some days. Mirrored by `static/js/helibase/record/tables.js`."""

from collections import defaultdict
from collections.abc import Iterable

from webapp.ics.helibase.clock import minutes_in, spell_hours
from webapp.ics.helibase.context import Context
from webapp.ics.helibase.declaration import LOADS, MINUTE, PRIORITIES, Event, Json
from webapp.ics.helibase.pilots import breaches, standing
from webapp.ics.helibase.record.columns import MISTYPED, STATUSES, TABLES, say
from webapp.ics.helibase.record.entries import Entries, joined, time_on
from webapp.ics.helibase.sums import sums
from webapp.ics.references import gist

Tables = dict[str, list[Json]]


def dates_of(log: Json) -> list[str]:
    """The days on which something was logged. An empty log has one, with no date."""
    dates = {entry["date"] for entry in log["record"]["entries"]} | log["days"].keys()
    return sorted(dates - {""}) or [""]


def tables_of(
    context: Context, log: Json, events: Iterable[Event], dates: list[str]
) -> dict[str, Tables]:
    """By date. An entry whose time cannot be read stands on the last."""
    entries, record = Entries(context, log, events), log["record"]
    days: dict[str, Tables] = {date: {name: [] for name in TABLES} for date in dates}
    for entry in record["entries"]:
        if tables := days.get(entry["date"] or dates[-1]):
            row = entries.row(entry)
            tables[row["table"]].append(row)
    silences = defaultdict(list)
    for noted in record["noted"]:
        if noted["rule"] == "H-CHECK-IN":
            silences[noted["event"]].append(noted["message"])
    for flight in record["flights"]:
        if tables := days.get(flight["date"]):
            tables["flights"].append(_flight(entries, flight, silences))
    passed = [one for pilot in log["pilots"].values() for one in breaches(log, pilot)]
    for date, tables in days.items():
        tables["requests"] = _requests(context, log, date)
        for key in sorted(log["days"].get(date, {}).get("pilots", {})):
            tables["pilots"].append(_pilot(context, log, key, date, passed))
        tables |= _summary(context, log, date)
        signs = {row["aircraft"]: row["call_sign"] for row in tables["to_date"]}
        for row in tables["flights"]:
            row["call_sign"] = signs.get(row["aircraft"], "")
    return days


def _remarked(faults: Iterable[str], notes: Iterable[str] = ()) -> Json:
    marks = joined(faults)
    return {"remarks": joined([marks, *notes]), "marked": bool(marks)}


def _minutes(seconds: int | None) -> int | None:
    return None if seconds is None else minutes_in(seconds)


def _flight(entries: Entries, flight: Json, silences: dict[str, list[str]]) -> Json:
    lacks = flight["incomplete"] or ("no_landing" if flight["landed"] is None else "")
    faults = [lacks and say(lacks), *flight["problems"].values()]
    faults += (text for id_ in flight["events"] for text in silences.get(id_, ()))
    own = [entries.by_id[id_] for id_ in flight["events"] if id_ in entries.by_id]
    notes = [entry["values"].get("note", "") for entry in own]
    notes += (say("corrected") for entry in own if entry["amended_by"])
    what = entries.whats.get(flight["request"])
    # Unless the take-off named the request, nobody has said that this flight was for it.
    if what and not any("request" in entry["values"] for entry in own):
        what = say("assigned", what=what)
    return {
        **{key: flight[key] for key in ("aircraft", "pilot", "from", "to", "off", "landed")},
        **{
            key: MISTYPED if flight[key] is None and key in flight["problems"] else flight[key]
            for key in ("aboard", *LOADS)
        },
        "place": None if flight["landed"] is None else flight["place"],
        "minutes": _minutes(flight["seconds"]),
        "mission": flight["mission"] or what,
        "by": ", ".join(dict.fromkeys(filter(None, flight["off_by"] + flight["landed_by"]))),
        **_remarked(faults, notes),
    }


def _requests(context: Context, log: Json, date: str) -> list[Json]:
    """The day's missions, and the requests that were for it, or made or last answered on it."""
    requests, rows = log["record"]["requests"], []
    states = {one["id"]: one for one in requests}
    for mission in (m for p in context.periods if p["date"] == date for m in p["missions"]):
        state = states.get(mission["id"], {})
        rows.append(
            {key: mission[key] for key in ("what", "from", "to", "needed")}
            | {
                "requester": say("plan"),
                "aircraft": state.get("aircraft") or ", ".join(mission["planned_aircraft"]),
                "status": STATUSES[state["status"]] if state else say("planned"),
                "changed": state.get("changed"),
                **_remarked([], [state.get("answer", "")]),
            }
        )
    day = context.clock.date
    for one in (one for one in requests if one["at"] is not None):
        if date in (one["date"], day(one["at"]), day(one["changed"])):
            needed = say("for_day", needed=one["needed"], date=one["date"]).strip(" ")
            rows.append(
                {key: one[key] for key in ("at", "what", "from", "to", "aircraft", "changed")}
                | {
                    "requester": one["requester"] or one["by"],
                    "needed": one["needed"] if one["date"] == date else needed,
                    "priority": MISTYPED
                    if "priority" in one["problems"]
                    else PRIORITIES[one["priority"]],
                    "status": STATUSES[one["status"]],
                    **_remarked(one["problems"].values(), [one["note"], one["answer"]]),
                }
            )
    return rows


def _pilot(context: Context, log: Json, key: str, date: str, passed: list[Json]) -> Json:
    name, day, clock = log["pilots"][key]["name"], log["days"][date]["pilots"][key], context.clock
    duties = [d for d in log["record"]["duties"] if d["date"] == date and gist(d["pilot"]) == key]
    faults = []
    for duty in duties:
        if duty["off"] is None:
            faults.append(say("no_duty_off", time=time_on(clock, duty["on"], date)))
        elif duty["on"] is None:
            faults.append(say("no_duty_on", time=time_on(clock, duty["off"], date)))
    faults += (one["message"] for one in passed if (one["date"], one["subject"]) == (date, name))
    whole = [duty for duty in duties if duty["seconds"] is not None]
    # Without the aircraft, a flight that is under way adds nothing.
    hours = standing(context, log | {"aircraft": {}}, name, clock.instant(f"{date}T12:00") or 0)
    return {
        "pilot": name,
        "on": duties[0]["on"] if duties else None,
        "off": duties[-1]["off"] if duties else None,
        "duty": minutes_in(day["duty"]) if whole else None,
        "flight": minutes_in(day["flight"]),
        "rest": _minutes(day["rest"]),
        "six_days": minutes_in(hours["six_days"]),
        **_remarked(faults, [say("duties", count=len(whole))] * (len(whole) > 1)),
    }


def _summary(context: Context, log: Json, date: str) -> Tables:
    summed = sums(context, log, date)
    flights = (one["flight"] for one in log["aircraft"].values())
    flying = {one["aircraft"] for one in flights if one and one["date"] == date}
    tables: Tables = {}
    for name in ("day", "to_date"):
        table = summed[name]
        bases = [
            row | {"aircraft": say("base"), "helibase": row["helibase"] or say("no_base")}
            for row in table["helibases"]
        ]
        sum_rows = [*(bases if len(bases) > 1 else ()), table["total"] | {"aircraft": say("total")}]
        tables[name] = [
            {"call_sign": "", "is_sum": is_sum} | row | _remarks_on(row, is_sum, flying)
            for is_sum, rows in ((False, table["aircraft"]), (True, sum_rows))
            for row in rows
        ]
    today = {row["aircraft"]: row["cost_cents"] for row in tables["day"]}
    tables["costs"] = [
        row
        | {"day": today.get(row["aircraft"])}
        | _remarked([say("unpriced")] * bool(row["unpriced"]))
        for row in tables["to_date"]
        if summed["to_date"]["total"]["cost_cents"] is not None and row["aircraft"] != say("base")
    ]
    return tables


def _remarks_on(row: Json, is_sum: bool, flying: set[str]) -> Json:
    """A helibase's line does not repeat what is said of its aircraft."""
    if is_sum and row["aircraft"] == say("base"):
        return _remarked([])
    faults = [say(key, count=row[key]) for key in ("incomplete", "left_out") if row[key]]
    if row["aircraft"] in flying or (flying and row["aircraft"] == say("total")):
        faults.append(say("flying"))
    logged = spell_hours(row["logged_minutes"] * MINUTE)
    return _remarked(faults, [say("metered", time=logged)] if row["metered"] and not is_sum else [])
