"""What a value type makes of typed text."""

from dataclasses import dataclass
from typing import Final, Literal

Level = Literal["error", "warning"]
ERROR: Final = "error"
WARNING: Final = "warning"


@dataclass(frozen=True)
class Problem:
    rule: str
    level: Level
    message: str
    fix: str = ""
    """A value that would put it right."""


@dataclass(frozen=True)
class Reading:
    stored: str
    """The usual spelling where the meaning is certain, and otherwise the text as typed."""
    problem: Problem | None = None


def warning(text: str, rule: str, message: str, fix: str = "") -> Reading:
    return Reading(text, Problem(rule, WARNING, message, fix))


def error(text: str, rule: str, message: str, fix: str = "") -> Reading:
    return Reading(text, Problem(rule, ERROR, message, fix))
