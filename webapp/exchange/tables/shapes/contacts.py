"""The ICS 205A's contacts, from a phone list or from Google's or Outlook's address book."""

from collections.abc import Iterator

from webapp.exchange.contact_methods import methods_in
from webapp.exchange.tables.records import Cell, Filling, Record
from webapp.exchange.tables.shape import NAME_PARTS, Shape, with_whole_name
from webapp.ics.fields import Field
from webapp.ics.forms.ics205a import CONTACTS, ICS205A, METHOD_KINDS, METHOD_TYPES
from webapp.ics.values.spelling import pattern

SEVERAL = " ::: "
"""Google's, between the values of one cell."""
LABELS = {
    "other": pattern(r"fax"),
    "satellite": pattern(r"\bsat|iridium"),
    "cell": pattern(r"cell|mobile|iphone"),
    "pager": pattern(r"pager"),
    "radio": pattern(r"radio"),
}
FIELDS = (
    *CONTACTS.fields,
    *NAME_PARTS,
    *(Field(key, label, METHOD_TYPES.get(key, "text")) for key, label in METHOD_KINDS.items()),
    Field("method_kind", "Kind of number, such as Mobile"),
    Field("method", "Number or address of any kind", "contact"),
    Field("company", "Company, if there is no name"),
)
SYNONYMS = {
    "name": "full name, display name, contact name, person, contact",
    "position": "ics position, incident position, assigned position, job title, "
    "organization title, organization 1 title, role, title, assignment",
    "company": "company, organization name, organization 1 name, organization",
}
NUMBERED = r"(number)?\d?"
PATTERNS = {
    "cell": rf"(work|personal|gov)?(cell|cellular|mobile|car)(phone)?{NUMBERED}",
    "phone": rf"(business|work|home|office|desk|other|primary|companymain|contact)?phone{NUMBERED}"
    r"|office|landline|contactnumber",
    "satellite": rf"sat(ellite)?(phone)?{NUMBERED}",
    "pager": rf"pager{NUMBERED}",
    "radio": r"radio(frequency|channel|phone)?|frequency|channel",
    "email": r"email\d?(address|value)?\d?",
    "other": r"other",
    "method_kind": r"phone\d\d?(type|label)|method\d+kind|phonetype",
    "method": r"phone\d\d?value|method\d+numberchanneladdress|methods?ofcontact",
}


def _fill(filling: Filling, records: list[Record]) -> None:
    for record in records:
        values = record.values()
        if not record.exact:
            values = {"name": values.get("company", "")} | with_whole_name(values)
        row = filling.add("contacts", values, record, record.row_id)
        methods = _exported(record) if record.exact else dict.fromkeys(_methods(record))
        for kind, value in methods:
            filling.add(f"{row}.methods", {"kind": kind, "value": value}, record)


def _exported(record: Record) -> list[tuple[str, str]]:
    pairs: dict[str, dict[str, str]] = {}
    for cell in record.cells:
        if cell.key.startswith("method"):
            pairs.setdefault(_pair(cell), {})[cell.key] = cell.text
    return [(pair.get("method_kind", ""), pair.get("method", "")) for pair in pairs.values()]


def _methods(record: Record) -> Iterator[tuple[str, str]]:
    labels = {_pair(cell): cell.text for cell in record.cells if cell.key == "method_kind"}
    for cell in record.cells:
        if cell.key in METHOD_KINDS or cell.key == "method":
            label = labels.get(_pair(cell), "") if cell.key in ("method", "phone") else ""
            for value in filter(None, map(str.strip, cell.text.split(SEVERAL))):
                if label:
                    said = (kind for kind, words in LABELS.items() if words.search(label))
                    kind = next(said, "email" if "@" in value else "phone")
                    yield kind, f"Fax {value}" if LABELS["other"].search(label) else value
                elif cell.key == "method":
                    yield from methods_in(value)
                else:
                    yield cell.key, value


def _pair(cell: Cell) -> str:
    """What "Phone 2 - Type" and "Phone 2 - Value" have in common."""
    return "".join(filter(str.isdigit, cell.heading))


def _arrange(headings: list[str], keys: list[str]) -> list[str]:
    """Beside a name, "Contact" is how to reach them."""
    return [
        "method" if not key and heading.strip().lower() == "contact" else key
        for heading, key in zip(headings, keys, strict=True)
    ]


SHAPE = Shape(
    ICS205A,
    "contacts",
    "Contacts",
    FIELDS,
    _fill,
    ("name|first_name|last_name", "|".join(("position", "method", *METHOD_KINDS))),
    SYNONYMS,
    PATTERNS,
    CONTACTS,
    _arrange,
)
