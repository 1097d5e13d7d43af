"""Regroups a form's rows as its paper has them. Mirrored by `static/js/printing/arranging.js`.

Each function takes the typed content, and changes the printed one.
"""

from collections.abc import Callable
from dataclasses import asdict

from webapp.ics.content import YES, Content, beside
from webapp.ics.copy import Copy
from webapp.ics.values.names import last_name_first
from webapp.ics.values.spelling import matching
from webapp.ics.worksheet import LINES, orders
from webapp.printing import arranging_air
from webapp.printing.fit_rows import SMALLEST
from webapp.printing.lines import words_of, wrap
from webapp.printing.sheets import sheet_for
from webapp.printing.sheets.parts import Sheet

FEMA_BRANCHES, BRANCH_ROWS = 3, 24
"""The ICS 203 has room for three branches, in this many rows."""
COLUMNS = 12
"""The resources on one sheet of the ICS 215."""
HEADING_ROOM, COUNT_ROOM = (900, 2), (200, 1)
"""The length and the number of lines that the ICS 215's narrow cells hold."""
PLACES = ("command_staff", "planning", "operations")
ASSIGNMENT = (
    *("branch", "division", "work"),
    *("overhead", "equipment", "reporting_location", "arrival_time"),
)
REMARKED = ("request_number", "name", "n_number", "call_sign", "remarks")


def arranged(copy: Copy, printed: Content, sheet: Sheet | None = None) -> Content:
    """For a sheet, or else for the one that the copy asks for."""
    sheet = sheet or sheet_for(copy)
    for tag in sheet.tags:
        for path in copy.content.expand(tag.paths):
            if matching(tag.matches, copy.content[path]):
                printed.values.setdefault(beside(path, tag.key), tag.value)
    if sheet.arrangement:
        ARRANGEMENTS[sheet.arrangement](copy.content, printed)
    return printed


def _add_row(printed: Content, path: str, row: dict[str, str]) -> None:
    ids = printed.rows.setdefault(path, [])
    ids.append(str(len(ids)))
    printed.values.update({f"{path}.{ids[-1]}.{key}": value for key, value in row.items()})


def _filled_rows(typed: Content, path: str, *keys: str) -> list[str]:
    ids = typed.rows.get(path, [])
    return [id_ for id_ in ids if any(typed[f"{path}.{id_}.{key}"] for key in keys)]


def _organization(typed: Content, printed: Content) -> None:
    branches, divisions = list(typed.rows.get("branches", ())), typed.rows.get("divisions", [])
    known = set(branches)
    for division in divisions:
        branch = typed[f"divisions.{division}.branch"]
        row = {key: typed[f"divisions.{division}.{key}"] for key in ("name", "supervisor")}
        _add_row(printed, f"branches.{branch}.divisions" if branch in known else "unbranched", row)
    # Empty branches, to write in. Each takes three rows, and one more for a division.
    while len(branches) < FEMA_BRANCHES and 3 * len(branches) + len(divisions) + 4 <= BRANCH_ROWS:
        branches.append("(empty)")
    printed.rows["branches"] = branches
    placement = typed["intelligence.placement"]
    if placement or typed["intelligence.lead"]:
        printed.values[f"placed.{placement if placement in PLACES else 'section'}"] = YES


def _contacts(typed: Content, printed: Content) -> None:
    ids = typed.rows.get("contacts", [])
    keys = {id_: last_name_first(typed[f"contacts.{id_}.name"]) for id_ in ids}
    printed.rows["contacts"] = sorted(ids, key=lambda id_: (not keys[id_], keys[id_]))
    for method in typed.expand("contacts.*.methods.*"):
        kind, odd = typed[f"{method}.kind"], printed[f"{method}.kind.other"]
        if value := " ".join(filter(None, (odd, typed[f"{method}.value"]))):
            path = f"{method.rpartition('.')[0]}.by_kind.{kind if kind and not odd else 'other'}"
            printed.values[path] = f"{printed[path]}, {value}" if printed[path] else value


def _worksheet(typed: Content, printed: Content) -> None:
    """A sheet for each twelve resources, in which a value's key ends in its column's number."""
    resources = typed.rows.get("resources", [])

    def narrow(text: str, room: tuple[int, int]) -> str:
        if not text or len(wrap(words_of(text, True), room[0], SMALLEST)) <= room[1]:
            return text
        mark = f"*{len(printed.rows.get('notes', ())) + 1}"
        _add_row(printed, "notes", {"mark": mark, "text": text})
        return mark

    for number, start in enumerate(range(0, max(len(resources), 1), COLUMNS)):
        columns = list(enumerate(resources[start : start + COLUMNS]))
        sheet = {}
        for at, resource in columns:
            sheet[f"name{at}"] = narrow(typed[f"resources.{resource}.name"], HEADING_ROOM)
            for line in LINES:
                singles, _, teams = printed[f"totals.{resource}.{line}"].partition("/")
                sheet[f"{line}{at}.singles"] = narrow(singles, COUNT_ROOM)
                sheet[f"{line}{at}.teams"] = narrow(teams, COUNT_ROOM)
        _add_row(printed, "sheets", sheet)
        for path in typed.expand("assignments.*"):
            row = {key: typed[f"{path}.{key}"] for key in ASSIGNMENT}
            for at, resource in columns:
                for line in LINES:
                    count = printed[f"{path}.counts.{resource}.{line}"]
                    row[f"{line}{at}"] = narrow(count, COUNT_ROOM)
            _add_row(printed, f"sheets.{number}.assignments", row)


def _orders(typed: Content, printed: Content) -> None:
    for order in orders(typed):
        _add_row(printed, "orders", asdict(order))


def _roster(typed: Content, printed: Content) -> None:
    for id_ in _filled_rows(typed, "resources", "remarks"):
        _add_row(printed, "remarked", {key: typed[f"resources.{id_}.{key}"] for key in REMARKED})


ARRANGEMENTS: dict[str, Callable[[Content, Content], None]] = {
    "organization": _organization,
    "contacts": _contacts,
    "roster": _roster,
    "worksheet": _worksheet,
    "orders": _orders,
    "air_summary": arranging_air.for_fema,
    "wildfire": arranging_air.for_wildfire,
    "kneeboard": arranging_air.for_kneeboard,
}
"""By the name that a sheet gives as its `arrangement`."""
