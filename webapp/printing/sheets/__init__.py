"""How each form stands on paper, one module a form."""

from dataclasses import asdict
from typing import Any

from webapp.printing.sheets.ics220 import ICS220
from webapp.printing.sheets.parts import Sheet

SHEETS: dict[str, Sheet] = {"ics220": ICS220}


def sheet_json(kind: str) -> dict[str, Any]:
    """What `static/js/printing/sheets.js` takes as `sheet`."""
    return asdict(SHEETS[kind])
