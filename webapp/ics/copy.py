"""A form as it is handed to someone: on paper, on screen or in a file."""

from dataclasses import dataclass

from webapp.ics.content import Content
from webapp.ics.declaration import Declaration

STANDINGS = {"DRAFT": "DRAFT, not approved", "SUPERSEDED": "SUPERSEDED by a later revision"}
SENSITIVE = "Sensitive: not for public release"
FEMA = "fema"
LAYOUTS = {FEMA: "FEMA", "wildfire": "Wildfire"}
"""The ways in which a form can stand on paper, each with its label."""


@dataclass(frozen=True)
class Copy:
    form: Declaration
    content: Content
    """With the header and whatever signatures belong to it."""
    revision: int | None = None
    """The signed revision that it is, if any."""
    approved: bool = False
    imported: bool = False
    """It was read from a file, so its signatures approve nothing."""
    superseded: bool = False
    """A later revision has been released."""
    view: str = ""
    """One of its declaration's `views`, to be printed in place of the form itself."""
    check_url: str = ""
    """Where a reader learns whether this paper is current. Each sheet carries it as a QR code."""
    iap_page: int | None = None
    """The number of its first sheet within a plan. It replaces the IAP page that was typed."""
    layout: str = FEMA
    """One of `LAYOUTS`. A form that lacks it is printed in FEMA's."""
    in_conflict: bool = False
    """Two people have changed one thing in it, and it holds only one side."""


def stamp_of(copy: Copy) -> str:
    """A key of `STANDINGS`, or nothing. A blank form is stationery, not a draft."""
    if copy.superseded:
        return "SUPERSEDED"
    blank = copy.form.blank()
    filled = any(value and value != blank[path] for path, value in copy.content.values.items())
    return "DRAFT" if filled and (copy.imported or not copy.approved) else ""
