"""Pilots' hours against their limits."""

from webapp.ics.helibase.clock import add_days, day_number, minutes_in, spell_hours
from webapp.ics.helibase.context import Context
from webapp.ics.helibase.declaration import LIMITS, MINUTE, SETTINGS, Json, say
from webapp.ics.helibase.ledger import PILOT_DAY, finding, pilots_in
from webapp.ics.references import gist

LOOK_BACK = 28
"""The days that can bear on a pilot's standing today."""


def settings_on(log: Json, date: str) -> Json:
    since = max((day for day in log["settings_from"] if day <= date), default="")
    settings: Json = log["settings_from"].get(since, SETTINGS)
    return settings


def _whole(seconds: int) -> int:
    """Limits are judged on the minutes that people see."""
    return minutes_in(seconds) * MINUTE


def _logged(log: Json, key: str, date: str) -> Json | None:
    return log["days"][date]["pilots"].get(key) if date in log["days"] else None


def _days_worked(log: Json, pilot: Json, dates: list[str]) -> dict[str, int]:
    """The flight time of each of these dates that has duty or flight."""
    return {
        date: (day or PILOT_DAY)["flight"] + pilot["prior"].get(date, 0)
        for date in dates
        if (day := _logged(log, pilot["key"], date)) or date in pilot["prior"]
    }


def _counts(log: Json, worked: dict[str, int]) -> list[Json]:
    """For each day worked: the flight in 6 days, the days worked in 14, and any day off owed."""
    flown = {day_number(date) or 0: seconds for date, seconds in worked.items()}
    counts, count_from, owed = [], 0, None
    for date in sorted(worked):
        day, settings = day_number(date) or 0, settings_on(log, date)
        if owed is not None and day > owed:
            count_from = owed + 1
        six = _whole(sum(flown.get(n, 0) for n in range(max(count_from, day - 5), day + 1)))
        is_over = sum(n in flown for n in range(day - 13, day + 1)) > 14 - settings["days_off"]
        earns = six >= settings["day_off_after"]
        counts.append(
            {"date": date, "six": six, "owed": owed == day, "earns": earns, "over": is_over}
        )
        owed = day + 1 if earns else None
    return counts


def _breach(rule: str, message: str, name: str, date: str, time: int, limit: int) -> Json:
    spelled = limit if rule == "H-DAYS-OFF" else spell_hours(limit)
    text = say(message, name=name, date=date, time=spell_hours(time), limit=spelled)
    return finding(rule, text, date, name)


def _rest_breaches(name: str, count: Json, rest: int | None, limits: Json) -> list[Json]:
    date, found = count["date"], []
    if rest is not None and _whole(rest) < limits["rest_limit"]:
        found.append(_breach("H-REST", "rest", name, date, rest, limits["rest_limit"]))
    if count["owed"]:
        found.append(_breach("H-SIX-DAYS", "day_off_owed", name, date, 0, limits["day_off_after"]))
    if count["over"]:
        found.append(_breach("H-DAYS-OFF", "days_off", name, date, 0, limits["days_off"]))
    return found


def breaches(log: Json, pilot: Json) -> list[Json]:
    """The limits that a pilot has passed on this incident."""
    name, found = pilot["name"], []
    worked = _days_worked(log, pilot, [*log["days"], *pilot["prior"]])
    for count in _counts(log, worked):
        date = count["date"]
        if day := _logged(log, pilot["key"], date):
            limits = settings_on(log, date)
            for rule, message, time, limit in (
                ("H-FLIGHT-DAY", "flight_day", worked[date], limits["flight_limit"]),
                ("H-DUTY-DAY", "duty_day", day["duty"], limits["duty_limit"]),
                ("H-SIX-DAYS", "six_days", count["six"], limits["six_day_limit"]),
            ):
                if _whole(time) > limit:
                    found.append(_breach(rule, message, name, date, time, limit))
            found += _rest_breaches(name, count, day["rest"], limits)
    return found


def _day_off_due(log: Json, worked: dict[str, int], counts: list[Json], today: str) -> str:
    """The first day that must be off, for a pilot who works every day until then."""
    first = add_days(today, 1) if today in worked else today
    if counts and counts[-1]["earns"] and add_days(counts[-1]["date"], 1) == first:
        return first
    start, days = day_number(first) or 0, [day_number(date) or 0 for date in worked]
    for ahead in range(14):
        if ahead + 1 + sum(n > start + ahead - 14 for n in days) > 14 - log["settings"]["days_off"]:
            return add_days(first, ahead)
    return ""


def standing(context: Context, log: Json, name: str, now: int) -> Json:
    """A pilot's hours, with the flight and the duty that are under way."""
    key, limits, today = gist(name), log["settings"], context.clock.date(now)
    blank: Json = {"key": key, "name": name, "duty": None, "last_duty": None}
    pilot = log["pilots"].get(key) or blank | {"prior": {}, "days_off": {}}
    dates = [add_days(today, back) for back in range(-LOOK_BACK, 1)]
    worked = _days_worked(log, pilot, dates)
    flight_date, flying = today, ""
    for _, aircraft in sorted(log["aircraft"].items()):
        flight = aircraft["flight"]
        if flight and flight["pilot"] and key in map(gist, pilots_in(flight["pilot"])):
            flying = aircraft["name"]
            if 0 <= now - flight["off"] <= LIMITS["longest_flight"]:
                flight_date = flight["date"]
                worked[flight_date] = worked.get(flight_date, 0) + now - flight["off"]
    duty, last = pilot["duty"], pilot["last_duty"]
    on_duty = bool(duty) and now - duty["on"] <= LIMITS["longest_duty"]
    day: Json = _logged(log, key, duty["date"] if on_duty else today) or PILOT_DAY
    duty_time = day["duty"] + max(now - duty["on"], 0) if on_duty else day["duty"] or None
    rest = day["rest"]
    if not duty and rest is None and last and last["date"] != today:
        rest = max(now - last["off"], 0)
    count = _counts(log, {today: 0} | worked)[-1]
    flown = worked.get(flight_date, 0)
    lefts = {
        "flight_left": limits["flight_limit"] - _whole(flown),
        "six_days_left": limits["six_day_limit"] - count["six"],
        "duty_left": None if duty_time is None else limits["duty_limit"] - _whole(duty_time),
    }
    planned = sorted(date for date in pilot["days_off"] if date >= today)
    return lefts | {
        "pilot": pilot["name"],
        "flying": flying,
        "on_duty_since": duty["on"] if on_duty else None,
        "duty_never_ended": bool(duty) and not on_duty,
        "flight": flown,
        "duty": duty_time,
        "rest": rest,
        "six_days": count["six"],
        "left": min(left for left in lefts.values() if left is not None),
        "days": [{"date": date, "flight": worked.get(date)} for date in dates[-6:]],
        "days_off": [{"date": date, "event": pilot["days_off"][date]} for date in planned],
        "off_today": today in planned,
        "day_off_due": _day_off_due(log, worked, _counts(log, worked), today),
        "needs_rest": _rest_breaches(pilot["name"], count, rest, limits),
    }


def before_take_off(
    context: Context, log: Json, pilot: str, now: int, seconds: int = 0
) -> list[Json]:
    """The limits that a flight of that length would pass. With no length, any flight at all."""
    today, found = context.clock.date(now), []
    for typed in pilots_in(pilot):
        hours = standing(context, log, typed, now)
        name = hours["pilot"]
        for rule, message, left in (
            ("H-FLIGHT-DAY", "would_flight", hours["flight_left"]),
            ("H-DUTY-DAY", "would_duty", hours["duty_left"]),
            ("H-SIX-DAYS", "would_six_days", hours["six_days_left"]),
        ):
            if left is not None and max(seconds, MINUTE) > left:
                text = say(message, name=name, time=spell_hours(left))
                found.append(finding(rule, text, today, name))
        found += hours["needs_rest"]
        if hours["off_today"]:
            found.append(finding("H-DAYS-OFF", say("would_day_off", name=name), today, name))
    return found
