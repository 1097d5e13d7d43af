"""The ICS 205 on paper."""

from dataclasses import replace

from webapp.printing.sheets.common import (
    LOCATED_INCIDENT,
    period,
    usual_sheet,
)
from webapp.printing.sheets.parts import (
    Frame,
    Framed,
    Listing,
    Row,
    asked,
    band,
    block,
    bold,
    column,
    headless,
    line,
    paragraph,
    plain,
    stack,
    table_row,
    title,
)

PREPARED = headless(
    "2. Date/Time Prepared",
    line(*title("2. Date/Time Prepared")),
    line(asked("Date:", "prepared_by.signed_at.date")),
    line(asked("Time:", "prepared_by.signed_at.time")),
)

COLUMNS = (
    column("Zone Grp.", 32),
    column("Ch #", 24),
    column("Function", 85),
    column("Channel Name/Trunked Radio System Talkgroup", 99),
    column("Assignment", 72),
    column("RX Freq\nN or W", 60),
    column("RX Tone/NAC", 52),
    column("TX Freq\nN or W", 60),
    column("TX Tone/NAC", 52),
    column("Mode\n(A, D, or M)", 54),
    column("Remarks", 130),
)
CHANNEL = table_row(
    COLUMNS,
    *map(plain, ("zone", "number", "function", "name", "assignment")),
    bold("rx_frequency"),
    plain("rx_tone"),
    bold("tx_frequency"),
    *map(plain, ("tx_tone", "mode.code", "remarks")),
    height=31,
)
CHANNELS = block(
    (band(*title("4. Basic Radio Channel Use")), Row(COLUMNS, 36)),
    Listing("channels", CHANNEL, ruled=16),
)

ICS205 = replace(
    usual_sheet(
        (
            Framed(Frame(36, 57, 266, 101), LOCATED_INCIDENT),
            Framed(Frame(266, 57, 490, 101), PREPARED),
            Framed(Frame(490, 57, 756, 101), period(3)),
        ),
        ("6. Prepared by (Communications Unit Leader)", "prepared_by"),
        landscape=True,
    ),
    first_page=stack(
        36, 756, 101, (CHANNELS, 419), (paragraph("5. Special Instructions", "instructions"), 531)
    ),
)
