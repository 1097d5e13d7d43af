"""Hours, loads and cost, by aircraft, helibase and day."""

from webapp.ics.helibase.clock import minutes_in
from webapp.ics.helibase.context import Context
from webapp.ics.helibase.declaration import HOUR, LOADS, Json
from webapp.ics.helibase.ledger import AIRCRAFT_DAY

COUNTS = ("flights", "incomplete", "left_out", "no_pilot", *LOADS)
ADDED = ("flight_minutes", "logged_minutes", "metered", "unpriced", *COUNTS)


def _flown(day: Json) -> int:
    seconds: int = day["meter"]["seconds"] if day["meter"] else day["logged"]
    return seconds


def _rate_on(rates: dict[str, int], date: str) -> int:
    """The first rate that was given holds for the days before it too."""
    since = max((day for day in rates if day <= date), default=min(rates, default=""))
    return rates.get(since, 0)


def _figures(day: Json, rates: Json | None, date: str) -> Json:
    cost = None
    if rates:
        cost = (_flown(day) * _rate_on(rates["hourly_rate"], date) + HOUR // 2) // HOUR
        cost += _rate_on(rates["daily_rate"], date) + rates["extras"].get(date, 0)
    return {key: day[key] for key in COUNTS} | {
        "flight_minutes": minutes_in(_flown(day)),
        "logged_minutes": minutes_in(day["logged"]),
        "metered": int(bool(day["meter"])),
        "unpriced": int(_flown(day) > 0 and not (rates and rates["hourly_rate"])),
        "cost_cents": cost,
    }


def _total(rows: list[Json]) -> Json:
    costs = [row["cost_cents"] for row in rows if row["cost_cents"] is not None]
    added = {key: sum(row[key] for row in rows) for key in ADDED}
    return added | {"cost_cents": sum(costs) if costs else None}


def _grouped(rows: list[Json], key: str) -> list[Json]:
    groups: dict[str, list[Json]] = {}
    for row in rows:
        groups.setdefault(row[key], []).append(row)
    labels = ("aircraft", "call_sign", "helibase") if key == "aircraft" else (key,)
    return [
        {label: group[-1][label] for label in labels} | _total(group)
        for _, group in sorted(groups.items())
    ]


def daily_rows(context: Context, log: Json) -> list[Json]:
    """A row for each aircraft and day with something logged, or with availability to pay."""
    planned: dict[str, Json] = {}
    for period in context.periods:
        planned.setdefault(period["date"], {}).update({a["key"]: a for a in period["aircraft"]})
    rows: list[Json] = []
    latest: Json = {}
    for date in sorted({*log["days"], *planned}):
        listed = planned.get(date, {})
        latest |= listed
        days = {
            k: AIRCRAFT_DAY for k, row in listed.items() if row["can_fly"] and k in log["rates"]
        }
        days |= log["days"].get(date, {}).get("aircraft", {})
        for key, day in sorted(days.items()):
            aircraft, row = log["aircraft"][key], latest.get(key, {})
            base = row.get("base", "")
            # A move holds for its day. After that, an ICS 220 that lists the aircraft knows best.
            labels = {
                "date": date,
                "aircraft": aircraft["name"],
                "call_sign": row.get("call_sign") or aircraft["details"].get("call_sign", ""),
                "helibase": day["helibase"] if day["moved"] else base or day["helibase"],
            }
            rows.append(labels | _figures(day, log["rates"].get(key), date))
    return rows


def sums(context: Context, log: Json, date: str) -> Json:
    """The sums of one day, of all days up to it, and each day's total for a chart."""

    def table(rows: list[Json]) -> Json:
        groups = {"aircraft": _grouped(rows, "aircraft"), "helibases": _grouped(rows, "helibase")}
        return groups | {"total": _total(rows)}

    rows = [row for row in daily_rows(context, log) if row["date"] <= date]
    day = table([row for row in rows if row["date"] == date])
    return {"date": date, "day": day, "to_date": table(rows), "days": _grouped(rows, "date")}


def computed(log: Json) -> Json:
    """The sums as a log's file gives them: as text, and without the loads that are zero."""
    found: Json = {"aircraft": {}, "pilots": {}}
    for date, day in sorted(log["days"].items()):
        for key, row in sorted(day["aircraft"].items()):
            if row["flights"] or row["incomplete"] or row["meter"]:
                figures = {"flight_minutes": str(minutes_in(_flown(row)))}
                figures |= {load: str(row[load]) for load in LOADS if row[load]}
                found["aircraft"].setdefault(log["aircraft"][key]["name"], {})[date] = figures
        for key, row in sorted(day["pilots"].items()):
            figures = {f"{name}_minutes": str(minutes_in(row[name])) for name in ("flight", "duty")}
            found["pilots"].setdefault(log["pilots"][key]["name"], {})[date] = figures
    return found
