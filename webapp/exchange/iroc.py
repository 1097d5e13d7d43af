"""IROC's export of an incident's requests: Cognos XML with a table for each."""

import re
from xml.etree.ElementTree import Element

from webapp.exchange import UnreadableFile
from webapp.exchange.dispatch import Request, form_of
from webapp.exchange.gathering import check_kind, check_row_count
from webapp.exchange.xml_tree import parse_xml, root_of, text_of
from webapp.ics.content import Content

NAME = "IROC export"
KINDS = ("ics211", "ics220", "ics203")

ASIDE = re.compile(r" ?\([^()]*\)")


def recognizes(data: bytes) -> bool:
    return root_of(data) == "dataset"


def read(data: bytes, kind: str, notes: list[str]) -> Content:
    check_kind(kind, KINDS, "An IROC export")
    # Before parsing, which takes seconds at this size. One row is the incident's.
    check_row_count(data.count(b"<row>") - 1)
    tables: dict[str, list[Element]] = {}
    for table in parse_xml(data, notes).iterfind("datatable"):
        tables.setdefault(text_of(table, "id").lower(), []).extend(table.iterfind("row"))
    if not tables.get("incidentrequests"):
        raise UnreadableFile("This Cognos report has no rows in a table IncidentRequests.")
    content = form_of([_request(row) for row in tables["incidentrequests"]], kind, notes)
    incidents = tables.get("incidentheader", [])
    if len(incidents) > 1:
        notes.append(f"The file covers {len(incidents)} incidents. All their requests were read.")
    for incident in incidents[:1]:
        content.values["incident.name"] = text_of(incident, "incname")
        content.values["incident.number"] = text_of(incident, "incnumber")
    return content


def _request(row: Element) -> Request:
    cells = {cell.tag: " ".join((cell.text or "").split()) for cell in row}

    def cell(name: str) -> str:
        return cells.get(name.lower(), "")

    name = cell("ResName") or cell("AssignmentName")
    is_person = cell("ReqCatalogName").lower() == "overhead" and "," in name
    if cell("LastName"):
        person = " ".join(filter(None, map(cell, ("FirstName", "MiddleName", "LastName"))))
    else:
        last, _, given = ASIDE.sub("", name).partition(",")
        person = f"{given} {last}".strip() if is_person else ""
    marked = f"{name} {cell('FilledCatalogItemCode')} {cell('FilledCatalogItemName')}".upper()
    if person and ("(T)" in marked or "(T-A)" in marked or "TRAINEE" in marked):
        person += " (T)"
    return Request(
        number=cell("ReqNumber"),
        name=person or name,
        is_person=bool(person),
        code=ASIDE.sub("", cell("FilledCatalogItemCode")).upper(),
        item=cell("FilledCatalogItemName"),
        category=cell("ReqCategoryName"),
        agency=cell("ResProvAgencyAbbrev"),
        unit=cell("ResProvUnitCode"),
        departure_point=cell("JetPort"),
        departure_time=cell("MobETD"),
    )
