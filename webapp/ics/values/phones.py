"""Phone numbers, and contacts, which may be phone numbers, frequencies or words."""

import re

from webapp.ics.values.frequencies import EITHER, read_frequency
from webapp.ics.values.reading import Reading, warning
from webapp.ics.values.spelling import pattern, plain
from webapp.ics.values.twin_data import ENTRIES

RULE = "V-PHONE"
NUMBER = ENTRIES.pattern("NUMBER")
NOT_A_DIGIT = pattern(r"\D")
ABROAD = ENTRIES.pattern("ABROAD")
PUNCTUATION = ENTRIES.pattern("PUNCTUATION")
OTHER_MEANS = ENTRIES.pattern("OTHER_MEANS")
SHORTEST = 7
EMERGENCY = "911"


def read_phone(text: str) -> Reading:
    typed = plain(text)
    numbers = list(NUMBER.finditer(typed))
    dialable = any(map(_dialable, numbers))
    for number in numbers:
        # Beside a full number, a few digits are a room or the end of a second number.
        if not _dialable(number) and (not dialable or _digits(number) >= SHORTEST):
            return warning(text, RULE, _advice(number))
    if not numbers and not OTHER_MEANS.search(typed):
        return warning(text, RULE, ENTRIES.message("noNumber"))
    return Reading(_respelled(text, typed))


def read_contact(text: str) -> Reading:
    typed = plain(text)
    for number in NUMBER.finditer(typed):
        if _is_phone(number) and not _dialable(number):
            return warning(text, RULE, _advice(number))
    rest = NUMBER.sub(lambda number: ";" if _is_phone(number) else number[0], typed)
    if problem := read_frequency(rest, EITHER).problem:
        return warning(text, problem.rule, problem.message, problem.fix if rest == typed else "")
    return Reading(_respelled(text, typed))


def tel_link(text: str) -> str | None:
    """A `tel:` address for the first number that can be dialled from anywhere."""
    dialable = next(filter(None, map(_dialable, NUMBER.finditer(plain(text)))), None)
    if dialable is None:
        return None
    if dialable == EMERGENCY:
        return f"tel:{EMERGENCY}"
    import phonenumbers

    try:
        number = phonenumbers.parse(dialable, "US")
    except phonenumbers.NumberParseException:
        return None
    if not phonenumbers.is_possible_number(number):
        return None
    return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.RFC3966)


def with_tel_links(text: str) -> list[tuple[str, str | None]]:
    """The text in pieces, each with its `tel:` address if it is a number that can be dialled."""
    typed, pieces, end = plain(text), list[tuple[str, str | None]](), 0
    for number in NUMBER.finditer(typed):
        if link := _dialable(number) and tel_link(number[0]):
            pieces += [(typed[end : number.start()], None), (number[0], link)]
            end = number.end()
    return (
        [piece for piece in (*pieces, (typed[end:], None)) if piece[0]] if end else [(text, None)]
    )


def _dialable(number: re.Match[str]) -> str:
    if number["line"]:
        extension = f" x{number['extension']}" if number["extension"] else ""
        area = number["area"] or number["bracketed"]
        return f"{area}-{number['exchange']}-{number['line']}{extension}"
    if number.string == EMERGENCY:
        return EMERGENCY
    abroad = ABROAD.fullmatch(PUNCTUATION.sub("", number[0]))
    return f"+{abroad[1] or abroad[2]}" if abroad else ""


def _digits(number: re.Match[str]) -> int:
    return len(NOT_A_DIGIT.sub("", number[0]))


def _is_phone(number: re.Match[str]) -> bool:
    """Frequencies and tones in a row have many digits too, but they have decimal points."""
    decimals = number["decimal"] or (number[0].count(".") == 1)
    return bool(_dialable(number)) or (not decimals and _digits(number) >= SHORTEST)


def _advice(number: re.Match[str]) -> str:
    if _digits(number) == SHORTEST:
        return ENTRIES.message("areaCode")
    return ENTRIES.message("tenDigits")


def _respelled(text: str, typed: str) -> str:
    if not any(number["line"] for number in NUMBER.finditer(typed)):
        return text
    return NUMBER.sub(_respell, typed)


def _respell(number: re.Match[str]) -> str:
    # Without its bracket or plus, the number would run into whatever stands just before it.
    touches = number.string[max(number.start() - 1, 0) : number.start()] not in ("", " ", "/", "(")
    if not number["line"] or (touches and number[0][0] in "(+"):
        return number[0]
    return _dialable(number)
