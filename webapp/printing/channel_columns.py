"""A frequency field in the columns of a radio plan, with nothing guessed and nothing dropped.

Mirrored by `static/js/printing/channel-columns.js`.
"""

from itertools import pairwise

from webapp.ics.values.channels import (
    MHZ,
    RECEIVE,
    TRANSMIT,
    Figure,
    channel_of,
    figures_by_channel,
    in_air_band,
    in_fm_band,
)
from webapp.ics.values.spelling import pattern, plain

PUNCTUATION = pattern(r"[ ()/,:=&+-]+")
LABEL = pattern(r"|rx|tx|r|t|rcv|rec|receive|xmit|transmit|tones?|tn|ctcss|pl|cg|freq|both|and")
"""A word that says no more than a column's heading."""
MOST_CHANNELS = 4
"""A field with more is printed as it was typed."""


def columns_of(text: str) -> list[dict[str, str]]:
    """For each channel: `receive`, `transmit`, their tones, and a `note` with all else.

    The note is the whole text wherever the columns and a channel's name do not say all of it.
    """
    typed = plain(text)
    groups = figures_by_channel(typed)
    if not 0 < len(groups) <= MOST_CHANNELS or not all(_is_clear(g, typed) for g in groups):
        return [{"note": text}] if typed else []
    rows = [_columns(group) for group in groups]
    figures = groups[0]
    gaps = [typed[one.end : two.start] for one, two in pairwise(figures)]
    is_all_said = (
        len(groups) == 1
        and all(map(_only_labels, (*gaps, typed[figures[-1].end :])))
        # A radio's tones are chosen by number, so the number is worth keeping.
        and not any(_is_numbered(tone) for tone in _stated(figures))
    )
    name = _name(typed[: figures[0].start]) if is_all_said else text
    rows[0]["note"] = " · ".join(filter(None, (name, rows[0]["note"])))
    return rows


def _is_clear(group: list[Figure], typed: str) -> bool:
    """Not so a phone number, "was 168.05, now 168.2", or two tones for one side."""
    frequencies = [figure for figure in group if figure.kind == "frequency"]
    if not all(in_air_band(one.value) or in_fm_band(one.value) for one in frequencies):
        return False
    if len(frequencies) > 1 and not any(one.side for one in frequencies):
        between = group[group.index(frequencies[0]) : group.index(frequencies[-1]) + 1]
        if not all(_only_labels(typed[one.end : two.start]) for one, two in pairwise(between)):
            return False
    stated = _stated(group)
    channel = channel_of(stated)
    tones = {_tone(one) for one in stated if one.kind != "frequency"}
    return tones <= {channel.receive_tone, channel.transmit_tone}


def _stated(group: list[Figure]) -> list[Figure]:
    """Without the tones of no stated side.

    A tone takes the side of the frequency before it, where that has one or each of a pair has
    its own tone. `Tone 3 (131.8)` is one tone.
    """
    runs: list[list[Figure]] = [[]]
    for figure in group:
        if figure.kind == "frequency":
            runs.append([])
        runs[-1].append(figure)
    each_has_one = len(runs) == 3 and all(len(run) > 1 for run in runs[1:])
    stated = [tone for tone in runs[0] if tone.side]
    for frequency, *tones in runs[1:]:
        has_side = each_has_one or frequency.side in (RECEIVE, TRANSMIT)
        is_one = len(set(map(_tone, tones))) == 1 and not any(tone.side for tone in tones)
        stated += [frequency, *(tone for tone in tones if tone.side or (has_side and is_one))]
    return stated


def _columns(group: list[Figure]) -> dict[str, str]:
    stated = dict.fromkeys(_stated(group))
    channel = channel_of(list(stated))
    sides = [figure.side for figure in group if figure.kind == "frequency"]
    known = (channel.receive_tone, channel.transmit_tone)
    loose: dict[str, str] = {}
    for before, tone in zip([None, *group], group, strict=False):
        repeats = before and before.kind == "tone" and _tone(before) == _tone(tone) in known
        if tone not in stated and not repeats:
            number = f"{tone.text} ({_tone(tone)})" if _is_numbered(tone) else ""
            loose[_tone(tone)] = number or loose.get(_tone(tone)) or _tone(tone)
    # An empty column would say that there is no tone.
    unknown = "?" if loose else ""
    return {
        "receive": "" if sides == [TRANSMIT] else _megahertz(channel.receive),
        "receive_tone": channel.receive_tone or unknown,
        "transmit": "" if sides == [RECEIVE] else _megahertz(channel.transmit),
        "transmit_tone": channel.transmit_tone or unknown,
        "note": f"Tone {', '.join(loose.values())}, side not stated" if loose else "",
    }


def _tone(figure: Figure) -> str:
    """As `channel_of` spells it."""
    return figure.text if figure.kind == "code" else str(figure.value) if figure.value else "CSQ"


def _is_numbered(figure: Figure) -> bool:
    return figure.kind == "tone" and figure.text.isdigit() and int(figure.text[:9]) != figure.value


def _megahertz(hertz: int) -> str:
    decimals = f"{hertz % MHZ:06}".rstrip("0")
    return f"{hertz // MHZ}.{decimals.ljust(3 if in_air_band(hertz / MHZ) else 4, '0')}"


def _only_labels(text: str) -> bool:
    return all(LABEL.fullmatch(word) for word in PUNCTUATION.split(text))


def _name(before: str) -> str:
    """`CMD 9 RX` gives `CMD 9`."""
    words = before.split(" ")
    while words and _only_labels(words[-1]):
        words.pop()
    return " ".join(words)
