"""The blocks that stand on every ICS form."""

from webapp.printing.sheets.parts import (
    Block,
    Cell,
    Frame,
    Framed,
    Phrase,
    Row,
    headless,
    line,
    side_by_side,
    title,
)

INCIDENT = headless(
    "1. Incident Name",
    line(*title("1. Incident Name")),
    line(Phrase(path="incident.name", bold="value")),
    line(Phrase("Incident Number:", "incident.number")),
)


def _ends(label: str, part: str) -> Row:
    return side_by_side(
        Phrase(f"{label} From:", f"period.from.{part}", bold="value", empty="label"),
        Phrase(f"{label} To:", f"period.to.{part}", bold="value", empty="label"),
    )


PERIOD = headless(
    "2. Operational Period",
    side_by_side(*title("2. Operational Period"), Phrase("Time Zone:", "incident.time_zone")),
    _ends("Date", "date"),
    _ends("Time", "time"),
)

IAP_PAGE = headless("IAP Page", line(Phrase("IAP Page", "iap_page", bold="both", empty="line")))
EDITION = headless(
    "Version",
    line(
        Phrase("Revision", "copy.revision"),
        Phrase("Form version", "form_version", before="·"),
        Phrase(path="copy.standing", bold="value", before="·"),
    ),
)


def footer(right: int, top: int) -> tuple[Framed, ...]:
    """The last line of a sheet, after the page number."""
    return (
        Framed(Frame(166, top, 250, top + 15), IAP_PAGE, numbered=True),
        Framed(Frame(250, top, right, top + 15), EDITION),
    )


def signature(name: str, key: str) -> Block:
    who = (
        *title(name),
        Phrase("Name:", f"{key}.name", empty="line"),
        Phrase("Position/Title:", f"{key}.position", before="\n", empty="line"),
        Phrase("Date/Time:", f"{key}.signed_at", before="\n", empty="line"),
    )
    signed = (Phrase("Signature:", f"{key}.signature", empty="line"),)
    return headless(name, Row((Cell(who, 5), Cell(signed, 4, drawing=f"{key}.drawing"))))
