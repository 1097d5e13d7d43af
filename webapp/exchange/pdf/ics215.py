"""FEMA's ICS 215. Airboss works out needs and totals, so typed ones are only checked."""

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
from webapp.ics.content import Content
from webapp.ics.worksheet import LINES, NONE, count_of, totals, with_sums

COLUMNS = {str(number): x for number, x in enumerate(evenly(242, 503, 12))}
ASSIGNMENT_COLUMNS = {
    **{"branch": 47, "division": 79, "work": 149, "overhead": 550, "equipment": 617},
    **{"reporting_location": 673, "arrival_time": 726},
}
MIDDLES = evenly(395, 183, 6)

SPOTS = {
    **header((192, 535), 553, 680, 549, 533),
    **table("resources", COLUMNS, [470]),
    **table("assignments", ASSIGNMENT_COLUMNS, MIDDLES),
    **table("required", COLUMNS, [y + 14 for y in MIDDLES]),
    **table("have", COLUMNS, MIDDLES),
    **table("need", COLUMNS, [y - 14 for y in MIDDLES]),
    **table("singles", COLUMNS, (152, 115, 81)),
    **table("teams", COLUMNS, (134, 97, 62)),
    **table("overhead_total", {"text": 550}, (144, 108, 70)),
    **prepared_by(name=(685, 131), position=(700, 111), signature=(694, 91), signed_at=(696, 69)),
}


def _read(typed: Typed, filling: Filling) -> None:
    content = filling.content
    resources = _add_resources(typed, content)
    on_page: dict[int, str] = {}
    for line, cells in enumerate(lines_of(typed, "assignments")):
        counts = {
            f"counts.{resource}.{key}": typed[f"{key}.{line}.{column}"]
            for column, resource in resources.items()
            for key in ("required", "have")
        }
        has_need = any(typed[f"need.{line}.{column}"] for column in COLUMNS)
        if has_need or any((cells | counts).values()):
            on_page[line] = add_row(content, "assignments", cells | counts).rpartition(".")[2]
    page = Content(content.values, content.rows | {"assignments": list(on_page.values())})
    _check_needs(typed, resources, on_page, with_sums(page), filling)
    _check_totals(typed, resources, page, filling)


def _add_resources(typed: Typed, content: Content) -> dict[str, str]:
    """The row id for each column in use. A further page may repeat a resource in any column."""
    earlier = {
        content[f"resources.{row_id}.name"].casefold(): row_id
        for row_id in content.rows.get("resources", ())
    }
    earlier.pop("", None)
    resources = {}
    for column in COLUMNS:
        if any(text for key, text in typed.items() if key.endswith(f".{column}")):
            name = " ".join(typed[f"resources.0.{column}"].split())
            row = earlier.pop(name.casefold(), "") or add_row(content, "resources", {"name": name})
            resources[column] = row.rpartition(".")[2]
    return resources


def _check_needs(
    typed: Typed, resources: dict[str, str], rows: dict[int, str], sums: Content, filling: Filling
) -> None:
    for line, row_id in rows.items():
        for column, resource in resources.items():
            cell = f"assignments.{row_id}.counts.{resource}"
            stated, worked_out = typed[f"need.{line}.{column}"], sums[f"{cell}.need"] or "0"
            if stated and not _agree(stated, worked_out):
                filling.note(
                    f"Need in line {line + 1}, column {int(column) + 1} is {quoted(stated)}, "
                    f"but Required less Have is {worked_out}. Airboss shows {worked_out}."
                )


def _check_totals(typed: Typed, resources: dict[str, str], page: Content, filling: Filling) -> None:
    """A total may be that of its page or, on the last page, that of all."""
    sums = totals(page), totals(filling.content)
    for line, key in enumerate(LINES):
        for column, resource in resources.items():
            singles, teams = typed[f"singles.{line}.{column}"], typed[f"teams.{line}.{column}"]
            stated = f"{singles}/{teams}".removesuffix("/")
            if stated and not any(_agree(stated, summed[resource][key]) for summed in sums):
                filling.note(
                    f"Block {11 + line}, column {int(column) + 1} is {quoted(stated)}, "
                    f"but the column adds up to {sums[0][resource][key]}. Airboss shows the sum."
                )
        if text := typed[f"overhead_total.{line}.text"]:
            filling.note(f"{quoted(text)} at the end of block {11 + line} was left out.")


def _agree(stated: str, worked_out: str) -> bool:
    count = NONE if stated == "-" else count_of(stated)
    return count is not None and count == count_of(worked_out)


SHEET = Sheet("ics215", SPOTS, _read)
