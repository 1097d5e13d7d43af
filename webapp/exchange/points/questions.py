"""Places whose kind a file does not tell. Each is left out until a person says what it is."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass

from webapp.exchange.gathering import named
from webapp.ics.content import Content
from webapp.ics.forms.ics220.sections import BASE_KINDS
from webapp.ics.values.spelling import pattern

MOST_QUESTIONS = 100
MIXED = pattern(r"^$|other|unknown|land|water|heli|dip")
"""Points of such a category may each be something else."""


@dataclass(frozen=True)
class Question:
    choice: str
    """The name under which the preview sends the answer."""
    category: str
    """What the file calls these places, if anything."""
    names: list[str]
    answer: str
    """A key of `BASE_KINDS`, or empty."""


def settle_kinds(
    content: Content, own_rows: set[str], choices: Mapping[str, str], notes: list[str]
) -> list[Question]:
    """Gives each such row of the content the kind that was chosen for it, or takes it out."""
    groups: dict[tuple[str, ...], list[str]] = {}
    for row in content.expand("bases.*"):
        if (category := content[f"{row}.kind"]) not in BASE_KINDS and row not in own_rows:
            itself = (content[f"{row}.name"], content[f"{row}.location"])
            groups.setdefault((category, *(itself if MIXED.search(category) else ())), []).append(
                row
            )
    questions = []
    unknown: set[str] = set()
    for key, rows in groups.items():
        choice = f"kind-{hashlib.sha256(ascii(key).encode()).hexdigest()[:12]}"
        answer = choices[choice] if choices.get(choice) in BASE_KINDS else ""
        names = [content[f"{row}.name"] or content[f"{row}.location"] for row in rows]
        questions.append(Question(choice, key[0], names, answer))
        content.values |= {f"{row}.kind": answer for row in rows}
        unknown.update(() if answer else rows)
    _remove(content, unknown)
    notes += _notes(questions)
    return questions[:MOST_QUESTIONS]


def _remove(content: Content, rows: set[str]) -> None:
    for path in [path for path in content.values if path.rpartition(".")[0] in rows]:
        del content.values[path]
    if staying := [one for one in content.rows.pop("bases", ()) if f"bases.{one}" not in rows]:
        content.rows["bases"] = staying


def _notes(questions: list[Question]) -> list[str]:
    by_category: dict[str, list[str]] = {}
    for question in (question for question in questions if not question.answer):
        by_category.setdefault(question.category, []).extend(question.names)
    return [
        f"{named([category])} is no kind of place on the ICS 220. Left out: {named(names)}."
        if category
        else f"Nothing says for certain what these are, so they were left out: {named(names)}. "
        "Choose their kinds in the preview of Import."
        for category, names in by_category.items()
    ]
