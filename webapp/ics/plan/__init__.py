"""The forms of one operational period, taken together. See `docs/plan.md`."""

from collections.abc import Mapping

from webapp.ics.content import Content

Plan = Mapping[str, Content]
"""Keyed `ics220`, `ics204-a`, `ics211`. A form that is absent is unknown, not empty."""


def kind_of(key: str) -> str:
    return key.partition("-")[0]
