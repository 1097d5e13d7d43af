"""The ICS 205 as a table to look channels up in: by name, by function and by frequency."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from webapp.ics.content import Content
from webapp.ics.plan.words import phrases_in, words_of
from webapp.ics.values import Channel, channels_of
from webapp.ics.values.channels import MHZ, NO_TONE, figures_of, in_air_band, in_fm_band
from webapp.ics.values.frequencies import as_tone
from webapp.ics.values.spelling import pattern, plain

FUNCTIONS = {
    "command": r"command",
    "tactical": r"(?<!air )tactical",
    "air/ground": r"air ground|ground air",
    "fixed-wing": r"fixed wing|air tactic(s|al)|air air(?!.{0,60}(rotary|rotor|heli))",
    "rotary-wing": r"rotary|rotor|air air(?!.{0,60}(fixed|tactic))",
    "flight following": r"(flight|flt) follow(ing)?|nff",
    "deck": r"deck",
    "take-off": r"take ?off|tolc",
    "guard": r"(air ?)?guard",
    "support": r"support|logistics",
}
SPOKEN = {name: pattern(rf"\b(?:{words})\b") for name, words in FUNCTIONS.items()}
ABBREVIATIONS = {
    **{"cmd": "command", "cmnd": "command", "tac": "tactical", "channel": "ch", "chan": "ch"},
    **{"ag": "air ground", "aa": "air air", "fw": "fixed wing", "rw": "rotary wing"},
}
LETTER_PAIR = pattern(r"\b([afr]) ?(?:[/2-]|to) ?([agw])\b")
FIGURE = re.compile(r"(?<!\d)\d+[.,]\d+")
MILITARY_AM = (225, 400)


@dataclass(frozen=True)
class Line:
    """One row of the ICS 205."""

    row: str
    name: str
    function: str
    assignment: str
    functions: frozenset[str]
    channel: Channel | None
    """None for a talkgroup, and for a row whose frequency is still missing."""

    @property
    def label(self) -> str:
        return self.name or self.function or "this channel"

    @property
    def text(self) -> str:
        """All of it in one field, as the other forms have it."""
        return spell(self.channel) if self.channel else self.name


class RadioPlan:
    def __init__(self, content: Content) -> None:
        self.lines: list[Line] = []
        self.receiving: dict[int, list[Line]] = defaultdict(list)
        self._serving: dict[str, list[Line]] = defaultdict(list)
        self._called: dict[str, list[Line]] = defaultdict(list)
        for row in content.expand("channels.*"):
            line = _line(content, row)
            if not (line.channel or line.name or line.function):
                continue
            self.lines.append(line)
            if line.channel:
                self.receiving[line.channel.receive].append(line)
            for function in line.functions:
                self._serving[function].append(line)
            for name in set(_names(line, content[f"{row}.number"])):
                self._called[name].append(line)
        self.has_am = any(map(is_am, self.receiving))

    def called(self, text: str) -> list[Line]:
        """The lines whose name or number stands in the text."""
        words = radio_words(text)
        phrases = (f"ch {words[0]}", words[0]) if len(words) == 1 else phrases_in(words)
        return list(dict.fromkeys(line for one in phrases for line in self._called.get(one, ())))

    def serving(self, functions: frozenset[str]) -> list[Line]:
        lines = (line for name in sorted(functions) for line in self._serving.get(name, ()))
        return list(dict.fromkeys(lines))


def radio_words(text: str) -> list[str]:
    """Without frequencies and tones, and with abbreviations written out."""
    words = words_of(LETTER_PAIR.sub(r"\1\2", FIGURE.sub(" ", plain(text))))
    return " ".join(ABBREVIATIONS.get(word, word) for word in words if word != "to").split()


def functions_of(text: str) -> frozenset[str]:
    """Several for FEMA's "Rotary-Wing – Flight Following", and for a bare "Air-to-Air"."""
    phrase = " ".join(radio_words(text))
    return frozenset(name for name, spoken in SPOKEN.items() if spoken.search(phrase))


def channels_in(text: str) -> list[Channel]:
    """Those in a radio band, which a dotted phone number is not."""
    return [
        channel
        for channel in channels_of(text)
        if is_am(channel.receive) or in_fm_band(channel.receive / MHZ)
    ]


def is_am(frequency: int) -> bool:
    return in_air_band(frequency / MHZ) or MILITARY_AM[0] <= frequency / MHZ < MILITARY_AM[1]


def agrees(typed: Channel, text: str, listed: Channel) -> bool:
    """Nothing that the text says is otherwise. It may leave out the tones, or the transmit side."""
    if typed.receive != listed.receive:
        return False
    receive_alone = typed.transmit == typed.receive and not _gives_a_pair(text)
    tones = (
        (typed.receive_tone, listed.receive_tone),
        (typed.transmit_tone, listed.transmit_tone),
    )
    return (receive_alone or typed.transmit == listed.transmit) and all(
        mine == theirs for mine, theirs in tones if mine and theirs
    )


@lru_cache(maxsize=16)
def _gives_a_pair(text: str) -> bool:
    """Remembered, as it is asked for each channel that the text has."""
    frequencies = sum(figure.kind == "frequency" for figure in figures_of(plain(text)))
    return frequencies > len(channels_of(text))


def spell(channel: Channel) -> str:
    """ "166.6125", "168.6250 Tx tone 110.9" or "Rx 170.0125 Tx 165.2500 tone 123.0"."""
    receive, transmit = _megahertz(channel.receive), _megahertz(channel.transmit)
    receive_tone, transmit_tone = _tone(channel.receive_tone), _tone(channel.transmit_tone)
    if receive != transmit:
        return f"Rx {receive}{receive_tone} Tx {transmit}{transmit_tone}"
    sides = (("Rx", receive_tone), ("Tx", transmit_tone))
    return receive + "".join(f" {side}{tone}" for side, tone in sides if tone)


def _megahertz(frequency: int) -> str:
    whole, _, decimals = f"{frequency / MHZ:.6f}".rstrip("0").partition(".")
    return f"{whole}.{decimals.ljust(3 if is_am(frequency) else 4, '0')}"


def _tone(tone: str) -> str:
    if tone in ("", NO_TONE):
        return ""
    return f" tone {tone}" if tone[0].isdigit() else f" {tone}"


def _line(content: Content, row: str) -> Line:
    name, function, assignment = (
        plain(content[f"{row}.{key}"]) for key in ("name", "function", "assignment")
    )
    functions = functions_of(function) or functions_of(name)
    if functions >= {"fixed-wing", "rotary-wing"}:
        functions = functions & functions_of(f"{name} {assignment}") or functions
    return Line(row, name, function, assignment, functions, _channel(content, row))


def _channel(content: Content, row: str) -> Channel | None:
    receive, transmit = (channels_in(content[f"{row}.{side}_frequency"]) for side in ("rx", "tx"))
    if not receive:
        return None
    # A tone is read as what follows a frequency, so any FM frequency stands in front of it.
    receive_tone, transmit_tone = (
        channels_of(f"150.000 {as_tone(content[f'{row}.{side}_tone'])}")[0].transmit_tone
        for side in ("rx", "tx")
    )
    channel = Channel(receive[0].receive, (transmit or receive)[0].transmit)
    if is_am(channel.receive):
        return channel
    return replace(channel, receive_tone=receive_tone, transmit_tone=transmit_tone)


def _names(line: Line, number: str) -> Iterator[str]:
    """ "NIFC CMD 4" on channel 1 is also called "Command 4" and "Ch 1"."""
    words = radio_words(line.name)
    yield " ".join(words)
    for digits in filter(str.isdigit, words):
        yield from (f"{function.replace('/', ' ')} {digits}" for function in line.functions)
    if any(map(str.isdigit, function := radio_words(line.function))):
        yield " ".join(function)
    yield from (f"ch {digits}" for digits in words_of(number)[-1:])
