"""Which titles and codes mean the same post in the organization."""

from functools import lru_cache

from webapp.ics.plan.divisions import branch_key_of, key_of
from webapp.ics.plan.people import TRAINEE
from webapp.ics.plan.words import words_of
from webapp.ics.positions import TITLES
from webapp.ics.values.spelling import pattern, plain

SPECIALISTS = {
    "FBAN": "Fire Behavior Analyst",
    "LTAN": "Long Term Fire Analyst",
    "SOPL": "Strategic Operational Planner",
    "IMET": "Incident Meteorologist",
    "ARA": "Air Resource Advisor",
    "GISS": "GIS Specialist",
    "IRIN": "Infrared Interpreter",
    "READ": "Resource Advisor",
    "TNSP": "Training Specialist",
    "HRSP": "Human Resource Specialist",
    "ITSS": "Incident Technology Support Specialist",
    "THSP": "Technical Specialist",
}
"""Those whom the ICS 203 lists as technical specialists."""
OTHER_TITLES = {
    **SPECIALISTS,
    "AREP": "Agency Representative",
    "DMOB": "Demobilization Unit Leader",
    "SUBD": "Support Branch Director",
    "SVBD": "Service Branch Director",
    "SPUL": "Supply Unit Leader",
    "FACL": "Facilities Unit Leader",
    "GSUL": "Ground Support Unit Leader",
    "FDUL": "Food Unit Leader",
    "STAM": "Staging Area Manager",
    "TIME": "Time Unit Leader",
    "PROC": "Procurement Unit Leader",
    "COMP": "Compensation/Claims Unit Leader",
    "COST": "Cost Unit Leader",
    "ATBM": "Airtanker Base Manager",
    "DECK": "Deck Coordinator",
    "TOLC": "Take-Off and Landing Coordinator",
}
"""Of positions that the forms name, and that give no rights in Airboss."""
ALSO_CALLED = {
    "Air Attack": "ATGS",
    "Air Attack Supervisor": "ATGS",
    "Helco": "HLCO",
    "Branch Director": "OPBD",
    "Group Supervisor": "DIVS",
    "Finance Section Chief": "FSC",
    "Division Supervisor": "DIVS",
    "Information Officer": "PIO",
    "Meteorologist": "IMET",
    "Geographic Information System Specialist": "GISS",
    "REAF": "READ",
}
ABBREVIATIONS = {
    **{"ops": "operations", "plans": "planning", "admin": "administration", "dep": "deputy"},
    **{"sup": "supervisor", "supv": "supervisor", "mgr": "manager", "dir": "director"},
    **dict.fromkeys(("comm", "comms", "communication"), "communications"),
    **{"div": "division", "coord": "coordinator", "resource": "resources"},
    **{"logs": "logistics", "demob": "demobilization", "rep": "representative"},
    **{"tech": "technical", "spec": "specialist", "comp": "compensation"},
}
UNTELLING = {"section", "unit", "leader", "ldr", "group", "grp", "branch", "and", "complex"}
GRADE = pattern(r"\btype ?[1-5]\b|(?<=\b[oplf]sc)[1-3c]\b|(?<=\bsof|\bpio)[1-3c]\b")
GRADED_CODES = {
    **dict.fromkeys(("ICT1", "ICT2", "ICT3", "ICT4", "ICT5", "ICCI"), "IC"),
    **{"HEB1": "HEBM", "HEB2": "HEBM", "OPS3": "OSC"},
}
OLDER_CODES = tuple((pattern(rf"\b{older}\b"), code) for older, code in GRADED_CODES.items())
CODES = TITLES | OTHER_TITLES


def _telling(title: str) -> list[str]:
    words = (ABBREVIATIONS.get(word, word) for word in words_of(title))
    return [word for word in words if word not in UNTELLING]


BY_WORDS = {
    frozenset(_telling(title)): code
    for code, titles in (*CODES.items(), *((code, title) for title, code in ALSO_CALLED.items()))
    for title in (code, titles, f"{titles} {code}")
}


@lru_cache(maxsize=1024)
def post_of(title: str) -> str:
    """`OSC` for "Ops Chief" and "OSC2(T)", `deputy OSC`, `DIVS a`. Other titles stay words."""
    bare = GRADE.sub("", TRAINEE.sub("", plain(title)))
    for older, code in OLDER_CODES:
        bare = older.sub(code, bare)
    words = _telling(bare)
    if "deputy" in words:
        return deputy_of(_post([word for word in words if word != "deputy"], bare))
    return _post(words, bare)


def spellings() -> dict[str, list[str]]:
    """All that each position is called, with its code first. A device searches by them."""
    found = {code: [code, title] for code, title in CODES.items()}
    for other, code in (ALSO_CALLED | GRADED_CODES).items():
        found[code].append(other)
    return found


def deputy_of(post: str) -> str:
    return f"deputy {post}"


def supervisor_of(division: str) -> str:
    return f"DIVS {key_of(division)}"


def director_of(branch: str) -> str:
    return f"OPBD {branch_key_of(branch)}"


def is_overhead(post: str) -> bool:
    """It is one of the management positions, which a crew member or an engine is not."""
    return post.removeprefix("deputy ").partition(" ")[0] in CODES


def same_post(title: str, other: str) -> bool:
    """ "Division Supervisor" is true of the Division A Supervisor."""
    shorter, longer = sorted((post_of(title), post_of(other)), key=len)
    return shorter == longer or (shorter in CODES and longer.startswith(f"{shorter} "))


def _post(words: list[str], title: str) -> str:
    if code := BY_WORDS.get(frozenset(words)):
        return code
    rest = " ".join(word for word in words if word not in ("supervisor", "director", "opbd"))
    said = set(words_of(title))
    if "divs" in said or ("supervisor" in words and said & {"division", "div", "group", "grp"}):
        return supervisor_of(f"{rest} group" if "group" in said else rest)
    if "opbd" in said or ("director" in words and "branch" in said):
        return director_of(rest)
    return " ".join(words)
