"""Whether a frequency can be right. It always stays as typed, and a doubt is only a warning."""

from webapp.ics.values.channels import MHZ, Figure, figures_of, hertz, in_air_band, in_fm_band
from webapp.ics.values.reading import Reading, warning
from webapp.ics.values.spelling import plain
from webapp.ics.values.tones import CTCSS
from webapp.ics.values.twin_data import RADIO

AM, FM, EITHER = "am", "fm", "either"
AM_STEP, FM_STEP, FINEST_FM_STEP = 25_000, 2_500, 1_250
ROUNDED_TO_FOUR_DECIMALS = 50
NAC = RADIO.pattern("NAC")
LETTER_FOR_DIGIT = RADIO.pattern("LETTER_FOR_DIGIT")
BARE_NAC = RADIO.pattern("BARE_NAC")
TONELESS = RADIO.pattern("TONELESS")
BANDS: dict[str, str] = RADIO["BANDS"]

Doubt = tuple[str, str, str]
"""A rule, a message, and the figure that was probably meant."""


def read_frequency(text: str, column: str) -> Reading:
    typed = plain(text)
    digits = LETTER_FOR_DIGIT.sub(lambda found: found[0].upper().replace("O", "0"), typed)
    if digits != typed:
        return warning(text, "V-FREQUENCY", RADIO.message("letterO"), digits)
    for figure in figures_of(typed):
        if doubt := _doubt(figure, column):
            rule, message, meant = doubt
            rest = typed[figure.start + len(figure.text) :]
            return warning(text, rule, message, meant and f"{typed[: figure.start]}{meant}{rest}")
    return Reading(text)


def read_tone(text: str) -> Reading:
    """Words, such as "select", may stand for a tone that the user picks."""
    figure = next(figures_of(as_tone(text)), None)
    if figure and figure.kind == "frequency":
        return warning(text, "V-TONE", RADIO.message("notATone"))
    doubt = figure and _doubt(figure, EITHER)
    return warning(text, *doubt) if doubt else Reading(text)


def as_tone(text: str) -> str:
    """What a tone column holds, as it would be written after a frequency."""
    typed = plain(text)
    if TONELESS.fullmatch(typed):
        return "CSQ"
    # 110 is likelier a clipped 110.9 than a NAC.
    is_nac = BARE_NAC.fullmatch(typed) and not any(str(int(tone)) == typed for tone in CTCSS)
    return f"NAC {typed}" if is_nac else f"Tone {typed}"


def _doubt(figure: Figure, column: str) -> Doubt | None:
    if figure.kind == "frequency":
        return _band_doubt(figure, column) or _grid_doubt(figure)
    if figure.kind == "code":
        if figure.text.startswith("NAC") and not NAC.fullmatch(figure.text):
            return "V-TONE", RADIO.message("badNac"), ""
        return None
    # Radio programs write 0.0 for no tone.
    if figure.value in CTCSS or not figure.text.strip("0."):
        return None
    near = next((f"{tone:.1f}" for tone in CTCSS if abs(tone - figure.value) < 1), "")
    message = RADIO.message("notCtcss", shown=figure.text[:12])
    return "V-TONE", message, near


def _band_doubt(figure: Figure, column: str) -> Doubt | None:
    value, shown = figure.value, figure.text[:12]
    military_am = column != FM and 225 <= value < 400
    if _fits(value, column) or military_am:
        return None
    if in_fm_band(value) and value >= 138:
        return "V-FREQUENCY", RADIO.message("isFm", shown=shown), ""
    if in_air_band(value):
        return "V-FREQUENCY", RADIO.message("isAm", shown=shown), ""
    if 108 <= value < 118 and column != FM:
        return "V-FREQUENCY", RADIO.message("navigation", shown=shown, band=BANDS[AM]), ""
    digits = figure.text.replace(".", "").replace(",", "")
    moved = f"{digits[:3]}.{digits[3:]}"
    meant = moved if 3 < len(digits) < 9 and _fits(float(moved), column) else ""
    return "V-FREQUENCY", RADIO.message("outOfBand", shown=shown, band=BANDS[column]), meant


def _fits(megahertz: float, column: str) -> bool:
    return (column != FM and in_air_band(megahertz)) or (column != AM and in_fm_band(megahertz))


def _grid_doubt(figure: Figure) -> Doubt | None:
    typed = hertz(figure.value)
    if in_air_band(figure.value):
        if typed % AM_STEP == 0:
            return None
        message = RADIO.message("offGrid", shown=figure.text)
        return "V-FREQUENCY", message, _spell(_nearest(typed, AM_STEP))
    if abs(typed - _nearest(typed, FINEST_FM_STEP)) <= ROUNDED_TO_FOUR_DECIMALS:
        return None
    message = RADIO.message("betweenChannels", shown=figure.text)
    return "V-FREQUENCY", message, _spell(_nearest(typed, FM_STEP))


def _nearest(frequency: int, step: int) -> int:
    return (frequency + step // 2) // step * step


def _spell(frequency: int) -> str:
    return f"{frequency / MHZ:.4f}".removesuffix("0")
