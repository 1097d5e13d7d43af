"""The pages that a plan adds to its forms: cover, contents, and a frame for each uploaded page.

Lengths are whole tenths of a point.
"""

from dataclasses import dataclass, field

from webapp.printing.fit_rows import PT
from webapp.printing.iap.assembly import Change, Plan
from webapp.printing.lines import words_of, wrap
from webapp.printing.marks import Page, draw_line, length_of, outline
from webapp.printing.paper import PAPERS
from webapp.printing.sheets.parts import Frame

EDGE, MARGIN, FOOT = 360, 720, 560
SMALL, BODY, HEADING = 80, 110, 160
NUMBER_COLUMN = 500
PICTURE_HEIGHT = 3000
PUBLIC = "Public edition: contact lists, sensitive forms and phone numbers are left out."
UNCHECKED = "Maps, pictures and other attachments are not checked, and may hold phone numbers."
UNPUBLISHED = "Assembled from the approved forms. It may change before it is published."


@dataclass
class Column:
    """Paragraphs, one below another, on as many pages as they take."""

    width: int
    height: int
    margin: int = MARGIN
    pages: list[Page] = field(default_factory=list)
    top: int = 0

    def __post_init__(self) -> None:
        self.turn()

    def turn(self) -> None:
        self.pages.append(Page(self.width, self.height, ""))
        self.top = self.margin

    def room(self, height: int) -> Frame:
        if self.top + height > self.height - FOOT:
            self.turn()
        self.top += height
        return Frame(self.margin, self.top - height, self.width - self.margin, self.top)

    def write(
        self,
        text: str,
        size: int = BODY,
        *,
        bold: bool = False,
        centred: bool = False,
        above: int = 0,
        spare: int = 0,
    ) -> Frame | None:
        """Returns the place of its last line. `spare` stays free on the right."""
        box = None
        words = words_of(text, bold)
        self.top += above if words else 0
        for line in wrap(words, self.width - 2 * self.margin - spare, size):
            box = self.room(size * 13 // 10)
            left = (self.width - length_of(line, size)) // 2 if centred else box.left
            draw_line(self.pages[-1], line, left, box.top + size, size)
        return box


@dataclass(frozen=True)
class Place:
    """A box on one of the plan's pages, which count from 0."""

    page: int
    box: Frame


@dataclass(frozen=True)
class Front:
    pages: list[Page]
    picture: Place | None
    contents_page: int
    entries: list[Place]
    """Each part's line in the contents."""


def front_of(plan: Plan, changes: list[Change], first_pages: list[int]) -> Front:
    """It takes the same number of pages whatever `first_pages` are."""
    short, long = PAPERS[plan.paper]
    column = Column(short * PT, long * PT)
    picture = _cover(column, plan)
    column.turn()
    contents_page = len(column.pages) - 1
    column.write("Contents", HEADING, bold=True)
    entries = [
        _entry(column, part.title, part.copy.revision if part.copy else None, number)
        for part, number in zip(plan.parts, first_pages, strict=True)
    ]
    if plan.left_out:
        column.write("Not in this plan", HEADING, bold=True, above=300)
        column.write("\n".join(plan.left_out), above=60)
    if plan.earlier:
        _changes(column, f"What changed since edition {plan.earlier.edition}", plan.note, changes)
    for index, page in enumerate(column.pages):
        _foot(page, plan, index + 1)
    return Front(column.pages, picture, contents_page, entries)


def frame_for(plan: Plan, title: str, landscape: bool, number: int) -> tuple[Page, Frame]:
    """A page, and the box in which an uploaded page stands with nothing over it."""
    short, long = (side * PT for side in PAPERS[plan.paper])
    column = Column(long, short, EDGE) if landscape else Column(short, long, EDGE)
    column.write(title, bold=True)
    if plan.public:
        column.write("This attachment is not checked for phone numbers.", SMALL)
    _foot(column.pages[0], plan, number)
    return column.pages[0], column.room(column.height - FOOT - column.top)


def mark_edition(page: Page, plan: Plan) -> None:
    """Above a form's sheet, so that a loose one tells which edition it came from."""
    draw_line(page, words_of(f"IAP: {plan.standing}", True), EDGE, 260, SMALL)


def _cover(column: Column, plan: Plan) -> Place | None:
    column.top += 0 if plan.picture else 1200
    column.write("INCIDENT ACTION PLAN", HEADING, bold=True, centred=True)
    column.write(plan.incident, 320, bold=True, centred=True, above=120)
    column.write(plan.incident_number, 130, centred=True)
    column.write("Operational period", centred=True, above=200)
    column.write(plan.period, HEADING, bold=True, centred=True)
    column.top += 200
    band = column.room(360)
    outline(column.pages[-1], "shade", band)
    outline(column.pages[-1], "frame", band)
    standing = words_of(plan.standing.upper(), True)
    left = (column.width - length_of(standing, HEADING)) // 2
    draw_line(column.pages[-1], standing, left, band.bottom - 125, HEADING)
    column.write(plan.published or UNPUBLISHED, centred=True, above=80)
    if plan.edition and plan.earlier:
        replaces = f"It replaces edition {plan.earlier.edition}. The changes follow the contents."
        column.write(replaces, bold=True, centred=True)
    if plan.superseded:
        gone = f"Superseded since, and no longer in force: {'; '.join(plan.superseded)}."
        column.write(gone, bold=True, centred=True, above=80)
    for sentence in plan.outdated_headings:
        column.write(sentence, bold=True, centred=True, above=80)
    if plan.public:
        column.write(f"{PUBLIC}\n{UNCHECKED if plan.has_uploads else ''}", 90, centred=True)
    picture = None
    if plan.picture:
        column.top += 200
        box = column.room(PICTURE_HEIGHT)
        picture = Place(len(column.pages) - 1, box)
    column.write(plan.words, 130, centred=True, above=240)
    return picture


def _entry(column: Column, title: str, revision: int | None, number: int) -> Place:
    text = f"{title} (revision {revision})" if revision else title
    box = column.write(text, above=70, spare=NUMBER_COLUMN) or column.room(BODY)
    page, digits = column.pages[-1], words_of(str(number), True)
    draw_line(page, digits, box.right - length_of(digits, BODY), box.top + BODY, BODY)
    page.paths["tier"] += f"M{box.left} {box.bottom + 30}H{box.right}"
    return Place(len(column.pages) - 1, box)


def _changes(column: Column, heading: str, note: str, changes: list[Change]) -> None:
    column.write(heading, HEADING, bold=True, above=300)
    column.write(note, above=60)
    if not changes:
        column.write("Nothing that this edition shows has changed.", above=60)
    for change in changes:
        column.write(change.summary, bold=True, above=100)
        for one in change.details:
            column.write(one.label, 90, bold=True, above=40)
            column.write(f"Was: {one.before or '(empty)'}\nNow: {one.after or '(empty)'}", 90)


def _foot(page: Page, plan: Plan, number: int) -> None:
    box = Frame(EDGE, page.height - EDGE - 150, EDGE + 840, page.height - EDGE)
    outline(page, "frame", box)
    draw_line(page, words_of(f"IAP Page {number}", True), box.left + 40, box.bottom - 45, 90)
    words = words_of(f"{plan.incident} · {plan.period} · {plan.standing}", False)
    # A long name makes the line smaller, and never runs off the paper.
    room = page.width - EDGE - box.right - 80
    size = min(SMALL, SMALL * room // length_of(words, SMALL))
    draw_line(page, words, box.right + 80, box.bottom - 45, size)
