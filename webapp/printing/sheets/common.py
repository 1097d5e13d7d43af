"""The blocks that stand on every ICS form."""

from dataclasses import replace

from webapp.printing.sheets.parts import (
    Block,
    Cell,
    Frame,
    Framed,
    Phrase,
    Row,
    Sheet,
    asked,
    bold,
    boxes,
    headless,
    line,
    title,
)

SIGNATURE_HEIGHT = 30

INCIDENT = headless(
    "1. Incident Name",
    line(*title("1. Incident Name")),
    line(Phrase(path="incident.name", bold="value")),
    line(Phrase("Incident Number:", "incident.number")),
)
LOCATED_INCIDENT = headless(
    "1. Incident Name",
    line(*title("1. Incident Name"), *bold("incident.name")),
    line(Phrase("Incident Number:", "incident.number")),
    line(Phrase("Incident at", "incident.location")),
)
"""For a form that has no other place for the incident's position."""


def _halves(left: Phrase, right: Phrase) -> Row:
    return Row((Cell((left,), 11), Cell((right,), 14)))


def _ends(label: str, part: str) -> Row:
    return _halves(
        asked(f"{label} From:", f"period.from.{part}"), asked(f"{label} To:", f"period.to.{part}")
    )


def period(number: int) -> Block:
    name = f"{number}. Operational Period"
    return headless(
        name,
        _halves(title(name)[0], Phrase("Time Zone:", "incident.time_zone")),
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


def header(middle: int, right: int) -> tuple[Framed, ...]:
    return (
        Framed(Frame(36, 57, middle, 101), LOCATED_INCIDENT),
        Framed(Frame(middle, 57, right, 101), period(2)),
    )


def footer(right: int, top: int) -> tuple[Framed, ...]:
    """The last line of a sheet, after the page number."""
    return (
        Framed(Frame(166, top, 258, top + 15), IAP_PAGE, numbered=True),
        Framed(Frame(258, top, right, top + 15), EDITION),
    )


def _signing(name: str, key: str) -> tuple[Phrase, ...]:
    """The title, then name, position, time and signature."""
    return (
        *title(name),
        Phrase("Name:", f"{key}.name", empty="line"),
        Phrase("Position/Title:", f"{key}.position", before="\n", empty="line"),
        Phrase("Date/Time:", f"{key}.signed_at", before="\n", empty="line"),
        Phrase("Signature:", f"{key}.signature", before="\n", empty="line"),
    )


def signature(name: str, key: str) -> Block:
    """For half the width of a sheet."""
    *who, signed = _signing(name, key)
    return headless(name, Row((Cell(tuple(who), 5), Cell((signed,), 4, drawing=f"{key}.drawing"))))


def narrow_signature(name: str, key: str) -> Block:
    heading, *lines, signed = _signing(name, key)
    return headless(
        name, *map(line, (heading, *lines)), Row((Cell((signed,), drawing=f"{key}.drawing"),))
    )


def wide_signature(name: str, key: str) -> Block:
    heading, person, position, time, signed = _signing(name, key)
    cells = (
        Cell((heading, replace(person, before="\n")), 17),
        Cell((position, time), 18),
        Cell((signed,), 19, drawing=f"{key}.drawing"),
    )
    return headless(name, Row(cells))


def usual_sheet(
    top: tuple[Framed, ...], *signed: tuple[str, str], landscape: bool = False
) -> Sheet:
    """With the signature blocks, each a name and a key, across the foot, and an empty body.

    One that has no number on FEMA's form stands only on a copy that has that signature.
    """
    right, bottom = (756, 561) if landscape else (576, 741)
    tops = range(bottom - SIGNATURE_HEIGHT * len(signed), bottom, SIGNATURE_HEIGHT)
    signatures = (
        Framed(
            Frame(36, at, right, at + SIGNATURE_HEIGHT),
            wide_signature(name, key),
            when="" if name[0].isdigit() else f"{key}.given",
        )
        for at, (name, key) in zip(tops, signed, strict=True)
    )
    return Sheet(
        landscape=landscape,
        body=Frame(36, 101, right, tops[0]),
        folio=Frame(36, bottom, 166, bottom + 15),
        every_page=(*top, *signatures, *footer(right, bottom)),
    )


def site_safety_plan(number: int) -> Block:
    name = f"{number}. Site Safety Plan Required?"
    located = asked("Approved Site Safety Plan(s) Located at:", "site_safety_plan.location")
    return headless(
        name.removesuffix("?"),
        line(Phrase(name, bold="label"), *boxes("site_safety_plan.required", "Yes", "No")),
        line(replace(located, bold="label")),
    )
