"""The ICS 203 from rows of positions and names."""

from webapp.exchange.json_tree import quoted
from webapp.exchange.tables.records import Filling, Record
from webapp.exchange.tables.shape import NAME_PARTS, Shape, with_whole_name
from webapp.ics.fields import Field
from webapp.ics.forms.ics203 import ICS203, SPECIALTIES
from webapp.ics.plan.divisions import is_division
from webapp.ics.plan.mentions import ORGANIZATION_TITLES
from webapp.ics.plan.people import TRAINEE
from webapp.ics.plan.posts import post_of
from webapp.ics.values.spelling import pattern, single_spaced

PATHS = {post_of(title): path for path, title in ORGANIZATION_TITLES.items()}
SPECIALISTS = {post_of(title) for title in SPECIALTIES}
SPECIALIST = pattern(r"\bspecialists?\b|\bthsp\b")
REPRESENTATIVE = pattern(r"\b(?:agency(?:/organization)? )?rep(?:resentative)?s?\b|\barep\b")
OFFICE = pattern(r"\b(?:supervisor|supv?|director|deputy|opbd)\b\.?|division/group|,")
FIELDS = (
    Field("position", "Position"),
    Field("name", "Name"),
    *NAME_PARTS,
    Field("agency", "Agency"),
    Field("branch", "Branch"),
    Field("division", "Division/group"),
)
SYNONYMS = {
    "position": "ics position, incident position, incident assigned position, title, role",
    "name": "full name, person, assigned, assigned to, filled by, names",
}


def _fill(filling: Filling, records: list[Record]) -> None:
    for record in records:
        values = with_whole_name(record.values())
        title, name = values.get("position", ""), values.get("name", "")
        if TRAINEE.search(title) and name and not TRAINEE.search(name):
            name += " (T)"
        values |= {"position": single_spaced(TRAINEE.sub("", title)), "name": name}
        if not name:
            filling.skip(record, f"it names nobody as {quoted(title)}.")
        elif not _place(filling, values, record):
            filling.skip(record, f"the ICS 203 has no position {quoted(title)}.")


def _place(filling: Filling, values: dict[str, str], record: Record) -> bool:
    title = values["position"]
    post, unit = post_of(title), single_spaced(OFFICE.sub("", title))
    # As on the paper form, "Chief" and "Deputy" stand under their section's name.
    within = (f"{record.section} {title}", f"{title} {record.section} chief")
    posts = (post, *map(post_of, within))
    if post == "IC":
        filling.add("commanders", values, record)
    elif path := next((PATHS[one] for one in posts if one in PATHS), None):
        _name(filling, path, values["name"], record)
    elif post.removeprefix("deputy ").startswith("OPBD") or unit.lower().startswith("branch "):
        if not (branch := values.get("branch", unit if unit.lower() != "branch" else "")):
            return False
        row = f"branches.{filling.row_named('branches', branch, record)}"
        role = "deputy" if post.startswith("deputy") else "director"
        _name(filling, f"{row}.{role}", values["name"], record)
    elif post.startswith("DIVS") or is_division(title):
        division = values.get("division") or (unit if post != "DIVS" else "")
        found = {"name": division, "supervisor": values["name"]}
        filling.add("divisions", found | {"branch": values.get("branch", "")}, record)
    elif REPRESENTATIVE.search(f"{title} {record.section}"):
        agency = single_spaced(REPRESENTATIVE.sub("", title))
        filling.add("agency_representatives", {"agency": agency} | values, record)
    elif post in SPECIALISTS or SPECIALIST.search(f"{title} {record.section}"):
        filling.add("technical_specialists", values | {"specialty": title}, record)
    else:
        return False
    return True


def _name(filling: Filling, path: str, name: str, record: Record) -> None:
    """A second row for a position names someone who shares it."""
    named = filling.content[path]
    if name not in named.split(" / "):
        filling.put(path, f"{named} / {name}" if named else name, record, "name")


SHAPE = Shape(
    ICS203, "positions", "Positions", FIELDS, _fill, ("position", "name|last_name"), SYNONYMS
)
