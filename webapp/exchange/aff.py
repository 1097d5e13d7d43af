"""Automated Flight Following: the XML in which tracking vendors report where aircraft are."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from xml.etree.ElementTree import Element

from webapp.exchange import UnreadableFile
from webapp.exchange.xml_tree import parse_xml, root_of, text_of
from webapp.ics import limits

NAME_CHARACTERS = 64
CLOCKS_MAY_DIFFER = timedelta(minutes=5)
NOT_AFF = "This is no Automated Flight Following file, which is XML with data, posList and acPos."
# The format has no place for an aircraft's name, so each vendor puts it in telemetry of its own.
TAIL_NUMBER = re.compile(r"(aircraft)?(reg(istration)?|tail|n)(number|no)?")
CALL_SIGN = re.compile("callsign")
FOOT, KNOT = 0.3048, 1852 / 3600
FEET = dict.fromkeys(("", "m", "meters", "metres"), 1 / FOOT) | {"ft": 1, "feet": 1}
KNOTS = dict.fromkeys(("", "m/s", "meters/sec", "metres/sec"), 1 / KNOT) | {"kt": 1, "knots": 1}
DEGREES = {"": 1.0, "track-true": 1.0, "degrees": 1.0}


@dataclass(frozen=True)
class Report:
    unit: str
    """The serial number of the tracking unit."""
    at: str
    """In UTC, spelled so that the later one sorts last."""
    latitude: float
    longitude: float
    feet: int | None
    knots: int | None
    track: int | None
    """Degrees from true north."""
    tail_number: str
    call_sign: str


class Unusable(Exception):
    """What one report has that a position cannot have."""


def read_reports(data: bytes, now: datetime, notes: list[str]) -> list[Report]:
    """The newest report of each unit. Notes say what was skipped. Raises `UnreadableFile`."""
    if root_of(data) != "data":
        raise UnreadableFile(NOT_AFF)
    root = parse_xml(data, notes)
    if root.find("poslist") is None and "affschema" not in root.get("xmlns", "").lower():
        raise UnreadableFile(NOT_AFF)
    elements = root.findall("poslist/acpos")
    if len(elements) > limits.ROWS:
        raise UnreadableFile(
            f"The file has {len(elements):,} positions. The limit is {limits.ROWS:,}."
        )
    newest: dict[str, Report] = {}
    skipped: Counter[str] = Counter()
    for element in elements:
        try:
            report = _report(element, now)
        except Unusable as fault:
            skipped[str(fault)] += 1
        else:
            newest[report.unit] = newer(newest.get(report.unit, report), report)
    notes += (f"Skipped {n:,} of {len(elements):,} positions: {why}." for why, n in skipped.items())
    return list(newest.values())


def newer(kept: Report, arrived: Report) -> Report:
    """A vendor need not name the aircraft in each report, so a name outlasts its position."""
    old, new = (kept, arrived) if arrived.at > kept.at else (arrived, kept)
    if new.tail_number or new.call_sign:
        return new
    return replace(new, tail_number=old.tail_number, call_sign=old.call_sign)


def _report(element: Element, now: datetime) -> Report:
    stated = {name.lower(): value.strip() for name, value in element.items()}
    unit = stated.get("esn") or stated.get("unitid", "")
    if not 0 < len(unit) <= NAME_CHARACTERS:
        raise Unusable("no usable esn or UnitID")
    latitude, longitude = _number(text_of(element, "lat")), _number(text_of(element, "long"))
    if latitude is None or longitude is None or abs(latitude) > 90 or abs(longitude) > 180:
        raise Unusable("no Lat and Long on earth, in decimal degrees")
    if stated.get("fix", "").lower() == "invalid" or latitude == longitude == 0:
        raise Unusable("no GPS fix")
    track = _measure(element.find("heading"), DEGREES)
    return Report(
        unit,
        _time(stated.get("datetime", ""), now),
        latitude,
        longitude,
        feet=_measure(element.find("altitude"), FEET),
        knots=_measure(element.find("speed"), KNOTS),
        track=track and track % 360,
        tail_number=_telemetry(element, TAIL_NUMBER),
        call_sign=_telemetry(element, CALL_SIGN),
    )


def _time(text: str, now: datetime) -> str:
    try:
        moment = datetime.fromisoformat(text if "T" in text else "")
        moment = moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC)
    except (ValueError, OverflowError):
        raise Unusable("no dateTime like 2026-08-14T17:05:00Z") from None
    # It would look fresh for ever, and hold off each true position after it.
    if moment > now + CLOCKS_MAY_DIFFER:
        raise Unusable("a time in the future. Check the server's clock")
    return moment.isoformat(timespec="seconds")


def _number(text: str) -> float | None:
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        return None
    return number if abs(number) < 1e6 else None


def _measure(element: Element | None, factors: dict[str, float]) -> int | None:
    """None for units that are not known: no altitude is better than a wrong one."""
    if element is None:
        return None
    number, factor = _number(element.text or ""), factors.get(element.get("units", "").lower())
    return None if number is None or factor is None else round(number * factor)


def _telemetry(element: Element, name: re.Pattern[str]) -> str:
    for item in element.iterfind("telemetry"):
        if name.fullmatch(re.sub("[^a-z]", "", item.get("name", "").lower())):
            return " ".join(item.get("value", "").split())[:NAME_CHARACTERS]
    return ""
