"""What kind of place a point is, and whether it may be used. Maps and tables both go by this.

A doubt never ends in "you can land here".
"""

from collections.abc import Iterable, Mapping

from webapp.ics.content import YES
from webapp.ics.forms.ics220.sections import BASE_KINDS
from webapp.ics.values.simple import read_choice
from webapp.ics.values.spelling import pattern, plain

HAZARD = "hazard"
MARKS = {HAZARD: "HAZARD ", "closed": "CLOSED "}
"""What an exported name begins with, for a GPS unit that shows nothing else."""
FEET_IN_A_METER = 1 / 0.3048

TELLING_WORDS = {
    HAZARD: pattern(
        r"hazard|danger|skull|obstruction|obstacle|power ?line|transmission"
        r"|\b(tower|cable|wire|antenna|turbine)s?\b"
    ),
    "sling_site": pattern(r"\bsling|\blong ?line"),
    "dip_site": pattern(r"\bdip(sites?|s)?(\b|\d)|water ?source|heli ?well|pumpkin"),
    "helispot": pattern(r"heli ?(spot|pad)|landing zone|\b(lz|hs?) {0,3}\d|\blz\b"),
    "helibase": pattern(r"heli ?(base|port)|\bhb\b"),
    "fixed_wing": pattern(
        r"air ?(port|field|strip|base)|(tanker|seat|attack) base|fixed wing|\batb\b"
    ),
}
"""Where a text has several, the earlier one counts: "H-3 sling" is no helispot."""
DOUBTFUL = pattern(
    r"\b(proposed|possible|potential|planned|unimproved|old|former|not?|restricted|avoid"
    r"|road|rd|trail(head)?|parking|turn ?off|junction|jct|drop points?|dp)(\b|\d)"
)
RELATION = pattern(r"\b(?:near|nr|by|beside|to|from|of|for|at|above|below|off|w/)\b")
"""What follows it is another place: "Cable near H-3"."""
CATEGORIES = {
    "airstrip or airport": "fixed_wing",
    "airstrip": "fixed_wing",
    "airport": "fixed_wing",
}
"""The categories of fire GIS that go by other names on the form."""

NOT_DELETED = pattern(r"|no?\b.*|false|0")
WITHDRAWN = pattern(r"delet|archiv|remov|abandon|reject|decommission")
NOT_YET = pattern(r"propos|review|plan+ed|pending|draft|(?:not |un)approved|construction")
CLOSED = pattern(
    r"(?:^|[(,;.-] ?)closed\b(?! (?:to|for|after|at|when|if|road|gate)\b)"
    r"|\b(?:do not|don'?t|no) land(?:ings?)?(?: here)? ?(?:$|[,;.!)-])"
    r"|^(?:do not use|unusable|out of service|oos|inactive)\b"
)


def guessed_kind(texts: Iterable[str]) -> str:
    """By the first text that tells. Empty if none does, or if another casts doubt on it."""
    heads = [
        RELATION.split(plain(text[:200]).replace("_", " ").replace("-", " "))[0] for text in texts
    ]
    kinds = [kind for head in heads for kind, words in TELLING_WORDS.items() if words.search(head)]
    if HAZARD in kinds:
        return HAZARD if set(kinds) == {HAZARD} else ""
    return kinds[0] if kinds and not any(map(DOUBTFUL.search, heads)) else ""


def stated_kind(text: str) -> str:
    """Empty unless it is just the name of a kind."""
    reading = read_choice(text, BASE_KINDS)
    return CATEGORIES.get(plain(text).lower(), "") if reading.problem else reading.stored


def objection(facts: Mapping[str, str], kind: str) -> str:
    """Why the file itself says not to use a place. A hazard need not wait for approval."""
    if not NOT_DELETED.fullmatch(plain(facts.get("delete_this", ""))):
        return "deleted"
    stage, status = (plain(facts.get(key, ""))[:40].lower() for key in ("feature_status", "status"))
    if WITHDRAWN.search(f"{stage} {status}"):
        return stage if WITHDRAWN.search(stage) else status
    if kind == HAZARD:
        return ""
    return stage if stage not in ("", "approved") else status if NOT_YET.search(status) else ""


def closed_by(*texts: str) -> str:
    """The value of the box Closed, going by a status, a name or a remark."""
    return YES if any(CLOSED.search(plain(text)) for text in texts) else ""


def says_open(status: str) -> bool:
    """With no condition, such as "open after 1400"."""
    return plain(status).lower() in ("open", "reopened", "re-opened", "active", "usable", "in use")


def in_feet(meters: str) -> str:
    """Empty for what is no height. Programs write zero where they know none."""
    try:
        height = float(meters)
    except ValueError:
        return ""
    return f"{round(height * FEET_IN_A_METER):,}" if height and -500 < height < 9000 else ""
