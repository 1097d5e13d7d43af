"""Places an organization on as many sheets as it needs, in FEMA's arrangement.

Command stands at the top with its staff to the right, and under it each section with its columns.
Mirrored by `static/js/printing/chart/layout.js`. Lengths are whole tenths of a point.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import count, islice

from webapp.ics.organization import Position
from webapp.printing.chart.boxes import (
    GAP,
    INDENT,
    PADDING,
    Box,
    Column,
    Entry,
    entries_for,
    entry_for,
    pour_columns,
    resumed,
    set_head,
)
from webapp.printing.lines import advance
from webapp.printing.sheets.parts import Frame

SIZES = (160, 140, 120, 110, 100, 90, 80)
SMALLEST = 70
GUTTER = 50
"""Between columns."""
DROP = 80
"""From a box to the line that it shares with its neighbours."""
BESIDE_WORDS = GUTTER + 2 * INDENT + 2 * PADDING
"""What a column takes of its width, at the deepest level."""


@dataclass
class Chart:
    """One sheet's worth."""

    number: int
    size: int
    boxes: list[tuple[Frame, Box]] = field(default_factory=list)
    connectors: str = ""
    """SVG path data."""


@dataclass(frozen=True)
class Limb:
    """Command with its staff, or a section chief with the section."""

    head: Entry
    below: list[Entry]


@dataclass(frozen=True)
class SetLimb:
    head: Box
    columns: list[Column]
    rest: Limb | None

    @property
    def span(self) -> int:
        return max(len(self.columns), 1)


def arrange(command: Position, frame: Frame, blank: bool) -> list[Chart]:
    """In the largest type that takes no more sheets than the smallest, and breaks no word."""
    staff = [position for position in command.below if position.advises]
    top = Limb(entry_for(command, blank), entries_for(staff, blank))
    sections = [
        Limb(entry_for(chief, blank), entries_for(list(chief.below), blank))
        for chief in command.below
        if not chief.advises
    ]
    entries = (entry for limb in (top, *sections) for entry in (limb.head, *limb.below))
    longest = max(advance(word.text, word.bold) for entry in entries for word in entry.words)
    width = frame.right - frame.left

    def least_column(size: int) -> int:
        return max(size * 25 // 2, longest * size // 1000 + 1 + BESIDE_WORDS)

    fewest = list(_sheets(top, sections, frame, SMALLEST, min(least_column(SMALLEST), width // 5)))
    for size in SIZES:
        if least_column(size) <= width // 5:
            tried = _sheets(top, sections, frame, size, least_column(size))
            if len(charts := list(islice(tried, len(fewest) + 1))) <= len(fewest):
                return charts
    return fewest


def _sheets(
    command: Limb, sections: list[Limb], frame: Frame, size: int, least_column: int
) -> Iterator[Chart]:
    for number in count(1):
        chart = Chart(number, size)
        room = (frame.bottom - frame.top) * (35 if sections else 100) // 100
        rest = _place_command(chart, command, replace(frame, bottom=frame.top + room))
        if sections:
            sections = _place_sections(chart, sections, frame, least_column)
        yield chart
        if not rest and not sections:
            return
        command = rest or Limb(resumed(command.head.title), [])


def _rest(limb: Limb, head: Entry | None, below: list[Entry]) -> Limb | None:
    return Limb(head or resumed(limb.head.title), below) if head or below else None


def _place_command(chart: Chart, command: Limb, frame: Frame) -> Limb | None:
    whole, room = frame.right - frame.left, frame.bottom - frame.top
    has_representatives = any(entry.parent for entry in command.below)
    wide = whole * (26 if has_representatives else 24) // 100
    right = frame.right - whole * (53 if has_representatives else 38) // 100
    head, head_left = set_head(command.head, wide, room, chart.size, chart.number)
    chart.boxes.append((Frame(right - wide, frame.top, right, frame.top + head.height), head))

    most = (frame.right - right) // wide
    columns, staff_left = pour_columns(
        command.below, most, wide - GUTTER, room - DROP, chart.size, chart.number
    )
    if columns:
        last = _hang(chart, columns, right + GUTTER, frame.top + DROP, wide)
        chart.connectors += f"M{right} {frame.top + DROP}H{last}"
    return _rest(command, head_left, staff_left)


def _place_sections(
    chart: Chart, sections: list[Limb], frame: Frame, least_column: int
) -> list[Limb]:
    whole = frame.right - frame.left + GUTTER
    line = max(placed.bottom for placed, _ in chart.boxes) + DROP
    top = line + DROP

    # Spare columns go to the first section that overflows: Operations, if it does.
    shares = [1] * len(sections)
    while True:
        width = min(whole // sum(shares), max(chart.size * 20, least_column))
        limbs = _set_sections(chart, sections, shares, width, frame.bottom - top)
        short = next((i for i, limb in enumerate(limbs) if limb.rest and limb.rest.below), None)
        if short is None or sum(shares) >= whole // least_column:
            break
        shares[short] += 1

    command = chart.boxes[0][0]
    stems = [(command.left + command.right) // 2]
    chart.connectors += f"M{stems[0]} {command.bottom}V{line}"
    taken = sum(limb.span for limb in limbs) * width
    left = max(stems[0] - (taken - GUTTER) // 2, frame.left)
    for limb in limbs:
        stems.append(_place_section(chart, limb, left, top, width))
        chart.connectors += f"M{stems[-1]} {line}V{top}"
        left += limb.span * width
    chart.connectors += f"M{min(stems)} {line}H{max(stems)}"
    return [limb.rest for limb in limbs if limb.rest]


def _set_sections(
    chart: Chart, sections: list[Limb], shares: list[int], width: int, room: int
) -> list[SetLimb]:
    width -= GUTTER
    heads = [set_head(limb.head, width, room // 3, chart.size, chart.number) for limb in sections]
    height = max(head.height for head, _ in heads)
    limbs = []
    for limb, share, (head, head_left) in zip(sections, shares, heads, strict=True):
        below = room - height - DROP * (share > 1)
        columns, left = pour_columns(limb.below, share, width, below, chart.size, chart.number)
        limbs.append(SetLimb(replace(head, height=height), columns, _rest(limb, head_left, left)))
    return limbs


def _place_section(chart: Chart, limb: SetLimb, left: int, top: int, width: int) -> int:
    """Gives the middle of the chief's box."""
    start, bottom = left + (limb.span - 1) * width // 2, top + limb.head.height
    chart.boxes.append((Frame(start, top, start + width - GUTTER, bottom), limb.head))
    middle = start + (width - GUTTER) // 2
    line = bottom + DROP * (limb.span > 1)
    last = _hang(chart, limb.columns, left, line, width)
    if limb.span > 1:
        chart.connectors += f"M{middle} {bottom}V{line}M{left + INDENT // 2} {line}H{last}"
    return middle


def _hang(chart: Chart, columns: list[Column], left: int, top: int, width: int) -> int:
    """Hangs columns side by side from a line or a box. Gives where the last one is attached."""
    for index, column in enumerate(columns):
        edge, bottom = left + index * width, top
        # How far down the connector of each level has come.
        reached = [top, top]
        for box in column:
            start = edge + INDENT * (1 + box.indented)
            placed = Frame(start, bottom + GAP, edge + width - GUTTER, bottom + GAP + box.height)
            chart.boxes.append((placed, box))
            bottom, middle = placed.bottom, placed.top + box.height // 2
            chart.connectors += f"M{start - INDENT // 2} {reached[box.indented]}V{middle}H{start}"
            reached = [reached[0], middle] if box.indented else [middle, bottom]
    return left + (len(columns) - 1) * width + INDENT // 2
