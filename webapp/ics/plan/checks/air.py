"""Where an ICS 220 disagrees with itself. Daylight is one of its own rules, to work offline."""

from collections.abc import Iterator

from webapp.ics.air.tfr import ending_of, miles_outside, tfrs_of
from webapp.ics.content import Content
from webapp.ics.periods import wall_clock
from webapp.ics.plan import Plan
from webapp.ics.plan.checks.found import Found, found
from webapp.ics.plan.fleet import (
    TAIL_OR_CALL_SIGN,
    Aircraft,
    Fleet,
    Kind,
    kind_in,
    registration_of,
    tail_of,
)
from webapp.ics.plan.places import Places
from webapp.ics.plan.words import quoted
from webapp.ics.rules.rows import DayOrder
from webapp.ics.values import coordinates_of
from webapp.ics.values.spelling import plain
from webapp.ics.values.times import minutes_of, moment_of, spell_moment

Doubt = tuple[str, str, str]
"""A rule, a path and a message."""

READY_ALERT = {"ready_alert.medevac": "X-MEDEVAC", "ready_alert.new_incident": "X-READY-ALERT"}
EARLY = 3 * 60
"""How long before a period's start a time still means that day, and not the next."""
ON_THE_EDGE = 0.05
"""Nautical miles by which a rounded radius or position may be off."""


def within_the_summary(plan: Plan, wanted: list[str]) -> Iterator[Found]:
    summary = plan["ics220"]
    fleet = Fleet(summary)
    for doubt in (
        *_ready_alert(summary, fleet),
        *_tail_numbers(fleet),
        *_bases(summary, fleet),
        *_missions(summary, fleet),
        *_helispots(summary),
        *_ending_tfrs(summary),
    ):
        yield found("ics220", *doubt)


def _ready_alert(summary: Content, fleet: Fleet) -> Iterator[Doubt]:
    for path, rule in READY_ALERT.items():
        marks = TAIL_OR_CALL_SIGN.findall(plain(summary[path]))
        # One aircraft may be given by both its marks, of which the list has only one.
        if marks and not fleet.named_in(summary[path]):
            yield rule, path, f"{marks[0]} is not among the helicopters or fixed-wing aircraft."


def _tail_numbers(fleet: Fleet) -> Iterator[Doubt]:
    seen = set()
    for aircraft in fleet.aircraft:
        if (tail := tail_of(aircraft.n_number)) and tail in seen:
            message = f"{quoted(aircraft.n_number)} is listed twice. Check both rows."
            yield "X-TAIL-NUMBER", registration_of(aircraft.row), message
        seen.add(tail)


def _bases(summary: Content, fleet: Fleet) -> Iterator[Doubt]:
    places = Places(summary)
    ends = (path for end in ("from", "to") for path in summary.expand(f"missions.*.{end}"))
    bases = [f"{aircraft.row}.base" for aircraft in fleet.aircraft]
    for path in dict.fromkeys((*bases, *ends)):
        meant = places.meant_by(summary[path])
        if missing := summary[path] if meant else places.missing_from(summary[path]):
            hint = f" Did you mean {quoted(meant)}?" if meant else ""
            yield "X-BASE", path, f"{quoted(missing)} is not among the bases and helispots.{hint}"


def _missions(summary: Content, fleet: Fleet) -> Iterator[Doubt]:
    order = DayOrder(summary)

    def ready(aircraft: Aircraft) -> int:
        """One whose time is open, such as "O/R", may be there at any time."""
        minutes = minutes_of(summary[f"{aircraft.row}.available"])
        return 0 if minutes is None else order(minutes)

    first_of: dict[Kind, Aircraft] = {}
    for aircraft in sorted(fleet.aircraft, key=ready):
        first_of.setdefault(aircraft.kind, aircraft)
    for row in summary.expand("missions.*") if fleet.aircraft else ():
        # The form's own rules check a mission that names its aircraft.
        if summary[f"{row}.aircraft"]:
            continue
        function, start = summary[f"{row}.function"], minutes_of(summary[f"{row}.start"])
        named = fleet.named_in(" ".join(TAIL_OR_CALL_SIGN.findall(plain(function))))
        kind = kind_in(function)
        able = named or [one for listed, one in first_of.items() if kind and kind.may_be(listed)]
        first = min(able, key=ready, default=None)
        if kind and not first:
            yield "X-AVAILABLE", f"{row}.function", f"No {kind} is listed for this mission."
        elif first and start is not None and order(start) < ready(first):
            subject = f"{quoted(first.label)} is not" if named else f"No {kind} is"
            time = summary[f"{first.row}.available"]
            yield "X-AVAILABLE", f"{row}.start", f"{subject} available before {time}."


def _helispots(summary: Content) -> Iterator[Doubt]:
    tfrs = tfrs_of(summary)
    shapes = [(tfr.shape, tfr.number) for tfr in tfrs if tfr.shape]
    # A helispot may lie in the very TFR whose shape is not known.
    if not shapes or len(shapes) < len(tfrs):
        return
    for row in summary.expand("bases.*"):
        position = coordinates_of(summary[f"{row}.location"])
        if not position or summary[f"{row}.kind"] != "helispot":
            continue
        away, number = min((miles_outside(shape, position), number) for shape, number in shapes)
        if away > ON_THE_EDGE:
            name = summary[f"{row}.name"]
            subject = quoted(name) if plain(name) else "This helispot"
            which = "the TFR" if len(shapes) == 1 else f"the nearest TFR, {quoted(number)}"
            message = f"{subject} is {away:.1f} NM outside {which.strip(', ')}. Check its position."
            yield "X-TFR", f"{row}.location", message


def _ending_tfrs(summary: Content) -> Iterator[Doubt]:
    """A TFR is carried from day to day, and outlives its NOTAM unless someone is told."""
    starts, ends = moment_of(summary["period.from"]), moment_of(summary["period.to"])
    for path in ("tfr.hours", *summary.expand("other_tfrs.*.hours")):
        ending = ending_of(summary[path])
        try:
            local = wall_clock(ending, summary["incident.time_zone"]) if ending else ""
        except (KeyError, ValueError, OSError):
            return  # With no zone, UTC cannot be compared with the period.
        if starts and ends and (moment := moment_of(local)) and moment < ends:
            when = "before this period begins" if moment <= starts else "within this period"
            message = f"This TFR's NOTAM ends on {spell_moment(local)}, {when}. Paste the next."
            yield "X-TFR-ENDS", path, message
