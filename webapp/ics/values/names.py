"""People's names, for sorting and comparing. `static/js/ics/values/names.js` mirrors it."""

import re
import unicodedata

from webapp.ics.values.spelling import pattern, plain

ACCENTS = re.compile("[\u0300-\u036f]")
STROKED = str.maketrans({"đ": "d", "ł": "l", "ø": "o"})
ASIDE = pattern(r"\([^()]*\)")
SUFFIX = pattern(r",? (?:jr|sr|ii|iii|iv)$")
NUMBERED = pattern(r" \d[^ ]*$")
PARTICLES = ("de", "del", "della", "di", "du", "la", "le", "st", "van", "von", "der", "den")


def folded(text: str) -> str:
    """Without case, accents, apostrophes or full stops."""
    bare = ACCENTS.sub("", unicodedata.normalize("NFD", plain(text).lower())).translate(STROKED)
    return bare.replace("'", "").replace(".", "")


def last_name_first(name: str) -> str:
    """The key that a list is alphabetized by. Of several people, the first counts."""
    person = SUFFIX.sub("", folded(ASIDE.sub("", plain(name).partition("/")[0])))
    # "Engine 311" has no last name.
    if "," in person or NUMBERED.search(person):
        return " ".join(person.replace(",", " ").split())
    words = person.split()
    start = max(len(words) - 1, 0)
    while start > 1 and words[start - 1] in PARTICLES:
        start -= 1
    return " ".join(words[start:] + words[:start])
