"""The ICS 220's medevac, short-haul and hoist grid, and its personnel."""

from webapp.exchange.tables.records import Filling, Record
from webapp.exchange.tables.shape import NAME_PARTS, Shape, with_whole_name
from webapp.exchange.tables.shapes.declared import list_shape
from webapp.ics.fields import Field
from webapp.ics.forms.ics220 import ICS220
from webapp.ics.forms.ics220.sections import EXTRACTION_KINDS, PERSONNEL
from webapp.ics.plan.fleet import MEDEVAC
from webapp.ics.plan.people import TRAINEE
from webapp.ics.plan.posts import post_of
from webapp.ics.plan.words import says_nothing
from webapp.ics.values.simple import TICKED, UNTICKED
from webapp.ics.values.spelling import pattern, single_spaced

EXTRACTION = {
    "kind": "type, extraction, extraction type, capability type, service, role, mission",
    "aircraft": "call sign, helicopter, ship, resource, aircraft id, tail, tail number, n number, "
    "name, provider",
    "phone": "phone number, contact, contact number, contact phone, dispatch phone",
    "location": "base, based at, helibase",
    "capabilities": "capability, level of care, remarks, notes, comments",
    "medevac": "medivac",
}
EXTRACTION_WORDS = {
    "medevac": MEDEVAC,
    "short_haul": pattern(r"short[ _-]?haul"),
    "hoist": pattern(r"hoist"),
}
OF_THE_FLEET = pattern(r"make\b|model\b|avail|start\b")
PEOPLE = {
    "position": "ics position, title, role",
    "name": "full name, person",
    "phone": "phone number, cell, cell phone, mobile, contact, contact number",
}


def _extraction(filling: Filling, records: list[Record]) -> None:
    """An aircraft that does several things has a row for each."""
    for record in records:
        values = record.values()
        if record.exact:
            filling.add("extraction", values, record, record.row_id)
            continue
        ticked = [kind for kind in EXTRACTION_KINDS if _says_yes(values.get(kind, ""))]
        said = values.get("kind", "" if ticked else record.section)
        kinds = ticked + [kind for kind, words in EXTRACTION_WORDS.items() if words.search(said)]
        if not kinds:
            filling.skip(record, "it says none of medevac, short-haul and hoist.")
        for kind in dict.fromkeys(kinds):
            cell = values.get(kind, "")
            able = ("" if TICKED.fullmatch(cell) else cell, values.get("capabilities", ""))
            row = values | {"kind": kind, "capabilities": "; ".join(filter(None, able))}
            filling.add("extraction", row, record)


def _speak_of_extraction(texts: list[str]) -> bool:
    """A list of the fleet may have a column for hoists too."""
    said = any(words.search(text) for text in texts for words in EXTRACTION_WORDS.values())
    return said and not any(map(OF_THE_FLEET.match, texts))


def _says_yes(cell: str) -> bool:
    return not (says_nothing(cell) or UNTICKED.fullmatch(cell) or cell.lower().startswith("no"))


def _personnel(filling: Filling, records: list[Record]) -> None:
    """The five positions that the form prints go to their own boxes, and the rest to its list."""
    for record in records:
        values = with_whole_name(record.values())
        title, name = values.get("position", ""), values.get("name", "")
        code = post_of(single_spaced(TRAINEE.sub("", title)))
        path = f"personnel.{code.lower()}"
        is_free = code in PERSONNEL and not filling.content[f"{path}.name"]
        if is_free and name and not record.row_id and not TRAINEE.search(title):
            filling.put(f"{path}.name", name, record, "name")
            filling.put(f"{path}.phone", values.get("phone", ""), record, "phone")
        else:
            filling.add("other_personnel", values, record, record.row_id)


SHAPES: tuple[Shape, ...] = (
    list_shape(
        ICS220,
        "extraction",
        more=tuple(Field(kind, label) for kind, label in EXTRACTION_KINDS.items()),
        label="Medevac, short-haul and hoist",
        fill=_extraction,
        synonyms=EXTRACTION,
        telling=("aircraft", "kind|medevac|short_haul|hoist"),
        is_plain_from=_speak_of_extraction,
    ),
    list_shape(
        ICS220,
        "other_personnel",
        more=NAME_PARTS,
        label="Personnel",
        fill=_personnel,
        synonyms=PEOPLE,
        telling=("position", "name|last_name"),
    ),
)
