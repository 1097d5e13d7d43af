"""How each form stands on paper, one module a form."""

from dataclasses import asdict
from typing import Any

from webapp.ics.copy import Copy
from webapp.printing.sheets.ics202 import ICS202
from webapp.printing.sheets.ics203 import ICS203
from webapp.printing.sheets.ics204 import ICS204
from webapp.printing.sheets.ics205 import ICS205
from webapp.printing.sheets.ics205a import ICS205A
from webapp.printing.sheets.ics206 import ICS206
from webapp.printing.sheets.ics207 import ICS207
from webapp.printing.sheets.ics208 import ICS208
from webapp.printing.sheets.ics211 import ICS211
from webapp.printing.sheets.ics215 import ICS215, ORDERS
from webapp.printing.sheets.ics220 import ICS220
from webapp.printing.sheets.kneeboard import KNEEBOARD
from webapp.printing.sheets.parts import Sheet
from webapp.printing.sheets.wildfire import WILDFIRE
from webapp.printing.zones import zone_table

SHEETS: dict[str, dict[str, Sheet]] = {
    "ics202": {"": ICS202},
    "ics203": {"": ICS203, "chart": ICS207},
    "ics204": {"": ICS204},
    "ics205": {"": ICS205},
    "ics205a": {"": ICS205A},
    "ics206": {"": ICS206},
    "ics208": {"": ICS208},
    "ics211": {"": ICS211},
    "ics215": {"": ICS215, "orders": ORDERS},
    "ics220": {"": ICS220, "kneeboard": KNEEBOARD},
}
"""By kind and view. The view "" is the form itself."""
OTHER_LAYOUTS: dict[str, dict[str, Sheet]] = {"ics220": {"wildfire": WILDFIRE}}
"""By kind and layout. They stand in for the form itself, never for a view."""


def sheet_for(copy: Copy) -> Sheet:
    other = None if copy.view else OTHER_LAYOUTS.get(copy.form.kind, {}).get(copy.layout)
    return other or SHEETS[copy.form.kind][copy.view]


def sheet_json(kind: str) -> dict[str, Any]:
    """What `static/js/printing/sheets.js` takes as `sheet`."""
    if kind not in SHEETS:
        return {"sheets": {}, "views": {}}
    return {
        "sheets": {view: asdict(sheet) for view, sheet in SHEETS[kind].items()},
        "views": {view: sheet.label for view, sheet in SHEETS[kind].items() if view},
        "layouts": {name: asdict(sheet) for name, sheet in OTHER_LAYOUTS.get(kind, {}).items()},
        "zones": zone_table(),
    }
