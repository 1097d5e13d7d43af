"""How each form stands on paper, one module a form."""

from dataclasses import asdict
from typing import Any

from webapp.printing.sheets.ics207 import ICS207
from webapp.printing.sheets.ics220 import ICS220
from webapp.printing.sheets.parts import Sheet

SHEETS: dict[str, dict[str, Sheet]] = {
    "ics203": {"chart": ICS207},
    "ics220": {"": ICS220},
}
"""By kind and view. The view "" is the form itself."""


def sheet_json(kind: str) -> dict[str, Any]:
    """What `static/js/printing/sheets.js` takes as `sheet`."""
    sheets = SHEETS.get(kind, {})
    return {
        "sheets": {view: asdict(sheet) for view, sheet in sheets.items()},
        "views": {view: sheet.label for view, sheet in sheets.items() if view},
    }
