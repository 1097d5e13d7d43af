"""Which names mean the same division or group. `static/js/ics/divisions.js` mirrors `key_of`."""

import re

from webapp.ics.values.names import folded
from webapp.ics.values.spelling import plain

LONGEST_KEY = 40
GROUP = {"group", "grp"}
GENERIC = {"division", "div", "divs", *GROUP}
PHONETIC = re.compile(
    "alpha|alfa|bravo|charlie|delta|echo|foxtrot|golf|hotel|india|juliett?|kilo|lima|mike|november"
    "|oscar|papa|quebec|romeo|sierra|tango|uniform|victor|whiske?y|xray|yankee|zulu"
)


def key_of(name: str) -> str:
    """`a` for "Division A", "Div. A", "Alpha" and "A". Empty only for a blank name."""
    words = re.findall("[a-z0-9]+", folded(name.replace(".", " ")).replace("x-ray", "xray"))
    telling = [word for word in words if word not in GENERIC] or words
    # The Delta Group is named for a place, and is not Division D.
    if GROUP.isdisjoint(words) and all(map(PHONETIC.fullmatch, telling)):
        telling = [word[0] for word in telling]
    key = "-".join(telling) or plain(name).encode(errors="ignore").hex()
    return key[:LONGEST_KEY].rstrip("-")
