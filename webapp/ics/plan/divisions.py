"""A plan's divisions and groups. `static/js/ics/divisions.js` mirrors `key_of`."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from webapp.ics.content import Content
from webapp.ics.plan import Plan, of_kind
from webapp.ics.plan.words import says_nothing, words_of
from webapp.ics.values.names import folded
from webapp.ics.values.spelling import plain
from webapp.ics.values.twin_data import WORDS

LONGEST_KEY = 40
GROUP: set[str] = set(WORDS["GROUP_WORDS"])
GENERIC: set[str] = {*WORDS["DIVISION_WORDS"], *GROUP}
LETTERED = re.compile(r"(?:([a-z])\1?|\d\d?)(?:-(?:([a-z])\2?|\d\d?))*")
NUMERALS = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x")
PHONETIC = re.compile("|".join(WORDS["PHONETIC_WORDS"]))


@dataclass(frozen=True)
class Division:
    """A division or a group, with its name and its branch as typed."""

    key: str
    name: str
    branch: str


def key_of(name: str) -> str:
    """`a` for "Division A", "Div. A", "Alpha" and "A". Empty only for a blank name."""
    words = re.findall("[a-z0-9]+", folded(name.replace(".", " ")).replace("x-ray", "xray"))
    telling = [word for word in words if word not in GENERIC] or words
    # The Delta Group is named for a place, and is not Division D.
    if GROUP.isdisjoint(words) and all(map(PHONETIC.fullmatch, telling)):
        telling = [word[0] for word in telling]
    key = "-".join(telling) or plain(name).encode(errors="ignore").hex()
    return key[:LONGEST_KEY].rstrip("-")


def keys_within(key: str) -> set[str]:
    """Combined divisions, `a-b`, stand for each of them too."""
    return {key, *key.split("-")} if LETTERED.fullmatch(key) else {key}


def covered(key: str, keys: Collection[str]) -> bool:
    """`keys` holds the `keys_within` of each division that a form has."""
    return not keys_within(key).isdisjoint(keys)


def branch_key_of(name: str) -> str:
    """`1` for "Branch I", "Br. 1" and "I"."""
    words = (word for word in words_of(name) if word not in ("branch", "br"))
    return "-".join(str(NUMERALS.index(word) + 1) if word in NUMERALS else word for word in words)


def organized(plan: Plan) -> dict[str, str]:
    """The ICS 203's row for each division or group, by key."""
    organization = plan.get("ics203", Content())
    rows = _by_key(organization, "divisions", "name")
    return {key: first for key, (first, *_) in rows.items()}


def planned(plan: Plan) -> dict[str, list[str]]:
    """The ICS 215's rows for each division, group or other place, by key."""
    return _by_key(plan.get("ics215", Content()), "assignments", "division")


def planned_divisions(plan: Plan) -> dict[str, str]:
    """The path of each name on the ICS 215 that is a division or group, and no staging area."""
    known = organized(plan)
    paths = {key: f"{rows[0]}.division" for key, rows in planned(plan).items()}
    return {k: path for k, path in paths.items() if k in known or is_division(plan["ics215"][path])}


def with_assignment_list(plan: Plan) -> set[str]:
    """An ICS 204 counts under its key and, if it was renamed, under its new name too."""
    forms = of_kind(plan, "ics204").items()
    keys = (
        key for name, form in forms for key in (name.partition("-")[2], key_of(form["division"]))
    )
    return {within for key in keys for within in keys_within(key)}


def divisions_of(plan: Plan) -> list[Division]:
    """Each that any form has. Its ICS 204 has the last word on its name and its branch."""
    found: dict[str, Division] = {}

    def add(key: str, name: str, branch: str) -> None:
        known = found.get(key, Division(key, f"Division {key.upper()}", ""))
        found[key] = Division(key, name.strip() or known.name, branch.strip() or known.branch)

    for key, row in organized(plan).items():
        add(key, plan["ics203"][f"{row}.name"], branch_of(plan["ics203"], row))
    for key, path in planned_divisions(plan).items():
        add(key, plan["ics215"][path], plan["ics215"][f"{path.rpartition('.')[0]}.branch"])
    for name, form in of_kind(plan, "ics204").items():
        if key := key_of(form["division"]) or name.partition("-")[2]:
            add(key, form["division"], form["branch"])
    return list(found.values())


def branch_of(organization: Content, division: str) -> str:
    """The name of the branch that a row of the ICS 203 is in."""
    branch = organization[f"{division}.branch"]
    is_listed = branch in organization.rows.get("branches", ())
    return organization[f"branches.{branch}.name"] if is_listed else ""


def _by_key(content: Content, rows: str, name: str) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for row in content.expand(f"{rows}.*"):
        if not says_nothing(content[f"{row}.{name}"]):
            found.setdefault(key_of(content[f"{row}.{name}"]), []).append(row)
    return found


def is_division(name: str) -> bool:
    words = set(words_of(name))
    # The air support and air tactical groups have the ICS 220 in place of an ICS 204.
    if words & {"air", "staging"}:
        return False
    return bool(words & GENERIC or LETTERED.fullmatch(key_of(name)))
