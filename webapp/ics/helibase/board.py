"""What the log says at one moment. Nothing here reads the events again."""

from collections.abc import Iterable

from webapp.ics.helibase.context import Context, context_of
from webapp.ics.helibase.declaration import LIMITS, MINUTE, Event, Json
from webapp.ics.helibase.fold import fold
from webapp.ics.helibase.ledger import pilots_in
from webapp.ics.helibase.pilots import standing
from webapp.ics.helibase.requests import requests_at
from webapp.ics.helibase.sums import sums
from webapp.ics.references import gist


def following(flight: Json, settings: Json, now: int) -> Json:
    """A flight's timers: all that has to be worked out again each second."""
    handed_off, seen = flight["handed_to"] is not None, flight["acknowledged"]
    due = None if handed_off else flight["heard"] + settings["check_in_minutes"] * MINUTE
    ends = {"check_in": due, "fuel": flight["fuel_ends"]}
    passed = {cause: at for cause, at in ends.items() if at is not None and now > at}
    notice = settings["soon_minutes"] * MINUTE
    return {
        "due": due,
        "due_in": None if due is None else due - now,
        "fuel_left": None if ends["fuel"] is None else ends["fuel"] - now,
        "handed_off": handed_off,
        "soon": not passed and any(at is not None and at - now <= notice for at in ends.values()),
        "overdue": bool(passed),
        "overdue_since": min(passed.values(), default=None),
        "causes": list(passed),
        "alarm": any(not seen or seen["at"] < at for at in passed.values()),
    }


def _status(flight: Json | None, live: Json | None, planned: Json | None) -> str:
    if flight:
        return "flying"
    if live and live["current"]:
        return str(live["status"])
    if not planned or not planned["current"]:
        return "unknown"
    if not planned["can_fly"]:
        return "unavailable"
    # Neither an earlier day's grounding nor the plan's hope says whether it can fly now.
    return "unknown" if live and live["status"] in ("maintenance", "released") else "available"


def _line(log: Json, row: Json, aircraft: Json, period: Json, today: str, now: int) -> Json:
    flight, last, live = (aircraft.get(key) for key in ("flight", "last", "status"))
    details = aircraft.get("details", {})
    live = live and live | {"age": max(now - live["at"], 0), "current": live["date"] >= today}
    last = last if last and last["landed"] >= period["midnight"] else None
    planned = None
    if row:
        planned = {key: row[key] for key in ("available", "can_fly", "pilot", "row")}
        planned["current"] = period["current"]
    helibase = row.get("base") or details.get("helibase", "")
    if aircraft.get("moved", "") >= min(period["date"], today):
        helibase = details["helibase"]
    suggestions = {"pilot": row["pilot"]} if row.get("pilot") else {}
    suggestions |= aircraft.get("suggestions", {})
    if last and last["place"]:
        suggestions["from"] = last["place"]
    where, where_at = (last["place"], last["landed"]) if last else (None, None)
    if flight:
        where, where_at = flight["place"] or flight["from"], flight["place_at"] or flight["off"]
    status = _status(flight, live, planned)
    return {
        **{k: row.get(k) or details.get(k, "") for k in ("call_sign", "make_model", "category")},
        **{key: row.get(key, "") for key in ("type", "contact")},
        **{key: flight and flight[key] for key in ("pilot", "mission", "aboard", "fuel_ends")},
        "key": row.get("key") or aircraft["key"],
        "aircraft": row.get("aircraft") or aircraft["name"],
        "helibase": helibase,
        "roles": row.get("roles", []),
        "status": status,
        "down": bool(live and live["current"] and live["status"] != "available"),
        "planned": planned,
        "live": live,
        "where": where,
        "where_at": where_at,
        "flight": flight,
        "last_flight": last,
        "suggestions": suggestions,
        "following": flight and following(flight, log["settings"], now),
    }


def _is_here(aircraft: Json, today: str, now: int) -> bool:
    """Whether an aircraft that the ICS 220 does not list has a line."""
    status = aircraft["status"]
    if aircraft["flight"]:
        return True
    if status and status["status"] == "released" and status["at"] >= aircraft["seen"]:
        return bool(status["date"] >= today)
    return bool(aircraft["added"] or now - aircraft["seen"] <= LIMITS["unlisted_aircraft_kept"])


def board(context: Context, log: Json, now: int) -> Json:
    """The lines, overdue first and then in the ICS 220's order, the requests and the pilots."""
    today, period = context.clock.date(now), context.period_at(now)
    rows = {row["key"]: row for row in period["aircraft"]} if period else {}
    is_current = bool(period and period["date"] <= today <= context.clock.date(period["to"] - 1))
    day = {
        "date": period["date"] if period else today,
        "current": is_current,
        "midnight": context.clock.instant(f"{today}T00:00"),
    }
    known = log["aircraft"]
    keys = [*rows, *sorted(k for k in known if k not in rows and _is_here(known[k], today, now))]
    lines = [_line(log, rows.get(key, {}), known.get(key, {}), day, today, now) for key in keys]
    requests = requests_at(context, log, now)
    whats = {request["id"]: request["what"] for request in requests}
    names = {key: pilot["name"] for key, pilot in log["pilots"].items()}
    crews = []
    for line in lines:
        flown = line["flight"] or line["last_flight"] or (is_current and line["planned"]) or {}
        crews.append(pilots_in(flown.get("pilot") or ""))
        for name in crews[-1]:
            names.setdefault(gist(name), name)
    pilots = {key: standing(context, log, names[key], now) for key in sorted(names)}
    for line, crew in zip(lines, crews, strict=True):
        tightest = min((pilots[gist(n)] for n in crew), key=lambda p: p["left"], default=None)
        line["hours_left"] = tightest and {"pilot": tightest["pilot"], "left": tightest["left"]}
        if line["flight"]:
            line["mission"] = line["mission"] or whats.get(line["flight"]["request"])
    lines.sort(key=lambda line: (line["following"] or {}).get("overdue_since") or now)
    return {
        "today": today,
        "period": period and {"starts": period["starts"], "current": is_current},
        "settings": log["settings"],
        "helibases": sorted({line["helibase"] for line in lines} - {""}),
        "lines": lines,
        "requests": requests,
        "pilots": list(pilots.values()),
    }


def helibase_at(
    events: Iterable[Event],
    plans: list[Json],
    time_zone: str,
    now: int,
    summary: Json | None = None,
) -> Json:
    """The board and the sums in one call, for those who ask only once."""
    context = context_of(plans, time_zone)
    log = fold(context, events, summary)
    return board(context, log, now) | {"sums": sums(context, log, context.clock.date(now))}
