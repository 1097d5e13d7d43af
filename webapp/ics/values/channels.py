"""What a frequency field says: receive and transmit frequencies, each with its tone."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from webapp.ics.values.spelling import pattern, plain
from webapp.ics.values.tones import CALIFORNIA, CTCSS

MHZ = 1_000_000
NO_TONE = "CSQ"
AIR_BAND = (118, 136.975)
FM_BANDS = ((29.7, 54), (138, 174), (380, 512), (758, 870))

TOKEN = pattern(
    r"(?:nac[ :=#-]{0,3}(?:\$|0x)?|\$|0x)(?P<nac>[\da-z]{0,4}\d[\da-z]{0,4}|[a-f]{3})\b"
    r"|(?:dcs|dpl|d(?=\d{3}[ni]\b))[ :-]{0,2}(?P<dcs>[0-7]{3})[ni]?\b"
    r"|csq\b|no tone\b|-{2,}"
    r"|(?P<number>\d{2,3},\d{1,5}(?![.\d])|\d+(?:\.\d+)*) ?(?P<unit>[mk]?hz)?"
    r"|(?P<word>[a-z]+|;)"
)
SIDES = dict.fromkeys(("rx", "r", "rcv", "rec", "receive"), "receive") | dict.fromkeys(
    ("tx", "t", "xmit", "transmit"), "transmit"
)
TONE_WORDS = ("tone", "tones", "tn", "ctcss", "pl", "cg")
ANOTHER_CHANNEL = (";", "or", "and", "alt", "alternate", "backup", "sec", "secondary")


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
    begins_channel: bool


def channels_of(text: str) -> list[Channel]:
    """Empty for a channel's name. A lone tone of no stated side is the transmit tone."""
    groups: list[list[Figure]] = []
    for figure in figures_of(plain(text)):
        if not groups or (figure.kind == "frequency" and _is_another(figure, groups[-1])):
            groups.append([])
        groups[-1].append(figure)
    return [_channel(group) for group in groups if _frequencies(group)]


def figures_of(typed: str) -> Iterator[Figure]:
    side, tone_named, begins_channel, frequencies = "", False, False, 0
    for found in TOKEN.finditer(typed):
        if found["word"]:
            word = found["word"].lower()
            side = SIDES.get(word, side if word in (*TONE_WORDS, "freq") else "")
            tone_named = word in TONE_WORDS or (tone_named and word in SIDES)
            if word in ANOTHER_CHANNEL:
                begins_channel, frequencies = True, 0
            continue
        figure = Figure("code", _code(found), 0, found.start(), side, begins_channel)
        if number := found["number"]:
            kind = _kind(found, side, tone_named, frequencies)
            figure = replace(figure, kind=kind, text=number, value=_value(found, kind))
        if figure.kind:
            yield figure
        if figure.kind == "frequency":
            begins_channel = False
            # AM has no tones, so 123.0 after an AM frequency is another frequency.
            frequencies = 0 if in_air_band(figure.value) else frequencies + 1
        side, tone_named = "", False


def in_fm_band(megahertz: float) -> bool:
    return any(low <= megahertz <= high for low, high in FM_BANDS)


def in_air_band(megahertz: float) -> bool:
    return AIR_BAND[0] <= megahertz <= AIR_BAND[1]


def hertz(megahertz: float) -> int:
    return int(megahertz * MHZ + 0.5)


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
    if unit == "khz" and value < 100:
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
    if figure.side:
        return figure.side == (earlier[0].side or "receive")
    return figure.begins_channel or in_air_band(figure.value) or in_air_band(earlier[0].value)


def _channel(group: list[Figure]) -> Channel:
    frequencies = _frequencies(group)
    if frequencies[0].side == "transmit":
        frequencies.reverse()
    receive, transmit = frequencies[0], frequencies[-1]
    tones: dict[str, str] = {}
    follows = "transmit"
    for figure in group:
        if figure.kind == "frequency":
            follows = "transmit" if figure is transmit and figure.side != "receive" else "receive"
            continue
        side = figure.side or follows
        if not figure.side and side == "transmit" and side in tones:
            tones.setdefault("receive", tones[side])
        tones[side] = figure.text if figure.kind == "code" else _spell_tone(figure.value)
    return Channel(
        hertz(receive.value),
        hertz(transmit.value),
        tones.get("receive", ""),
        tones.get("transmit", ""),
    )


def _spell_tone(value: float) -> str:
    return str(value) if value else NO_TONE
