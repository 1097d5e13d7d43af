"""The roster, from a check-in list or e-ISuite's export, and on to the ICS 220 and 203."""

from collections.abc import Iterator
from dataclasses import replace

from webapp.exchange.dispatch import TFR, Request, form_of
from webapp.exchange.gathering import TAIL_NUMBER, add_row, named
from webapp.exchange.tables.records import Filling, Record
from webapp.exchange.tables.shape import NAME_PARTS, Shape, with_whole_name
from webapp.exchange.tables.shapes.declared import list_shape
from webapp.ics.content import Content
from webapp.ics.fields import Field
from webapp.ics.forms import FORMS
from webapp.ics.forms.ics211 import ICS211, KINDS
from webapp.ics.forms.ics220.sections import PERSONNEL
from webapp.ics.plan.fleet import Fleet
from webapp.ics.plan.flows import filled, offers_for
from webapp.ics.plan.mentions import Mention, by_post, checked_in, holders, mentions_in
from webapp.ics.plan.people import TRAINEE, names_of
from webapp.ics.plan.posts import post_of
from webapp.ics.values.spelling import pattern

SYNONYMS = {
    "request_number": "request, order request number, order number, resource order, req number",
    "name": "resource name, resource name or identifier, full name, resource",
    "position": "item name, ics position, title, role, resource type",
    "phone": "cell phone, cell, mobile, mobile phone, phone number, incident contact information",
    "home_unit": "unit id, home unit or agency, unit",
    "check_in_date": "date/time check-in, check-in, checked in, check-in date/time",
    "assignment": "assigned to",
    "departure": "departure point date and time, departure point",
}
STATUSES = {"c": "checked_in", "r": "resting", "d": "demobilized", "demob": "demobilized"}
REQUEST = pattern(r"([a-z]) ?-? ?\d+((?:\.\d+)*)")
IN_AIR_OPERATIONS = pattern(
    r"\b(?:heli|air(?:craft|tanker|port)?\b|aviation|uas|drone|deck\b|take.?off|fixed.wing|ramp\b"
    r"|seat\b|(?:tolc|abro|hmgb|semg|atbm|fwbm)\b)"
)
IN_A_CREW = pattern(r"crew|member|rappel|resource advisor")


def _resource(values: dict[str, str], record: Record) -> dict[str, str]:
    values = with_whole_name(values)
    status, code = values.get("status", ""), values.get("item_code", "")
    values["status"] = STATUSES.get(status.lower(), status)
    values.setdefault("position", code)
    if TRAINEE.search(code) and not TRAINEE.search(values["position"]):
        values["position"] += " (T)"
    if values.get("kind", "").lower() not in ("", *KINDS):
        values.setdefault("resource_kind", values.pop("kind"))
    if kind := values.setdefault("kind", _kind(values)):
        tail = kind.lower() == "aircraft" and TAIL_NUMBER.search(values.get("name", ""))
        values.setdefault("n_number", tail[0] if tail else "")
    return values


def _kind(values: dict[str, str]) -> str:
    """A request's letter is its catalog. C-1.19 is a member of the crew C-1."""
    request = REQUEST.fullmatch(values.get("request_number", ""))
    if "n_number" in values:
        return "aircraft"
    if request is None:
        return ""
    if request[1].upper() == "A" and TAIL_NUMBER.search(values.get("name", "")):
        return "aircraft"
    if request[2] or request[1].upper() == "O":
        return "person"
    is_aircraft = request[1].upper() == "A" and values.get("item_code", "").upper() != TFR
    return "aircraft" if is_aircraft else "other"


def _air_operations(filling: Filling, records: list[Record]) -> None:
    roster, content = Filling(ICS211, filling.notes), filling.content
    ROSTER.fill(roster, records)
    plan = {"ics211": roster.content, "ics220": Content()}
    for offer in offers_for("ics220", plan):
        filling.content = content = filled(content, offer.content)
    posts = by_post(mentions_in("ics211", plan))
    for code in filter(posts.__contains__, PERSONNEL):
        path, first = f"personnel.{code.lower()}", min(posts[code], key=_is_trainee)
        content.values[f"{path}.name"] = names_of(holders(posts[code]))
        content.values[f"{path}.phone"] = next(iter(first.phones), "")
    for row in checked_in(roster.content, "person"):
        cells = {key: roster.content[f"{row}.{key}"] for key in ("position", "name", "phone")}
        if cells["name"] and _is_further_air_position(cells["position"]):
            add_row(content, "other_personnel", cells)
    if restrictions := [one.name for one in _requests(records) if one.code == TFR]:
        filling.put("tfr.number", ", ".join(restrictions), records[0])
    fleet = Fleet(content)
    unplaced = [
        roster.content[f"{row}.name"] or tail
        for row in checked_in(roster.content, "aircraft")
        if not fleet.named_in(tail := roster.content[f"{row}.n_number"])
        if not fleet.named_in(roster.content[f"{row}.call_sign"])
    ]
    if unplaced:
        filling.notes.append(
            f"These lack an N-number or a kind, and were left out: {named(unplaced)}."
        )
    filling.notes.append(
        "Only aircraft, the TFR and air operations positions were read, "
        "and nothing that is demobilized."
    )


def _is_further_air_position(title: str) -> bool:
    is_printed = post_of(TRAINEE.sub("", title)) in PERSONNEL
    return bool(IN_AIR_OPERATIONS.search(title)) and not is_printed and not IN_A_CREW.search(title)


def _is_trainee(mention: Mention) -> bool:
    return mention.people[0].trainee


def _organization(filling: Filling, records: list[Record]) -> None:
    found = form_of(list(_requests(records)), "ics203", filling.notes)
    filling.content = filled(filling.content, found)
    filling.notes.append("Anyone who is demobilized was left out.")


def _requests(records: list[Record]) -> Iterator[Request]:
    for values in (_resource(record.values(), record) for record in records):
        code, name = values.get("item_code") or values["position"], values.get("name", "")
        is_person = values["kind"].lower() in ("", "person")
        if is_person and name and TRAINEE.search(code) and not TRAINEE.search(name):
            name += " (T)"
        if values["status"].lower() != "demobilized":
            number, agency = values.get("request_number", ""), values.get("agency", "")
            yield Request(number, name, is_person, code, values["position"], agency=agency)


ROSTER = list_shape(
    ICS211,
    "resources",
    _resource,
    (Field("item_code", "Item code"), *NAME_PARTS),
    label="Roster",
    synonyms=SYNONYMS,
    telling=("name|last_name|n_number",),
)
SHAPES: tuple[Shape, ...] = (
    ROSTER,
    replace(
        ROSTER,
        form=FORMS["ics220"],
        name="roster",
        label="Aircraft and personnel on a roster",
        fill=_air_operations,
        rows=None,
        telling=("name|last_name", "position|item_code"),
    ),
    replace(
        ROSTER,
        form=FORMS["ics203"],
        name="roster",
        label="Positions on a roster",
        fill=_organization,
        rows=None,
        telling=("name|last_name", "position|item_code", "request_number|status"),
    ),
)
