"""The forms of one operational period, taken together. See `docs/using/plan.md`."""

from collections.abc import Mapping

from webapp.ics.content import Content

Plan = Mapping[str, Content]
"""Keyed `ics220`, `ics204-a`, `ics211`. A form that is absent is unknown, not empty."""


def kind_of(key: str) -> str:
    return key.partition("-")[0]


def of_kind(plan: Plan, kind: str) -> dict[str, Content]:
    return {key: content for key, content in plan.items() if kind_of(key) == kind}


def title_of(key: str, plan: Plan) -> str:
    """As a sentence names it: "ICS 205A", "ICS 204 for Division A"."""
    number = f"ICS {kind_of(key).removeprefix('ics').upper()}"
    division = plan[key]["division"].strip()
    return f"{number} for {division}" if division else number
