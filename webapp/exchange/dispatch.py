"""Filled resource requests as the roster, and what they say of the ICS 220 and the ICS 203."""

import re
from dataclasses import dataclass

from webapp.exchange import UnreadableFile
from webapp.exchange.gathering import TAIL_NUMBER, add_row, named
from webapp.ics.content import Content
from webapp.ics.forms.ics220.sections import PERSONNEL
from webapp.ics.plan.fleet import UNMANNED, kind_in
from webapp.ics.plan.posts import post_of
from webapp.ics.values.spelling import pattern
from webapp.ics.values.times import spell_moment

TFR = "STFR"
SERVICE = pattern(r"service|frequenc")
FIXED_WING = pattern(r"fixed|tanker|scooper|lead ?plane|air tactical|air attack")
SPECIALISTS = ("FBAN", "IMET", "GISS", "THSP", "LTAN")
IN_SECTIONS = {
    "command": {"SOF": "safety_officer", "PIO": "information_officer", "LOFR": "liaison_officer"},
    "planning": {
        **{"PSC": "chief", "RESL": "resources_unit", "SITL": "situation_unit"},
        **{"DOCL": "documentation_unit", "DMOB": "demobilization_unit"},
    },
    "logistics": {
        **{"LSC": "chief", "SUBD": "support_director", "SPUL": "supply_unit"},
        **{"FACL": "facilities_unit", "GSUL": "ground_support_unit", "SVBD": "service_director"},
        **{"COML": "communications_unit", "MEDL": "medical_unit", "FDUL": "food_unit"},
    },
    "operations": {"OSC": "chief", "STAM": "staging_area", "AOBD": "air_operations_director"},
    "finance": {
        **{"FSC": "chief", "TIME": "time_unit", "PROC": "procurement_unit"},
        **{"COMP": "claims_unit", "COST": "cost_unit"},
    },
}
ON_THE_203 = {
    post: f"{section}.{key}" for section, keys in IN_SECTIONS.items() for post, key in keys.items()
}
ON_THE_220 = {post: f"personnel.{post.lower()}.name" for post in PERSONNEL}


@dataclass(frozen=True)
class Request:
    number: str
    """`O-3`, or `C-1.19` for a member of the crew `C-1`."""
    name: str
    is_person: bool
    code: str
    item: str
    """What the code stands for: "Helicopter, Type 3 Standard"."""
    category: str = ""
    agency: str = ""
    unit: str = ""
    departure_point: str = ""
    departure_time: str = ""

    @property
    def is_service(self) -> bool:
        return self.code == TFR or bool(SERVICE.match(self.category))

    @property
    def aircraft_list(self) -> str:
        """Where it stands on the ICS 220. Empty for what does not fly."""
        if self.is_person or self.is_service or not self.number.upper().startswith("A"):
            return ""
        kind = f"{self.category} {self.item}"
        if (known := kind_in(kind)) and known.name == UNMANNED:
            return "uas"
        if "helicopter" in kind.lower() or "helitanker" in kind.lower():
            return "helicopters"
        return "fixed_wing" if FIXED_WING.search(kind) else ""

    @property
    def tail_number(self) -> str:
        tails = set(TAIL_NUMBER.findall(self.name)) if self.aircraft_list else set()
        return tails.pop() if len(tails) == 1 else ""

    @property
    def aircraft_type(self) -> str:
        return re.sub(r"^(Helicopter|Fixed[- ]Wing), ", "", self.item) if self.aircraft_list else ""

    @property
    def post(self) -> str:
        """A crew's member may hold a chief's card, but was not ordered for that position."""
        in_a_crew = "." in self.number and not self.number.upper().startswith("O")
        return post_of(self.code).upper() if self.is_person and not in_a_crew else ""

    def __str__(self) -> str:
        return f"{self.number} {self.name}".strip()


def form_of(requests: list[Request], kind: str, notes: list[str]) -> Content:
    if unfilled := [request.number for request in requests if not request.name]:
        notes.append(f"Requests that name no resource were left out: {named(unfilled)}.")
    read = {"ics211": _roster, "ics220": _air_operations, "ics203": _organization}[kind]
    content = read([request for request in requests if request.name], notes)
    if not content.values:
        raise UnreadableFile("None of the file's requests has a place on this form.")
    return content


def _roster(requests: list[Request], notes: list[str]) -> Content:
    content = Content()
    for request in (request for request in requests if not request.is_service):
        leaves = spell_moment(request.departure_time[:16])
        parent = request.number.rpartition(".")[0]
        kind = "aircraft" if request.aircraft_list else "other"
        cells = {
            "kind": "person" if request.is_person else kind,
            "request_number": request.number,
            "name": request.name,
            "position": request.item or request.code,
            "n_number": request.tail_number,
            "type": request.aircraft_type,
            "agency": request.agency,
            "home_unit": request.unit,
            "departure": ", ".join(filter(None, (request.departure_point, leaves))),
            "remarks": parent and f"Member of {parent}",
        }
        add_row(content, "resources", cells)
    if services := [str(request) for request in requests if request.is_service]:
        notes.append(f"Services do not check in, and were left out: {named(services)}.")
    notes.append("The file says who was ordered, not who has arrived: no status was set.")
    return content


def _air_operations(requests: list[Request], notes: list[str]) -> Content:
    content = _staffed(requests, ON_THE_220, notes)
    untailed, unplaced = [], []
    for request in requests:
        if request.aircraft_list:
            mark = "identifier" if request.aircraft_list == "uas" else "n_number"
            cells = {mark: request.tail_number, "type": request.aircraft_type}
            if not request.tail_number:
                cells["call_sign"] = request.name
                untailed.append(str(request))
            if request.aircraft_list == "fixed_wing":
                tactical = re.search(r"air (tactical|attack)", request.item.lower())
                cells["role"] = "air_tactical" if tactical else "other"
            add_row(content, request.aircraft_list, cells)
        elif request.number.upper().startswith("A") and not request.is_person:
            unplaced += [str(request)] * (request.code != TFR)
    restrictions = list(dict.fromkeys(one.name for one in requests if one.code == TFR))
    if restrictions:
        content.values["tfr.number"] = ", ".join(restrictions)
    if len(restrictions) > 1:
        notes.append(f"There are several TFRs: {named(restrictions)}. Keep those in force.")
    if untailed:
        notes.append(f"These have no N-number, so the name is the call sign: {named(untailed)}.")
    if unplaced:
        notes.append(
            f"These are no helicopter, airplane or drone, and were left out: {named(unplaced)}."
        )
    notes.append("Only aircraft, the TFR and the five air operations positions were read.")
    return content


def _organization(requests: list[Request], notes: list[str]) -> Content:
    content = _staffed(requests, ON_THE_203, notes)
    unplaced = []
    for request in requests:
        if request.post == "IC":
            add_row(content, "commanders", {"name": request.name, "agency": request.agency})
        elif request.post.startswith("DIVS"):
            add_row(content, "divisions", {"supervisor": request.name})
        elif request.post.startswith("OPBD"):
            add_row(content, "branches", {"director": request.name})
        elif request.post in SPECIALISTS:
            cells = {"specialty": request.item, "name": request.name}
            add_row(content, "technical_specialists", cells)
        elif request.is_person and request.post not in ON_THE_203:
            unplaced.append(f"{request} ({request.code})")
    if unplaced:
        notes.append(f"Crew members and other positions were left out: {named(unplaced)}.")
    notes.append("People stand in the positions that they were ordered for. Check who holds each.")
    return content


def _staffed(requests: list[Request], paths: dict[str, str], notes: list[str]) -> Content:
    holders: dict[str, dict[str, None]] = {}
    for request in requests:
        if request.post in paths:
            holders.setdefault(request.post, {})[request.name] = None
    for post, names in holders.items():
        if len(names) > 1:
            notes.append(f"Several people were ordered as {post}, and share it: {named(names)}.")
    return Content({paths[post]: " / ".join(names) for post, names in holders.items()})
