"""The ICS 203 on paper: two columns of forty rows, as on FEMA's form."""

from dataclasses import replace

from webapp.printing.sheets.common import (
    header,
    usual_sheet,
)
from webapp.printing.sheets.parts import (
    Cell,
    Frame,
    Framed,
    Listing,
    Phrase,
    Row,
    band,
    bold,
    detail,
    headless,
    plain,
    table_row,
    title,
)

HEIGHT = 15
LABEL, NAME = 108, 146
"""The widths in the left column."""
NARROW_LABEL, IDENTIFIER, SUPERVISOR = 91, 86, 109
"""The widths in the right column."""
LEFT, RIGHT = (LABEL, NAME), (NARROW_LABEL, IDENTIFIER + SUPERVISOR)


def section(name: str) -> Row:
    return band(*title(name), height=HEIGHT, caption=True)


def held(label: Phrase | str, path: str, widths: tuple[int, int] = LEFT) -> Row:
    """A position, and who holds it."""
    words = (Phrase(label) if isinstance(label, str) else label,)
    return Row((Cell(words, widths[0], "right"), Cell(plain(path), widths[1])), HEIGHT)


def staff(key: str, widths: tuple[int, int] = LEFT, **labels: str) -> list[Row]:
    return [held(label, f"{key}.{name}", widths) for name, label in labels.items()]


def branch(label: str, widths: tuple[int, int], *name: Phrase) -> Row:
    cells = (Cell((Phrase(label, bold="label"),), widths[0], "right"), Cell(name, widths[1]))
    return Row(cells, HEIGHT, shaded=True, caption=bool(name))


def intelligence(place: str, widths: tuple[int, int] = LEFT) -> Row:
    return replace(
        held("Intel./Investigations", "intelligence.lead", widths), when=f"placed.{place}"
    )


COMMANDER = Row(
    (
        Cell((Phrase("IC/UCs"),), LABEL, "right"),
        Cell((*plain("name"), detail("", "agency")), NAME),
    ),
    HEIGHT,
)
AGENCY_COLUMNS = (Cell((Phrase("Agency/Organization"),), LABEL), Cell((Phrase("Name"),), NAME))
SPECIALIST = Row(
    (
        Cell((Phrase("Technical Specialist"),), LABEL, "right"),
        Cell((*plain("name"), detail("", "specialty")), NAME),
    ),
    HEIGHT,
)
LEFT_COLUMN = headless(
    "Blocks 3 to 6",
    section("3. Incident Commander(s) and Command Staff"),
    Listing("commanders", COMMANDER, least=3),
    *staff(
        "command",
        deputy="Deputy",
        safety_officer="Safety Officer",
        information_officer="Public Info. Officer",
        liaison_officer="Liaison Officer",
    ),
    intelligence("command_staff"),
    section("4. Agency/Organization Representatives"),
    Row(AGENCY_COLUMNS, HEIGHT),
    Listing(
        "agency_representatives",
        table_row(AGENCY_COLUMNS, plain("agency"), plain("name"), height=HEIGHT),
        least=6,
    ),
    section("5. Planning Section"),
    *staff(
        "planning",
        chief="Chief",
        deputy="Deputy",
        resources_unit="Resources Unit",
        situation_unit="Situation Unit",
        documentation_unit="Documentation Unit",
        demobilization_unit="Demobilization Unit",
    ),
    intelligence("planning"),
    Listing("technical_specialists", SPECIALIST, least=4),
    section("6. Logistics Section"),
    *staff("logistics", chief="Chief", deputy="Deputy"),
    branch("Support Branch", LEFT),
    *staff(
        "logistics",
        support_director="Director",
        supply_unit="Supply Unit",
        facilities_unit="Facilities Unit",
        ground_support_unit="Ground Support Unit",
    ),
    branch("Service Branch", LEFT),
    *staff(
        "logistics",
        service_director="Director",
        communications_unit="Communications Unit",
        medical_unit="Medical Unit",
        food_unit="Food Unit",
    ),
)

DIVISION = Row(
    (
        Cell((Phrase("Division/Group"),), NARROW_LABEL, "right"),
        Cell(plain("name"), IDENTIFIER),
        Cell(plain("supervisor"), SUPERVISOR),
    ),
    HEIGHT,
)
EMPTY = Row(tuple(Cell((), width) for width in RIGHT), HEIGHT, spare=True)
RIGHT_COLUMN = headless(
    "Blocks 7 and 8",
    section("7. Operations Section"),
    *staff("operations", RIGHT, chief="Chief", deputy="Deputy"),
    EMPTY,
    *staff("operations", RIGHT, staging_area="Staging Area"),
    intelligence("operations", RIGHT),
    # Any later, they would seem to belong to the last branch.
    Listing("unbranched", DIVISION),
    Listing(
        "branches",
        branch("Branch", RIGHT, *bold("name")),
        under=(
            held("Branch Director", "director", RIGHT),
            held("Deputy", "deputy", RIGHT),
            Listing("divisions", DIVISION, least=5),
        ),
    ),
    replace(
        band(Phrase("Air Operations Branch", bold="label")),
        height=HEIGHT,
        shaded=True,
        caption=True,
    ),
    *staff("operations", RIGHT, air_operations_director="Air Ops Branch Dir."),
    EMPTY,
    EMPTY,
    section("8. Finance/Administration Section"),
    *staff(
        "finance",
        RIGHT,
        chief="Chief",
        deputy="Deputy",
        time_unit="Time Unit",
        procurement_unit="Procurement Unit",
        claims_unit="Comp/Claims Unit",
        cost_unit="Cost Unit",
    ),
    replace(section("Intelligence/Investigations Section"), when="placed.section"),
    replace(held("Chief", "intelligence.lead", RIGHT), when="placed.section"),
)

ICS203 = replace(
    usual_sheet(
        header(234, 576), ("9. Prepared by", "prepared_by"), ("Approved by", "approved_by")
    ),
    first_page=(
        Framed(Frame(36, 101, 290, 681), LEFT_COLUMN),
        Framed(Frame(290, 101, 576, 681), RIGHT_COLUMN),
    ),
    arrangement="organization",
)
