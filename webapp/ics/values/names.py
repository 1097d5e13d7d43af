"""People's names, for sorting and comparing. `static/js/ics/values/names.js` mirrors it."""

import unicodedata

from webapp.ics.values.spelling import plain
from webapp.ics.values.twin_data import WORDS

ACCENTS = WORDS.pattern("ACCENTS")
STROKED = str.maketrans(dict[str, str](WORDS["STROKED"]))
ASIDE = WORDS.pattern("ASIDE")
SUFFIX = WORDS.pattern("SUFFIX")
NUMBERED = WORDS.pattern("NUMBERED")
PARTICLES: tuple[str, ...] = WORDS["PARTICLES"]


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
