"""FEMA's ICS 203."""

from webapp.exchange.json_tree import quoted
from webapp.exchange.pdf.boxes import Spot
from webapp.exchange.pdf.sheet import (
    Filling,
    Sheet,
    Typed,
    evenly,
    header,
    lines_of,
    prepared_by,
    table,
)
from webapp.ics.values.spelling import pattern

PAIR = {"left": 430.0, "right": 526.0}
"""The two boxes on each line of block 7."""
BRANCH_TOPS = (605, 484, 362)
NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")

BRANCH_NAME = pattern(r"(branch )?([ivx]{1,4}|\d\d?|[a-z])|(?!.*\bdir).*\bbranch\b.*")
COMMANDER = pattern(r"(ic|uc|ic ?/ ?ucs?|(incident|unified) command(er)?)?")
STAFF_TITLE = pattern(r"\b(assistant|asst|deputy|officer|advisor|specialist|sof\w?|pio\w?|lofr)\b")


def _column(x: float, top: float, section: str, keys: str) -> dict[str, Spot]:
    return {f"{section}.{key}": (x, top - 15 * line) for line, key in enumerate(keys.split())}


SPOTS = {
    **header((136, 713), 429, 531, 727, 711),
    "first_commander": (205, 679),
    **table("commanders", {"label": 79, "name": 205}, (665, 650)),
    **_column(205, 635, "command", "deputy safety_officer information_officer liaison_officer"),
    **table("representatives", {"agency": 90, "name": 217}, evenly(543, 469, 6)),
    **_column(217, 437, "planning", "chief deputy resources_unit situation_unit"),
    **_column(217, 377, "planning", "documentation_unit demobilization_unit"),
    "first_specialist": (217, 346),
    **table("specialists", {"specialty": 90, "name": 217}, (332, 317, 303)),
    **_column(217, 271, "logistics", "chief deputy"),
    **_column(217, 226, "logistics", "support_director supply_unit"),
    **_column(217, 195, "logistics", "facilities_unit ground_support_unit"),
    **_column(217, 150, "logistics", "service_director communications_unit medical_unit food_unit"),
    **table("section", PAIR, (679, 664, 650, 635)),
    "alternate": (337, 650),
    **{
        key: spot
        for number, top in enumerate(BRANCH_TOPS)
        for key, spot in table(f"branch{number}", PAIR, evenly(top, top - 91, 7)).items()
    },
    "operations.air_operations_director": (479, 241),
    **table("air", {"specialty": 337, "name": 480}, (226, 211)),
    **_column(479, 179, "finance", "chief deputy time_unit procurement_unit claims_unit cost_unit"),
    **prepared_by(name=(203, 89), position=(370, 89), signature=(520, 89), signed_at=(440, 71)),
    "iap_page": (209, 70),
}


def _read(typed: Typed, filling: Filling) -> None:
    filling.add("commanders", {"name": typed["first_commander"]})
    for line in lines_of(typed, "commanders"):
        if STAFF_TITLE.search(line["label"]):
            _keep(line["label"], line["name"], filling)
        else:
            agency = "" if COMMANDER.fullmatch(line["label"]) else line["label"]
            filling.add("commanders", {"name": line["name"], "agency": agency})
    for cells in lines_of(typed, "representatives"):
        filling.add("agency_representatives", cells)
    filling.add("technical_specialists", {"name": typed["first_specialist"]})
    for cells in lines_of(typed, "specialists"):
        filling.add("technical_specialists", cells)
    _read_operations(typed, filling)


def _read_operations(typed: Typed, filling: Filling) -> None:
    chief, deputy, alternate, staging = (
        _shared(filling, *line.values()) for line in lines_of(typed, "section")
    )
    if typed["alternate"]:
        _keep(typed["alternate"], alternate, filling)
    else:
        deputy = _shared(filling, deputy, alternate)
    filling.put("operations.chief", chief)
    filling.put("operations.deputy", deputy)
    filling.put("operations.staging_area", staging)
    for number in range(len(BRANCH_TOPS)):
        director, second, *divisions = lines_of(typed, f"branch{number}")
        branch = _add_branch(director, second, filling).rpartition(".")[2]
        for line in divisions:
            if any(line.values()):
                cells = {"name": line["left"], "supervisor": line["right"], "branch": branch}
                filling.add("divisions", cells)
    for line in lines_of(typed, "air"):
        if any(line.values()):
            _keep(line["specialty"] or "Air Operations Branch", line["name"], filling)


def _add_branch(director: dict[str, str], deputy: dict[str, str], filling: Filling) -> str:
    """The form has no box for a branch's name, so people write it left of the director's."""
    if not any((*director.values(), *deputy.values())):
        return ""
    name = director.pop("left") if BRANCH_NAME.fullmatch(director["left"]) else ""
    if name and deputy["left"] == name:
        del deputy["left"]
    if not name:
        earlier = len(filling.content.rows.get("branches", ()))
        name = f"Branch {NUMERALS[earlier] if earlier < len(NUMERALS) else earlier + 1}"
        filling.note(f"A branch has no name on the form. It is called {name} here.")
    people = {
        "director": _shared(filling, *director.values()),
        "deputy": _shared(filling, *deputy.values()),
    }
    return filling.add("branches", {"name": name, **people})


def _shared(filling: Filling, *boxes: str) -> str:
    names = " / ".join(filter(None, boxes))
    if len(boxes) > 1 and all(boxes):
        filling.note(f"Two boxes were read as people who share a position: {quoted(names)}.")
    return names


def _keep(title: str, name: str, filling: Filling) -> None:
    """For the lines on which people write a position of their own."""
    filling.add("technical_specialists", {"specialty": title, "name": name})
    filling.note(f"{quoted(title)} has no line of its own, and is among the technical specialists.")


SHEET = Sheet("ics203", SPOTS, _read)
