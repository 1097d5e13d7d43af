"""The ICS 215 on paper, and its list of what to order."""

from dataclasses import replace

from webapp.ics.worksheet import LINES
from webapp.printing.sheets.common import (
    footer,
    header,
    narrow_signature,
    usual_sheet,
)
from webapp.printing.sheets.parts import (
    Block,
    Cell,
    Frame,
    Framed,
    Listing,
    Phrase,
    Row,
    Sheet,
    band,
    below,
    block,
    bold,
    column,
    headless,
    plain,
    table_row,
    title,
)

RESOURCES = range(12)
COUNT = 45
"""The width of a resource's column. Here widths are half points."""
BEFORE = {
    "3. Branch": ("branch", 84),
    "4. Division, Group, or Other": ("division", 96),
    "5. Work Assignment & Special Instructions": ("work", 184),
}
LINE_NAMES = 54
OVERHEAD = 130
AFTER = {
    "7. Overhead Position(s)": ("overhead", OVERHEAD),
    "8. Special Equipment & Supplies": ("equipment", 138),
    "9. Reporting Location": ("reporting_location", 126),
    "10. Requested Arrival Time": ("arrival_time", 88),
}


def heading(phrase: Phrase, width: int) -> Cell:
    return Cell((replace(phrase, bold="both"),), width, style="turned")


def tiers(width: int, *phrases: Phrase) -> Cell:
    return Cell(phrases, width, style="tiers")


HEAD = Row(
    (
        *(heading(Phrase(name), width) for name, (_, width) in BEFORE.items()),
        heading(Phrase("6. Resources"), LINE_NAMES),
        *(heading(Phrase(path=f"name{at}"), COUNT) for at in RESOURCES),
        *(heading(Phrase(name), width) for name, (_, width) in AFTER.items()),
    ),
    100,
)
ASSIGNMENT = Row(
    (
        *(Cell(plain(key), width) for key, width in BEFORE.values()),
        tiers(LINE_NAMES, Phrase("Req."), Phrase("Have"), Phrase("Need")),
        *(
            tiers(COUNT, *plain(f"required{at}"), *plain(f"have{at}"), *bold(f"need{at}"))
            for at in RESOURCES
        ),
        *(Cell(plain(key), width) for key, width in AFTER.values()),
    ),
    44,
)


def total(name: str, key: str) -> Row:
    label = (Phrase(name, bold="label"), below("See page", "totals_page"))
    return Row(
        (
            Cell(label, sum(width for _, width in BEFORE.values()) + LINE_NAMES, "right"),
            *(
                tiers(COUNT, *bold(f"{key}{at}.singles"), *bold(f"{key}{at}.teams"))
                for at in RESOURCES
            ),
            tiers(OVERHEAD, Phrase("Single"), Phrase("ST or TF")),
        ),
        30,
    )


TOTAL_NAMES = (
    "11. Total Resources Required",
    "12. Total Resources Have on Hand",
    "13. Total Resources Need To Order",
)
TOTALS = headless("Totals", *map(total, TOTAL_NAMES, LINES))
GRID = Block(
    (HEAD,),
    (HEAD,),
    (Listing("assignments", ASSIGNMENT, ruled=12),),
    sizes=(8,),
    each="sheets",
    totals=Framed(Frame(36, 471, 580, 561), TOTALS),
)
NOTES = block(
    (band(*title("Notes", "what is too long for its place in block 6")),),
    Listing("notes", Row((Cell(bold("mark"), 1), Cell(plain("text"), 15)), 16)),
    optional=True,
)

ICS215 = Sheet(
    landscape=True,
    body=Frame(36, 101, 756, 471),
    folio=Frame(36, 561, 166, 576),
    every_page=(
        *header(350, 756),
        Framed(Frame(580, 471, 756, 561), narrow_signature("14. Prepared by", "prepared_by")),
        *footer(756, 561),
    ),
    flow=(GRID, NOTES),
    arrangement="worksheet",
)

ORDER_COLUMNS = (
    column("Resource", 150),
    column("Need To Order\n(single/ST or TF)", 80),
    column("Where", 180),
    column("Requested Arrival Time", 60),
    column("Request #", 70),
)
ORDER = table_row(
    ORDER_COLUMNS, plain("resource"), bold("count"), plain("where"), plain("when"), (), height=22
)
ORDERS = replace(
    usual_sheet(header(238, 576), ("14. Prepared by", "prepared_by")),
    flow=(
        block(
            (band(*title("13. Resources Need To Order")), Row(ORDER_COLUMNS, 27)),
            Listing("orders", ORDER, ruled=50),
        ),
    ),
    label="Need to order list",
    title="Resources to Order",
    arrangement="orders",
)
