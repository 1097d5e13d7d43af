"""FEMA's ICS 205 and ICS 205A."""

from webapp.exchange.contact_methods import methods_in
from webapp.exchange.gathering import add_row
from webapp.exchange.json_tree import quoted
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

CHANNEL_COLUMNS = {
    **{"zone": 52, "number": 79, "function": 132, "name": 225, "assignment": 306},
    **{"rx_frequency": 360, "rx_tone": 409, "tx_frequency": 459, "tx_tone": 508},
    **{"mode": 565, "remarks": 674},
}
RADIO_PLAN = {
    **header((154, 525), 593, 700, 534, 518),
    "prepared": (403, 526),
    **table("channels", CHANNEL_COLUMNS, evenly(440, 209, 8)),
    "instructions": (397, 134),
    **prepared_by(name=(392, 80), signature=(650, 82), signed_at=(570, 63)),
    "iap_page": (291, 62),
}
CONTACT_LIST = {
    **header((138, 717), 432, 534, 731, 716),
    **table("contacts", {"position": 112, "name": 251, "methods": 445}, evenly(658, 130, 34)),
    **prepared_by(name=(203, 114), position=(370, 114), signature=(520, 114), signed_at=(441, 96)),
    "iap_page": (209, 95),
}


def _read_radio_plan(typed: Typed, filling: Filling) -> None:
    for cells in lines_of(typed, "channels"):
        filling.add("channels", cells)
    # Airboss prints one time in both block 2 and block 6.
    filling.put("prepared_by.signed_at", " ".join(typed["prepared"].split()))


def _read_contact_list(typed: Typed, filling: Filling) -> None:
    for cells in lines_of(typed, "contacts"):
        methods = methods_in(cells.pop("methods"))
        if methods or any(cells.values()):
            row = add_row(filling.content, "contacts", cells)
        for kind, value in methods:
            filling.add(f"{row}.methods", {"kind": kind, "value": value})
            if kind == "other":
                filling.note(f'The contact method {quoted(value)} stands as typed, under "Other".')


SHEETS = (
    Sheet("ics205a", CONTACT_LIST, _read_contact_list),
    Sheet("ics205", RADIO_PLAN, _read_radio_plan),
)
