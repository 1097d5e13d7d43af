"""FEMA's fillable forms, version 3: which sheet a page is, and several pages as one form."""

from webapp.exchange import UnreadableFile
from webapp.exchange.gathering import named
from webapp.exchange.pdf import ics203, ics205, ics215, ics220
from webapp.exchange.pdf.boxes import Box, Page
from webapp.exchange.pdf.sheet import Filling, Sheet, Typed
from webapp.ics.content import Content
from webapp.ics.forms import FORMS
from webapp.ics.values.times import moment_of

SHEETS = (*ics220.SHEETS, ics203.SHEET, *ics205.SHEETS, ics215.SHEET)
KINDS = tuple(dict.fromkeys(sheet.kind for sheet in SHEETS))
SPARE_BOXES = 5
"""How many a page may have lost, or gained: signing removes some, and teams add their own."""


def kinds_in(pages: list[Page]) -> tuple[str, ...]:
    """Those that are filled in come first."""
    filled_first = sorted(pages, key=lambda page: not any(box.text for box in page.boxes))
    matches = filter(None, map(_match, filled_first))
    return tuple(dict.fromkeys(sheet.kind for sheet, _ in matches))


def read(pages: list[Page], kind: str, notes: list[str]) -> Content:
    filling = Filling(FORMS[kind], notes)
    seen: list[Typed] = []
    for page in pages:
        filling.page = page.number
        sheet, boxes = _match(page) or (None, {})
        if sheet is None or sheet.kind != kind:
            if any(box.text for box in page.boxes):
                what = f"an {FORMS[sheet.kind].number}" if sheet else "no sheet that Airboss knows"
                filling.note(f"This is {what}. It was left out.")
            continue
        typed = dict.fromkeys(sheet.spots, "") | {key: box.text for key, box in boxes.items()}
        if typed in seen and any(typed.values()):
            filling.note("This repeats an earlier page. It was left out.")
            continue
        seen.append(typed)
        _read_page(sheet, typed, filling)
        strays = [box.text for box in page.boxes if box.text and box not in boxes.values()]
        if strays := strays + page.comments:
            filling.note(f"Text outside FEMA's fields was left out: {named(strays)}.")
    if not filling.content.values:
        raise UnreadableFile(
            f"This {filling.form.number} is blank: nothing is typed in its fields. "
            "Text or ink that lies over the page cannot be read."
        )
    return filling.content


def _match(page: Page) -> tuple[Sheet, dict[str, Box]] | None:
    """The sheet that has its boxes in the same places, and the box at each of its spots."""
    # Joining PDFs can leave a second widget on top of the first. The filled one counts.
    filled_last = sorted(page.boxes, key=lambda box: bool(box.text))
    places = {(box.left, box.bottom): box for box in filled_last}.values()
    for sheet in SHEETS:
        if abs(len(places) - len(sheet.spots)) > SPARE_BOXES:
            continue
        boxes = {
            key: box for box in places for key, spot in sheet.spots.items() if box.covers(spot)
        }
        if len(boxes) == len(set(boxes.values())) >= len(sheet.spots) - SPARE_BOXES:
            return sheet, boxes
    return None


def _read_page(sheet: Sheet, typed: Typed, filling: Filling) -> None:
    period = {
        f"period.{end}": f"{typed[f'date_{end}']} {typed[f'time_{end}']}".strip()
        for end in ("from", "to")
    }
    starts = moment_of(period["period.from"]), moment_of(filling.content["period.from"])
    if all(starts) and starts[0] != starts[1]:
        filling.note(f"This is for another period, from {period['period.from']}. It was left out.")
        return
    for path, text in (typed | period).items():
        if path in filling.form.fields:
            filling.put(path, text)
    sheet.read(typed, filling)
