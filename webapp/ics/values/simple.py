"""The value types that need few words: ticks, choices, names, counts and drawn signatures."""

from urllib.parse import quote

from webapp.ics.content import NO, YES
from webapp.ics.values.reading import Reading, error, warning
from webapp.ics.values.spelling import plain, single_spaced
from webapp.ics.values.twin_data import ENTRIES

TICKED = ENTRIES.pattern("TICKED")
UNTICKED = ENTRIES.pattern("UNTICKED")
BETWEEN_WORDS = ENTRIES.pattern("BETWEEN_WORDS")
TRAINEE = ENTRIES.pattern("TRAINEE")
SLASH_IN_A_WORD = ENTRIES.pattern("SLASH_IN_A_WORD")
SLASH = ENTRIES.pattern("SLASH")
COUNT = ENTRIES.pattern("COUNT")
EMAIL = ENTRIES.pattern("EMAIL")
STROKES = ENTRIES.pattern("STROKES")
DRAWING_BOX = (600, 200)


def read_flag(text: str) -> Reading:
    if TICKED.fullmatch(plain(text)):
        return Reading(YES)
    if UNTICKED.fullmatch(plain(text)):
        return Reading("")
    return error(text, "V-FLAG", ENTRIES.message("notATick"))


def read_switch(text: str) -> Reading:
    """A box with a default, so that "no" is more than leaving it empty."""
    reading = read_flag(text)
    return reading if reading.stored else Reading(NO)


def read_email(text: str) -> Reading:
    if EMAIL.fullmatch(plain(text)):
        return Reading(plain(text))
    return warning(text, "V-EMAIL", ENTRIES.message("notAnEmail"))


def mail_link(text: str) -> str | None:
    return f"mailto:{quote(plain(text), safe='@')}" if EMAIL.fullmatch(plain(text)) else None


def read_choice(text: str, choices: dict[str, str]) -> Reading:
    for value, label in choices.items():
        if _letters(text) in (_letters(value), _letters(label)):
            return Reading(value)
    return error(
        text, "V-CHOICE", ENTRIES.message("notAChoice", choices=", ".join(choices.values()))
    )


def read_name(text: str) -> Reading:
    """Slashes part people, and `(T)` marks a trainee. The names themselves are never touched."""
    name = single_spaced(TRAINEE.sub(" (T)", single_spaced(text)))
    return Reading(name if SLASH_IN_A_WORD.search(name) else SLASH.sub(" / ", name))


def read_count(text: str) -> Reading:
    """Single resources and, after a slash, strike teams or task forces."""
    count = COUNT.fullmatch(plain(text))
    if not count:
        return error(text, "V-COUNT", ENTRIES.message("notACount"))
    singles = int(count[1] or 0)
    return Reading(f"{singles}/{int(count[2])}" if count[2] else str(singles))


def read_drawing(text: str) -> Reading:
    """SVG path data that can hold nothing but lines inside the signature box."""
    steps = text.replace("L", "M").split("M")[1:]
    if STROKES.fullmatch(text) and all(_in_box(step.split()) for step in steps):
        return Reading(text)
    return error(text, "V-DRAWING", ENTRIES.message("damagedDrawing"))


def _letters(text: str) -> str:
    return BETWEEN_WORDS.sub("", plain(text)).lower()


def _in_box(numbers: list[str]) -> bool:
    in_pairs = bool(numbers) and len(numbers) % 2 == 0
    return in_pairs and all(float(n) <= DRAWING_BOX[i % 2] for i, n in enumerate(numbers))
