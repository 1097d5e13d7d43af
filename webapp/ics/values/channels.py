"""What a frequency field says: receive and transmit frequencies, each with its tone."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from webapp.ics.values.spelling import plain
from webapp.ics.values.tones import CALIFORNIA, CTCSS
from webapp.ics.values.twin_data import RADIO

MHZ = 1_000_000
NO_TONE = "CSQ"
AIR_BAND: tuple[float, float] = RADIO["AIR_BAND"]
FM_BANDS: tuple[tuple[float, float], ...] = RADIO["FM_BANDS"]
BANDWIDTHS: tuple[float, ...] = RADIO["BANDWIDTHS"]
RECEIVE, TRANSMIT, BOTH = "receive", "transmit", "both"

TOKEN = RADIO.pattern("TOKEN")
SIDE_BEHIND = RADIO.pattern("SIDE_BEHIND")
SIDES: dict[str, str] = {
    **dict.fromkeys(RADIO["RECEIVE_WORDS"], RECEIVE),
    **dict.fromkeys(RADIO["TRANSMIT_WORDS"], TRANSMIT),
}
TONE_WORDS: tuple[str, ...] = RADIO["TONE_WORDS"]
ANOTHER_CHANNEL: tuple[str, ...] = RADIO["ANOTHER_CHANNEL"]


@dataclass(frozen=True)
class Channel:
    """Equal for equal meanings: `122.9` and `122.900 MHz`, `Tone 16` and `192.8`."""

    receive: int
    """In hertz."""
    transmit: int
    receive_tone: str = ""
    """`110.9`, `CSQ`, `NAC 293` or `DCS 023`. Empty where the text does not say."""
    transmit_tone: str = ""


@dataclass(frozen=True)
class Figure:
    """A frequency or a tone, and where it stands in the plain text."""

    kind: str
    """`frequency`, `tone` or `code`, which is a tone that is not given in hertz."""
    text: str
    value: float
    start: int
    side: str
    """`receive`, `transmit`, `both`, or empty. It is what stands in front of the figure."""
    begins_channel: bool
    end: int = 0
    transmit_first: bool = False
    """`TX/RX`, which gives the order of a pair."""


def channels_of(text: str) -> list[Channel]:
    """Empty for a channel's name. A lone tone of no stated side is the transmit tone."""
    return [channel_of(group) for group in figures_by_channel(plain(text))]


def figures_by_channel(typed: str) -> list[list[Figure]]:
    groups: list[list[Figure]] = []
    for figure in _with_sides_behind(list(figures_of(typed)), typed):
        if not groups or (figure.kind == "frequency" and _is_another(figure, groups[-1])):
            groups.append([])
        groups[-1].append(figure)
    return [group for group in groups if _frequencies(group)]


def figures_of(typed: str) -> Iterator[Figure]:
    side, word, first = "", "", ""
    tone_named, begins_channel, frequencies = False, False, 0
    for found in TOKEN.finditer(typed):
        said = (found["both"] or found["word"] or "").lower()
        if said and not (said == "none" and (side or tone_named)):
            # The T of `RX T3` is short for tone.
            word = "tone" if side and said == "t" else said
            if word not in (*TONE_WORDS, "freq"):
                side, first = _side(found), word
            tone_named = word in TONE_WORDS or (tone_named and bool(side))
            if word in ANOTHER_CHANNEL:
                begins_channel, frequencies = True, 0
            continue
        kind, text, value = "code", _code(found), 0.0
        if found["number"]:
            # R5 is a region, and not tone 5.
            kind = _kind(found, "" if word == "r" else side, tone_named, frequencies)
            text, value = found["number"], _value(found, kind)
        if word == "t" and kind != "frequency":
            side = ""
        if kind:
            end = found.start() + len(found[0].rstrip())
            backwards = side == BOTH and first.startswith(("t", "x")) and first != "tsql"
            yield Figure(kind, text, value, found.start(), side, begins_channel, end, backwards)
        if kind == "frequency":
            begins_channel = False
            # AM has no tones, so 123.0 after an AM frequency is another frequency.
            frequencies = 0 if in_air_band(value) else frequencies + 1
        side, word, tone_named = "", "", False


def frequencies_in(text: str) -> dict[int, str]:
    """Each one as typed, by its hertz. A dotted phone number is in no radio band."""
    return {
        hertz(figure.value): figure.text
        for figure in figures_of(plain(text))
        if figure.kind == "frequency" and (in_air_band(figure.value) or in_fm_band(figure.value))
    }


def in_fm_band(megahertz: float) -> bool:
    return any(low <= megahertz <= high for low, high in FM_BANDS)


def in_air_band(megahertz: float) -> bool:
    return AIR_BAND[0] <= megahertz <= AIR_BAND[1]


def hertz(megahertz: float) -> int:
    return int(megahertz * MHZ + 0.5)


def _side(found: re.Match[str] | None) -> str:
    if not found:
        return ""
    return BOTH if found["both"] else SIDES.get(found["word"].lower(), "")


def _with_sides_behind(figures: list[Figure], typed: str) -> Iterator[Figure]:
    """In `110.9 TX/RX` and `170.0125 RX 165.25 TX`, a side belongs to the figure before it."""
    behind = [SIDE_BEHIND.match(typed, figure.end) for figure in figures]

    def is_spare(at: int) -> bool:
        """A side stands behind this figure, and cannot be meant for the next."""
        found, following = behind[at], figures[at + 1 : at + 2]
        if not found:
            return False
        return bool(found["closed"]) or not following or following[0].side != _side(found)

    def begins_pair(at: int) -> bool:
        kinds = [figure.kind == "frequency" for figure in figures[at : at + 3]]
        if kinds[1:2] != kinds[:1] or not behind[at + 1]:
            return False
        return is_spare(at + 1) or (_side(behind[at]) == RECEIVE and kinds == [True, True, False])

    taken, paired = "", False
    for at, figure in enumerate(figures):
        own = "" if figure.side == taken else figure.side
        side, is_second = _side(behind[at]), paired
        paired = bool(side) and not own and not is_second and begins_pair(at)
        taken = side if not own and (paired or is_second or is_spare(at)) else ""
        yield replace(figure, side=own or taken)


def _code(found: re.Match[str]) -> str:
    if found["nac"]:
        return f"NAC {found['nac'].upper()}"
    return f"DCS {found['dcs']}" if found["dcs"] else NO_TONE


def _number(text: str) -> float:
    """Zero, which is no frequency and no tone, for a run such as `168.6.25`."""
    readable = text.count(".") <= 1 and len(text) <= 12
    return float(text.replace(",", ".")) if readable else 0


def _kind(found: re.Match[str], side: str, tone_named: bool, frequencies: int) -> str:
    """What a number is. A bandwidth, or the 4 of `CMD 4`, is nothing."""
    unit, value = (found["unit"] or "").lower(), _number(found["number"])
    whole, _, decimals = found["number"].replace(",", ".").partition(".")
    if (unit == "khz" and value < 100) or (frequencies and value in BANDWIDTHS):
        return ""
    if unit:
        return "tone" if unit == "hz" else "frequency"
    if tone_named and len(decimals) < 3:
        return "tone"
    if frequencies and len(decimals) < 3:
        # 123.0 and 156.7 are tones here, although they are frequencies too.
        is_frequency = frequencies == 1 and 138 <= value <= 174
        tone_like = 60 <= value <= 260 and len(decimals) == 1 and not is_frequency
        if value in CTCSS or tone_like or (side and not decimals and value <= 260):
            return "tone"
    alone = found[0] == found.string
    if decimals:
        return "frequency" if len(whole) > 1 or len(decimals) > 2 or alone else ""
    return "frequency" if (alone and len(whole) > 2) or (side and len(whole) > 3) else ""


def _value(found: re.Match[str], kind: str) -> float:
    value = _number(found["number"])
    if kind == "tone" and found["number"].isdigit() and 1 <= value <= len(CALIFORNIA):
        return CALIFORNIA[int(value) - 1]
    return value / 1000 if (found["unit"] or "").lower() == "khz" else value


def _frequencies(group: list[Figure]) -> list[Figure]:
    return [figure for figure in group if figure.kind == "frequency"]


def _is_another(figure: Figure, group: list[Figure]) -> bool:
    """Two FM frequencies in a row are a repeater's pair. The air band has no such pairs."""
    earlier = _frequencies(group)
    if len(earlier) != 1:
        return bool(earlier)
    first = earlier[0]
    if figure.side in (RECEIVE, TRANSMIT):
        return figure.side == (first.side or RECEIVE) or first.side == BOTH
    if figure.side == first.side == BOTH:
        return True
    return figure.begins_channel or in_air_band(figure.value) or in_air_band(first.value)


def channel_of(group: list[Figure]) -> Channel:
    frequencies = _frequencies(group)
    if frequencies[0].side == TRANSMIT or frequencies[0].transmit_first:
        frequencies.reverse()
    receive, transmit = frequencies[0], frequencies[-1]
    tones: dict[str, str] = {}
    follows = TRANSMIT
    for before, figure in zip([None, *group], group, strict=False):
        if figure.kind == "frequency":
            follows = TRANSMIT if figure is transmit and figure.side != RECEIVE else RECEIVE
        elif not _repeats(figure, before):
            side = figure.side or follows
            if not figure.side and side == TRANSMIT and side in tones:
                tones.setdefault(RECEIVE, tones[side])
            tone = figure.text if figure.kind == "code" else _spell_tone(figure.value)
            tones |= dict.fromkeys((RECEIVE, TRANSMIT) if side == BOTH else (side,), tone)
            follows = RECEIVE if figure.transmit_first else follows
    return Channel(
        hertz(receive.value), hertz(transmit.value), tones.get(RECEIVE, ""), tones.get(TRANSMIT, "")
    )


def _repeats(tone: Figure, before: Figure | None) -> bool:
    """`Tone 3 (131.8)` is one tone, by its number and in hertz."""
    if tone.side or not before or before.kind != "tone":
        return False
    return before.value == tone.value and before.text.isdigit() != tone.text.isdigit()


def _spell_tone(value: float) -> str:
    return str(value) if value else NO_TONE
