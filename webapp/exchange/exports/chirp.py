"""The ICS 205's channels as CSV for CHIRP, which programs radios."""

import re
from typing import NamedTuple

from webapp.exchange.exports import Export
from webapp.exchange.exports.table import csv_of
from webapp.exchange.json_tree import quoted
from webapp.ics.copy import Copy
from webapp.ics.forms.ics205 import CHANNELS
from webapp.ics.values.channels import MHZ, NO_TONE, channels_of, figures_of, in_air_band
from webapp.ics.values.frequencies import EITHER, as_tone, read_frequency
from webapp.ics.values.spelling import pattern, plain
from webapp.ics.values.tones import CTCSS

Memory = dict[str, str]

UNUSED: Memory = {
    **dict.fromkeys(("Location", "Name", "Frequency", "Duplex"), ""),
    "Offset": "0.000000",
    "Tone": "",
    "rToneFreq": "88.5",
    "cToneFreq": "88.5",
    "DtcsCode": "023",
    "DtcsPolarity": "NN",
    "RxDtcsCode": "023",
    "CrossMode": "Tone->Tone",
    "Mode": "",
    "TStep": "5.00",
    "Skip": "",
    "Comment": "",
}
"""The columns, each with the filler that CHIRP wants where a channel does not use it."""
STEPS_IN_HERTZ = (5_000, 12_500, 6_250, 2_500)
WIDTHS = {"NFM": pattern(r"\d ?(n|narrow(band)?)\b"), "FM": pattern(r"\d ?(w|wide(band)?)\b")}
RECEIVE_ONLY = pattern(r"(receive|rx) only")


class Squelch(NamedTuple):
    kind: str = ""
    """`Tone`, `DTCS`, or empty for none."""
    value: str = ""
    polarity: str = "N"


def write(export: Export, copy: Copy, notes: list[str]) -> bytes:
    memories = []
    for row in copy.content.expand("channels.*"):
        channel = {field.key: copy.content[f"{row}.{field.key}"] for field in CHANNELS.fields}
        doubts: list[str] = []
        if any(channel.values()) and (memory := _memory(channel, doubts)):
            memories.append(memory)
        notes += (f"{quoted(copy.form.name_of(row, copy.content))}: {doubt}" for doubt in doubts)
    places = [memory["Location"] for memory in memories]
    if len({int(p) for p in places if re.fullmatch("[0-9]{1,3}", p)}) < len(places):
        memories = [memory | {"Location": str(n)} for n, memory in enumerate(memories, 1)]
        notes.append("The channels do not each have a number of their own, so they count from 1.")
    lines = [list(UNUSED), *(list(memory.values()) for memory in memories)]
    # CHIRP drops a channel whose cross mode is anything but `->Tone`, as it spells it.
    return csv_of(lines, unguarded=[lines[0].index("CrossMode")]).encode()


def _memory(channel: dict[str, str], doubts: list[str]) -> Memory | None:
    receive, transmit = (_hertz(channel[f"{side}_frequency"]) for side in ("rx", "tx"))
    if not receive:
        doubts.append("left out, as it has no single, valid receive frequency.")
        return None
    if not transmit and not RECEIVE_ONLY.fullmatch(plain(channel["tx_frequency"])):
        doubts.append("set to receive only, as it has no single, valid transmit frequency.")
    heard, sent = (_squelch(channel, side, doubts) for side in ("rx", "tx"))
    step = next((step for step in STEPS_IN_HERTZ if receive % step == 0), STEPS_IN_HERTZ[0])
    memory = UNUSED | _tones(heard, sent)
    memory |= {
        "Location": plain(channel["number"]),
        "Name": channel["name"] or channel["function"],
        "Frequency": f"{receive / MHZ:.6f}",
        "Mode": _modulation(channel, receive, doubts),
        "TStep": f"{step / 1000:.2f}",
        "Comment": channel["remarks"],
    }
    if transmit == receive:
        return memory
    # A split has no + or - for a spreadsheet to trip on. CHIRP makes it an offset where needed.
    return memory | {"Duplex": "split" if transmit else "off", "Offset": f"{transmit / MHZ:.6f}"}


def _hertz(text: str) -> int:
    """Zero unless it is one frequency and nothing else that a radio would need."""
    figures = list(figures_of(plain(text)))
    if len(figures) != 1 or figures[0].kind != "frequency" or read_frequency(text, EITHER).problem:
        return 0
    return channels_of(text)[0].receive


def _squelch(channel: dict[str, str], side: str, doubts: list[str]) -> Squelch:
    text = plain(channel[f"{side}_tone"])
    figures = list(figures_of(as_tone(text)))
    if len(figures) == 1:
        [figure] = figures
        if figure.kind == "tone" and figure.value in CTCSS:
            return Squelch("Tone", f"{figure.value:.1f}")
        if figure.text.startswith("DCS"):
            return Squelch("DTCS", figure.text[4:], "R" if re.search(r"\d[Ii]\b", text) else "N")
        if figure.text == NO_TONE or not figure.text.strip("0."):
            return Squelch()
    if text:
        doubts.append(f"CHIRP cannot hold the {side.upper()} tone {quoted(text)}. Set it by hand.")
    return Squelch()


def _tones(heard: Squelch, sent: Squelch) -> Memory:
    columns = {"DtcsPolarity": sent.polarity + heard.polarity}
    if sent.kind:
        columns["rToneFreq" if sent.kind == "Tone" else "DtcsCode"] = sent.value
    if heard.kind:
        columns["cToneFreq" if heard.kind == "Tone" else "RxDtcsCode"] = heard.value
    if heard.value == sent.value:
        return columns | {"Tone": "TSQL" if sent.kind == "Tone" else sent.kind}
    if sent.kind == "Tone" and not heard.kind:
        return columns | {"Tone": "Tone"}
    return columns | {"Tone": "Cross", "CrossMode": f"{sent.kind}->{heard.kind}"}


def _modulation(channel: dict[str, str], receive: int, doubts: list[str]) -> str:
    if in_air_band(receive / MHZ) or 225 <= receive / MHZ < 380:
        return "AM"
    if channel["mode"] == "D":
        return "P25"
    if channel["mode"] == "M":
        doubts.append("set to analog, as CHIRP has no mixed mode.")
    said = plain(f"{channel['rx_frequency']} {channel['tx_frequency']}")
    stated = [mode for mode, words in WIDTHS.items() if words.search(said)]
    if len(stated) != 1:
        doubts.append("set to narrowband, as it does not say one of N and W.")
    return stated[0] if stated else "NFM"
