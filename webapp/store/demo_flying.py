"""Invented flying for the demo's helibase logs."""

from collections.abc import Callable, Iterator

from webapp.ics.helibase.clock import Clock, add_days, day_number
from webapp.ics.helibase.declaration import MINUTE, Event

CEDAR, JUNIPER, MARMOT, QUILL = "Cedar Helibase", "Juniper Air Base", "Marmot HB", "Quill HB"
PILOTS = {
    "N164SK": "Lou Tanaka",
    "N205HX": "Riley Stone",
    "N350KT": "Casey Moreau",
    "N412MV": "Pat Okafor",
    "N802FB": "Jesse Ward",
    "N718HT": "Blair Novak",
    "N947CH": "Shay Duarte",
    "N205GC": "Remy Holt",
    "N58HL": "Val Osei",
}
CEDAR_FLEET = {
    "N164SK": (CEDAR, 9400, 21_000),
    "N205HX": (CEDAR, 2150, 6200),
    "N350KT": (CEDAR, 1400, 3400),
    "N412MV": (CEDAR, 2600, 7100),
    "N802FB": (JUNIPER, 2900, 3800),
}
"""Each aircraft's base, hourly rate and daily availability."""
GRANITE_FLEET = {
    "N718HT": (QUILL, 9600, 22_000),
    "N947CH": (QUILL, 8800, 24_000),
    "N58HL": (QUILL, 1150, 2600),
    "N205GC": (MARMOT, 2150, 6200),
}
CARGO = (("2 pumps and hose", 600), ("drinking water and meals", 850), ("saw fuel and oil", 300))


class Day:
    """One day's events, in stories. A story, such as a flight, is logged whole or not at all."""

    def __init__(self, clock: Clock, incident_id: str, date: str, is_first: bool) -> None:
        self.clock, self.date, self.is_first = clock, date, is_first
        self.number = day_number(date) or 0
        self.stories: list[list[Event]] = []
        self._prefix = f"demo-{incident_id}-{date}"

    def event(self, time: str, kind: str, later: int = 0, **values: object) -> Event:
        """`later` is in minutes. The id is the same at every start of the demo."""
        at = (self.clock.instant(f"{self.date}T{time}") or 0) + later * MINUTE
        event = {key: str(value) for key, value in values.items()}
        subject = event.get("aircraft") or event.get("pilot", "")
        id_ = f"{self._prefix}-{time[:2]}{time[3:]}-{kind}-{subject.partition(' ')[0]}".lower()
        return event | {"id": id_.rstrip("-"), "at": self.clock.stamp(at), "kind": kind}

    def tell(self, *events: Event) -> None:
        self.stories.append(list(events))

    def hire(self, fleet: dict[str, tuple[str, int, int]]) -> None:
        for aircraft, (base, hourly, daily) in fleet.items() if self.is_first else ():
            terms = {"helibase": base, "hourly_rate": hourly, "daily_rate": daily}
            self.tell(self.event("06:00", "aircraft", 0, aircraft=aircraft, **terms))

    def duty(self, on: str, off: str, *aircraft: str) -> None:
        for name in aircraft:
            self.tell(self.event(on, "duty_on", pilot=PILOTS[name]))
            self.tell(self.event(off, "duty_off", pilot=PILOTS[name]))

    def flight(
        self, time: str, aircraft: str, route: tuple[str, ...], minutes: int, **loads: int
    ) -> list[Event]:
        """One that is longer than the check-in interval is handed off over the fire."""
        off = {"from": route[0], "to": route[1], "pilot": PILOTS[aircraft], "fuel": "2:30"}
        aboard = 1 + loads.get("passengers", 0)
        events = [self.event(time, "off", 0, aircraft=aircraft, aboard=aboard, **off)]
        if minutes > 25:
            events.append(self.event(time, "hand_off", 9, aircraft=aircraft, to="Air Attack"))
        elif minutes > 15:
            events.append(self.event(time, "check_in", 12, aircraft=aircraft, place=route[1]))
        landed = self.event(time, "landed", minutes, aircraft=aircraft, place=route[-1], **loads)
        return [*events, landed]

    def cargo(self, aircraft: str, base: str, spot: str) -> None:
        what, pounds = CARGO[self.number % len(CARGO)]
        asked = {"what": f"Cargo: {what}, {pounds} lb", "to": spot, "needed": "1130"}
        request = self.event("07:42", "request", 0, requester="Division A", **asked)
        self.tell(request)
        self.tell(self.event("10:40", "assign", request=request["id"], aircraft=aircraft))
        off, landed = self.flight("11:00", aircraft, (base, spot), 13, cargo_lb=pounds)
        self.tell(
            off | {"request": request["id"]},
            landed,
            self.event("11:14", "done", request=request["id"]),
            *self.flight("11:20", aircraft, (spot, base), 12),
        )


def cedar_gulch(day: Day) -> None:
    """The medevac and ready-alert aircraft are never down, since that would warn on the plan."""
    turn, drops = day.number % 5, (CEDAR, "Division A", CEDAR)
    day.hire(CEDAR_FLEET)
    day.duty("07:00", "19:30", "N164SK", "N205HX", "N350KT", "N412MV")
    day.tell(*day.flight("08:30", "N350KT", (CEDAR, "Perimeter", CEDAR), 20 + turn, passengers=2))
    day.tell(
        *day.flight("09:00", "N205HX", (CEDAR, "H-1"), 14, passengers=5 + turn % 3),
        *day.flight("09:20", "N205HX", ("H-1", CEDAR), 12),
    )
    day.cargo("N205HX", CEDAR, "H-1")
    day.tell(*day.flight("10:00", "N164SK", drops, 70 + 12 * turn, water_gal=14_000 + 2000 * turn))
    if turn == 1:
        down = {"aircraft": "N164SK", "status": "maintenance", "note": "Chip light"}
        up = {"aircraft": "N164SK", "status": "available"}
        day.tell(day.event("12:10", "status", 0, **down), day.event("15:40", "status", 0, **up))
    else:
        day.tell(*day.flight("14:00", "N164SK", drops, 85 + 9 * turn, water_gal=18_000))
    if turn >= 3:
        fire = (JUNIPER, "Division A", JUNIPER)
        day.duty("09:00", "18:00", "N802FB")
        day.tell(*day.flight("14:30", "N802FB", fire, 48, retardant_gal=750))
        day.tell(*day.flight("15:10", "N205HX", drops, 55 + turn, water_gal=2700))


def granite_creek(day: Day) -> None:
    day.hire(GRANITE_FLEET)
    day.duty("07:00", "20:00", *GRANITE_FLEET)
    day.tell(*day.flight("09:00", "N58HL", (QUILL, "Fire perimeter", QUILL), 52, passengers=2))
    day.tell(*day.flight("11:30", "N718HT", (QUILL, "DIV A", QUILL), 110, water_gal=27_500))
    day.tell(*day.flight("12:15", "N947CH", (QUILL, "DIV M", QUILL), 95, water_gal=22_000))
    day.cargo("N205GC", MARMOT, "H-4")


Script = Callable[[Day], None]


def flying(
    script: Script, incident_id: str, clock: Clock, days: int, since: int | None, now: int
) -> Iterator[Event]:
    """The stories that end after `since` and by `now`: of the last days, and the day of `since`."""
    dates = {add_days(clock.date(now), -back) for back in range(days)}
    first = min(dates) if since is None else ""
    for date in sorted(dates if since is None else {*dates, clock.date(since)}):
        day = Day(clock, incident_id, date, is_first=date == first)
        script(day)
        for story in day.stories:
            if (since or 0) < (clock.instant(story[-1]["at"]) or 0) <= now:
                yield from story
