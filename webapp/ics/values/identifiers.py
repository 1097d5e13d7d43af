"""The numbers that name an aircraft or a temporary flight restriction."""

from webapp.ics.values.reading import Reading, warning
from webapp.ics.values.spelling import plain
from webapp.ics.values.twin_data import ENTRIES

SEPARATORS = ENTRIES.pattern("SEPARATORS")
MARK = ENTRIES.pattern("MARK")
NEARLY_A_MARK = ENTRIES.pattern("NEARLY_A_MARK")
CANADIAN = ENTRIES.pattern("CANADIAN")
OLD_CANADIAN = ENTRIES.pattern("OLD_CANADIAN")

DRONE = ENTRIES.pattern("DRONE")
MILITARY = ENTRIES.pattern("MILITARY")
NOTAM = ENTRIES.pattern("NOTAM")
REQUEST = ENTRIES.pattern("REQUEST")
HOLDS_TFR_NUMBER = ENTRIES.pattern("HOLDS_TFR_NUMBER")
NEARLY_A_NOTAM = ENTRIES.pattern("NEARLY_A_NOTAM")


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
        return warning(text, "V-N-NUMBER", ENTRIES.message("notRegistered"))
    mark = nearly[1].upper()
    if not MARK.fullmatch(mark):
        meant = mark.replace("O", "0").replace("I", "1").lstrip("0")
        return warning(
            text,
            "V-N-NUMBER",
            ENTRIES.message("badMark"),
            f"N{meant}" if MARK.fullmatch(meant) else "",
        )
    if len(joined) == len(mark) <= 3:
        return warning(text, "V-N-NUMBER", ENTRIES.message("callSign"))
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
    return warning(text, "V-TFR-NUMBER", ENTRIES.message("notATfrNumber"), meant)
