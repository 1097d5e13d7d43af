"""The numbers that name an aircraft or a temporary flight restriction."""

from webapp.ics.values.reading import Reading, warning
from webapp.ics.values.spelling import pattern, plain

SEPARATORS = pattern(r"[ .#-]")
MARK = pattern(r"(?=.{1,5}$)[1-9]\d*[a-hj-np-z]{0,2}")
NEARLY_A_MARK = pattern(r"n?([\doi][\da-z]{0,5})")
CANADIAN = pattern(r"c[fgi][a-z]{3}")
OLD_CANADIAN = pattern(r"cf-[a-z]{3}")

DRONE = pattern(r"fa[3-9][a-z\d]{7}")
MILITARY = pattern(r"(?:[a-z]{2,6} )?(?:\d\d-\d{4,5}|1[5-7]\d{4})")
"""A fiscal year and a serial number, or a Navy bureau number, perhaps after the service."""
NOTAM = pattern(r"(\d) ?/ ?(\d{4})")
REQUEST = pattern(r"a ?-? ?(\d{1,5})")
HOLDS_TFR_NUMBER = pattern(r"(?:^|[^\d/])\d/\d{4}(?![\d/])|\ba-\d|^\D*$")
NEARLY_A_NOTAM = pattern(r"(\d)(?:[ ./_-]{1,3}(\d{1,4})|(\d{4}))")


def read_n_number(text: str) -> Reading:
    typed = plain(text)
    joined = SEPARATORS.sub("", typed)
    if OLD_CANADIAN.fullmatch(typed):
        return Reading(typed.upper())
    if CANADIAN.fullmatch(joined):
        return Reading(f"C-{joined[1:].upper()}")
    if DRONE.fullmatch(joined):
        return Reading(joined.upper())
    if MILITARY.fullmatch(typed):
        return Reading(typed)
    nearly = NEARLY_A_MARK.fullmatch(joined)
    if not nearly:
        message = "This is not a US or Canadian registration. Check it, unless it is military."
        return warning(text, "V-N-NUMBER", message)
    mark = nearly[1].upper()
    if not MARK.fullmatch(mark):
        meant = mark.replace("O", "0").replace("I", "1").lstrip("0")
        message = (
            "An N-number has up to five characters after the N: digits, then at most two "
            "letters, with no leading zero, I or O. Check it against the tail."
        )
        return warning(text, "V-N-NUMBER", message, f"N{meant}" if MARK.fullmatch(meant) else "")
    if len(joined) == len(mark) <= 3:
        message = "This may be a call sign. Enter the whole N-number, with its N."
        return warning(text, "V-N-NUMBER", message)
    return Reading(f"N{mark}")


def read_tfr_number(text: str) -> Reading:
    typed = plain(text)
    if notam := NOTAM.fullmatch(typed):
        return Reading(f"{notam[1]}/{notam[2]}")
    if request := REQUEST.fullmatch(typed):
        return Reading(f"A-{request[1]}")
    if HOLDS_TFR_NUMBER.search(typed):
        return Reading(text)
    nearly = NEARLY_A_NOTAM.fullmatch(typed)
    meant = f"{nearly[1]}/{(nearly[2] or nearly[3]).zfill(4)}" if nearly else ""
    message = "Enter the NOTAM number, like 6/0243, or the request number, like A-18."
    return warning(text, "V-TFR-NUMBER", message, meant)
