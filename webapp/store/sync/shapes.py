"""What the server sends a device. `static/js/sync/documents.js` and `overlay.js` read it."""

from typing import Any, NotRequired, TypedDict

from webapp.ics.rights import Rights


class HeldPeriod(TypedDict):
    starts: str
    ends: str
    held: bool


class HeldEdition(TypedDict):
    number: int
    published: str
    version: str


class HeldIncident(Rights):
    id: str
    header: dict[str, str]
    layout: str
    closed: bool
    periods: list[HeldPeriod]
    removed: dict[str, str]
    """The edit that removed a period. This and the next three are by period key, or by date."""
    released: dict[str, list[str]]
    editions: dict[str, HeldEdition]
    sun: dict[str, Any]


class Manifest(TypedDict):
    version: str
    app: str
    kinds: list[str]
    incidents: list[HeldIncident]
    closed: list[str]
    last_incident: str | None
    documents: dict[str, str]
    """The version of each, by its path under `/sync/`."""
    pages: dict[str, str]
    """The version of each, by its address."""


class Signed(TypedDict):
    number: int
    digest: str
    content: dict[str, Any] | None
    """Nothing if the device has said that it has this digest."""
    signatures: dict[str, str]
    approved: bool


class HeldDraft(TypedDict):
    values: dict[str, str]
    order: dict[str, list[str]]
    removed: list[str]
    carried: list[str]
    carried_from: str
    grids: dict[str, str]
    marks: dict[str, str]
    written: list[str]


class Snapshot(TypedDict):
    """Only those who edit or suggest get the keys that are not required."""

    version: str
    stage: str
    archived: bool
    state: str
    started: bool
    is_carried: bool
    approval: str
    released: Signed | None
    sun: dict[str, Any] | None
    suggestions: NotRequired[list[dict[str, Any]]]
    draft: NotRequired[HeldDraft]
    conflicts: NotRequired[list[dict[str, Any]]]
    signed: NotRequired[Signed | None]
    note: NotRequired[dict[str, str] | None]
    authors: NotRequired[dict[str, str]]
    carried_as: NotRequired[dict[str, Any] | None]
